package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.zone.UnseenChange;
import dev.ngshift.engine.analysis.zone.UnseenChanges;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.marks.CoreField;
import dev.ngshift.recipes.shared.marks.ViewMark;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The call by which a function tells Angular of a change. A component or directive marks its own
 * view. Any other code marks the application's root views, which has all checked that the zone had.
 */
record Notifier(
    Snapshot snapshot, FunctionLike function, List<Node> changes, UnseenChange.Needs needs) {
  private static final String CORE = "@angular/core";
  private static final String MARK = "root.changeDetectorRef.markForCheck()";

  private ViewMark mark() {
    return needs == UnseenChange.Needs.MARK_BEFORE
        ? ViewMark.before(snapshot, function, changes)
        : ViewMark.in(snapshot, function, changes);
  }

  boolean marksOwnView() {
    return needs != UnseenChange.Needs.ROOTS
        && !ticksForOthers()
        && mark().obstacle().isEmpty()
        && !runsBeforeFields();
  }

  /** A view that is gone marks nothing, and its tick may still be meant for others. */
  private boolean ticksForOthers() {
    return needs == UnseenChange.Needs.MARK_BEFORE
        && changes.stream().anyMatch(tick -> Destruction.outlivedBy(snapshot, tick).isPresent())
        && Effects.of(snapshot)
            .ofCalling(function)
            .first(
                touch ->
                    touch.is(Touch.Sort.WRITES_STATE)
                        && !touch.state().flatMap(Declaration::owner).equals(mark().owner()))
            .isPresent();
  }

  boolean marksRoots() {
    return mark().hasPlace()
        && !marksOwnView()
        && (service().isPresent() || injectingFunction().isPresent());
  }

  Fix fix() {
    return Fix.of(
        edits -> {
          if (marksOwnView()) {
            mark().applyTo(edits);
          } else if (service().isPresent()) {
            mark()
                .applyTo(
                    edits,
                    aliasOfThis().map(Declaration::name).orElse("this")
                        + "."
                        + method(service().get(), edits)
                        + "()");
          } else {
            String application = variable(injectingFunction().orElseThrow(), edits);
            mark().applyTo(edits, application + ".components.forEach((root) => " + MARK + ")");
          }
        });
  }

  private Optional<ClassDeclaration> service() {
    return mark()
        .owner()
        .or(() -> aliasOfThis().flatMap(it -> it.ancestor(ClassDeclaration.class)))
        .filter(type -> InjectionContexts.of(snapshot).isInjectable(type) && !runsBeforeFields());
  }

  /** For a function with a {@code this} of its own, the {@code const self = this} that it uses. */
  private Optional<Declaration> aliasOfThis() {
    return function.descendants(Identifier.class).stream()
        .filter(name -> name.isReference() && mark().owner().isEmpty())
        .flatMap(name -> Symbols.of(snapshot).resolve(name).declaredAs(Declaration.class).stream())
        .filter(
            it -> it.is(Kind.VARIABLE_DECLARATION) && !function.contains(it) && it.type().isEmpty())
        .filter(it -> it.initializer().filter(value -> value.is(Kind.THIS_KEYWORD)).isPresent())
        .filter(
            it ->
                it.thisOwner()
                    .filter(
                        member -> member.role() == Role.MEMBERS && !member.has(Kind.STATIC_KEYWORD))
                    .isPresent())
        .findFirst();
  }

  /** A base's constructor can call a method before its class has any field. */
  private boolean runsBeforeFields() {
    ClassDeclaration owner = mark().owner().orElse(null);
    return owner != null
        && owner.extended().isPresent()
        && Triggers.of(snapshot).of(new Routine.Code(function)).stream()
            .anyMatch(
                it ->
                    it.cause() == Cause.CONSTRUCTION
                        && it.onOneInstance()
                        && it.place() instanceof Node member
                        && Hierarchy.of(snapshot).lineage(owner).indexOf(member.parent()) > 0);
  }

  /**
   * A guard, an interceptor or a factory around it, whose call of {@code inject} shows that it may.
   */
  private Optional<FunctionLike> injectingFunction() {
    return Stream.<Node>iterate(
            function, at -> at instanceof FunctionLike, at -> Routine.around(at).node())
        .map(FunctionLike.class::cast)
        .filter(it -> it.owner().isEmpty() && injections(it).findAny().isPresent())
        .findFirst();
  }

  private Stream<Declaration> injections(FunctionLike around) {
    return around.statements().stream()
        .filter(statement -> statement.is(Kind.VARIABLE_STATEMENT))
        .flatMap(statement -> statement.descendants(Declaration.class).stream())
        .filter(it -> Routine.around(it).node() == around)
        .filter(
            it ->
                it.initializer()
                    .flatMap(value -> Symbols.of(snapshot).callTo(value, CORE, "inject"))
                    .isPresent());
  }

  private String variable(FunctionLike around, Edits edits) {
    Optional<Declaration> present =
        injections(around)
            .filter(it -> Types.of(snapshot).declared(it).is(CORE, "ApplicationRef"))
            .findFirst();
    if (present.isPresent()) {
      return present.get().name();
    }
    String name =
        Identifiers.firstFree(
            List.of("appRef", "applicationRef"),
            it -> around.script().identifiers(it).stream().anyMatch(around::contains));
    edits.addFirst(
        around.body().orElseThrow(),
        "const %s = %s(%s)%s"
            .formatted(
                name,
                edits.use(around, CORE, "inject"),
                edits.use(around, CORE, "ApplicationRef"),
                edits.layout(around).semicolon()));
    return name;
  }

  /** The name of the class's method that marks the roots, which is added if there is none. */
  private String method(ClassDeclaration type, Edits edits) {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    Optional<Declaration> present =
        hierarchy.lineage(type).stream()
            .flatMap(at -> at.members().stream().filter(it -> at == type || !it.isPrivate()))
            .filter(
                it ->
                    it instanceof FunctionLike method
                        && method.parameters().isEmpty()
                        && method.statements().size() == 1
                        && UnseenChanges.of(snapshot).marksRoots(method.statements().get(0)))
            .findFirst();
    if (present.isPresent()) {
      return present.get().name();
    }
    String name =
        Identifiers.firstFree(
            List.of("refreshViews", "markRootViews"), it -> hierarchy.isMemberNameTaken(type, it));
    hierarchy.lineage(type).forEach(at -> edits.claim(List.of(Notifier.class, at), at == type));
    Layout layout = edits.layout(type);
    edits.addLast(
        type,
        """

        /** Has Angular check the views, which may show this state, with or without zone.js. */
        %s %s(): void {
        \tfor (const root of %s.components) {
        \t\t%s%s
        \t}
        }"""
            .formatted(
                hierarchy.subclasses(type).isEmpty() ? "private" : "protected",
                name,
                application(type, edits),
                MARK,
                layout.semicolon())
            .replace("\t", layout.indent()));
    return name;
  }

  private String application(ClassDeclaration type, Edits edits) {
    return mayBeNeededByApplication(type)
        ? new CoreField(snapshot, type, "Injector", List.of("injector", "ownInjector")).use(edits)
            + ".get("
            + edits.use(type, CORE, "ApplicationRef")
            + ")"
        : new CoreField(snapshot, type, "ApplicationRef", List.of("appRef", "applicationRef"))
            .use(edits);
  }

  /**
   * Injecting it would go round in a circle where it needs the class itself: through the error
   * handler, a renderer, or before Angular 15 an initializer.
   */
  private boolean mayBeNeededByApplication(ClassDeclaration type) {
    return !snapshot.version().atLeast(15, 0)
        || Stream.of("ErrorHandler", "RendererFactory2")
            .flatMap(token -> References.of(snapshot).uses(CORE, token).stream())
            .filter(
                use ->
                    !use.isInTest()
                        && use.parent() instanceof Declaration key
                        && key.name().equals("provide"))
            .flatMap(use -> use.parent().parent().descendants(Identifier.class).stream())
            .flatMap(
                name -> Symbols.of(snapshot).resolve(name).declaredAs(Declaration.class).stream())
            .anyMatch(provided -> ImportReach.of(snapshot).leads(provided.script(), type.script()));
  }
}
