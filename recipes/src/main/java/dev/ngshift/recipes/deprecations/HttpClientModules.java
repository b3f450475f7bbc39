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
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.lists.ListRemoval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Replaces {@code HttpClientModule} and {@code HttpClientTestingModule} with providers. */
public final class HttpClientModules implements Recipe {
  private static final String HTTP = "@angular/common/http";
  private static final String TESTING = HTTP + "/testing";
  private static final String MODULE = "HttpClientModule";
  private static final String TESTING_MODULE = "HttpClientTestingModule";
  private static final Set<String> RIVALS =
      Set.of(
          "HttpClient",
          "HttpHandler",
          "HttpBackend",
          "HttpXhrBackend",
          "HttpXsrfTokenExtractor",
          "provideHttpClient",
          "HttpClientXsrfModule",
          "HttpClientInMemoryWebApiModule",
          "InMemoryWebApiModule");

  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "http-client-modules",
            "Replaces HttpClientModule and HttpClientTestingModule with providers",
            """
            `provideHttpClient(withInterceptorsFromDi())` keeps class interceptors running, and `provideHttpClientTesting()`
            follows it, since both provide the backend. They go first among the providers, so that the others still win. From
            Angular 22, `HttpClientModule` also stands for `withXhr()`.

            A module is set up once however often it is imported, and providers each time. So `HttpClientModule` is `safe`
            only where no other module imports it and no `HttpClientTestingModule` is left that it could override.
            """)
        .needing(15, 0)
        .withReasons(
            DeprecationReason.MODULE_OUTSIDE_IMPORTS, DeprecationReason.PROVIDERS_WOULD_OUTRANK)
        .withExamples(
            new Example(
                """
            import { HttpClientTestingModule } from '@angular/common/http/testing';
            import { TestBed } from '@angular/core/testing';

            TestBed.configureTestingModule({
              imports: [HttpClientTestingModule],
            });
            """,
                """
            import { provideHttpClient, withInterceptorsFromDi } from '@angular/common/http';
            import { provideHttpClientTesting } from '@angular/common/http/testing';
            import { TestBed } from '@angular/core/testing';

            TestBed.configureTestingModule({
              providers: [provideHttpClient(withInterceptorsFromDi()), provideHttpClientTesting()],
            });
            """));
  }

  @Override
  public boolean worksInStages() {
    return true;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<Node> mocks = References.of(snapshot).uses(TESTING, TESTING_MODULE);
    List<Node> modules = References.of(snapshot).uses(HTTP, MODULE);
    List<Finding> findings =
        new ArrayList<>(Finding.each(mocks, use -> judge(snapshot, use, true, Stream.empty())));
    findings.addAll(
        Finding.each(
            modules,
            use ->
                judge(
                    snapshot,
                    use,
                    false,
                    use.isInTest()
                        ? mocks.stream().filter(other -> other.script() == use.script())
                        : Stream.concat(
                            mocks.stream(),
                            modules.stream()
                                .filter(other -> !other.equals(use) && !other.isInTest())))));
    return findings;
  }

  /**
   * @param sharers the uses of a module that count on this one being set up only once
   */
  private static Finding judge(Snapshot snapshot, Node use, boolean testing, Stream<Node> sharers) {
    Site site = Site.of(use, Site.nameOf(use) + " " + (testing ? TESTING_MODULE : MODULE));
    ListedModule listed = ListedModule.of(snapshot, use).orElse(null);
    if (listed == null) {
      return Finding.manual(site, DeprecationReason.MODULE_OUTSIDE_IMPORTS);
    }
    // A module that imports the real one later would no longer find it set up, and would take the
    // backend.
    Stream<Node> ownModule =
        testing && !listed.isInTestBed() ? Stream.of(listed.metadata()) : Stream.empty();
    Optional<Objection> doubt =
        Stream.concat(sharers, ownModule)
            .findFirst()
            .map(other -> new Objection(DeprecationReason.PROVIDERS_WOULD_OUTRANK, other))
            .or(() -> listed.outranked(RIVALS));
    return Objection.reviewOrSafe(
        doubt,
        site,
        "Provides HttpClient with functions.",
        Fix.of(
            edits -> {
              String client =
                  edits.use(use, HTTP, "provideHttpClient")
                      + "("
                      + (!testing && snapshot.version().atLeast(22, 0)
                          ? edits.use(use, HTTP, "withXhr") + "(), "
                          : "")
                      + edits.use(use, HTTP, "withInterceptorsFromDi")
                      + "())";
              listed.provideFirst(
                  edits,
                  testing
                      ? List.of(client, edits.use(use, TESTING, "provideHttpClientTesting") + "()")
                      : List.of(client));
              ListRemoval.remove(snapshot, use, edits);
            }));
  }
}
