package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the specs that can show a component without naming it, as they navigate the program's own
 * routes.
 */
record RoutedInSpecs(Snapshot snapshot) {
  private static final String OUTLET = "router-outlet";

  /** The places where such specs name the routes, or the module beside them. */
  Stream<Node> tablesShowing(ClassDeclaration component) {
    References references = References.of(snapshot);
    return references.uses(component).stream()
        .filter(use -> !use.isInTest() && isInFirstOutlet(use))
        .flatMap(this::holdersOf)
        .distinct()
        .flatMap(holder -> references.uses(holder).stream())
        .filter(
            use ->
                use.isInTest()
                    && use.script().mentions(component.name()).isEmpty()
                    && navigates(use.script()));
  }

  /** A parent that has no directives has no outlet either. */
  private static boolean isInFirstOutlet(Node use) {
    return use.parent() instanceof Declaration key
        && key.name().equals("component")
        && key.parent() instanceof ObjectLiteral route
        && route.property("path").isPresent()
        && route
            .ancestor(
                at -> at instanceof ObjectLiteral outer && outer.property("component").isPresent())
            .isEmpty();
  }

  private Stream<Declaration> holdersOf(Node use) {
    return Stream.concat(
        use.ancestor(at -> at.is(Kind.VARIABLE_DECLARATION)).stream().map(Declaration.class::cast),
        use.script().classes().stream()
            .filter(type -> Scopes.of(snapshot).module(type).isPresent()));
  }

  /**
   * It has an outlet, and navigates by itself, by raising an event, or in a class that it creates.
   */
  private boolean navigates(Script script) {
    Spec spec = Specs.of(snapshot).spec(script);
    List<ClassDeclaration> shells =
        script.root().descendants(Identifier.class).stream()
            .filter(name -> name.isReference() && !name.isInType())
            .filter(name -> name.ancestor(Call.class).isPresent())
            .flatMap(
                name ->
                    Symbols.of(snapshot).resolve(name).declaredAs(ClassDeclaration.class).stream())
            .distinct()
            .filter(this::hasOutlet)
            .toList();
    return !spec.calls(Testing.HAS_OUTLET).isEmpty()
        || (!shells.isEmpty()
            && (spec.when(Testing.NAVIGATES).happens()
                || spec.mayAct()
                || shells.stream().anyMatch(this::navigatesItself)));
  }

  private boolean navigatesItself(ClassDeclaration shell) {
    return shell.descendants(Call.class).stream()
        .filter(call -> Specs.of(snapshot).does(call, Testing.NAVIGATES))
        .flatMap(call -> Triggers.of(snapshot).withOrigins(call).stream())
        .anyMatch(it -> Set.of(Cause.CONSTRUCTION, Cause.HOOK, Cause.SPEC).contains(it.cause()));
  }

  private boolean hasOutlet(ClassDeclaration type) {
    return AngularClasses.of(snapshot)
        .get(type)
        .flatMap(Templates.of(snapshot)::get)
        .filter(
            template ->
                template.elements().stream().anyMatch(element -> element.name().equals(OUTLET)))
        .isPresent();
  }
}
