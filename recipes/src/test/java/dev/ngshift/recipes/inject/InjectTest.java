package dev.ngshift.recipes.inject;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InjectTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new Inject());
  private static final String HEAD =
      """
      import { Attribute, ChangeDetectorRef, Directive, Inject, Injectable, InjectionToken, Optional, Pipe, SkipSelf, forwardRef } from '@angular/core';
      export class Api {}
      export class Log {}
      """;

  private static final String INSTALLED =
      "--- node_modules/@angular/core/package.json\n{\"version\": \"21.2.0\"}\n";

  private static String service(String members) {
    return HEAD + "@Injectable()\nexport class Shop {\n" + members.indent(2) + "}\n";
  }

  private static String converted(String members) {
    return RECIPE.run(service(members)).hasReasons().text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "private | pipe(ofType(load)) | inject(Actions)",
        "private | pipe(take(1)) | inject<Actions>(Actions)",
        "public | pipe(ofType(load)) | inject<Actions>(Actions)"
      })
  void actionsNeedNoTypeArgumentWhereOfTypeGivesEachUseItsType(
      String access, String use, String call) {
    String effects =
        "import { Actions, ofType } from '@ngrx/effects';\n"
            + service(
                "constructor("
                    + access
                    + " actions: Actions) {}\nload = this.actions."
                    + use
                    + ";");
    assertThat(
            RECIPE
                .withFiles(
                    """
      --- tsconfig.json
      {"compilerOptions": {"useDefineForClassFields": false}}
      --- node_modules/@ngrx/effects/package.json
      {"name": "@ngrx/effects", "types": "index.d.ts"}
      --- node_modules/@ngrx/effects/index.d.ts
      export declare class Actions<V = Action> {}
      """)
                .run(effects)
                .text())
        .contains("actions = " + call + ";");
  }

  @Test
  void whatOnlyServedTheParameterListGoesWithIt() {
    assertThat(
            RECIPE
                .losing("@hidden")
                .run(service("/** @hidden */\nconstructor(private api: Api) {}"))
                .text())
        .doesNotContain("@hidden");
    assertThat(converted("constructor(private api: Api,\n  private log: Log) {\n\n  start();\n}"))
        .contains("constructor() {\n    start();");
  }

  @Test
  void aFieldOfTheTokensOwnTypeNeedsNoDetourThroughAny() {
    String document = "import { DOCUMENT } from '@angular/common';\n";
    String members =
        "private page: %s;\nconstructor(@Inject(DOCUMENT) page: any) {\n\n  this.page = page;\n  start();\n}";
    assertThat(RECIPE.run(document + service(members.formatted("Document"))).text())
        .contains("page: Document = inject(DOCUMENT);", "constructor() {\n    start();");
    assertThat(RECIPE.run(document + service(members.formatted("Page"))).text())
        .contains("page: Page = inject<any>(DOCUMENT);");
  }

  @Test
  void aLibrarysTokenIsKnownBehindAConstant() {
    assertThat(
            RECIPE
                .withFiles(
                    """
      --- node_modules/kit/package.json
      {"name": "kit", "types": "index.d.ts"}
      --- node_modules/kit/index.d.ts
      import { InjectionToken } from '@angular/core';
      export declare const SIZE: InjectionToken<number>;
      """)
                .run(
                    "import { SIZE } from 'kit';\n"
                        + service("constructor(@Inject(OWN_SIZE) private size: number) {}")
                        + "export const OWN_SIZE = SIZE;\n")
                .text())
        .contains("size = inject(OWN_SIZE);");
  }

  @Test
  void commentsAndParamTagsMoveWithTheirParameters() {
    RECIPE
        .losing("@param")
        .converts(
            """
        import { Injectable } from '@angular/core';
        import { Api, Log } from 'backend';

        @Injectable()
        export class Shop {
          open = true;

          /**
           * Says hello.
           * @param {Api} api The backend.
           */
          constructor(
            private api: Api, // shared
            // only at the start
            log: Log,
          ) {
            log.say({ api });
          }
        }
        """,
            """
        import { inject, Injectable } from '@angular/core';
        import { Api, Log } from 'backend';

        @Injectable()
        export class Shop {
          /** The backend. */
          private api = inject(Api); // shared

          open = true;

          /**
           * Says hello.
           */
          constructor() {
            // only at the start
            const log = inject(Log);

            log.say({ api: this.api });
          }
        }
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      @Optional() private a: Api; private a = inject(Api, { optional: true })!
      @Optional() @SkipSelf() public a: Api | null; public a = inject(Api, { optional: true, skipSelf: true })
      private a?: Api; private a? = inject(Api)
      private a: Api | null; private a = inject<Api | null>(Api)
      @Inject(forwardRef(() => Api)) readonly a: Api; readonly a = inject(Api)
      @Inject(Api) private a: any; private a = inject<any>(Api)
      @Inject(Api) private a: Api[]; private a = inject(Api) as unknown as Api[]
      @Inject(Api) private a: Fast; private a = inject(Api) as Fast
      @Inject(Fast) private a: Api; private a: Api = inject(Fast)
      private a: Box; private a: Box = inject(Box)
      @Inject(SIZE) private a: number; private a = inject(SIZE)
      @Inject(SIZE) private a: 1 | 2; private a = inject<1 | 2>(SIZE)
      @Inject('size') private a: number; private a = inject<number>('size' as never)
      @Optional() @Inject(SIZE) private a: number = 4; private a = inject(SIZE, { optional: true })!
      @Inject(GAP) private a = 4; private a: number = inject(GAP) ?? 4
          private a: Limits; private a = inject<Limits>(Limits)
      @Attribute('k') private a: string | null; private a = inject(new HostAttributeToken('k'), { optional: true })
      """)
  void theFieldKeepsTheDeclaredType(String parameter, String field) {
    assertThat(
            RECIPE
                .run(
                    service("constructor(" + parameter + ") {}")
                        + """
        class Fast extends Api {}
                        interface Limits {}
                        const Limits = new InjectionToken('limits');
        class Box<T = string> {}
        const SIZE = new InjectionToken<number>('size');
        const GAP = new InjectionToken<number>('gap');
        export const gap = (value?: number) => ({ provide: GAP, useValue: value });
        """)
                .text())
        .contains("  " + field + ";\n")
        .doesNotContain("constructor");
  }

  @Test
  void anOptionalDependencyNeedsNoAssertionWithoutStrictNulls() {
    assertThat(
            RECIPE
                .withFiles("--- tsconfig.json\n{}\n")
                .run(service("constructor(@Optional() private a: Api) {}"))
                .text())
        .contains("inject(Api, { optional: true });");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "useValue: given || 2; a = inject(GAP)",
        "useFactory: () => 2; a = inject(GAP)",
        "useValue: null; a = inject(GAP)",
        "useValue: undefined; a: number = inject(GAP) ?? 4",
        "useValue: given; a: number = this.providedA === undefined ? 4 : this.providedA"
      })
  void aDefaultStaysOnlyForWhatAProviderCanGive(String provider, String field) {
    assertThat(
            RECIPE
                .run(
                    service("constructor(@Inject(GAP) private a = 4) {}")
                        + "const GAP = new InjectionToken<number>('gap');\nexport const gap = (given: any) => ({ provide: GAP, "
                        + provider
                        + " });\n")
                .text())
        .contains("  private " + field + ";\n")
        .containsOnlyOnce("inject(GAP)");
  }

  @Test
  void aDefaultThatSparesNullAsksOnceBeforeSuperToo() {
    assertThat(
            RECIPE
                .run(
                    "import { Base, GAP } from 'kit';\n"
                        + service("constructor(@Inject(GAP) gap = 4) {\n  super(gap);\n}")
                            .replace("class Shop", "class Shop extends Base"))
                .text())
        .containsSubsequence(
            "const providedGap = inject<number>(GAP",
            "\n    const gap: number = providedGap === undefined ? 4 : providedGap;",
            "super(gap);");
  }

  @ParameterizedTest
  @ValueSource(strings = {"./generated", "not-installed"})
  void aTokenThatLeadsNowhereKeepsItsTypeOncePackagesAreInstalled(String module) {
    String source =
        "import { Client } from '"
            + module
            + "';\n"
            + service("constructor(private client: Client, private api: Api) {}");
    assertThat(RECIPE.withFiles(INSTALLED).run(source).text())
        .contains("private client: Client = inject(Client);", "private api = inject(Api);");
    assertThat(RECIPE.run(source).text()).contains("private client = inject(Client);");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "isPlatformBrowser(this.id) | inject(PLATFORM_ID)",
        "this.id.length | inject<any>(PLATFORM_ID)"
      })
  void thePlatformNeedsNoTypeWhereItIsOnlyTested(String use, String call) {
    assertThat(
            RECIPE
                .run(
                    "import { PLATFORM_ID } from '@angular/core';\nimport { isPlatformBrowser } from '@angular/common';\n"
                        + service(
                            "constructor(@Inject(PLATFORM_ID) private id: any) {}\nrun() { return "
                                + use
                                + "; }"))
                .text())
        .contains("id = " + call + ";");
  }

  @Test
  void newFieldsStandBelowStaticOnesAndJoinThoseThatInject() {
    String constructor = "\n\nconstructor(private api: Api) {}";
    assertThat(converted("static count = 0;\nopen = true;" + constructor))
        .contains("count = 0;\n\n  private api = inject(Api);\n\n  open = true;");
    String head = "import { inject } from '@angular/core';\n";
    assertThat(
            RECIPE
                .run(head + service("open = true;\n\nprivate log = inject(Log);" + constructor))
                .text())
        .contains("open = true;\n\n  private api = inject(Api);\n  private log = inject(Log);");
    assertThat(
            RECIPE
                .run(
                    head
                        + service(
                            "open = this.api.up;\n\nprivate log = inject(Log);" + constructor))
                .text())
        .contains("private api = inject(Api);\n\n  open");
    assertThat(
            converted(
                "private log: Log;\nconstructor(private api: Api, log: Log) {\n  this.log = log;\n}"))
        .contains("{\n  private api = inject(Api);\n  private log: Log = inject(Log);");
  }

  @Test
  void aParameterThatIsOnlyCopiedFromNeedsNoVariable() {
    assertThat(converted("url: string;\nconstructor(api: Api) {\n  this.url = api.url;\n}"))
        .contains("constructor() {\n    this.url = inject(Api).url;");
    assertThat(
            converted(
                "url: string;\nconstructor(api: Api) {\n  start();\n  this.url = api.url;\n}"))
        .contains("const api = inject(Api);");
  }

  @Test
  void anAssignedFieldServesAUseThatNothingPrecedes() {
    String setter = "\nswap(api: Api) {\n  this.api = api;\n}";
    assertThat(converted("constructor(private api: Api) {\n  this.swap(api);\n}" + setter))
        .contains("constructor() {\n    this.swap(this.api);");
    assertThat(
            converted(
                "constructor(private api: Api) {\n  this.swap(other);\n  use(api);\n}" + setter))
        .contains("const api = this.api;");
  }

  @Test
  void aDirectivesOwnCounterDoesNotTurnAParameterIntoAField() {
    String source =
        HEAD
            + "let next = 0;\nclass Loud { constructor() { shout(); } }\n@Directive()\nclass Tip {\n  id = next++;\n  constructor(loud: Loud) {\n    use(loud);\n  }\n}\n";
    assertThat(RECIPE.run(source).text()).contains("const loud = inject(Loud);");
    assertThat(RECIPE.run(source.replace("shout()", "next++")).text())
        .contains("private loud = inject(Loud);");
  }

  @Test
  void anUnusedParameterIsStillCreated() {
    assertThat(converted("constructor(_log: Log) {}"))
        .contains("constructor() {\n    inject(Log);\n  }");
  }

  @Test
  void aParameterThatIsOnlyStoredBecomesTheFieldsInitialiser() {
    assertThat(
            converted("private backend: Api;\nconstructor(api: Api) {\n  this.backend = api;\n}"))
        .contains("private backend: Api = inject(Api);")
        .doesNotContain("constructor");
  }

  @Test
  void aBareNameStaysWhereTheFieldWouldMeanSomethingElse() {
    assertThat(
            converted(
                "constructor(private api: Api) {\n  later(() => use(api));\n}\nswap() {\n  this.api = new Api();\n}"))
        .contains("const api = this.api;", "use(api)");
    assertThat(converted("constructor(private api: Api) { later(function () { use(api); }); }"))
        .contains(
            "constructor() {\n    const api = this.api;\n    later(function () { use(api); });\n  }");
  }

  @Test
  void aLocalCalledInjectIsLeftAlone() {
    assertThat(converted("constructor(private api: Api) {\n  const inject = 1;\n}"))
        .contains("inject as ngInject", "private api = ngInject(Api);");
  }

  @Test
  void aDependencyWithEffectsIsCreatedInItsTurn() {
    assertThat(
            RECIPE
                .run(
                    service("started = start();\nconstructor(loud: Loud) {\n  use(loud);\n}")
                        + "class Loud { constructor() { shout(); } }\n")
                .text())
        .contains("private loud = inject(Loud);\n\n  started", "use(this.loud)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new Shop(new Api());",
        "const make = (type: any) => new type(1);\nmake(Shop);",
        "for (const kind of [Shop]) new kind(1);",
        "const kinds = { a: Shop };\nnew kinds[key](1);",
        "Reflect.construct(Shop, []);"
      })
  void aClassThatIsBuiltByHandStays(String use) {
    RECIPE.refuses(
        service("constructor(private api: Api) {}") + use + "\n", InjectReason.CONSTRUCTED_BY_HAND);
  }

  @Test
  void depsBlockOnlyIfTheyDifferFromTheParameters() {
    String shop = service("constructor(private api: Api) {}");
    RECIPE.refuses(
        shop + "export const p = { provide: Shop, deps: [Log] };\n",
        InjectReason.PROVIDER_PASSES_DEPS);
    assertThat(
            RECIPE
                .run(shop + "export const p = { provide: Log, useClass: Shop, deps: [Api] };\n")
                .text())
        .contains("inject(Api)");
  }

  @Test
  void aConstructorThatAngularCannotCallStays() {
    RECIPE.refuses(
        service("constructor(private api: Api, name: string) {}"),
        InjectReason.PARAMETER_NOT_INJECTABLE);
    RECIPE.refuses(
        service("constructor(private api: Api) { use(arguments); }"),
        InjectReason.UNUSUAL_CONSTRUCTOR);
    RECIPE.refuses(HEAD + "export class Plain { constructor(private api: Api) {} }\n");
  }

  @Test
  void anAttributeNeedsANewerAngular() {
    RECIPE
        .angular("17.2.0")
        .refuses(
            service("constructor(@Attribute('k') private k: string) {}"),
            CommonReason.NEEDS_NEWER_ANGULAR);
  }

  @Test
  void aPipesChangeDetectorIsForReviewUnlessItOnlyMarks() {
    String pipe =
        HEAD
            + "@Pipe({ name: 'p' })\nclass P { constructor(private view: ChangeDetectorRef) {} transform() { this.view.%s(); } }\n";
    assertThat(RECIPE.run(pipe.formatted("markForCheck")).hasReasons().text())
        .contains("inject(ChangeDetectorRef)");
    RECIPE.refuses(pipe.formatted("detectChanges"), InjectReason.PIPE_CHANGE_DETECTOR);
  }

  @Test
  void aDefinedFieldThatFoundTheDependencyUnsetIsForReview() {
    RECIPE
        .withFiles("--- tsconfig.json\n{\"compilerOptions\": {\"target\": \"ES2022\"}}\n")
        .refuses(
            service(
                "up = this.check();\nconstructor(private api: Api) {}\ncheck() { return !!this.api; }"),
            InjectReason.INITIALIZER_SEES_DEPENDENCY);
  }

  @Test
  void onlyAnOldMockBuilderNeedsTheConstructor() {
    String source =
        service("constructor(private api: Api) {}")
            + "--- a.spec.ts\nimport { MockBuilder, MockProvider } from 'ng-mocks';\nimport { Shop } from './app';\n";
    RECIPE.refuses(source + "MockBuilder(Shop);\n", InjectReason.MOCK_BUILDER_READS_CONSTRUCTOR);
    assertThat(RECIPE.run(source + "MockProvider(Shop);\n").text()).contains("inject(Api)");
    assertThat(
            RECIPE
                .withFiles("--- node_modules/ng-mocks/package.json\n{\"version\": \"14.17.0\"}\n")
                .run(source + "MockBuilder(Shop);\n")
                .text())
        .contains("inject(Api)");
  }

  @Test
  void readonlySparesAFieldThatIsAssigned() {
    assertThat(
            RECIPE
                .option("readonly", "true")
                .run(
                    service(
                        "constructor(private api: Api, private log: Log) {}\nmute() { this.log = new Log(); }"))
                .text())
        .contains("private readonly api = ", "private log = ");
  }

  @Test
  void aPrivateFieldIsRenamedOnlyIfEveryUseCanFollow() {
    String source =
        service(
                "constructor(private api: Api, private log: Log) { use(api); }\nrun() { use(this.api, this.log); }")
            + "declare const shop: Shop;\nshop['log'];\n";
    assertThat(RECIPE.option("private-fields", "hash").run(source).text())
        .contains(
            "  #api = inject(Api);",
            "use(this.#api);",
            "use(this.#api, this.log)",
            "private log = ");
    assertThat(RECIPE.option("private-fields", "underscore").run(source).text())
        .contains("use(this._api, this._log)", "shop['_log']");
  }
}
