package dev.ngshift.recipes.interceptors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FunctionalInterceptorsTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new FunctionalInterceptors());
  private static final String HEAD =
      """
      import { HTTP_INTERCEPTORS, HttpBackend, HttpClientModule, provideHttpClient, withInterceptorsFromDi } from '@angular/common/http';
      import { NgModule, importProvidersFrom } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      """;
  private static final String CLIENT = "provideHttpClient(withInterceptorsFromDi())";

  private static String plain(String name) {
    return "export class "
        + name
        + " {\n  intercept(request, next) {\n    return next.handle(request);\n  }\n}\n";
  }

  private static String counting(String name) {
    return plain(name).replace("{\n  intercept", "{\n  count = start();\n  intercept");
  }

  private static String application(String first, String... classes) {
    return Stream.of(classes)
        .map(name -> "  { provide: HTTP_INTERCEPTORS, useClass: " + name + ", multi: true },\n")
        .collect(
            Collectors.joining(
                "", "bootstrapApplication(Root, { providers: [\n  " + first + ",\n", "] });\n"));
  }

  @Test
  void stateThatNeedsNoWorkToStartMovesIntoAService() {
    String counter =
        counting("A").replace("start()", "0").replace("return", "this.count++;\n    return");
    assertThat(RECIPE.run(HEAD + counter + application(CLIENT, "A")).hasReasons().text())
        .contains(
            "class AState {\n  count = 0;\n}", "const state = inject(AState);", "state.count++;");
  }

  @Test
  void aProviderThatTwoApplicationsShareJoinsTheChainOfEach() {
    assertThat(
            RECIPE
                .run(
                    HEAD
                        + plain("A")
                        + plain("B")
                        + "const common = [{ provide: HTTP_INTERCEPTORS, useClass: A, multi: true }];\n"
                        + application(CLIENT + ", ...common")
                        + application(CLIENT + ", ...common", "B"))
                .hasReasons()
                .text())
        .contains(
            "provideHttpClient(withInterceptors([a]))",
            "withInterceptors([a]), withInterceptors([b])")
        .doesNotContain("HTTP_INTERCEPTORS");
  }

  @Test
  void theChainKeepsTheOrderOfItsProviders() {
    assertThat(
            RECIPE
                .run(
                    HEAD
                        + plain("A")
                        + plain("B")
                        + application("importProvidersFrom(HttpClientModule)", "B", "A"))
                .hasReasons()
                .text())
        .contains("[\n  provideHttpClient(withInterceptors([b, a])),\n]")
        .doesNotContain("HttpClientModule", "HTTP_INTERCEPTORS");
  }

  @Test
  void functionsGoBeforeAndAfterTheClassesThatStayButNotBetween() {
    Outcome outcome =
        RECIPE.run(
            HEAD
                + plain("A")
                + counting("B")
                + plain("C")
                + counting("D")
                + plain("E")
                + application(CLIENT, "A", "B", "C", "D", "E"));
    outcome.hasReasons(
        InterceptorReason.INTERCEPTOR_KEEPS_STATE,
        InterceptorReason.INTERCEPTOR_ORDER,
        InterceptorReason.INTERCEPTOR_KEEPS_STATE);
    assertThat(outcome.text())
        .containsSubsequence(
            "withInterceptors([a])", "withInterceptorsFromDi()", "withInterceptors([e])");
  }

  @Test
  void aLibrarysInterceptorKeepsItsPlace() {
    String source =
        "import { JwtModule } from 'jwt';\n"
            + HEAD
            + plain("A")
            + application(CLIENT + ", importProvidersFrom(JwtModule)", "A");
    String bundle =
        "--- node_modules/jwt/package.json\n{\"module\": \"fesm2022/jwt.mjs\"}\n--- node_modules/jwt/fesm2022/jwt.mjs\n";
    assertThat(
            RECIPE
                .withFiles(bundle + "providers: [{ provide: HTTP_INTERCEPTORS }]\n")
                .run(source)
                .text())
        .contains("provideHttpClient(withInterceptorsFromDi(), withInterceptors([a]))");
    assertThat(RECIPE.withFiles(bundle + "providers: []\n").run(source).text())
        .contains("provideHttpClient(withInterceptors([a]))");
  }

  @Test
  void aLibraryThatImportsTheModuleCountsAsAnotherImport() {
    RecipeTester withLibrary =
        RECIPE.withFiles(
            "--- node_modules/icons/package.json\n{\"module\": \"fesm2022/icons.mjs\"}\n--- node_modules/icons/fesm2022/icons.mjs\nimports: [HttpClientModule]\n");
    String head = "import { IconModule } from 'icons';\n" + HEAD;
    withLibrary.refuses(
        head
            + plain("A")
            + application(CLIENT, "A")
            + "@NgModule({ imports: [IconModule] })\nexport class LazyModule {}\n",
        InterceptorReason.INTERCEPTORS_SHARED_BY_TOKEN);
    withLibrary.refuses(
        head
            + """
        @NgModule({ imports: [HttpClientModule], providers: [{ provide: HttpBackend, useValue: fake }] })
        class CoreModule {}
        @NgModule({ imports: [CoreModule, IconModule], bootstrap: [Root] })
        class AppModule {}
        """,
        InterceptorReason.HTTP_MODULE_POSITION);
  }

  @Test
  void anInterceptorJoinsAClientInAnotherFileUnlessASpecWouldLoseIt() {
    String source =
        HEAD
            + """
        import { CoreModule } from './core';
        @NgModule({ imports: [CoreModule], providers: [provideHttpClient(withInterceptorsFromDi())], bootstrap: [Root] })
        class AppModule {}
        --- core.ts
        """
            + HEAD
            + plain("A")
            + """
        @NgModule({ providers: [{ provide: HTTP_INTERCEPTORS, useClass: A, multi: true }] })
        export class CoreModule {}
        --- a.spec.ts
        import { HttpClientTestingModule } from '@angular/common/http/testing';
        import { CoreModule } from './core';
        TestBed.configureTestingModule({ imports: [CoreModule%s] });
        """;
    assertThat(RECIPE.run(source.formatted("")).text())
        .contains("import { CoreModule, a } from './core';", "withInterceptors([a])")
        .doesNotContain("withInterceptorsFromDi");
    RECIPE.refuses(
        source.formatted(", HttpClientTestingModule"),
        InterceptorReason.INTERCEPTOR_APART_FROM_CLIENT);
  }

  @Test
  void aSecondClientThatInheritsTheClassesKeepsThem() {
    RECIPE.refuses(
        HEAD
            + plain("A")
            + application(CLIENT, "A")
            + "export const routes = [{ path: 'x', providers: ["
            + CLIENT
            + "] }];\n",
        InterceptorReason.INTERCEPTORS_SHARED_BY_TOKEN);
  }

  @Test
  void anInterceptorThatNeverRanIsNotSwitchedOn() {
    RECIPE.refuses(
        HEAD + plain("A") + application("provideHttpClient()", "A"),
        InterceptorReason.INTERCEPTOR_APART_FROM_CLIENT);
  }

  @Test
  void theModuleStaysWhereItsProvidersWouldUndoAnOverride() {
    RECIPE.refuses(
        HEAD
            + """
        @NgModule({ providers: [{ provide: HttpBackend, useValue: fake }] })
        class FakeModule {}
        @NgModule({ imports: [HttpClientModule, FakeModule], bootstrap: [Root] })
        class AppModule {}
        """,
        InterceptorReason.HTTP_MODULE_POSITION);
  }

  @Test
  void aSecondImportGoesOnceTheFirstIsACall() {
    assertThat(
            RECIPE
                .run(
                    HEAD
                        + """
        @NgModule({ imports: [HttpClientModule], providers: [{ provide: HttpBackend, useValue: fake }] })
        class CoreModule {}
        @NgModule({ imports: [HttpClientModule, CoreModule], bootstrap: [Root] })
        class AppModule {}
        """)
                .hasReasons()
                .text())
        .doesNotContain("HttpClientModule")
        .containsOnlyOnce("provideHttpClient(")
        .containsSubsequence("provideHttpClient(", "provide: HttpBackend");
  }

  @Test
  void aSpecsTestingBackendIsNotUndoneEither() {
    RECIPE.refuses(
        HEAD
            + """
        @NgModule({ imports: [HttpClientModule] })
        export class ApiModule {}
        --- a.spec.ts
        import { HttpClientTestingModule } from '@angular/common/http/testing';
        import { ApiModule } from './app';
        TestBed.configureTestingModule({ imports: [HttpClientTestingModule, ApiModule] });
        """,
        InterceptorReason.HTTP_MODULE_POSITION);
  }

  @Test
  void codeThatReadsAResponsesBodyKeepsItsType() {
    String reading =
        plain("A")
            .replace("next)", "next: HttpHandler)")
            .replace("(request);", "(request).pipe(tap((event) => event.body.id));");
    assertThat(
            RECIPE
                .run(
                    HEAD
                        + "import { HttpHandler } from '@angular/common/http';\n"
                        + reading
                        + application(CLIENT, "A"))
                .text())
        .contains("next: HttpHandler['handle']");
  }

  @Test
  void angular22KeepsXhr() {
    assertThat(
            RECIPE
                .angular("22.0.0")
                .run(HEAD + application("importProvidersFrom(HttpClientModule)"))
                .text())
        .contains("provideHttpClient(withXhr())");
  }

  @Test
  void helpersTakeTheFunctionAndOtherCodeStillGetsAHandler() {
    assertThat(
            RECIPE
                .run(
                    HEAD
                        + """
        import { HttpHandler } from '@angular/common/http';
        export class A {
          intercept(request: any, next: HttpHandler) {
            return request.own ? this.send(request, next) : delegate(request, next);
          }
          private send(request: any, handler: HttpHandler) {
            return handler.handle(request);
          }
        }
        """
                        + application(CLIENT, "A"))
                .text())
        .contains(
            "send(request, next) : delegate(request, { handle: next })",
            "function send(request: any, handler: HttpHandlerFn) {\n  return handler(request);");
  }

  @Test
  void aSpecThatProvidesTheClassProvidesTheFunction() {
    assertThat(
            RECIPE
                .run(
                    HEAD
                        + plain("A")
                        + application(CLIENT, "A")
                        + """
        --- a.spec.ts
        import { HTTP_INTERCEPTORS } from '@angular/common/http';
        import { HttpClientTestingModule } from '@angular/common/http/testing';
        import { A } from './app';
        TestBed.configureTestingModule({
          imports: [HttpClientTestingModule],
          providers: [{ provide: HTTP_INTERCEPTORS, useClass: A, multi: true }],
        });
        """)
                .text("a.spec.ts"))
        .contains(
            "providers: [provideHttpClient(withInterceptors([a])), provideHttpClientTesting()]",
            "import { a } from './app';");
  }
}
