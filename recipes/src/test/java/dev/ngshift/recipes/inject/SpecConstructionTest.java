package dev.ngshift.recipes.inject;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecConstructionTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new Inject());

  private static String files(String parameters, String tests) {
    return """
        --- shop.ts
        import { Inject, Injectable, LOCALE_ID, SkipSelf } from '@angular/core';
        export class Api { url = ''; }
        export class Log { lines = 0; }
        @Injectable()
        export class Shop {
          constructor(%s) {}
        }
        --- shop.spec.ts
        import { TestBed } from '@angular/core/testing';
        import { Api, Shop } from './shop';

        declare const api: Api;
        let shop: Shop;
        %s
        """
        .formatted(parameters, tests.strip());
  }

  private static String spec(RecipeTester tester, String parameters, String tests) {
    return tester.run(files(parameters, tests)).hasReasons().text("shop.spec.ts");
  }

  private static String spec(String tests) {
    return spec(RECIPE, "protected api: Api", tests);
  }

  @Test
  void theArgumentsBecomeProvidersOfTheTestModule() {
    assertThat(
            spec(
                RECIPE,
                "private api: Api, private log?: Log",
                """
                beforeEach(() => {
                  shop = new Shop(
                    api, // never called
                  );
                });
                """))
        .isEqualTo(
            """
            import { TestBed } from '@angular/core/testing';
            import { Api, Log, Shop } from './shop';

            declare const api: Api;
            let shop: Shop;
            beforeEach(() => {
              TestBed.configureTestingModule({
                providers: [
                  // never called
                  { provide: Api, useValue: api },
                  { provide: Log, useValue: undefined },
                ],
              });
              shop = TestBed.runInInjectionContext(() => new Shop());
            });
            """);
  }

  @Test
  void aTestModuleThatIsInUseStandsBehindAnInjectorOfTheirOwn() {
    assertThat(
            spec(
                """
                beforeEach(() => {
                  TestBed.inject(Api).url = '/';
                  shop = new Shop(api);
                });
                """))
        .contains(
            """
              shop = runInInjectionContext(
                Injector.create({
                  parent: TestBed.inject(Injector),
                  providers: [{ provide: Api, useValue: api }],
                }),
                () => new Shop(),
              );
            """);
  }

  @Test
  void whatIsTakenFromTheTestModuleNeedsNoProvider() {
    assertThat(spec("it('opens', () => { shop = new Shop(TestBed.inject(Api)); });"))
        .contains("{ shop = TestBed.runInInjectionContext(() => new Shop()); }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shop = new Shop(api);",
        "beforeAll(() => { shop = new Shop(api); });",
        "it('a', () => { for (const n of [1, 2]) { shop = new Shop(api); } });",
        "function make() { return new Shop(api); }\nbeforeEach(() => { make(); });\nit('a', () => { make(); });",
        "beforeEach(() => { shop = new Shop(api); });\nit('a', () => { TestBed.configureTestingModule({}); });",
        "beforeEach(() => { shop = new Shop(api); });\nit('a', () => { TestBed.inject(Api); });",
        "it('a', () => { expect(() => new Shop(api)).not.toThrow(); });"
      })
  void theTestModuleIsLeftAloneWhereUsingItCouldShow(String tests) {
    assertThat(spec(tests)).contains("Injector.create({").doesNotContain("TestBed.run", "parent:");
  }

  @Test
  void onlyTheFirstConstructionOfATestConfiguresItsModule() {
    assertThat(
            spec(
                """
                beforeEach(() => {
                  shop = new Shop(api);
                });
                it('opens twice', () => {
                  const second = new Shop(new Api());
                });
                """))
        .containsOnlyOnce("configureTestingModule")
        .contains("const second = runInInjectionContext(");
  }

  @Test
  void whatTheTestModuleItselfNeedsIsNotReplacedInIt() {
    assertThat(
            spec(
                RECIPE,
                "@Inject(LOCALE_ID) private locale: string",
                "it('a', () => {\n  shop = new Shop('pt');\n});"))
        .contains("{ provide: LOCALE_ID, useValue: 'pt' }")
        .doesNotContain("configureTestingModule");
  }

  @Test
  void aSubclassThatOnlyPassesThemOnGoesAlong() {
    assertThat(
            spec(
                """
                class Open extends Shop {
                  constructor(api: Api, public hours: number) {
                    super(api);
                  }
                }
                it('a', () => {
                  shop = new Open(api, 8);
                });
                """))
        .contains("constructor(public hours: number)", "super();", "() => new Open(8)");
  }

  @Test
  void anOlderAngularBuildsItInAFactory() {
    assertThat(spec(RECIPE.angular("14.2"), "private api: Api", "shop = new Shop(api);"))
        .contains("{ provide: Shop, useFactory: () => new Shop() }", "}).get(Shop);");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      private api: Api, private other: Api → new Shop(api, new Api());
      @SkipSelf() private api: Api         → new Shop(api);
      private api: Api = new Api()         → new Shop();
      private api: Api                     → new Shop(...([api] as const));
      """)
  void argumentsThatNoProviderCanGiveKeepTheConstructor(String parameters, String test) {
    RECIPE.refuses(files(parameters, test), InjectReason.CONSTRUCTED_BY_HAND);
  }
}
