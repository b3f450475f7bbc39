package dev.ngshift.recipes.zoneless;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SwitchTest {
  private static final RecipeTester TESTER = RecipeTester.of(new Zoneless());
  private static final String ZONED =
      "bootstrapApplication(Root, { providers: [provideZoneChangeDetection()] });";

  private static String application(String bootstrap, String members) {
    return """
        --- src/main.ts
        import { ErrorHandler, provideZoneChangeDetection } from '@angular/core';
        import { bootstrapApplication } from '@angular/platform-browser';
        import { Root } from './root';

        %s
        --- src/root.ts
        import { Component, NgZone, inject } from '@angular/core';
        import { take } from 'rxjs';

        @Component({ selector: 'app-root', template: '{{ tank.level }}' })
        export class Root {
          tank = { level: 0 };
        %s
        }
        """
        .formatted(bootstrap, members.indent(2).stripTrailing());
  }

  private static String workspace(String build, String test) {
    return """
        --- angular.json
        {
          "projects": {
            "shop": {
              "root": "",
              "architect": {
                "build": { "options": { "browser": "src/main.ts", "polyfills": %s } },
                "test": { "options": { "polyfills": %s } }
              }
            }
          }
        }
        """
        .formatted(build, test);
  }

  @Test
  void fromAngular21TheProviderGoesAndThenThePolyfill() {
    Outcome outcome =
        TESTER.run(
            application(ZONED, "")
                + workspace("[\"zone.js\"]", "[\"zone.js\", \"zone.js/testing\"]"));
    assertThat(outcome.text("src/main.ts"))
        .contains("bootstrapApplication(Root);")
        .doesNotContain("Zone");
    assertThat(outcome.text("angular.json"))
        .contains("\"polyfills\": [] }", "[\"zone.js\", \"zone.js/testing\"]");
    assertThat(outcome.findings())
        .anyMatch(it -> it.message().contains("provideCheckNoChangesConfig"));
  }

  @Test
  void anEntryGoesWithItsComma() {
    Map.of(
            "[\"zone.js\", \"a\"]", "[\"a\"]",
            "[\"a\", \"zone.js\"]", "[\"a\"]",
            "[\n  \"a\",\n  \"zone.js\",\n  \"b\"\n]", "[\n  \"a\",\n  \"b\"\n]",
            "[\n  \"a\", // first\n  \"zone.js\"\n]", "[\n  \"a\" // first\n]",
            "[\n  \"zone.js\",\n  \"zone.js/plugins/zone-error\"\n]", "[]",
            "\"zone.js\"", "[]")
        .forEach(
            (before, after) ->
                assertThat(
                        TESTER
                            .run(application(ZONED, "") + workspace(before, "[]"))
                            .text("angular.json"))
                    .contains("\"polyfills\": " + after + " } },"));
  }

  @Test
  void specsThatShareThePolyfillsFileGetTheZoneByName() {
    Outcome outcome =
        TESTER.run(
            application(ZONED, "")
                + workspace("\"src/polyfills.ts\"", "\"src/polyfills.ts\"")
                + "--- src/polyfills.ts\nimport '@angular/localize/init';\nimport 'zone.js';\n");
    assertThat(outcome.text("src/polyfills.ts")).isEqualTo("import '@angular/localize/init';\n");
    assertThat(outcome.text("angular.json")).contains("[\"src/polyfills.ts\", \"zone.js\"]");
  }

  @Test
  void eachVersionGetsItsOwnProvider() {
    String bare = application("bootstrapApplication(Root);", "");
    assertThat(TESTER.angular("20.2.0").run(bare).text("src/main.ts"))
        .contains("bootstrapApplication(Root, { providers: [provideZonelessChangeDetection()] });");
    assertThat(TESTER.angular("20.2.0").run(application(ZONED, "")).text("src/main.ts"))
        .contains("[provideZonelessChangeDetection()]");
    TESTER.angular("19.2.0").refuses(bare, ZonelessReason.ZONELESS_NOT_YET_STABLE);
    assertThat(
            TESTER.angular("19.2.0").uncompiled().includingReview().run(bare).text("src/main.ts"))
        .contains("provideExperimentalZonelessChangeDetection()");
    TESTER.angular("17.3.0").refuses(bare, CommonReason.NEEDS_NEWER_ANGULAR);
  }

  @Test
  void aRootModuleGetsTheProvider() {
    String module =
        """
        import { NgModule } from '@angular/core';
        import { platformBrowser } from '@angular/platform-browser';

        @NgModule({ imports: [] })
        export class AppModule {}

        platformBrowser().bootstrapModule(AppModule%s);
        """;
    assertThat(TESTER.angular("20.3.0").run(module.formatted("")).text())
        .contains("@NgModule({ imports: [], providers: [provideZonelessChangeDetection()] })");
    TESTER
        .angular("20.3.0")
        .refuses(module.formatted(", { ngZone: 'noop' }"), ZonelessReason.UNREADABLE_BOOTSTRAP);
  }

  @Test
  void anErrorHandlerGoesOnHearingOfUncaughtErrors() {
    String handled =
        ZONED.replace("()]", "(), { provide: ErrorHandler, useValue: { handleError() {} } }]");
    assertThat(TESTER.run(application(handled, "")).text("src/main.ts"))
        .contains("provideBrowserGlobalErrorListeners(),");
  }

  @Test
  void theSwitchComesWithTheNotificationsOrNotAtAll() {
    String source = application(ZONED, "fill() { setTimeout(() => this.tank.level++); }");
    assertThat(TESTER.run(source).changed()).containsOnlyKeys("src/main.ts", "src/root.ts");
    TESTER
        .in("src/shell")
        .run(source.replace("src/main.ts", "src/shell/main.ts").replace("./root", "../root"))
        .isUnchanged()
        .hasReasons(ZonelessReason.NOT_READY_FOR_ZONELESS);
  }

  @Test
  void anObjectThatGoesToAnUnknownScriptBlocksUntilItIsAccepted() {
    String lent = "fill() {\n  %s\n  (window as any).tween(this.tank);\n}";
    TESTER.refuses(
        application(ZONED, lent.formatted("")),
        ZonelessReason.NOT_READY_FOR_ZONELESS,
        ZonelessReason.OBJECT_LENT_TO_UNKNOWN_CODE);
    assertThat(
            TESTER.run(application(ZONED, lent.formatted("// ngshift-ignore zoneless"))).changed())
        .containsOnlyKeys("src/main.ts");
  }

  @Test
  void oneWaitForAStableZoneBecomesAfterNextRender() {
    String members =
        "private zone = inject(NgZone);\nadd() {\n  this.zone.onStable%s.subscribe(() => scrollTo(0, 0));\n}";
    assertThat(
            TESTER.run(application(ZONED, members.formatted(".pipe(take(1))"))).text("src/root.ts"))
        .contains("afterNextRender(() => scrollTo(0, 0), { injector: this.injector });")
        .doesNotContain("NgZone");
    TESTER.refuses(
        application(ZONED, members.formatted("")),
        ZonelessReason.NOT_READY_FOR_ZONELESS,
        ZonelessReason.WAITS_FOR_STABLE_ZONE);
  }

  @Test
  void theZonesOwnApiBlocks() {
    TESTER.refuses(
        application(ZONED, "busy = inject(NgZone).hasPendingMacrotasks;"),
        ZonelessReason.NOT_READY_FOR_ZONELESS,
        ZonelessReason.USES_ZONE);
  }

  @Test
  void aLibraryThatWaitsForTheZoneIsNamedWithItsPlace() {
    RecipeTester tester =
        TESTER.withFiles(
            """
            --- node_modules/tips/package.json
            { "name": "tips", "module": "tips.mjs", "types": "tips.d.ts", "peerDependencies": { "@angular/core": "*" } }
            --- node_modules/tips/tips.d.ts
            export declare class Tips {}
            --- node_modules/tips/tips.mjs
            // Not this.zone.onStable in a comment.
            class Tips {
                show() { this.zone.onStable.subscribe(() => this.place()); }
            }
            export { Tips };
            """);
    String source = application("import 'tips';\n" + ZONED, "");
    Outcome outcome =
        tester.refuses(
            source, ZonelessReason.LIBRARY_NEEDS_ZONE, ZonelessReason.NOT_READY_FOR_ZONELESS);
    assertThat(outcome.findings().get(0).blockers().get(0).toString())
        .startsWith("node_modules/tips/tips.mjs:3");
    assertThat(tester.option("accept", "other,tips").run(source).changed())
        .containsOnlyKeys("src/main.ts");
  }

  @Test
  void aServerHoldsATaskForWhatRenderingStarts() {
    String server =
        """
        --- src/main.server.ts
        import { bootstrapApplication } from '@angular/platform-browser';
        import { provideServerRendering } from '@angular/platform-server';
        import { Root } from './root';

        export default () => bootstrapApplication(Root, { providers: [provideServerRendering()] });
        """;
    String members =
        """
        async ngOnInit() {
          setTimeout(() => this.tank.level++, 50);
          fetch('/').then(() => this.tank.level++);
          if (typeof window !== 'undefined') {
            setTimeout(() => this.tank.level++, 60);
          }
          this.tank.level = (await fetch('/level')).status;
        }
        """;
    Outcome outcome = TESTER.run(application(ZONED, members) + server);
    assertThat(outcome.text("src/root.ts"))
        .contains(
            "setTimeout(this.pendingTasks.add(), 50);",
            "}).finally(this.pendingTasks.add());",
            "await fetch('/level').finally(this.pendingTasks.add())")
        .doesNotContain("add(), 60");
    assertThat(outcome.findings())
        .filteredOn(it -> !it.isApplied())
        .map(ReportedFinding::reason)
        .containsExactly(ZonelessReason.RENDERED_ON_SERVER);
  }

  @Test
  void eachApplicationHasItsOwnVerdict() {
    String other = application(ZONED, "busy = inject(NgZone).isStable;").replace("src/", "admin/");
    assertThat(TESTER.run(application(ZONED, "") + other).changed())
        .containsOnlyKeys("src/main.ts");
    TESTER.inspect(
        application(ZONED, "") + other,
        snapshot ->
            assertThat(new Zoneless().readiness(snapshot, Options.DEFAULTS))
                .map(
                    it ->
                        it.place().file().path()
                            + " "
                            + it.state().label()
                            + " "
                            + it.blockers().size())
                .containsExactly("admin/main.ts blocked 1", "src/main.ts ready 0"));
  }

  @Test
  void itRunsLastHoweverItIsListed() {
    assertThat(RecipeCatalog.builtIn().steps(List.of("zoneless", "all", "member-modifiers")))
        .last()
        .extracting(RecipeStep::name)
        .isEqualTo("zoneless");
  }
}
