package dev.ngshift.recipes.standalone;

import static dev.ngshift.recipes.standalone.Sources.component;
import static dev.ngshift.recipes.standalone.Sources.module;
import static dev.ngshift.recipes.standalone.Sources.withImports;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import org.junit.jupiter.api.Test;

/** Modules with providers or code, written out where their order and instances are kept. */
class DissolutionTest {
  private static final RecipeTester TESTER = RecipeTester.of(new Standalone());
  private static final String MAIN = "--- main.ts\nplatformBrowser().bootstrapModule(AppModule);\n";
  private static final String PARTS =
      component("root", "")
          + "--- cart.ts\n@Injectable()\nexport class Cart { items = 0; }\nexport const STEPS = new InjectionToken<string[]>('steps');\n";
  private static final String LAZY_ROUTE =
      "RouterModule.forRoot([{ path: 'shop', loadChildren: () => import('./shop.module').then((m) => m.ShopModule) }])";
  private static final String SHOP_ROUTES = "RouterModule.forChild([{ path: '', children: [] }])";

  private static String app(String imports) {
    return MAIN
        + PARTS
        + module("app", "declarations: [Root], bootstrap: [Root], imports: [" + imports + "]");
  }

  private static String withBody(String module, String body) {
    return module.replace("Module {}", "Module {\n  " + body + "\n}");
  }

  private static String step(String name) {
    return "providers: [{ provide: STEPS, useValue: '" + name + "', multi: true }]";
  }

  private static Outcome run(String files) {
    return TESTER.run(withImports(files));
  }

  private static String compact(Outcome outcome, String path) {
    return outcome.text(path).replaceAll("\\s+", " ");
  }

  @Test
  void turnsAModulesCodeIntoAServiceThatIsCreatedBeforeItsProviders() {
    String files =
        app("CoreModule")
            + withBody(
                module("core", "providers: [Cart]"), "constructor(cart: Cart) { cart.items++; }");
    Outcome outcome = run(files).hasReasons();
    assertThat(compact(outcome, "core.setup.ts"))
        .contains(
            "@Injectable() export class CoreSetup { constructor(cart: Cart) { cart.items++; } }");
    assertThat(compact(outcome, "app.config.ts"))
        .containsSubsequence(
            "CoreSetup,", "provideEnvironmentInitializer(() => inject(CoreSetup)),", "Cart");
    assertThat(compact(TESTER.angular("17.3.0").run(withImports(files)), "app.config.ts"))
        .contains(
            "{ provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: () => inject(CoreSetup) }");
  }

  @Test
  void writesAModuleThatSeveralImportOnceWhereItIsFirstReached() {
    Outcome outcome =
        run(app("OneModule, TwoModule")
                + module("base", step("base"))
                + module("one", "imports: [BaseModule], " + step("one"))
                + module("two", "imports: [BaseModule], " + step("two")))
            .hasReasons();
    assertThat(outcome.text("app.config.ts"))
        .containsOnlyOnce("'base'")
        .containsSubsequence("'base'", "'one'", "'two'");
  }

  @Test
  void putsWhatForRootAddsAfterTheOtherModules() {
    Outcome outcome =
        run(app("CoreModule.forRoot(), OneModule")
                + module("one", step("one"))
                + withBody(
                    module("core", step("core")),
                    "static forRoot(): ModuleWithProviders<CoreModule> { return { ngModule: CoreModule, "
                        + step("root")
                        + " }; }"))
            .hasReasons();
    assertThat(outcome.text("app.config.ts")).containsSubsequence("'core'", "'one'", "'root'");
  }

  @Test
  void leavesToTheRootOnlyAConstructorThatALazyModuleWouldRepeatInVain() {
    String files =
        app("IconsModule, " + LAZY_ROUTE)
            + module("shop", "imports: [IconsModule, " + SHOP_ROUTES + "]")
            + withBody(module("icons", ""), "constructor() { %s }")
            + "const shapes = new Map<string, number>();\n";
    assertThat(run(files.formatted("shapes.set('star', 1);")).hasReasons().text("shop.routes.ts"))
        .doesNotContain("providers");
    assertThat(run(files.formatted("shapes.set('star', shapes.size);")).text("shop.routes.ts"))
        .contains("providers: [importProvidersFrom(IconsModule)]");
  }

  @Test
  void callsNgDoBootstrapOnTheNewApplicationInItsZone() {
    Outcome outcome =
        run(MAIN
                + PARTS
                + withBody(
                    module("app", "declarations: [Root], imports: [BrowserModule]"),
                    "ngDoBootstrap(app: ApplicationRef) { app.bootstrap(Root, '#' + location.hash); }"))
            .hasReasons();
    assertThat(compact(outcome, "main.ts"))
        .contains(
            "createApplication(appConfig).then((app) => {",
            "app.injector.get(NgZone).run(() => app.injector.get(AppSetup).ngDoBootstrap(app));");
  }

  @Test
  void writesAModuleOutInACallOfImportProvidersFrom() {
    Outcome outcome =
        run("--- main.ts\nbootstrapApplication(Root, { providers: [importProvidersFrom(PathsModule), Cart] });\n"
                + PARTS.replace(", standalone: false", "")
                + "--- paths.module.ts\nconst routes: Routes = [];\n@NgModule({ imports: [RouterModule.forRoot(routes)] })\nexport class PathsModule {}\n")
            .hasReasons();
    assertThat(outcome.text("main.ts"))
        .contains("providers: [provideRouter(routes), Cart]", "'./paths.routes'");
  }

  @Test
  void mergesModulesIntoOneThatStaysAndNamesTheirTablesApart() {
    String routing =
        "--- %s-routing.module.ts\nconst routes: Routes = [];\n@NgModule({ imports: [RouterModule.forChild(routes)] })\nexport class %sRoutingModule {}\n";
    Outcome outcome =
        run(
            PARTS
                + routing.formatted("a", "Orders")
                + routing.formatted("b", "Users")
                + module("one", step("one"))
                + module(
                    "shop",
                    "imports: [OrdersRoutingModule, OneModule, UsersRoutingModule], "
                        + step("shop")));
    assertThat(outcome.text("shop.module.ts"))
        .containsSubsequence("forChild(ordersRoutes)", "forChild(usersRoutes)", "'one'", "'shop'");
    assertThat(outcome.text("a.routes.ts")).contains("export const ordersRoutes");
  }

  @Test
  void doesNotMergeAModuleWhoseProvidersWouldOvertakeTheirRivals() {
    assertThat(
            run(PARTS
                    + module("one", step("one"))
                    + module("two", step("two"))
                        .replace("TwoModule {}", "TwoModule extends Object {}")
                    + module("shop", "imports: [OneModule, TwoModule], providers: [Cart]"))
                .changed())
        .doesNotContainKeys("one.module.ts", "shop.module.ts");
  }

  @Test
  void followsALoaderIntoAFunctionOfItsOwn() {
    Outcome outcome =
        run("""
                --- lazy.ts
                const load = async () => {
                  const file = await import('./shop.module');
                  return file.ShopModule;
                };
                export const lazy: Routes = [{ path: 'shop', loadChildren: async () => await load() }];
                """
                + module("shop", "imports: [" + SHOP_ROUTES + "]"))
            .hasReasons();
    assertThat(outcome.text("lazy.ts"))
        .contains("import('./shop.routes')", "return file.shopRoutes;");
  }

  @Test
  void deletesAModuleThatItsApplicationNeverCreatesUnlessFilesLoadByComputedNames() {
    String files =
        "--- angular.json\n{\"projects\": {\"a\": {\"root\": \"\", \"projectType\": \"application\", \"architect\": {\"build\": {\"options\": {\"main\": \"main.ts\"}}}}}}\n"
            + app("")
            + module("old", "providers: [Cart]");
    assertThat(run(files).changed()).containsEntry("old.module.ts", "");
    assertThat(
            run(files
                    + "--- plug.ts\nexport const plug = (name: string) => import(`./${name}.module`);\n")
                .changed())
        .doesNotContainKey("old.module.ts");
  }

  @Test
  void convertsAComponentThatNoModuleDeclaresOnlyIfNothingCanDoSoUnseen() {
    String note = component("note", "<p>Hello</p>") + "--- use.ts\n";
    run(note + "export const routes: Routes = [{ path: '', component: Note }];\n").hasReasons();
    run(note + "export const all: unknown[] = [];\nall.push(Note);\n")
        .hasReasons(StandaloneReason.NOT_DECLARED);
  }

  @Test
  void dropsFromARootTheImportsThatServedOnlyTemplates() {
    String material =
        """
        --- node_modules/@angular/material/package.json
        {"exports": {".": {"types": "./index.d.ts", "default": "./index.mjs"}}}
        --- node_modules/@angular/material/index.d.ts
        export declare class Menu { static ɵdir: ɵɵDirectiveDeclaration<Menu, "[menu]", never, {}, {}, never, never, false>; }
        export declare class MenuModule { static ɵmod: ɵɵNgModuleDeclaration<MenuModule, [typeof Menu], never, [typeof Menu]>; }
        export declare class DatesModule { static ɵmod: ɵɵNgModuleDeclaration<DatesModule, never, never, never>; }
        --- node_modules/@angular/material/index.mjs
        class Scrolling {}
        class Calendar {}
        class MenuModule { static ɵinj = i0.ɵɵngDeclareInjector({ providers: [Scrolling] }); }
        class DatesModule { static ɵinj = i0.ɵɵngDeclareInjector({ providers: [Calendar] }); }
        export { DatesModule, MenuModule };
        --- app.module.ts
        import { NgModule } from '@angular/core';
        import { DatesModule, MenuModule } from '@angular/material';
        import { Root } from './root';

        @NgModule({ declarations: [Root], imports: [MenuModule, DatesModule], bootstrap: [Root] })
        export class AppModule {}
        """;
    String files = MAIN + component("root", "<p menu></p>") + material;
    Outcome outcome = run(files).hasReasons();
    assertThat(outcome.text("root.ts")).contains("imports: [MenuModule]");
    assertThat(outcome.text("app.config.ts")).contains("importProvidersFrom(DatesModule)");
    assertThat(
            run(files.replace("AppModule {}", "AppModule extends Object {}")).text("app.module.ts"))
        .contains("imports: [DatesModule]");
  }
}
