package dev.ngshift.recipes.standalone.lazy;

import dev.ngshift.engine.analysis.injectors.TokenRequests;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.standalone.scopes.Holders;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The code that may notice how a lazy module's routes are loaded. It is the same for every such
 * module, so it is found once.
 */
final class RouteObservers {
  private static final List<String> TREE_MEMBERS =
      List.of("pathFromRoot", "firstChild", "routeConfig");

  private final Snapshot snapshot;
  private final Memo memo = new Memo();

  private RouteObservers(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  static RouteObservers of(Snapshot snapshot) {
    return snapshot.shared(RouteObservers.class, RouteObservers::new);
  }

  /** A component that is not standalone, and that a computed route may show. */
  Optional<ClassDeclaration> legacyComponent(AngularClass module) {
    AngularClasses classes = AngularClasses.of(snapshot);
    return firstWith(
        module,
        memo.<List<ClassDeclaration>>get(
            "components",
            () ->
                classes.all(AngularClass.Sort.COMPONENT).stream()
                    .filter(type -> !classes.isStandalone(type))
                    .map(AngularClass::declaration)
                    .filter(this::isRoutable)
                    .toList()));
  }

  private boolean isRoutable(ClassDeclaration component) {
    return new Placements(snapshot)
        .of(component).stream()
            .anyMatch(
                end ->
                    !Workspace.isTest(end.script().path())
                        && Holders.of(snapshot).holding(end).isEmpty());
  }

  /** A service of which each module's injector has its own. */
  Optional<Declaration> perInjectorService(AngularClass module) {
    return firstWith(
        module, memo.<List<Declaration>>get("services", TokenRequests.of(snapshot)::perInjector));
  }

  /** Code that could count the levels of the tree of routes. */
  Optional<Node> treeReader(AngularClass module) {
    return firstWith(module, memo.<List<Node>>get("readers", this::treeReaders));
  }

  private List<Node> treeReaders() {
    Stream<Identifier> climbs =
        accesses("parent")
            .filter(
                name ->
                    name.parent()
                        .accessedBy()
                        .filter(next -> next.name().equals("parent"))
                        .isPresent());
    return Stream.<Node>concat(TREE_MEMBERS.stream().flatMap(this::accesses), climbs).toList();
  }

  private Stream<Identifier> accesses(String member) {
    return snapshot.scriptsMentioning(member).stream()
        .filter(
            script ->
                script.imports().stream()
                    .anyMatch(statement -> statement.module().equals("@angular/router")))
        .flatMap(script -> script.identifiers(member).stream())
        .filter(name -> name.parent() instanceof MemberAccess && !onlyDescends(name));
  }

  /**
   * A loop that does nothing but step down to the last route ends there however many levels it
   * passes.
   */
  private static boolean onlyDescends(Identifier name) {
    Node loop = name.ancestor(at -> at.is(Kind.WHILE_STATEMENT)).orElse(null);
    if (loop == null
        || !(loop.get(Role.EXPRESSION) instanceof MemberAccess test)
        || !test.name().equals("firstChild")) {
      return false;
    }
    List<Node> steps =
        loop.get(Role.STATEMENT).descendants().stream()
            .filter(
                node ->
                    node.role() == Role.STATEMENTS
                        || (node.role() == Role.STATEMENT && !node.is(Kind.BLOCK)))
            .toList();
    return steps.size() == 1
        && steps.get(0).child(Role.EXPRESSION).orElse(null) instanceof Binary step
        && step.left().text().equals(test.receiver().text())
        && step.right().unwrapped() instanceof MemberAccess next
        && next.name().equals("firstChild")
        && next.receiver().text().equals(test.receiver().text());
  }

  private <T extends Node> Optional<T> firstWith(AngularClass module, List<T> places) {
    return places.stream()
        .filter(
            place ->
                !Workspace.isTest(place.script().path())
                    && Applications.of(snapshot)
                        .mayRunWith(place.script(), module.declaration().script()))
        .findFirst();
  }
}
