package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.analysis.objects.ClassFlow;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the specs that may render a component without one of the real children of its template. */
public record ShallowSpecs(Snapshot snapshot) {
  /**
   * Where a spec of a parent may have a mock in the child's place, which a query for the child's
   * class finds too.
   */
  public Optional<Call> mocking(ClassDeclaration parent, ClassDeclaration child) {
    Set<Script> specs = namings(parent).map(Node::script).collect(Collectors.toSet());
    return Mocks.of(snapshot)
        .replacing(child)
        .filter(call -> specs.contains(call.script()))
        .findFirst();
  }

  /** Where a spec may leave the child's element unknown, or give it to a stub. */
  public Optional<Node> leavingOut(ClassDeclaration parent, ClassDeclaration child) {
    Set<ClassDeclaration> bringers = Closure.of(List.of(child), this::modulesListing);
    return namings(parent)
        .filter(
            use ->
                new Placements(snapshot).keys(use).contains("declarations")
                    ? bringers.stream().noneMatch(it -> isListedIn(use.script(), it))
                    : use.passedTo()
                        .filter(
                            call ->
                                Specs.of(snapshot).does(call, Testing.OVERRIDES)
                                    && drops(call, bringers))
                        .isPresent())
        .findFirst();
  }

  private Stream<Node> namings(ClassDeclaration type) {
    return Hierarchy.of(snapshot).withDescendants(type).stream()
        .flatMap(it -> References.of(snapshot).uses(it).stream())
        .filter(use -> use.isInTest() && !use.isInType());
  }

  private List<ClassDeclaration> modulesListing(ClassDeclaration type) {
    return Mocks.of(snapshot).importers(type).stream()
        .filter(it -> Scopes.of(snapshot).module(it).isPresent())
        .toList();
  }

  private boolean isListedIn(Script spec, ClassDeclaration type) {
    return References.of(snapshot).uses(type).stream()
        .filter(use -> use.script() == spec)
        .map(use -> use.accessedBy().flatMap(Node::calledBy).<Node>map(call -> call).orElse(use))
        .anyMatch(
            use ->
                !Collections.disjoint(
                    new Placements(snapshot).keys(use), Set.of("declarations", "imports")));
  }

  /** An override removes what brings the child, or sets imports without it. */
  private boolean drops(Call override, Set<ClassDeclaration> bringers) {
    Predicate<Node> brings =
        list -> ClassFlow.into(snapshot, list).stream().anyMatch(bringers::contains);
    return importsUnder(override, "remove").filter(brings).isPresent()
        || importsUnder(override, "set").filter(brings.negate()).isPresent();
  }

  private static Optional<Node> importsUnder(Call override, String key) {
    return override
        .argument(1)
        .flatMap(it -> it.as(ObjectLiteral.class))
        .flatMap(it -> it.value(key))
        .flatMap(it -> it.as(ObjectLiteral.class))
        .flatMap(it -> it.value("imports"));
  }
}
