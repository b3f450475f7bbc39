package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which views may read a field or a variable when they are checked. */
final class Audience {
  static final Set<String> EVERY_CHECK =
      Set.of("ngDoCheck", "ngAfterContentChecked", "ngAfterViewChecked");

  /**
   * The readers of one declaration.
   *
   * @param views the classes whose templates or hosts are known to
   * @param beyondOwnView whether any but the template of its own instance may
   */
  record Readers(Set<AngularClass> views, boolean beyondOwnView) {
    boolean exist() {
      return beyondOwnView || !views.isEmpty();
    }
  }

  private final Snapshot snapshot;
  private final Triggers triggers;
  private final Map<Declaration, Readers> known = new HashMap<>();

  private Audience(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.triggers = Triggers.of(snapshot);
  }

  static Audience of(Snapshot snapshot) {
    return snapshot.shared(Audience.class, Audience::new);
  }

  Readers of(Declaration state) {
    return known.computeIfAbsent(
        state,
        key ->
            among(
                CallGraph.of(snapshot).usesOf(state).stream().filter(Audience::reads).toList(),
                isReadUnseen(state)));
  }

  private static boolean reads(MemberUse use) {
    return !use.isInTest() && (!use.isWrite() || !(use instanceof MemberUse.InCode));
  }

  /** The readers behind some uses. */
  Readers among(List<MemberUse> reads, boolean unseen) {
    Set<AngularClass> views = new LinkedHashSet<>();
    boolean beyond = unseen;
    for (MemberUse read : reads) {
      if (read instanceof MemberUse.InTemplate bound) {
        if (!bound.binding().isHandler()) {
          views.add(bound.owner());
          beyond |= !(bound.expression() instanceof Expr.Name) || !isInOwnView(bound.binding());
        }
        continue;
      }
      boolean onThis = read.syntax() instanceof MemberAccess access && access.isOnThis();
      for (Trigger trigger :
          triggers.of(read, step -> step.way() != Step.Way.SUBSCRIBING && !isAsyncPipe(step))) {
        if (trigger.cause() == Cause.RENDER && trigger.place() instanceof Routine.Bound bound) {
          views.add(bound.owner());
          beyond |= !onThis || !trigger.onOneInstance() || !isInOwnView(bound.binding());
        } else {
          beyond |=
              trigger.cause() == Cause.RENDER
                  || EVERY_CHECK.contains(trigger.hook())
                  || read instanceof MemberUse.Unread;
        }
      }
    }
    return new Readers(views, beyond);
  }

  /** Whether a hook that runs at every check reads a signal. It does not hear of a change. */
  boolean polls(Declaration signal) {
    return EVERY_CHECK.stream().anyMatch(hook -> !snapshot.scriptsMentioning(hook).isEmpty())
        && CallGraph.of(snapshot).usesOf(signal).stream()
            .filter(use -> !use.isInTest() && use.isCalled())
            .flatMap(use -> triggers.of(use).stream())
            .anyMatch(trigger -> EVERY_CHECK.contains(trigger.hook()));
  }

  /** The pipe subscribes once, and does not read again at each check. */
  private static boolean isAsyncPipe(Step step) {
    return step.way() == Step.Way.UNTRACKED && step.routine() instanceof Routine.Bound;
  }

  /** A host is bound by the view around it, and a named template may be rendered anywhere. */
  private static boolean isInOwnView(Binding binding) {
    return binding
        .owner()
        .filter(
            place ->
                place.ancestors().stream()
                    .noneMatch(
                        it ->
                            it instanceof Element element
                                && element.isTemplate()
                                && element.attributes().stream()
                                    .anyMatch(name -> name.form() == Attribute.Form.REFERENCE)))
        .isPresent();
  }

  /** A host binding, a member that is taken by key, or one of a plain object that goes anywhere. */
  private boolean isReadUnseen(Declaration state) {
    ClassDeclaration owner = state.owner().orElse(null);
    if (owner == null) {
      return false;
    }
    boolean plain = !InjectionContexts.of(snapshot).isCreatedByAngular(owner);
    return !Symbols.of(snapshot).decorators(state, "HostBinding").isEmpty()
        || (plain && !state.isPrivate() && !state.isStatic())
        || Escapes.of(snapshot).byKey(owner).stream().anyMatch(place -> !place.isInTest())
        || (state.has(Kind.OVERRIDE_KEYWORD)
            && Hierarchy.of(snapshot).foreignBase(owner).isPresent());
  }
}
