package dev.ngshift.recipes.standalone.specs;

import dev.ngshift.engine.analysis.specs.BareComponents;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.specs.TestSetup;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.FileCycles;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.plan.SpecOverride;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.List;
import java.util.Optional;

/**
 * Finds the specs that pass only because of what they do not load. A standalone component loads its
 * imports wherever it goes.
 */
public record SpecLoads(Snapshot snapshot) {

  public void check(Conversion plan) {
    if (!plan.imports.isEmpty()) {
      BareComponents.of(snapshot)
          .undeclared(plan.declaration())
          .forEach((spec, uses) -> planBare(plan, spec, uses));
      checkCycles(plan);
    }
  }

  /** Takes the component's imports away again in a spec that never gave it any. */
  private void planBare(Conversion plan, Script spec, List<Node> uses) {
    List<Holder> testBeds =
        Holders.of(snapshot).declaringIn(spec.path()).stream()
            .filter(holder -> holder.sort() == Holder.Sort.TEST_BED && holder.outer().isEmpty())
            .filter(testBed -> uses.stream().anyMatch(reachOf(testBed)::contains))
            .toList();
    boolean certain =
        BareComponents.of(snapshot).surelyRender(uses)
            && TestSetup.of(snapshot, spec.path()).files().stream()
                .flatMap(setup -> LoadOrder.of(snapshot).closure(setup).stream())
                .noneMatch(loaded -> loaded == plan.declaration().script());
    Optional<Call> sole =
        uses.get(0)
            .passedTo()
            .filter(
                call ->
                    call.receiver().filter(it -> it.text().equals("TestBed")).isPresent()
                        && Specs.of(snapshot).does(call, Testing.CREATES))
            .filter(
                call ->
                    spec.identifiers("TestBed").stream()
                        .filter(name -> name.accessedBy().isPresent())
                        .allMatch(call::contains));
    if (certain
        && uses.stream()
            .allMatch(
                use -> testBeds.stream().anyMatch(testBed -> reachOf(testBed).contains(use)))) {
      testBeds.forEach(testBed -> plan.overrides.add(SpecOverride.bare(testBed)));
    } else if (certain && sole.isPresent()) {
      plan.bareCreations.add(sole.get());
    } else {
      plan.verdict.review(
          StandaloneReason.SPEC_SCOPE_DIFFERS,
          FilePaths.name(spec.path())
              + " renders "
              + plan.type.name()
              + " without declaring it, and so perhaps none of its children.",
          uses.get(0));
    }
  }

  /** The code that runs with a test module. */
  private Node reachOf(Holder testBed) {
    Node call = testBed.anchor();
    return Specs.of(snapshot)
        .suiteOf(call)
        .or(() -> call.ancestor(at -> at instanceof FunctionLike))
        .orElse(call.script().root());
  }

  /**
   * A module that is loaded from the wrong side of a cycle lists {@code undefined}, which Angular
   * notices only once something imports it.
   */
  private void checkCycles(Conversion plan) {
    FileCycles cycles = FileCycles.of(snapshot);
    for (Holder.Listing listing : Holders.of(snapshot).declarationsOf(plan.declaration())) {
      Holder testBed = listing.holder();
      if (testBed.sort() == Holder.Sort.TEST_BED
          && !listing.mocked()
          && !cycles.canLoadFirst(testBed.anchor().script())) {
        Closure.of(plan.imports, ModuleNeeds.of(snapshot)::children).stream()
            .filter(
                type ->
                    !Libraries.holds(type.script())
                        && Scopes.of(snapshot).module(type).isPresent()
                        && cycles.isFragile(type.script()))
            .findFirst()
            .ifPresent(
                module ->
                    SpecScopes.doubt(
                        plan,
                        testBed,
                        "may load " + module.name() + " from the wrong side of an import cycle"));
      }
    }
  }
}
