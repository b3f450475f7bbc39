package dev.ngshift.recipes.standalone;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * Keeps specs with ng-mocks working. Given mocks beside real classes, ng-mocks swaps the imports of
 * standalone components itself. But it also mocks all that a mocked component imports, for
 * everyone, unless the test module imports it too.
 */
final class SpecMocks {
  private final Snapshot snapshot;

  SpecMocks(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** For a spec that declares the component itself, with the imports that it keeps there. */
  void planReal(
      Conversion plan, Holder holder, List<Document> documents, List<ClassDeclaration> kept) {
    Scopes scopes = Scopes.of(snapshot);
    for (Holder.Listing mock : holder.visible().stream().filter(Holder.Listing::mocked).toList()) {
      for (Declarable used :
          TemplateImports.used(scopes.broughtBy(new ClassList(List.of(mock.entry()))), documents)) {
        if (mock.holder() != holder || holder.sort() != Holder.Sort.TEST_BED) {
          SpecScopes.doubt(plan, holder, "mocks its children elsewhere than beside it");
        } else {
          // A mock is declared by the test module and again by its own, unless ng-mocks sees that
          // module first.
          kept.stream()
              .filter(
                  module ->
                      module != used.declaration()
                          && scopes.exportedBy(module).members().contains(used)
                          && !holder.modules().contains(module))
              .forEach(module -> require(plan, holder, module));
        }
      }
    }
  }

  /**
   * For the specs that mock the component, whose mock will now bring a mock of {@code NgIf} and the
   * like.
   */
  void planMocked(Conversion plan) {
    for (Holder.Listing listing : Holders.of(snapshot).declarationsOf(plan.declaration())) {
      Holder testBed = listing.holder();
      if (listing.mocked() && !plan.imports.isEmpty() && testBed.mixesMocks()) {
        testBed
            .implied()
            .filter(common -> !testBed.types("imports").contains(common))
            .forEach(common -> require(plan, testBed, common));
      }
    }
  }

  private void require(Conversion plan, Holder testBed, ClassDeclaration module) {
    if (TemplateImports.canName(snapshot, testBed.metadata(), module)) {
      plan.testImports.computeIfAbsent(testBed, key -> new LinkedHashSet<>()).add(module);
    } else {
      SpecScopes.doubt(plan, testBed, "cannot import " + module.name());
    }
  }
}
