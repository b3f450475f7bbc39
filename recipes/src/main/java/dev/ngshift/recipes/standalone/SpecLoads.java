package dev.ngshift.recipes.standalone;

import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds the specs that pass only because of what they do not load. A standalone component loads its
 * imports wherever it goes.
 */
record SpecLoads(Snapshot snapshot) {
  void check(Conversion plan, Holder home) {
    if (!plan.imports.isEmpty()) {
      checkUndeclared(plan, home);
      checkCycles(plan);
    }
  }

  /** A component whose module was never loaded renders no child at all. */
  private void checkUndeclared(Conversion plan, Holder home) {
    Map<Script, List<Node>> uses =
        References.of(snapshot).uses(plan.declaration()).stream()
            .filter(use -> !use.isInType() && Workspace.isTest(use.script().path()))
            .collect(Collectors.groupingBy(Node::script, LinkedHashMap::new, Collectors.toList()));
    uses.forEach(
        (spec, named) -> {
          if (named.stream().allMatch(SpecLoads::isCreated)
              && !LoadOrder.of(snapshot).closure(spec).contains(home.anchor().script())
              && spec != home.anchor().script()) {
            plan.verdict.review(
                StandaloneReason.SPEC_SCOPE_DIFFERS,
                FilePaths.name(spec.path())
                    + " creates "
                    + plan.type.name()
                    + " without declaring it, and so renders none of its children.",
                named.get(0));
          }
        });
  }

  private static boolean isCreated(Node use) {
    return use.passedTo()
        .filter(
            call ->
                call.methodName().equals("createComponent")
                    && call.callee().text().contains("TestBed"))
        .isPresent();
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
