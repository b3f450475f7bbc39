package dev.ngshift.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.controlflow.ControlFlow;
import dev.ngshift.recipes.guards.FunctionalGuards;
import dev.ngshift.recipes.inputs.SignalInputs;
import dev.ngshift.recipes.providers.ProvidedInRoot;
import dev.ngshift.recipes.standalone.Standalone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the oldest and the newest versions of Angular do differently. */
class VersionsTest {
  private static String page(String template, String members) {
    return """
        import { CommonModule } from '@angular/common';
        import { Component, Input } from '@angular/core';
        @Component({ selector: 'x-page', standalone: true, imports: [CommonModule], template: `%s` })
        export class Page {
          %s
        }
        """
        .formatted(template, members);
  }

  @ParameterizedTest
  @CsvSource({
    "14.1.0, 'NgForOf, RouterModule'",
    "14.2.0, 'NgFor, RouterLinkWithHref'",
    "15.0.0, 'NgFor, RouterLink'"
  })
  void withoutPackagesAComponentImportsWhatItsVersionHas(String version, String imports) {
    Outcome outcome =
        RecipeTester.of(new Standalone())
            .angular(version)
            .run(
                """
                --- menu.ts
                import { Component } from '@angular/core';
                @Component({ selector: 'x-menu', template: '<a *ngFor="let to of paths" [routerLink]="to">Go</a>' })
                export class Menu { paths = ['/']; }
                --- menu.module.ts
                import { CommonModule } from '@angular/common';
                import { NgModule } from '@angular/core';
                import { RouterModule } from '@angular/router';
                import { Menu } from './menu';
                @NgModule({ declarations: [Menu], imports: [CommonModule, RouterModule], exports: [Menu] })
                export class MenuModule {}
                """);
    assertThat(outcome.text("menu.ts")).contains("imports: [" + imports + "]");
  }

  @ParameterizedTest
  @CsvSource({"17.0.5, case, item", "17.0.5, document, item", "17.0.6, document, document"})
  void anEarlyBlockGetsAnotherNameForAnItemThatWouldSpoilItsTypeCheck(
      String version, String name, String written) {
    assertThat(
            RecipeTester.of(new ControlFlow())
                .angular(version)
                .run(
                    page(
                        "<b *ngFor=\"let %s of all\">{{ %<s }}</b>".formatted(name),
                        "all = ['a'];"))
                .text())
        .contains("@for (%s of all; track %<s)".formatted(written), "{{ " + written + " }}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "/^[a-z]+$/ # safe",
        "/(a|b)c/ # safe",
        "/x;/ # manual",
        "/it's/ # manual",
        "/[)]/ # manual"
      })
  void aRegularExpressionMustFitIntoTheHeaderOfABlock(String pattern, String safety) {
    assertThat(
            RecipeTester.of(new ControlFlow())
                .angular("22.0.0")
                .run(page("<b *ngIf=\"" + pattern + ".test(word)\">!</b>", "word = '';"))
                .findings())
        .map(finding -> finding.safety().label())
        .containsExactly(safety);
  }

  @ParameterizedTest
  @CsvSource({"22.0.0, team@contents.example", "22.1.0, team@boundary.example"})
  void theNameOfALaterBlockIsText(String version, String address) {
    assertThat(
            RecipeTester.of(new ControlFlow())
                .angular(version)
                .run(page("<b *ngIf=\"open\">" + address + "</b>", "open = true;"))
                .text())
        .contains("@if (open)", address);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@switch (job.step) { @case (1) { One } @case (2) { Two } @default never(job); }",
        "@switch (size) { @case ('s') { Small } @case ('l') { Large } @default never; }"
      })
  void theSubjectOfAnExhaustiveSwitchStaysAField(String template) {
    String input =
        template.contains("job")
            ? "@Input() job: { step: 1 } | { step: 2 } = { step: 1 };"
            : "@Input() size: 's' | 'l' = 's';";
    assertThat(
            RecipeTester.of(new SignalInputs())
                .angular("22.0.0")
                .run(page(template + "{{ title }}", input + "\n  @Input() title = '';"))
                .text())
        .contains(input, "title = input('')");
  }

  @Test
  void aClassWithServiceIsInjectableAndTakesNoScope() {
    Outcome outcome =
        RecipeTester.of(new FunctionalGuards(), new ProvidedInRoot())
            .angular("22.0.0")
            .run(
                """
                import { ApplicationConfig, Service } from '@angular/core';
                import { CanMatch, provideRouter } from '@angular/router';
                @Service()
                export class Open implements CanMatch {
                  canMatch() {
                    return true;
                  }
                }
                @Service({ autoProvided: false })
                export class Prices {}
                export const config: ApplicationConfig = {
                  providers: [Prices, provideRouter([{ path: '', canMatch: [Open], children: [] }])],
                };
                """);
    assertThat(outcome.findings()).hasSize(1);
    assertThat(outcome.text())
        .contains("CanMatchFn", "providers: [Prices")
        .doesNotContain("providedIn");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<b *ngIf=\"open\" // rarely\n>!</b>",
        "<b id=\"a\" // rarely\n  *ngIf=\"open\">!</b>",
        "<b *ngIf=\"open\" /* rarely */ id=\"a\">!</b>"
      })
  void aCommentWithinATagStays(String element) {
    assertThat(
            RecipeTester.of(new ControlFlow())
                .angular("22.0.0")
                .run(page(element, "open = true;"))
                .text())
        .contains("@if (open)", "rarely", ">!</b>");
  }
}
