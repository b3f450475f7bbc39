package dev.ngshift.recipes.standalone;

import static dev.ngshift.recipes.standalone.Sources.directive;
import static dev.ngshift.recipes.standalone.Sources.module;
import static dev.ngshift.recipes.standalone.Sources.withImports;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.List;
import org.junit.jupiter.api.Test;

class PruningTest {
  private static final String BOLD =
      directive("bold") + module("text", "declarations: [Bold], exports: [Bold]");
  private static final String SERVICE = "--- cart.ts\nexport class Cart {}\n";

  private static Outcome run(String files) {
    return RecipeTester.of(new Standalone()).run(withImports(files));
  }

  @Test
  void passesExportsOnThroughAChainOfModules() {
    Outcome outcome =
        run(BOLD
                + SERVICE
                + module("all", "exports: [TextModule, CommonModule]")
                + module("kit", "imports: [AllModule], exports: [AllModule], providers: [Cart]"))
            .hasReasons(StandaloneReason.MODULE_HAS_PROVIDERS);
    assertThat(outcome.changed())
        .containsEntry("text.module.ts", "")
        .containsEntry("all.module.ts", "");
    assertThat(outcome.text("kit.module.ts"))
        .contains("imports: [Bold]", "exports: [Bold, CommonModule]");
  }

  @Test
  void keepsTheImportThatBringsAnExportedDirectiveIntoScope() {
    assertThat(
            run(SERVICE
                    + directive("bold")
                    + "--- glow.ts\n@Directive({ selector: '[glow]' })\nexport class Glow {}\n"
                    + module("glow", "imports: [Glow], exports: [Glow]")
                    + "--- by-name.ts\nexport const load = () => createNgModule(GlowModule);\n"
                    + module(
                        "kit",
                        "declarations: [Bold], imports: [GlowModule], exports: [Bold, Glow], providers: [Cart]"))
                .text("kit.module.ts"))
        .containsPattern("imports: \\[GlowModule, Bold]");
  }

  @Test
  void keepsModulesWithProvidersInTheirPlace() {
    assertThat(
            run(SERVICE
                    + module("other", "imports: [CartModule], providers: [Date]")
                    + module("cart", "providers: [Cart]")
                    + module("pass", "imports: [HttpClientModule, FormsModule]")
                    + module("kit", "imports: [PassModule, CartModule], providers: [Cart]"))
                .text("kit.module.ts"))
        .contains("imports: [HttpClientModule, CartModule]");
  }

  @Test
  void givesAStandaloneComponentWhatItUses() {
    assertThat(
            run(BOLD
                    + module("all", "exports: [TextModule, FormsModule]")
                    + "--- page.ts\n@Component({ template: '<p bold></p>', imports: [AllModule] })\nexport class Page {}\n")
                .hasReasons()
                .text("page.ts"))
        .contains("imports: [Bold]");
  }

  @Test
  void deletesBarrelsThatAreLeftEmpty() {
    Outcome outcome =
        run(
            BOLD
                + "--- inner.ts\nexport * from './text.module';\n--- index.ts\nexport * from './bold';\nexport * from './inner';\n");
    assertThat(outcome.changed())
        .containsEntry("inner.ts", "")
        .containsEntry("index.ts", "export * from './bold';\n");
  }

  @Test
  void keepsTheRestOfTheFile() {
    assertThat(run(BOLD + "export const LIMIT = 5;\n").text("text.module.ts").strip())
        .isEqualTo("export const LIMIT = 5;");
  }

  @Test
  void deletesAFileOfSeveralModules() {
    assertThat(
            run(BOLD + "@NgModule({ exports: [TextModule] })\nexport class AllModule {}\n")
                .hasReasons()
                .changed())
        .containsEntry("text.module.ts", "");
  }

  @Test
  void keepsALibrarysModule() {
    assertThat(
            run(BOLD
                    + "--- public-api.ts\nexport * from './text.module';\nexport * from './bold';\n")
                .hasReasons(StandaloneReason.MODULE_IS_PUBLIC)
                .text("text.module.ts"))
        .contains("imports: [Bold]", "exports: [Bold]");
  }

  @Test
  void keepsAModuleThatIsCreatedByName() {
    run(BOLD + "--- use.ts\ncreateNgModule(TextModule);\n")
        .hasReasons(StandaloneReason.MODULE_USED_BY_NAME);
  }

  @Test
  void keepsImportingAModuleThatCodeAsksAnInjectorFor() {
    String files =
        module("maps", "")
            + module("shop", "declarations: [Page], imports: [MapsModule], providers: [Page]")
            + Sources.component("page", "")
            + "--- probe.ts\nexport const hasMaps = () => inject(MapsModule, { optional: true });\n";
    assertThat(RecipeTester.of(new Standalone()).run(withImports(files)).text("shop.module.ts"))
        .contains("imports: [MapsModule]");
  }

  @Test
  void namesTheClassThatAStaticFieldStoodFor() {
    String files =
        Sources.component("page", "")
            + module("shop", "declarations: [Page]")
                .replace("ShopModule {}", "ShopModule { static component = Page; }")
            + "--- routes.ts\nexport const routes = [{ path: '', component: ShopModule.component }];\n";
    Outcome outcome = run(files).hasReasons();
    assertThat(outcome.text("routes.ts"))
        .contains("component: Page }")
        .doesNotContain("ShopModule");
    assertThat(outcome.changed()).containsEntry("shop.module.ts", "");
    run(files + "ShopModule.component = Date;\n").hasReasons(StandaloneReason.MODULE_USED_BY_NAME);
  }

  @Test
  void keepsAModuleWithAConstructor() {
    run(BOLD.replace("TextModule {}", "TextModule { constructor() { start(); } }"))
        .hasReasons(StandaloneReason.MODULE_HAS_CODE);
  }

  @Test
  void keepsTheModuleThatAloneLoadsAFileWithAnEffect() {
    String directive =
        "--- poll.ts\nimport { Directive } from '@angular/core';\n@Directive({ selector: '[poll]', standalone: true })\nexport class Poll {}\nregisterIcons();\n";
    String module =
        "--- poll.module.ts\nimport { NgModule } from '@angular/core';\nimport { Poll } from './poll';\n@NgModule({ imports: [Poll] })\nexport class PollModule {}\n";
    RecipeTester.of(new Standalone())
        .refuses(directive + module, StandaloneReason.MODULE_FILE_HAS_EFFECTS);
    assertThat(
            RecipeTester.of(new Standalone())
                .run(directive.replace("registerIcons();", "") + module)
                .changed())
        .containsEntry("poll.module.ts", "");
  }

  @Test
  void keepsWhatAComputedImportNeedsInTheProgram() {
    String files =
        Sources.component("dark", "Dark")
            + module("theme", "declarations: [Dark]")
            + module("kit", "imports: [ThemeModule], providers: [Cart]")
            + SERVICE
            + "--- themes.ts\nexport const load = (name: string) => import(%s);\n";
    for (String path : List.of("`./d${name}`", "'./' + name + 'rk'")) {
      Outcome outcome = run(files.formatted(path));
      assertThat(outcome.text("theme.module.ts")).contains("imports: [Dark]");
      assertThat(outcome.text("kit.module.ts")).contains("imports: [ThemeModule]");
    }
    assertThat(run(files.formatted("`./texts/${name}.json`")).changed())
        .containsEntry("theme.module.ts", "");
  }

  @Test
  void keepsListingADeclarationWhoseFileDoesSomething() {
    assertThat(
            run(directive("poll") + "registerIcons();\n" + module("poll", "declarations: [Poll]"))
                .text("poll.module.ts"))
        .contains("imports: [Poll]");
  }

  @Test
  void keepsAModuleWhoseFileDoesSomething() {
    assertThat(
            run(BOLD
                    + "registerIcons();\n"
                    + SERVICE
                    + module("kit", "imports: [TextModule], providers: [Cart]"))
                .hasReasons(
                    StandaloneReason.MODULE_HAS_PROVIDERS, StandaloneReason.MODULE_FILE_HAS_EFFECTS)
                .text("kit.module.ts"))
        .contains("imports: [TextModule]");
  }
}
