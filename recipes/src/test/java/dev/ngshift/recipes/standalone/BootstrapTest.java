package dev.ngshift.recipes.standalone;

import static dev.ngshift.recipes.standalone.Sources.component;
import static dev.ngshift.recipes.standalone.Sources.module;
import static dev.ngshift.recipes.standalone.Sources.withImports;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BootstrapTest {
  private static final RecipeTester TESTER = RecipeTester.of(new Standalone());
  private static final String MAIN = "--- main.ts\nplatformBrowser().bootstrapModule(AppModule);\n";
  private static final String SERVER_ENTRY =
      "import 'zone.js/node';\nexport { OnServer as default } from './app.module.server';";
  private static final String PARTS =
      component("root", "") + component("page", "") + "--- cart.ts\nexport class Cart {}\n";
  private static final String LAZY =
      "--- lazy.ts\nexport const lazy: Routes = [{ path: 'shop', loadChildren: () => import('./shop.module').then((m) => m.ShopModule) }];\n";

  private static String app(String metadata) {
    return PARTS + module("app", "declarations: [Root, Page], bootstrap: [Root], " + metadata);
  }

  private static Outcome run(String files) {
    return TESTER.run(withImports(files));
  }

  private static String compact(Outcome outcome, String path) {
    return outcome.text(path).replaceAll("\\s+", " ");
  }

  @Test
  void keepsTheOrderOfProvidersAndOfRoutes() {
    Outcome outcome =
        run(MAIN
                + app(
                    "providers: [{ provide: Cart, useValue: 1 }], imports: [BrowserModule, RouterModule.forRoot([{ path: '**', component: Page }], { useHash: true, preloadingStrategy: PreloadAllModules }), ShopModule]")
                + module(
                    "shop",
                    "imports: [RouterModule.forChild([{ path: 'shop', children: [] }])], providers: [Cart]"))
            .hasReasons();
    assertThat(compact(outcome, "app.config.ts"))
        .containsSubsequence(
            "providers: [ Cart,",
            "provideRouter(",
            "...shopRoutes",
            "'**'",
            "withHashLocation()",
            "withPreloading(PreloadAllModules)",
            "useValue: 1");
    assertThat(outcome.text("shop.routes.ts"))
        .contains("export const shopRoutes: Routes = [{ path: 'shop', children: [] }];");
  }

  @Test
  void keepsForRootWhereAnOptionHasNoFeature() {
    assertThat(
            run(MAIN
                    + app(
                        "imports: [BrowserModule, RouterModule.forRoot([], { scrollOffset: [0, 9] })]"))
                .hasReasons()
                .text("app.config.ts"))
        .contains("importProvidersFrom(RouterModule.forRoot([], { scrollOffset: [0, 9] }))");
  }

  @Test
  void doesNotProvideTwiceWhatAModuleThatStaysImportsToo() {
    assertThat(
            run(MAIN
                    + app("imports: [BrowserModule, HttpClientModule, CoreModule]")
                    + module("core", "imports: [HttpClientModule]")
                        .replace("CoreModule {}", "CoreModule extends Object {}"))
                .text("app.config.ts"))
        .contains("importProvidersFrom(HttpClientModule, CoreModule)");
  }

  @Test
  void dropsAGuardAgainstASecondImportAndExportsWhatTheProvidersName() {
    Outcome outcome =
        run(MAIN
                + app("imports: [CoreModule]")
                + module("core", "providers: [{ provide: Cart, useFactory: make }]")
                    .replace(
                        "{}",
                        "{ constructor(@Optional() @SkipSelf() parent: CoreModule) { if (parent) throw new Error(); } }")
                + "function make() {}\n")
            .hasReasons();
    assertThat(outcome.text("core.providers.ts")).contains("export function make()");
    assertThat(outcome.text("app.config.ts"))
        .contains("import { make } from './core.providers';", "useFactory: make");
  }

  @Test
  void sharesProvidersWithTheSpecsThatImportedThem() {
    Outcome outcome =
        run(MAIN
                + app("imports: [CoreModule]")
                + module("core", "providers: [Cart]")
                + "--- cart.spec.ts\nTestBed.configureTestingModule({ imports: [CoreModule], providers: [Date] });\n")
            .hasReasons();
    assertThat(outcome.text("cart.spec.ts")).contains("{ providers: [...coreProviders, Date] }");
    assertThat(outcome.text("app.config.ts")).contains("providers: [...coreProviders]");
  }

  @Test
  void keepsARootModuleWithABaseClassAsASourceOfProviders() {
    Outcome outcome =
        run(MAIN
                + app("imports: [BrowserModule]")
                    .replace("AppModule {}", "AppModule extends Object {}"))
            .hasReasons(StandaloneReason.MODULE_HAS_CODE);
    assertThat(outcome.text("main.ts"))
        .contains("bootstrapApplication(Root, {", "importProvidersFrom(AppModule)");
    assertThat(outcome.text("app.module.ts")).doesNotContain("bootstrap");
  }

  @Test
  void turnsZoneOptionsIntoAProvider() {
    assertThat(
            TESTER
                .angular("19.2.0")
                .run(
                    withImports(
                        MAIN.replace("AppModule)", "AppModule, { ngZoneEventCoalescing: true })")
                            + app("")))
                .text("app.config.ts"))
        .contains("provideZoneChangeDetection({ eventCoalescing: true })");
  }

  @Test
  void leavesWhatBootstrapApplicationCannotDo() {
    Map.of(
            MAIN.replace("AppModule)", "AppModule, { preserveWhitespaces: true })"),
            StandaloneReason.BOOTSTRAP_OPTIONS,
            MAIN.replace(";", ".then((ref) => ref.instance);"),
            StandaloneReason.MODULE_REF_USED,
            MAIN + module("server", "imports: [AppModule], bootstrap: [Root]"),
            StandaloneReason.SEVERAL_ENTRY_POINTS)
        .forEach(
            (main, reason) -> {
              Outcome outcome = run(main + app(""));
              assertThat(outcome.changed())
                  .containsKey("page.ts")
                  .doesNotContainKeys("main.ts", "root.ts");
              assertThat(outcome.findings()).anyMatch(finding -> finding.reason() == reason);
            });
  }

  private static Outcome withServer(String entry, String serverModule) {
    return run(
        MAIN
            + app("imports: [BrowserModule]")
            + "--- main.server.ts\n"
            + entry
            + "\n--- app.module.server.ts\n"
            + serverModule
            + "\n"
            + """
        --- server.ts
        import { CommonEngine } from '@angular/ssr/node';
        import start from './main.server';
        new CommonEngine().render({ bootstrap: start });
        """);
  }

  @Test
  void mergesTheServersProvidersWithTheBrowsers() {
    Outcome outcome =
        withServer(
                SERVER_ENTRY,
                "@NgModule({ imports: [AppModule], providers: [Cart], bootstrap: [Root] })\nexport class OnServer {}")
            .hasReasons();
    assertThat(compact(outcome, "app.config.server.ts"))
        .contains(
            "{ providers: [Cart], }",
            "export const config = mergeApplicationConfig(appConfig, serverConfig);")
        .doesNotContain("Module");
    assertThat(outcome.text("main.server.ts"))
        .contains(
            "import { config } from './app.config.server';",
            "bootstrapApplication(Root, config",
            "export default bootstrap;");
  }

  @Test
  void keepsTheClientThatServerModuleBrought() {
    String library =
        """
        --- node_modules/@angular/platform-server/package.json
        {"exports": {".": {"types": "./index.d.ts", "default": "./server.mjs"}}}
        --- node_modules/@angular/platform-server/index.d.ts
        export declare class ServerModule { static ɵmod: ɵɵNgModuleDeclaration<ServerModule, never, never, never>; }
        export declare function provideServerRendering(): never[];
        --- node_modules/@angular/platform-server/server.mjs
        class HttpClientModule {
            static ɵinj = i0.ɵɵngDeclareInjector({ providers: [Client] });
        }
        class ServerModule {
            static ɵinj = i0.ɵɵngDeclareInjector({ providers: [Renderer], imports: [HttpClientModule] });
        }
        export { ServerModule };
        --- api.ts
        import { HttpClient } from '@angular/common/http';
        """;
    Outcome outcome =
        withServer(
            SERVER_ENTRY,
            "@NgModule({ imports: [AppModule, ServerModule], bootstrap: [Root] })\nexport class OnServer {}\n"
                + library);
    assertThat(compact(outcome, "app.config.server.ts"))
        .contains("[provideHttpClient(withInterceptorsFromDi()), provideServerRendering()]");
  }

  @Test
  void keepsAServersModuleWithABaseClassAsASourceOfProviders() {
    Outcome outcome =
        withServer(
            SERVER_ENTRY,
            "@NgModule({ imports: [AppModule], bootstrap: [Root] })\nexport class OnServer extends Object {}");
    assertThat(outcome.text("main.server.ts"))
        .contains("{ providers: [importProvidersFrom(OnServer)] }");
    assertThat(outcome.text("main.ts")).contains("importProvidersFrom(AppModule)");
    assertThat(outcome.text("app.module.server.ts")).doesNotContain("bootstrap");
  }

  @Test
  void leavesBothEntriesWhereToolsMayLookForTheServersModuleByName() {
    Outcome outcome =
        withServer(
            SERVER_ENTRY.replace(" as default", ""),
            "@NgModule({ imports: [AppModule], bootstrap: [Root] })\nexport class OnServer {}");
    assertThat(outcome.findings())
        .anyMatch(finding -> finding.reason() == StandaloneReason.SEVERAL_ENTRY_POINTS);
    assertThat(outcome.changed()).doesNotContainKeys("main.ts", "main.server.ts");
  }

  @Test
  void leavesTheCallIfTheOptionIsOff() {
    TESTER
        .option("bootstrap", "false")
        .run(withImports(MAIN + app("")))
        .hasReasons(
            StandaloneReason.MODULE_STILL_DECLARES, StandaloneReason.BOOTSTRAPPED_BY_MODULE);
  }

  @Test
  void pointsALoaderAtTheRoutesAndPutsProvidersOnTheOnlyRoute() {
    Outcome outcome =
        run(LAZY
                + PARTS
                + module(
                    "shop",
                    "declarations: [Root, Page], imports: [ShopRoutingModule], providers: [Cart]")
                + "--- shop-routing.module.ts\nconst routes: Routes = [{ path: '', component: Page }];\n\n@NgModule({ imports: [RouterModule.forChild(routes)], exports: [RouterModule] })\nexport class ShopRoutingModule {}\n")
            .hasReasons();
    assertThat(outcome.text("lazy.ts")).contains("import('./shop.routes').then((m) => m.routes)");
    assertThat(outcome.text("shop.routes.ts"))
        .contains(
            "export const routes: Routes = [{ path: '', component: Page, providers: [Cart] }];");
  }

  @Test
  void wrapsSeveralRoutesInOneForTheirProvidersUnlessCodeCountsLevels() {
    String shop =
        LAZY
            + PARTS
            + module(
                "shop",
                "declarations: [Root, Page], imports: [RouterModule.forChild([{ path: 'a', component: Page }, { path: 'b', component: Root }])], providers: [Cart]");
    assertThat(compact(run(shop).hasReasons(), "shop.routes.ts"))
        .contains("{ path: '', providers: [Cart], children: [{ path: 'a'");
    run(shop
            + "--- crumbs.ts\nexport const depth = (route: ActivatedRoute) => route.pathFromRoot.length;\n")
        .hasReasons(StandaloneReason.ROUTE_TREE_CHANGES);
    String walk =
        "--- leaf.ts\nexport function leaf(route: ActivatedRoute) { while (route.firstChild) { route = route.firstChild; %s } }\n";
    run(shop + walk.formatted("")).hasReasons();
    run(shop + walk.formatted("depth++;")).hasReasons(StandaloneReason.ROUTE_TREE_CHANGES);
  }

  @Test
  void keepsALazyModuleThatRoutesToAComponentThatIsNotStandalone() {
    run(LAZY
            + component("page", "<x-gone></x-gone>")
            + module("shop", "imports: [RouterModule.forChild([{ path: '', component: Page }])]"))
        .hasReasons(StandaloneReason.NOT_DECLARED, StandaloneReason.ROUTE_NEEDS_MODULE);
  }

  @Test
  void dropsTheOptionsThatAngularIgnores() {
    String main =
        MAIN.replace(
            "AppModule)",
            "AppModule, { ngZoneEventCoalescing: true, providers: [{ provide: LOCALE_ID, useValue: 'de' }] })");
    assertThat(run(main + app("")).hasReasons().text("app.config.ts")).contains("providers: []");
  }

  @Test
  void leavesProvidersThatReadStateWhereTheCallEvaluatesThem() {
    String main =
        """
        --- state.ts
        export const state = { locale: '' };
        --- main.ts
        state.locale = 'de';
        platformBrowser().bootstrapModule(AppModule, { applicationProviders: [{ provide: LOCALE_ID, useValue: state.locale }] });
        """;
    assertThat(run(main + app("")).hasReasons().text("main.ts")).contains("useValue: state.locale");
  }

  @Test
  void keepsAComponentThatIsBootstrappedUnderACondition() {
    String files =
        MAIN
            + component("root", "")
            + module("app", "declarations: [Root], bootstrap: roots")
                .replace("@NgModule", "const roots = location.hash ? [] : [Root];\n@NgModule");
    assertThat(run(files).changed()).isEmpty();
  }

  @Test
  void givesAServerItsContextByTheVersionWhereAngularIsNotInstalled() {
    String server =
        "@NgModule({ imports: [AppModule], bootstrap: [Root] })\nexport class OnServer {}";
    assertThat(withServer(SERVER_ENTRY, server).text("main.server.ts"))
        .contains("(context: BootstrapContext)", "config, context)");
  }

  private static final String TWO_ROUTES =
      PARTS
          + module(
              "shop",
              "declarations: [Root, Page], imports: [RouterModule.forChild([{ path: 'a', component: Page }, { path: 'b', component: Root }])], providers: [Cart]");

  @Test
  void asksBeforeAddingALevelThatAGuardOfChildrenLooksAt() {
    String guarded =
        LAZY.replace("path: 'shop',", "path: 'shop', canActivateChild: [%s],") + TWO_ROUTES;
    run(guarded.formatted("(child: ActivatedRouteSnapshot) => !!child.data['role']"))
        .hasReasons(StandaloneReason.ROUTE_TREE_CHANGES);
    run(guarded.formatted("(child: ActivatedRouteSnapshot) => navigator.onLine")).hasReasons();
  }

  @Test
  void tellsTheCodeThatNoticesAnEmptyLevelFromThatWhichDoesNot() {
    String reader =
        LAZY
            + TWO_ROUTES
            + "--- look.ts\nexport function look(route: ActivatedRouteSnapshot, node: Element, event: object, all = {}) { %s }\n";
    for (String code :
        List.of(
            "return route.children.length;",
            "return route.parent?.url;",
            "return event instanceof ActivationEnd;")) {
      run(reader.formatted(code)).hasReasons(StandaloneReason.ROUTE_TREE_CHANGES);
    }
    for (String code :
        List.of(
            "return node.firstChild;",
            "return route.parent?.params;",
            "while (route.firstChild) { route = route.firstChild; all = { ...all, ...route.params }; }")) {
      run(reader.formatted(code)).hasReasons();
    }
  }

  @Test
  void keepsALazyModuleToWhichAProviderAddsRoutes() {
    run(LAZY
            + TWO_ROUTES.replace("providers: [Cart]", "providers: [extra()]")
            + "--- extra.ts\nexport const extra = () => ({ provide: ROUTES, multi: true, useValue: [] });\n")
        .hasReasons(StandaloneReason.ROUTE_NEEDS_MODULE);
  }

  @Test
  void keepsAModuleThatAFederationConfigExposes() {
    run(LAZY
            + TWO_ROUTES
            + "--- federation.config.js\nmodule.exports = { exposes: { './Shop': './shop.module.ts' } };\n")
        .hasReasons(StandaloneReason.MODULE_IS_PUBLIC);
  }
}
