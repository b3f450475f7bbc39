package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells a spec that creates a component before each test and cannot, as those do that were
 * generated and never kept up. It has no passing test to keep.
 */
public record BrokenSpec(Snapshot snapshot, AngularClass component, TestModule testBed) {
  /** The scope is the one that the component's own imports give it. */
  public boolean isCertain(List<Document> templates, TemplateScope scope) {
    return createsItBeforeEachTest()
        && DeadViews.of(snapshot, component, testBed, templates, scope)
            .filter(dead -> dead.includeOutermost() || lacksAProvider())
            .isPresent();
  }

  private boolean createsItBeforeEachTest() {
    Optional<Node> suite = Specs.of(snapshot).suiteOf(testBed.anchor());
    return suite.isPresent()
        && Specs.of(snapshot)
            .spec(testBed.anchor().script())
            .creations(component.declaration())
            .stream()
            .anyMatch(call -> Specs.of(snapshot).suiteOf(call).equals(suite));
  }

  private boolean lacksAProvider() {
    return !testBed.hasImports()
        && testBed.anchor().script().names().stream()
            .noneMatch(
                name -> name.toLowerCase(Locale.ROOT).contains("provider") || name.equals("mock"))
        && Hierarchy.of(snapshot).lineageWithLibraries(component.declaration()).size() == 1
        && Stream.of("providers", "viewProviders", "hostDirectives")
            .allMatch(key -> component.value(key).isEmpty())
        && TestSetup.of(snapshot, testBed.anchor().script().path()).providesNothing()
        && needsAProvider(component.declaration(), new HashSet<>());
  }

  /**
   * Whether a class asks, itself or through the root's services, for something that only an
   * application provides.
   */
  private boolean needsAProvider(ClassDeclaration type, Set<ClassDeclaration> seen) {
    return seen.add(type)
        && Dependency.allOf(snapshot, type).stream()
            .filter(dependency -> !dependency.isOptional())
            .map(dependency -> Symbols.of(snapshot).resolve(dependency.token()))
            .anyMatch(
                token ->
                    hasNoDefault(token)
                        || token
                            .declaredAs(ClassDeclaration.class)
                            .filter(this::isBuiltByItsConstructor)
                            .filter(service -> needsAProvider(service, seen))
                            .isPresent());
  }

  private boolean hasNoDefault(Symbol token) {
    return token.is("@angular/router", "ActivatedRoute")
        || (token.is("@angular/common/http", "HttpClient") && !snapshot.version().atLeast(21, 0));
  }

  private boolean isBuiltByItsConstructor(ClassDeclaration service) {
    return AngularClasses.of(snapshot)
        .get(service)
        .flatMap(AngularClass::ownMetadata)
        .filter(
            metadata ->
                metadata.properties().stream().allMatch(key -> key.name().equals("providedIn")))
        .isPresent();
  }
}
