package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Replaces {@code RouterTestingModule} with the real router and a mock location. */
public final class RouterTestingModule implements Recipe {
  private static final String NAME = "RouterTestingModule";
  private static final Set<String> RIVALS = Set.of("Location", "LocationStrategy");

  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "router-testing-module",
            "Replaces RouterTestingModule with RouterModule.forRoot and provideLocationMocks",
            """
            `RouterModule.forRoot` takes the module's place, so the router's directives stay in scope and the routes keep
            their order. `provideLocationMocks()` goes first among the providers, so that the spec's own mocks still win.
            """)
        .needing(15, 1)
        .withReasons(
            DeprecationReason.MODULE_OUTSIDE_IMPORTS,
            DeprecationReason.PROVIDERS_WOULD_OUTRANK,
            DeprecationReason.ROUTER_OPTIONS_TAKE_EFFECT)
        .withExamples(
            new Example(
                """
            import { TestBed } from '@angular/core/testing';
            import { RouterTestingModule } from '@angular/router/testing';

            TestBed.configureTestingModule({
              imports: [RouterTestingModule],
            });
            """,
                """
            import { provideLocationMocks } from '@angular/common/testing';
            import { TestBed } from '@angular/core/testing';
            import { RouterModule } from '@angular/router';

            TestBed.configureTestingModule({
              imports: [RouterModule.forRoot([])],
              providers: [provideLocationMocks()],
            });
            """));
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return Finding.each(
        References.of(snapshot).uses("@angular/router/testing", NAME), use -> judge(snapshot, use));
  }

  private static Finding judge(Snapshot snapshot, Node use) {
    Site site = Site.of(use, Site.nameOf(use) + " " + NAME);
    Optional<Call> withRoutes = use.accessedBy().flatMap(Node::calledBy);
    ListedModule listed =
        ListedModule.of(snapshot, withRoutes.<Node>map(call -> call).orElse(use)).orElse(null);
    if (listed == null) {
      return Finding.manual(site, DeprecationReason.MODULE_OUTSIDE_IMPORTS);
    }
    List<Objection> doubts = new ArrayList<>(listed.outranked(RIVALS).stream().toList());
    withRoutes
        .flatMap(call -> call.argument(1))
        .ifPresent(
            given ->
                doubts.add(new Objection(DeprecationReason.ROUTER_OPTIONS_TAKE_EFFECT, given)));
    if (!listed.isInTestBed()) {
      // A module's providers come wherever it is imported, and so after those of the test bed's
      // earlier imports.
      doubts.add(new Objection(DeprecationReason.PROVIDERS_WOULD_OUTRANK, listed.metadata()));
    }
    return Objection.reviewOrSafe(
        doubts,
        site,
        "Uses RouterModule.forRoot and provideLocationMocks().",
        Fix.of(
            edits -> {
              String forRoot = edits.use(use, "@angular/router", "RouterModule") + ".forRoot";
              edits.replace(
                  withRoutes.map(Call::callee).orElse(use),
                  forRoot + (withRoutes.isPresent() ? "" : "([])"));
              listed.provideFirst(
                  edits,
                  List.of(
                      edits.use(use, "@angular/common/testing", "provideLocationMocks") + "()"));
            }));
  }
}
