package dev.ngshift.recipes.unusedimports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class UnusedImportsTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new UnusedImports());

  private static String component(String code, String imports, String template) {
    return """
        import { CommonModule, NgClass } from '@angular/common';
        import { Component, Directive, NgModule, Pipe, forwardRef } from '@angular/core';
        @Directive({ selector: '.glow' }) export class Glow {}
        %s
        @Component({ imports: [%s], template: '%s' })
        export class App {}
        """
        .formatted(code, imports, template);
  }

  @Test
  void unusedAndRepeatedEntriesGo() {
    assertThat(RECIPE.run(component("", "NgClass, Glow, Glow", "<p class=\"glow\"></p>")).text())
        .contains("imports: [Glow]")
        .doesNotContain("NgClass");
  }

  @Test
  void theKeyGoesWithItsLastEntry() {
    assertThat(RECIPE.run(component("", "CommonModule, forwardRef(() => Glow)", "")).text())
        .contains("@Component({ template: '' })");
  }

  @Test
  void commonModuleGivesWayToItsMembersInItsPlace() {
    assertThat(
            RECIPE
                .run(
                    component(
                        "",
                        "Glow, CommonModule, NgClass",
                        "<p *ngFor=\"let x of xs | async\" [ngClass]=\"x\" class=\"glow\"></p>"))
                .text())
        .containsIgnoringWhitespaces("imports: [Glow, NgFor, AsyncPipe, NgClass");
  }

  @Test
  void ofTwoPipesWithOneNameOnlyTheLastIsUsed() {
    assertThat(
            RECIPE
                .run(
                    component(
                        "@Pipe({ name: 'date' }) export class Day {}",
                        "CommonModule, Day",
                        "{{ now | date }}"))
                .text())
        .contains("imports: [Day]");
  }

  @Test
  void aModuleGoesUnreviewedOnlyIfItDoesNothingElse() {
    assertThat(
            RECIPE
                .run(
                    component(
                        "@NgModule({ imports: [Glow], exports: [Glow] }) export class Kit {}",
                        "Kit",
                        ""))
                .hasReasons()
                .text())
        .doesNotContain("[Kit]");
    RECIPE.refuses(
        component(
            "@NgModule({ providers: [Object] }) export class Core {}\n@NgModule({ imports: [Core] }) export class Kit {}",
            "Kit",
            ""),
        UnusedImportReason.UNUSED_MODULE_HAS_EFFECTS);
  }

  @Test
  void whatIsSharedOrUnknownIsLeftAlone() {
    RECIPE.refuses(
        component(
            "import { Far, name } from 'kit';\nconst ALL = [Glow];\n@Directive({ selector: name() }) export class Made {}",
            "ALL, ...ALL, Far, Made",
            ""));
  }

  @Test
  void commonModuleStaysWhereNgMocksWouldMockItsMembers() {
    String code =
        component("", "CommonModule", "{{ 1 | json }}")
            + """
            @Component({ imports: [App], template: '<ng-component />' })
            export class Shell {}
            --- page.spec.ts
            import { MockComponent } from 'ng-mocks';
            import { Shell } from './app';
            MockComponent(Shell);
            """;
    RECIPE.refuses(code, UnusedImportReason.COMMON_MEMBERS_WOULD_BE_MOCKED);
    assertThat(
            RECIPE
                .run(
                    code
                        + "import { CommonModule } from '@angular/common';\nconst kept = [CommonModule];\n")
                .text("app.ts"))
        .contains("imports: [JsonPipe]");
  }

  @Test
  void ngMocksCanBeToldToKeepCommonModuleEverywhere() {
    String code =
        component("", "CommonModule", "{{ 1 | json }}")
            + """
            --- setup-jest.ts
            import 'jest-preset-angular/setup-jest';
            import { CommonModule } from '@angular/common';
            import { ngMocks } from 'ng-mocks';
            ngMocks.globalKeep(CommonModule, true);
            --- page.spec.ts
            import { MockComponent } from 'ng-mocks';
            import { App } from './app';
            MockComponent(App);
            """;
    assertThat(RECIPE.run(code).text("app.ts")).contains("imports: [JsonPipe]");
  }

  @Test
  void aSpecsOwnTemplateMayNeedTheEntry() {
    RECIPE.refuses(
        component("", "Glow", "")
            + "--- app.spec.ts\nimport { TestBed } from '@angular/core/testing';\nimport { App } from './app';\nTestBed.overrideTemplate(App, '<p class=\"glow\"></p>');\n",
        UnusedImportReason.TEMPLATE_REPLACED_IN_SPEC);
  }

  @Test
  void aHelperOfSpecsMaySetTheTemplate() {
    RECIPE.refuses(
        component("", "Glow", "")
            + """
            --- app.spec.ts
            import { TestBed } from '@angular/core/testing';
            import { App } from './app';
            const render = (template: string, type: any) => TestBed.overrideComponent(type, { set: { template } });
            render('<p class="glow"></p>', App);
            """,
        UnusedImportReason.TEMPLATE_REPLACED_IN_SPEC);
  }
}
