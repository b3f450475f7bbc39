package dev.ngshift.recipes.standalone.specs;

import dev.ngshift.engine.analysis.specs.TestSetup;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.plan.ImportPlaces;
import dev.ngshift.recipes.standalone.plan.PlannedImports;
import dev.ngshift.recipes.standalone.scopes.ComponentTemplates;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps specs with ng-mocks working. Given mocks beside real classes, ng-mocks swaps the imports of
 * standalone components itself. But it also mocks all that a mocked component imports, for
 * everyone, unless the test module imports it too.
 */
public final class SpecMocks {
  private final Snapshot snapshot;

  public SpecMocks(Snapshot snapshot) {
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

  /** Adds to the test modules that list the class what they must import besides. */
  public void write(Edits edits, Conversion plan, PlannedImports planned, ImportPlaces places) {
    plan.testImports.forEach(
        (testBed, modules) -> modules.forEach(module -> places.add(edits, testBed, module)));
    for (Holder.Listing listing : Holders.of(snapshot).declarationsOf(plan.declaration())) {
      Holder testBed = listing.holder();
      if (testBed.mixesMocks()) {
        moveStandaloneMocks(edits, testBed, places);
      }
      if (!plan.imports.isEmpty() && testBed.mixesMocks()) {
        testBed
            .implied()
            .filter(
                common ->
                    !testBed.types("imports").contains(common)
                        && wouldBeMocked(common, testBed, planned))
            .forEach(common -> places.add(edits, testBed, common));
      }
    }
  }

  /**
   * ng-mocks imports the mocks of standalone classes wherever they are listed, so they need not
   * stay behind alone.
   */
  private void moveStandaloneMocks(Edits edits, Holder testBed, ImportPlaces places) {
    List<Holder.Listing> declared = testBed.list("declarations");
    for (Holder.Listing listing : declared) {
      if (listing.mocked()
          && listing.part() == listing.leaf()
          && declared.stream().filter(other -> other.part() == listing.part()).count() == 1
          && listing
              .entry()
              .type()
              .flatMap(Declarables.of(snapshot)::get)
              .filter(Declarable::standalone)
              .isPresent()) {
        places.move(edits, listing, Indentation.dedent(listing.part()));
        edits.remove(listing.part());
      }
    }
  }

  /** Whether a mock brings a mock of {@code NgIf} or the like, which a real component needs. */
  private boolean wouldBeMocked(ClassDeclaration common, Holder testBed, PlannedImports planned) {
    if (TestSetup.of(snapshot, testBed.file().path()).keepsCommonModule()) {
      return false;
    }
    List<Declarable> members = Scopes.of(snapshot).exportedBy(common).members();
    List<Declarable> inTemplates =
        ComponentTemplates.compiledIn(snapshot, testBed)
            .map(templates -> TemplateImports.used(testBed.scope(), templates))
            .orElse(members);
    Set<ClassDeclaration> mocked = new LinkedHashSet<>();
    Set<ClassDeclaration> real = new LinkedHashSet<>();
    for (Holder.Listing listing : testBed.visible()) {
      // ng-mocks goes through the real modules first, so what they import stays real.
      boolean standalone = listing.holder().list("imports").contains(listing);
      listing
          .entry()
          .type()
          .filter(
              type ->
                  Scopes.of(snapshot).module(type).isEmpty() && (listing.mocked() || standalone))
          .ifPresent(type -> (listing.mocked() ? mocked : real).addAll(planned.behind(type)));
    }
    return members.stream()
        .anyMatch(
            member ->
                (inTemplates.contains(member) || mayImport(real, member))
                    && mayImport(mocked, member));
  }

  /** A module of the workspace may come to import anything, as its declarations are converted. */
  private boolean mayImport(Set<ClassDeclaration> types, Declarable member) {
    return types.contains(member.declaration())
        || types.stream()
            .anyMatch(
                type ->
                    Libraries.holds(type.script())
                        ? libraryMayImport(type, member)
                        : Scopes.of(snapshot).module(type).isPresent());
  }

  private boolean libraryMayImport(ClassDeclaration type, Declarable member) {
    // NgForOf is also exported as NgFor.
    String name = member.name().equals("NgForOf") ? "NgFor" : member.name();
    return (type.member("ɵcmp").isPresent() || type.member("ɵmod").isPresent())
        && ImportPaths.of(snapshot)
            .to("", type)
            .map(
                path ->
                    !path.module().equals("@angular/common")
                        && ModuleEffects.of(snapshot).libraryMayContain(path.module(), name))
            .orElse(true);
  }

  private void require(Conversion plan, Holder testBed, ClassDeclaration module) {
    if (TemplateImports.canName(snapshot, testBed.metadata(), module)) {
      plan.testImports.computeIfAbsent(testBed, key -> new LinkedHashSet<>()).add(module);
    } else {
      SpecScopes.doubt(plan, testBed, "cannot import " + module.name());
    }
  }
}
