package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the specs that can show a component without naming it, as they navigate the program's own
 * routes.
 */
record RoutedInSpecs(Snapshot snapshot) {
  private static final String HARNESS = "RouterTestingHarness";
  private static final String OUTLET = "router-outlet";
  private static final List<String> NAVIGATIONS =
      List.of("navigate", "navigateByUrl", "initialNavigation", HARNESS);

  /** The places where such specs name the routes, or the module beside them. */
  Stream<Node> tablesShowing(ClassDeclaration component) {
    References references = References.of(snapshot);
    return references.uses(component).stream()
        .filter(use -> !Workspace.isTest(use.script().path()) && isInFirstOutlet(use))
        .flatMap(this::holdersOf)
        .distinct()
        .flatMap(holder -> references.uses(holder).stream())
        .filter(
            use ->
                Workspace.isTest(use.script().path())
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

  private boolean navigates(Script spec) {
    return NAVIGATIONS.stream().anyMatch(name -> !spec.mentions(name).isEmpty())
        && (!spec.mentions(HARNESS).isEmpty()
            || spec.identifiers("createComponent").stream()
                .flatMap(
                    name -> name.parent().calledBy().flatMap(call -> call.argument(0)).stream())
                .anyMatch(this::hasOutlet));
  }

  private boolean hasOutlet(Node created) {
    return Symbols.of(snapshot)
        .classOf(created)
        .flatMap(AngularClasses.of(snapshot)::get)
        .flatMap(Templates.of(snapshot)::get)
        .filter(
            template ->
                template.elements().stream().anyMatch(element -> element.name().equals(OUTLET)))
        .isPresent();
  }
}
