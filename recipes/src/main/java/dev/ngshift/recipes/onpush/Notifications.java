package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides whether Angular checks the view of a component, or the one around a directive, after some
 * code of that class has run.
 */
public final class Notifications {
  /** Hooks after which the view is checked anyway, or never again. */
  private static final Set<String> BEFORE_A_CHECK =
      Set.of("ngOnChanges", "ngOnInit", "ngAfterContentInit", "ngOnDestroy");

  private static final Set<String> CALLED_FROM_OUTSIDE =
      Set.of(
          "ngDoCheck",
          "ngAfterContentChecked",
          "ngAfterViewInit",
          "ngAfterViewChecked",
          "writeValue",
          "setDisabledState",
          "validate");
  private static final Set<String> OUTLETS =
      Set.of(
          "ngIf",
          "ngIfThen",
          "ngIfElse",
          "ngFor",
          "ngForOf",
          "ngForTrackBy",
          "ngForTemplate",
          "ngSwitchCase",
          "ngSwitchDefault",
          "ngTemplateOutlet",
          "ngPluralCase");

  private final Snapshot snapshot;
  private final CallGraph graph;
  private final AngularClass owner;
  private final List<ClassDeclaration> lineage;
  private final boolean ownView;
  private final Marks marks;

  /**
   * For one class.
   *
   * @param ownView whether the class's own template is meant, which {@code detectChanges}
   *     refreshes, rather than its host bindings
   */
  public Notifications(Snapshot snapshot, AngularClass owner, boolean ownView) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    this.owner = owner;
    this.lineage = Hierarchy.of(snapshot).lineage(owner.declaration());
    this.ownView = ownView;
    this.marks = new Marks(snapshot, this::isInside, ownView);
  }

  /** Whether a node stands in the class or in one of its bases. */
  boolean isInside(Node node) {
    return node.thisOwner().filter(member -> lineage.contains(member.parent())).isPresent();
  }

  /**
   * Whether an access is made by a relative on itself, and so never on an instance of this class.
   */
  boolean isOnOtherClass(MemberUse use) {
    if (use instanceof MemberUse.InTemplate bound) {
      return bound.expression() instanceof Expr.Name
          && !lineage.contains(bound.owner().declaration());
    }
    return use instanceof MemberUse.InCode code
        && code.node() instanceof MemberAccess access
        && isOnSelf(access)
        && !isInside(access);
  }

  private static boolean isOnSelf(MemberAccess access) {
    return access.isOnThis() || access.receiver().is(Kind.SUPER_KEYWORD);
  }

  /**
   * The places from which a change that the class makes to itself can start without a check
   * following.
   */
  public List<Located> silentStarts(MemberUse change) {
    List<Located> starts = new ArrayList<>();
    if (change instanceof MemberUse.InCode code) {
      search(code.node(), new HashSet<>(), starts);
    } else if (!(change instanceof MemberUse.InTemplate bound
        && marksView(new Routine.Bound(bound.owner(), bound.binding())))) {
      starts.add(change);
    }
    return starts;
  }

  /**
   * The call or assignment that an expression starts, which has its effect only after any {@code
   * await} in it.
   */
  static Node effectOf(Node start) {
    Node at = start.wrapped();
    boolean leads =
        at.parent() instanceof Binary
            ? at.isWritten()
            : at.role() == Role.EXPRESSION
                && (at.parent() instanceof MemberAccess || at.parent() instanceof Call);
    return leads ? effectOf(at.parent()) : at;
  }

  /** Why a check follows a subscriber as a rule, though not always; empty if it does not. */
  Optional<OnPushReason> usualCheckAfter(Node callback) {
    QuietStreams streams = new QuietStreams(snapshot);
    return switch (streams.momentOf(callback)) {
      case ON_SUBSCRIBING_AND_ROUTE_CHANGES ->
          Optional.of(OnPushReason.ROUTE_MAY_BE_REUSED)
              .filter(
                  it ->
                      silentStarts(
                              new MemberUse.InCode(
                                  CallGraph.receiverOf(callback).orElseThrow(), true))
                          .isEmpty());
      case ON_FORM_CHANGES ->
          Optional.of(OnPushReason.SET_ON_FORM_CHANGES)
              .filter(
                  it ->
                      isInside(callback)
                          && streams.holdersOf(callback).stream().anyMatch(this::isBoundInView));
      default -> Optional.empty();
    };
  }

  private boolean isBoundInView(Declaration form) {
    return ownView
        && graph.usesOf(form).stream()
            .anyMatch(
                use ->
                    use instanceof MemberUse.InTemplate bound
                        && bound.owner().equals(owner)
                        && bound
                            .binding()
                            .attribute()
                            .filter(
                                it ->
                                    it.key().equals("formGroup") || it.key().equals("formControl"))
                            .isPresent());
  }

  private void search(Node site, Set<Routine> seen, List<Located> starts) {
    Routine.Code routine = Routine.around(site);
    if (marks.surround(site, routine)) {
      return;
    }
    if (!isInside(site) || Timing.within(effectOf(site)) != Timing.NOW) {
      starts.add(site);
    } else if (routine.node() instanceof FunctionLike function
        && !function.is(Kind.CONSTRUCTOR)
        && seen.add(routine)) {
      List<Link> callers = graph.callers(routine);
      if (isCalledFromOutside(function, callers)) {
        starts.add(function.get(Role.NAME));
      }
      callers.forEach(link -> follow(link, seen, starts));
    }
  }

  private void follow(Link link, Set<Routine> seen, List<Located> starts) {
    if (link.from() instanceof Routine.Bound bound) {
      boolean own =
          link.site() instanceof Expr.Name
              || link.site() instanceof Expr.Pipe
              || (link.site() instanceof Expr.Property property
                  && property.receiver() instanceof Expr.This);
      boolean elsewhere =
          link.site() instanceof Expr.Name && !lineage.contains(bound.owner().declaration());
      if (!elsewhere
          && !(own
              && link.timing() != Timing.EITHER
              && (link.site() instanceof Expr.Pipe || marksView(bound)))) {
        starts.add(link.site());
      }
    } else if (link.site() instanceof Node site
        && !isOnOtherClass(new MemberUse.InCode(site, true))) {
      if (link.timing() == Timing.NOW
          && !(site instanceof MemberAccess access && !isOnSelf(access))) {
        search(site, seen, starts);
      } else if (new QuietStreams(snapshot).momentOf(site) == QuietStreams.Moment.ON_SUBSCRIBING) {
        search(CallGraph.receiverOf(site).orElseThrow(), seen, starts);
      } else if (!(site.calledBy().isPresent()
          && isInside(site)
          && marks.surround(site, Routine.around(site)))) {
        starts.add(site);
      }
    }
  }

  private boolean isCalledFromOutside(FunctionLike function, List<Link> callers) {
    if (function.owner().isEmpty()
        || function.isPrivate()
        || BEFORE_A_CHECK.contains(function.name())) {
      return false;
    }
    Symbols symbols = Symbols.of(snapshot);
    return CALLED_FROM_OUTSIDE.contains(function.name())
        || Escapes.of(snapshot).takenAs(owner.declaration()).stream()
            .anyMatch(type -> !Types.of(snapshot).membersOf(type, function.name()).isEmpty())
        || (callers.isEmpty()
            && function.decorators().isEmpty()
            && lineage.stream()
                .flatMap(
                    type -> Stream.concat(type.extended().stream(), type.implemented().stream()))
                .map(symbols::resolve)
                .anyMatch(
                    base ->
                        base instanceof Symbol.Imported
                            && !base.isFrom("@angular/core")
                            && !base.isFrom("@angular/forms")));
  }

  /**
   * A listener marks the views that it is rendered in, which for a template that is handed out need
   * not be this one.
   */
  private boolean marksView(Routine.Bound routine) {
    Markup place = routine.binding().owner().orElse(null);
    return lineage.contains(routine.owner().declaration())
        && (place == null
            || place.ancestors().stream()
                .noneMatch(
                    it ->
                        it instanceof Element element
                            && element.isTemplate()
                            && isHandedOut(element)));
  }

  private boolean isHandedOut(Element template) {
    List<Binding> bindings =
        Templates.of(snapshot).get(owner).map(it -> it.views().bindings()).orElse(List.of());
    return template.attributes().stream()
        .anyMatch(
            attribute ->
                switch (attribute.form()) {
                  case VARIABLE -> false;
                  case REFERENCE ->
                      lineage.stream()
                              .flatMap(type -> type.script().mentions(attribute.key()).stream())
                              .anyMatch(StringLiteral.class::isInstance)
                          || bindings.stream()
                              .anyMatch(
                                  binding ->
                                      binding
                                              .attribute()
                                              .filter(it -> OUTLETS.contains(it.key()))
                                              .isEmpty()
                                          && binding
                                              .expression()
                                              .descendants(Expr.Name.class)
                                              .stream()
                                              .anyMatch(
                                                  name ->
                                                      binding
                                                          .variable(name)
                                                          .filter(
                                                              it ->
                                                                  it.owner() == template
                                                                      && it.sort()
                                                                          == TemplateVariable.Sort
                                                                              .REFERENCE)
                                                          .isPresent()));
                  default -> !OUTLETS.contains(attribute.key());
                });
  }
}
