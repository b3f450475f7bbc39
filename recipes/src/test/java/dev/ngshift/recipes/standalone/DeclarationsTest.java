package dev.ngshift.recipes.standalone;

import static dev.ngshift.recipes.standalone.Sources.component;
import static dev.ngshift.recipes.standalone.Sources.directive;
import static dev.ngshift.recipes.standalone.Sources.module;
import static dev.ngshift.recipes.standalone.Sources.withImports;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeclarationsTest {
  private static final RecipeTester TESTER =
      RecipeTester.of(new Standalone()).option("prune", "false");
  private static final String ROUTED =
      "--- routes.ts\nexport const routes = [{ path: '', component: Page }];\n";

  private static Outcome run(String files) {
    return TESTER.run(withImports(files));
  }

  private static String library(String injector) {
    return """
        --- node_modules/maps/package.json
        {"exports": {".": {"types": "./index.d.ts", "default": "./maps.mjs"}}}
        --- node_modules/maps/index.d.ts
        export declare class Atlas { static ɵcmp: ɵɵComponentDeclaration<Atlas, "x-atlas", never, {}, {}, never, never, false>; }
        export declare class MapsModule { static ɵmod: ɵɵNgModuleDeclaration<MapsModule, [typeof Atlas], never, [typeof Atlas]>; }
        --- node_modules/maps/maps.mjs
        import { CommonModule } from '@angular/common';
        const ZOOM = new InjectionToken('zoom');
        class TilesModule {
            static ɵinj = i0.ɵɵngDeclareInjector({ type: TilesModule, providers: [Tiles] });
        }
        class MapsModule {
            static ɵinj = i0.ɵɵngDeclareInjector({ type: MapsModule, %s });
        }
        export { MapsModule };
        """
        .formatted(injector);
  }

  private static final String USES_LIBRARY =
      component("page", "<x-atlas></x-atlas>")
          + ROUTED
          + """
      --- shop.module.ts
      import { NgModule } from '@angular/core';
      import { MapsModule } from 'maps';
      import { Page } from './page';

      @NgModule({ declarations: [Page], imports: [MapsModule] })
      export class ShopModule {}
      """;

  @Test
  void importsJustWhatTheTemplateUsesAndLeavesAThinModule() {
    Outcome outcome =
        run(component("page", "<p *ngFor=\"let x of []\" bold></p>")
                + directive("bold")
                + directive("idle")
                + module(
                    "shop",
                    "declarations: [Page, Bold, Idle], imports: [CommonModule, FormsModule], exports: [Page]"))
            .hasReasons();
    assertThat(outcome.text("page.ts"))
        .contains("imports: [Bold, NgFor]")
        .doesNotContain("standalone");
    assertThat(outcome.text("shop.module.ts"))
        .contains("imports: [Page]", "exports: [Page]")
        .doesNotContain("declarations", "Bold", "Forms");
  }

  @Test
  void writesTheFlagBeforeAngular19() {
    assertThat(
            TESTER
                .angular("17.3.0")
                .run(
                    withImports(
                        directive("bold").replace(", standalone: false", "")
                            + module("shop", "declarations: [Bold]")))
                .text("bold.ts"))
        .contains("standalone: true");
  }

  @Test
  void choosesTheKindOfFormThatTheTemplateUses() {
    assertThat(
            run(component("page", "<input [formControl]=\"c\">")
                    + module(
                        "shop",
                        "declarations: [Page], imports: [FormsModule, ReactiveFormsModule]"))
                .text("page.ts"))
        .contains("imports: [ReactiveFormsModule]");
  }

  @Test
  void keepsDirectivesInTheOrderOfTheModule() {
    assertThat(
            run(component("page", "<p one two></p>")
                    + directive("one")
                    + directive("two")
                    + module("shop", "declarations: [Page, Two, One]"))
                .text("page.ts"))
        .contains("imports: [Two, One]");
  }

  @Test
  void sortsTheImportsThatNeverMeet() {
    assertThat(
            run(component("page", "<p one two></p><p all>{{ 1 | json }}</p><x-card two></x-card>")
                    + directive("one")
                    + directive("two")
                    + directive("all")
                    + component("card", "")
                    + module(
                        "shop",
                        "declarations: [Page, Two, One, Card, All], imports: [CommonModule]"))
                .text("page.ts"))
        .contains("imports: [All, Card, JsonPipe, Two, One]");
  }

  @Test
  void keepsThatOrderForAComponentThatStays() {
    assertThat(
            run(component("other", "<p two></p>")
                    + component("page", "<p one two></p>")
                    + directive("one")
                    + directive("two")
                    + module("shop", "declarations: [Other, Page, One, Two], bootstrap: [Page]"))
                .text("shop.module.ts"))
        .contains("imports: [One, Two]");
  }

  @Test
  void importsBothKindsOfFormsWhereADirectiveStandsBetweenThem() {
    String shop =
        module(
            "shop", "declarations: [Page], imports: [ReactiveFormsModule, OneModule, FormsModule]");
    assertThat(
            run(component("page", "<input ngModel one>")
                    + directive("one")
                    + module("one", "declarations: [One], exports: [One]")
                    + shop)
                .hasReasons()
                .text("page.ts"))
        .contains("imports: [ReactiveFormsModule, One, FormsModule]");
  }

  @Test
  void asksWhereNoOrderOfImportsKeepsTheDirectives() {
    // The module that has both directives in this order cannot be imported by name.
    String modules =
        """
        --- shop.module.ts
        @NgModule({ exports: [Left, One, Right], imports: [PairModule, One] })
        class Inner {}
        @NgModule({ declarations: [Page], imports: [Inner] })
        export class ShopModule {}
        --- pair.ts
        const meta = { selector: '[pair]', standalone: false };
        @Directive(meta)
        export class Left {}
        @Directive(meta)
        export class Right {}
        @NgModule({ declarations: [Left, Right], exports: [Left, Right] })
        export class PairModule {}
        --- one.ts
        @Directive({ selector: '[one]' })
        export class One {}
        """;
    assertThat(
            run(component("page", "<p pair one></p>")
                    + modules.replace(
                        "exports: [Left, One, Right]", "exports: [Left, One, PairModule]"))
                .findings())
        .anyMatch(finding -> finding.reason() == StandaloneReason.DIRECTIVE_ORDER);
  }

  @Test
  void defersImportsInACycleAndTheQueriesThatItMakesEarly() {
    Outcome outcome =
        run(component("reply", "<x-thread></x-thread>")
                + component("thread", "<x-reply></x-reply>")
                    .replace("Thread {}", "Thread { @ViewChild(Reply) first?: Reply; }")
                + module("shop", "declarations: [Reply, Thread]"))
            .hasReasons();
    assertThat(outcome.text("reply.ts")).contains("imports: [forwardRef(() => Thread)]");
    assertThat(outcome.text("thread.ts"))
        .contains("imports: [forwardRef(() => Reply)]", "@ViewChild(forwardRef(() => Reply))");
  }

  @Test
  void entersACycleOfFilesByTheModuleThatMustLoadFirst() {
    String files =
        component("page", "<p flag></p>")
            + module("shop", "declarations: [Page], imports: [FlagsModule]")
            + module("flags", "declarations: [Flag], exports: [Flag]")
            + "export class Switches {}\n"
            + "--- flag.ts\n@Directive({ selector: '[flag]', standalone: false })\nexport class Flag { %s }\n";
    assertThat(
            run(files.formatted("constructor(switches: Switches) {}")).hasReasons().text("page.ts"))
        .contains("imports: [FlagsModule]");
    assertThat(run(files.formatted("switches?: Switches;")).hasReasons().text("page.ts"))
        .contains("imports: [Flag]");
  }

  @Test
  void doesNotEnterACycleFromItsWrongSideThroughAnotherFile() {
    String files =
        component("page", "<p badge></p>")
            + module("shop", "declarations: [Page], imports: [BadgesModule]")
            + module("flags", "declarations: [Flag]")
            + "export class Switches {}\n"
            + "--- flag.ts\n@Directive({ selector: '[flag]', standalone: false })\nexport class Flag { constructor(switches: Switches) {} }\n"
            + "--- badge.ts\n@Directive({ selector: '[badge]', standalone: false })\nexport class Badge { %s }\n"
            + module("badges", "imports: [FlagsModule], declarations: [Badge], exports: [Badge]");
    assertThat(run(files.formatted("constructor(flag: Flag) {}")).text("page.ts"))
        .contains("imports: [BadgesModule]");
    assertThat(run(files.formatted("flag?: Flag;")).text("page.ts")).contains("imports: [Badge]");
  }

  @Test
  void refusesToImportASubclassFromItsBase() {
    run(component("base", "<x-leaf></x-leaf>")
            + component("leaf", "").replace("Leaf {}", "Leaf extends Base {}")
            + module("shop", "declarations: [Base, Leaf]"))
        .hasReasons(StandaloneReason.LOAD_ORDER_CYCLE);
  }

  @Test
  void movesASchemaOnlyWhereItIsNeeded() {
    Outcome outcome =
        run(
            component("page", "<web-map></web-map>")
                + component("plain", "<x-page></x-page>")
                + module("shop", "declarations: [Page, Plain], schemas: [CUSTOM_ELEMENTS_SCHEMA]"));
    assertThat(outcome.text("page.ts")).contains("schemas: [CUSTOM_ELEMENTS_SCHEMA]");
    assertThat(outcome.text("plain.ts")).doesNotContain("schemas");
  }

  @Test
  void movesAConstantAsAWhole() {
    assertThat(
            run(directive("one")
                    + directive("two")
                    + module("shop", "declarations: PARTS, exports: PARTS")
                        .replace("@NgModule", "const PARTS = [One, Two];\n@NgModule"))
                .text("shop.module.ts"))
        .contains("const PARTS = [One, Two];", "imports: PARTS", "exports: PARTS");
  }

  @Test
  void takesAClassOutOfAConstantThatStaysAndKeepsItsOtherReaders() {
    assertThat(
            run(component("page", "")
                    + directive("one")
                    + module("shop", "declarations: PARTS, exports: PARTS, bootstrap: [Page]")
                        .replace("@NgModule", "const PARTS = [Page, One];\n@NgModule"))
                .text("shop.module.ts"))
        .contains("const PARTS = [Page];", "exports: [...PARTS, One]", "imports: [One]");
  }

  @Test
  void deletesALongConstantOnceItIsEmpty() {
    List<String> names = IntStream.range(0, 21).mapToObj(i -> "d" + i).toList();
    String list =
        names.stream()
            .map(Identifiers::capitalize)
            .collect(Collectors.joining(", ", "const PARTS = [", "];\n@NgModule"));
    assertThat(
            run(names.stream().map(Sources::directive).collect(Collectors.joining())
                    + module("shop", "declarations: [...PARTS], exports: [...PARTS]")
                        .replace("@NgModule", list))
                .hasReasons()
                .text("shop.module.ts"))
        .contains("D20")
        .doesNotContain("PARTS", "declarations");
  }

  @Test
  void importsALibrarysModuleThatProvidesNothing() {
    assertThat(
            TESTER
                .withFiles(library("imports: [CommonModule]"))
                .run(withImports(USES_LIBRARY))
                .hasReasons()
                .text("page.ts"))
        .contains("imports: [MapsModule]");
  }

  @Test
  void showsTheChainByWhichARoutedComponentWouldRepeatProviders() {
    Outcome outcome =
        TESTER
            .withFiles(library("imports: [CommonModule, TilesModule]"))
            .refuses(withImports(USES_LIBRARY), StandaloneReason.DUPLICATED_PROVIDERS);
    assertThat(outcome.findings().get(0).message())
        .contains("the providers of TilesModule (Page > MapsModule)");
  }

  private static Outcome withConfigurableLibrary(String register) {
    return withConfigurableLibrary(register, "");
  }

  private static Outcome withConfigurableLibrary(String register, String files) {
    return run(
        library("imports: [CommonModule]")
                .replace(
                    "class MapsModule {\n    static ɵinj",
                    """
        class Layers {
            add(layer) { %s }
        }
        class MapsModule {
            constructor(layers, given) { given.forEach((layer) => layers.add(layer)); }
            static forRoot() { return { ngModule: MapsModule, providers: [Layers] }; }
            static ɵfac = i0.ɵɵngDeclareFactory({ deps: [{ token: Layers }, { token: LAYERS, optional: true }] });
            static ɵinj"""
                        .formatted(register))
            + USES_LIBRARY
            + files);
  }

  @Test
  void repeatsALibrarysConstructorThatOnlyStoresItsConfiguration() {
    withConfigurableLibrary("this.byName[layer.name] = layer;").hasReasons();
    withConfigurableLibrary("if (!this.all.includes(layer)) { this.all.push(layer); }")
        .hasReasons();
    for (String register :
        List.of(
            "this.all.push(layer);",
            "this.all = [...this.all, layer];",
            "this.count++;",
            "layer.changes.subscribe();",
            "if (this.byName[layer.name]) { throw 'twice'; }",
            "draw(layer);")) {
      withConfigurableLibrary(register).hasReasons(StandaloneReason.DUPLICATED_PROVIDERS);
    }
  }

  @Test
  void doesNotRepeatAConstructorThatWouldUndoWhatWasStoredSince() {
    String store = "this.byName[layer.name] = layer;";
    String module =
        "--- %s.module.ts\nimport { NgModule } from '@angular/core';\nimport { MapsModule } from 'maps';\n@NgModule({ imports: [%s] })\nexport class %1$sModule {}\n";
    String roads = "MapsModule.forRoot([{ name: 'roads', color: 'red' }])";
    String root = module.formatted("Root", roads);
    withConfigurableLibrary(
            store, root + module.formatted("Lazy", roads.replace("roads", "rivers")))
        .hasReasons();
    withConfigurableLibrary(
            store,
            root
                + module.formatted("Fake", roads.replace("red", "grey"))
                + "--- fake.spec.ts\nimport { FakeModule } from './Fake.module';\n")
        .hasReasons();
    withConfigurableLibrary(
            store, module.formatted("Root", roads + ", " + roads.replace("red", "blue")))
        .hasReasons();
    for (String other :
        List.of(
            module.formatted("Lazy", roads.replace("red", "blue")),
            module.formatted("Lazy", "MapsModule.forRoot(load())"),
            "--- late.ts\nimport { Layers } from 'maps';\nexport const paint = (layers: Layers) => layers.add({ name: 'roads' });\n")) {
      withConfigurableLibrary(store, root + other)
          .hasReasons(StandaloneReason.DUPLICATED_PROVIDERS);
    }
  }

  @Test
  void repeatsALibrarysFixedValueThatNothingReplaces() {
    String maps = library("providers: [{ provide: ZOOM, useValue: 3 }]") + USES_LIBRARY;
    run(maps).hasReasons();
    run(maps
            + "--- zoom.ts\nimport { ZOOM } from 'maps';\nexport const far = { provide: ZOOM, useValue: 1 };\n")
        .hasReasons(StandaloneReason.DUPLICATED_PROVIDERS);
    run(library("providers: [{ provide: ZOOM, useValue: 3, multi: true }]") + USES_LIBRARY)
        .hasReasons(StandaloneReason.DUPLICATED_PROVIDERS);
  }

  private static Outcome withMaterial(String tiles, String user) {
    return run(
        (library("imports: [TilesModule]")
                    .replace(
                        "class TilesModule {",
                        "class Tiles {\n" + tiles + "\n}\nclass TilesModule {")
                + USES_LIBRARY
                + user)
            .replace("node_modules/maps", "node_modules/@angular/material")
            .replace("'maps'", "'@angular/material'"));
  }

  @Test
  void repeatsAServiceOfMaterialThatHoldsNoStateAndThatNothingReplaces() {
    String stateless = "constructor(zone) { this.zone = zone; }";
    String asks =
        "--- user.ts\nimport { Tiles } from 'maps';\nexport class User { constructor(tiles: Tiles) {} }\n";
    withMaterial(stateless, asks).hasReasons();
    withMaterial("constructor() { this.labels = []; }", asks)
        .hasReasons(StandaloneReason.DUPLICATED_PROVIDERS);
    withMaterial(stateless, asks + "export const own = { provide: Tiles, useClass: User };\n")
        .hasReasons(StandaloneReason.DUPLICATED_PROVIDERS);
    String spec =
        "--- page.spec.ts\nimport { Tiles } from 'maps';\nimport { Page } from './page';\nspyOn(TestBed.inject(Tiles), 'load');\n";
    withMaterial(stateless, spec).hasReasons();
    withMaterial(stateless, spec + "import './shop.module';\nTestBed.createComponent(Page);\n")
        .hasReasons(StandaloneReason.DUPLICATED_PROVIDERS);
  }

  /**
   * The page needs a module with providers, since the metadata of the widget in it cannot be
   * edited.
   */
  private static boolean repeatsUnnoticed(String provider, String asker) {
    return run(component("page", "<x-widget></x-widget>")
            + ROUTED
            + "--- widget.ts\nconst meta = { selector: 'x-widget', standalone: false, template: '' };\n@Component(meta)\nexport class Widget {}\n"
            + "--- tokens.ts\nexport const TABS = new InjectionToken<string[]>('tabs');\n@Injectable()\nexport class Cart { items = 0; }\n"
            + "--- asker.ts\n"
            + asker
            + "\n"
            + module(
                "widgets",
                "declarations: [Widget], exports: [Widget], providers: [" + provider + "]")
            + module("shop", "declarations: [Page], imports: [WidgetsModule]"))
        .text("page.ts")
        .contains("imports: [WidgetsModule]");
  }

  @Test
  void repeatsProvidersThatNothingBelowAComponentAsksFor() {
    String tabs = "{ provide: TABS, useValue: 'a', multi: true }";
    String loader =
        "@Injectable({ providedIn: 'root' }) class Loader { load(from: Injector) { from.get(TABS); } }\n%s class User { constructor(loader: Loader, own: Injector) { loader.load(own); } }";
    assertThat(
            repeatsUnnoticed(
                "Cart",
                "@Injectable({ providedIn: 'root' }) class Till { constructor(cart: Cart) {} }"))
        .isTrue();
    assertThat(repeatsUnnoticed("Cart", "@Directive() class Till { cart = inject(Cart); }"))
        .isFalse();
    assertThat(
            repeatsUnnoticed(
                "Cart",
                "@Injectable() class Till { constructor(cart: Cart) {} }\n@Directive({ providers: [Till] }) class Desk {}"))
        .isFalse();
    assertThat(repeatsUnnoticed("Cart", "export const cart = () => inject(Cart);")).isFalse();
    assertThat(repeatsUnnoticed(tabs, loader.formatted("@NgModule()"))).isTrue();
    assertThat(repeatsUnnoticed(tabs, loader.formatted("@Directive()"))).isFalse();
  }

  @Test
  void repeatsAServiceThatHoldsNothingUnlessItIsReplaced() {
    String asker =
        "@Injectable() export class Rates { of() { return 1; } }\n@Directive() class Till { rates = inject(Rates); }\n";
    assertThat(repeatsUnnoticed("Rates", asker)).isTrue();
    assertThat(
            repeatsUnnoticed(
                "Rates", asker + "export const fake = { provide: Rates, useValue: {} };"))
        .isFalse();
  }

  @Test
  void repeatsTheOnlyValueOfAToken() {
    String value = "{ provide: TABS, useValue: [] }";
    String asker = "@Directive() class Bar { tabs = inject(TABS); }\n";
    assertThat(repeatsUnnoticed(value, asker)).isTrue();
    assertThat(
            repeatsUnnoticed(
                value, asker + "export const other = { provide: TABS, useValue: ['b'] };"))
        .isFalse();
  }

  @Test
  void asksWhereARoutedComponentWouldGetItsOwnOfAServiceProvidedInAny() {
    String rest =
        ROUTED
            + "--- draft.ts\n@Injectable({ providedIn: 'any' })\nexport class Draft {}\n"
            + "--- editor.ts\n@Directive({ selector: '[editor]', standalone: false })\nexport class Editor { draft = inject(Draft); }\n"
            + module("shop", "declarations: [Page, Editor], imports: [FormsModule]");
    run(component("page", "<input editor ngModel>") + rest)
        .hasReasons(StandaloneReason.DUPLICATED_PROVIDERS);
    run(component("page", "<input editor>") + rest).hasReasons();
    run(component("page", "<input ngModel>") + rest).hasReasons();
  }

  @Test
  void refusesWhereALibraryIsNotInstalled() {
    TESTER.refuses(withImports(USES_LIBRARY), CommonReason.LIBRARY_NOT_INSTALLED);
  }

  @Test
  void seesThroughAConditionThatChangesNoScope() {
    run(component("page", "<p></p>")
            + module("shop", "declarations: [Page], imports: [debug ? HttpClientModule : []]"))
        .hasReasons();
    run(component("page", "<p></p>")
            + module("shop", "declarations: [Page], imports: [debug ? FormsModule : []]"))
        .hasReasons(StandaloneReason.COMPUTED_MODULE_LIST);
  }

  @Test
  void leavesAClassThatNothingDeclares() {
    TESTER.refuses(withImports(component("page", "")), StandaloneReason.NOT_DECLARED);
  }

  @Test
  void convertsOneFolderByImportingModulesFromOutsideIt() {
    Outcome outcome =
        TESTER
            .in("shop")
            .run(
                withImports(
                    directive("bold")
                        + module("text", "declarations: [Bold], exports: [Bold]")
                        + component("page", "<p bold></p>").replace("--- ", "--- shop/")
                        + """
        --- shop/shop.module.ts
        import { NgModule } from '@angular/core';
        import { TextModule } from '../text.module';
        import { Page } from './page';

        @NgModule({ declarations: [Page], imports: [TextModule] })
        export class ShopModule {}
        """))
            .hasReasons();
    assertThat(outcome.text("shop/page.ts"))
        .contains("import { TextModule } from '../text.module';", "imports: [TextModule]");
  }

  @Test
  void entersALibraryTheWayTheApplicationDoesWhereItsAliasLeadsNowhere() {
    Outcome outcome =
        TESTER
            .withFiles(
                """
        --- tsconfig.json
        {"compilerOptions": {"paths": {"kit": ["./kit/missing"]}}}
        --- kit/package.json
        {"name": "kit"}
        --- kit/ng-package.json
        {"lib": {"entryFile": "api.ts"}}
        --- kit/api.ts
        export * from './bold';
        export * from './text.module';
        """
                    + withImports(
                            directive("bold")
                                + module("text", "declarations: [Bold], exports: [Bold]"))
                        .replace("--- ", "--- kit/"))
            .run(
                withImports(
                    component("page", "<p bold></p>")
                        + """
        --- shop.module.ts
        import { NgModule } from '@angular/core';
        import { TextModule } from './kit/api';
        import { Page } from './page';

        @NgModule({ declarations: [Page], imports: [TextModule] })
        export class ShopModule {}
        """));
    assertThat(outcome.text("page.ts")).contains("import { Bold } from './kit/api';");
  }
}
