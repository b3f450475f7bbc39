package dev.ngshift.recipes.standalone.specs;

import dev.ngshift.engine.analysis.injectors.Copies;
import dev.ngshift.engine.analysis.specs.BrokenSpec;
import dev.ngshift.engine.analysis.specs.DeadViews;
import dev.ngshift.engine.analysis.specs.TestModule;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.plan.SpecOverride;
import dev.ngshift.recipes.standalone.scopes.ComponentTemplates;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A component that a spec declares takes its children from the spec; a standalone one brings its
 * own. This keeps what each spec renders.
 */
public final class SpecScopes {
  private final Snapshot snapshot;
  private final TemplateImports chooser;
  private final Predicate<ClassDeclaration> converting;

  public SpecScopes(
      Snapshot snapshot, TemplateImports chooser, Predicate<ClassDeclaration> converting) {
    this.snapshot = snapshot;
    this.chooser = chooser;
    this.converting = converting;
  }

  /** The scope is the one that the component's own imports will give it. */
  public void plan(
      Conversion plan, Holder home, ComponentTemplates templates, TemplateScope scope) {
    List<Holder> declaring =
        Holders.of(snapshot).declarationsOf(plan.declaration()).stream()
            .filter(listing -> !listing.mocked())
            .map(Holder.Listing::holder)
            .distinct()
            .toList();
    SpecMocks mocks = new SpecMocks(snapshot);
    for (Holder holder : declaring) {
      List<Document> documents = templates.in(holder.anchor().script());

      checkInnerTestBeds(plan, holder, documents);
      List<ClassDeclaration> kept =
          holder == home || importsHome(holder, home)
              ? plan.imports
              : compare(plan, holder, documents, scope);
      mocks.planReal(plan, holder, documents, kept);
    }

    for (ComponentTemplates.Replacement replacement :
        home.isForTests() ? List.<ComponentTemplates.Replacement>of() : templates.replacements()) {
      boolean compared =
          declaring.stream()
              .anyMatch(holder -> holder.anchor().script() == replacement.place().script());
      if (replacement
          .document()
          .filter(
              document ->
                  compared || TemplateImports.difference(document, home.scope(), scope).isEmpty())
          .isEmpty()) {
        plan.verdict.review(
            StandaloneReason.SPEC_SCOPE_DIFFERS,
            "A spec gives "
                + plan.type.name()
                + " a template that may use more than the component will import.",
            replacement.place());
      }
    }
  }

  /** TestBed prefers a component's own module to its {@code declarations}, however deep it lies. */
  private boolean importsHome(Holder testBed, Holder home) {
    Set<ClassDeclaration> reached = new HashSet<>();
    testBed.visible().stream()
        .filter(listing -> testBed.sort() == Holder.Sort.TEST_BED && !listing.mocked())
        .flatMap(listing -> listing.entry().type().stream())
        .forEach(type -> ModuleNeeds.of(snapshot).reach(type, reached));
    return home.sort() == Holder.Sort.MODULE
        && home.metadata().ancestor(ClassDeclaration.class).filter(reached::contains).isPresent();
  }

  /** Gives those of the component's imports that it keeps in the spec. */
  private List<ClassDeclaration> compare(
      Conversion plan, Holder holder, List<Document> documents, TemplateScope scope) {
    List<Declarable> before = TemplateImports.used(holder.scope(), documents);
    List<Declarable> after = TemplateImports.used(scope, documents);
    List<ClassDeclaration> kept =
        plan.imports.stream()
            .filter(
                imported ->
                    after.stream()
                        .filter(Scopes.of(snapshot).exportedBy(imported).members()::contains)
                        .allMatch(before::contains))
            .toList();
    checkDeclaredTwice(plan, holder);
    if (new HashSet<>(before).equals(new HashSet<>(after))
        || testModule(holder)
            .filter(it -> new BrokenSpec(snapshot, plan.type, it).isCertain(documents, scope))
            .isPresent()
        || (holder.sort() == Holder.Sort.STORY && after.containsAll(before))) {
      return kept;
    }
    if (!holder.isForTests()) {
      plan.verdict.manual(StandaloneReason.DECLARED_TWICE, holder);
      return kept;
    }
    List<Declarable> covered = chooser.scopeOf(kept).members();
    TemplateImports.Choice choice =
        chooser.choose(
            holder.anchor(),
            holder,
            before.stream()
                .filter(
                    member ->
                        member.declaration() != plan.declaration() && !covered.contains(member))
                .toList());
    boolean nameable =
        kept.isEmpty()
            || plan.imports.stream()
                .allMatch(imported -> TemplateImports.canName(snapshot, holder.anchor(), imported));
    if (holder.sort() != Holder.Sort.TEST_BED
        || !holder.scope().unknown().isEmpty()
        || !choice.missing().isEmpty()
        || !nameable
        || holder.schemas().contains("")) {
      doubt(
          plan,
          holder,
          choice.missing().isEmpty()
              ? "gives it other children than its module does"
              : "gives it " + choice.missing().get(0).name() + ", which it cannot import");
      return kept;
    }
    if (choice.imports().stream()
        .flatMap(added -> ModuleEffects.of(snapshot).ofImporting(added).stream())
        .anyMatch(
            effect ->
                Copies.of(snapshot).notices(effect)
                    || effect.tokens().stream()
                        .anyMatch(token -> !holder.anchor().script().mentions(token).isEmpty()))) {
      doubt(plan, holder, "gives it a module with providers");
    }
    choice.imports().stream().filter(converting).forEach(plan.needs::add);
    plan.overrides.add(
        new SpecOverride(
            holder,
            kept,
            choice.imports(),
            unrendered(plan, holder, documents, scope),
            holder.schemas()));
    return kept;
  }

  /** The component's imports of which no passing test of a spec can have rendered anything. */
  private List<ClassDeclaration> unrendered(
      Conversion plan, Holder testBed, List<Document> documents, TemplateScope scope) {
    return testModule(testBed)
        .flatMap(it -> DeadViews.of(snapshot, plan.type, it, documents, scope))
        .map(DeadViews::usedElsewhere)
        .map(
            rendered ->
                plan.imports.stream()
                    .filter(
                        imported ->
                            Collections.disjoint(
                                Scopes.of(snapshot).exportedBy(imported).members(), rendered))
                    .toList())
        .orElse(List.of());
  }

  private static Optional<TestModule> testModule(Holder holder) {
    return Optional.of(holder)
        .filter(it -> it.sort() == Holder.Sort.TEST_BED)
        .map(
            it ->
                new TestModule(
                    it.anchor(),
                    it.scope(),
                    !it.list("imports").isEmpty(),
                    !it.schemas().isEmpty()));
  }

  private void checkInnerTestBeds(Conversion plan, Holder holder, List<Document> documents) {
    if (holder.sort() == Holder.Sort.TEST_BED
        && holder.anchor().script().mentions("configureTestingModule").size() > 1) {
      Set<Declarable> used = new HashSet<>(TemplateImports.used(holder.scope(), documents));
      Holders.of(snapshot).declaringIn(holder.file().path()).stream()
          .filter(
              inner ->
                  inner.outer().contains(holder)
                      && !inner.types("declarations").contains(plan.declaration())
                      && !used.equals(
                          new HashSet<>(TemplateImports.used(inner.scope(), documents))))
          .findFirst()
          .ifPresent(inner -> doubt(plan, inner, "adds to its children in a second call"));
    }
  }

  /** A class that a spec declares must not come in again with its own module. */
  private void checkDeclaredTwice(Conversion plan, Holder holder) {

    holder.list("declarations").stream()
        .filter(listing -> !listing.mocked())
        .flatMap(listing -> listing.entry().type().stream())
        .filter(
            type ->
                holder.isForTests()
                    && !converting.test(type)
                    && Declarables.of(snapshot)
                        .get(type)
                        .filter(chooser.scopeOf(plan.imports).members()::contains)
                        .isPresent())
        .findFirst()
        .ifPresent(
            type ->
                doubt(
                    plan,
                    holder,
                    "declares "
                        + type.name()
                        + ", which would also come with a module that it imports"));
  }

  static void doubt(Conversion plan, Holder holder, String what) {
    plan.verdict.review(
        StandaloneReason.SPEC_SCOPE_DIFFERS,
        FilePaths.name(holder.file().path()) + " tests " + plan.type.name() + ", and " + what + ".",
        holder);
  }
}
