package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.STRICT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class PreconditionsTest {
  private static final String CONDITION = "<p *ngIf=\"a\"></p>";

  @Test
  void blocksNeedAngular17() {
    STRICT.angular("16.2.0").refuses(CONDITION + " a@b }", CommonReason.NEEDS_NEWER_ANGULAR);
  }

  @Test
  void aTranslatedMessageNeedsReviewAndAPluralCannotChange() {
    STRICT.refuses("<div i18n>" + CONDITION + "</div>", FlowReason.CHANGES_TRANSLATED_MESSAGE);
    STRICT.refuses("{n, plural, other {" + CONDITION + "}}", FlowReason.INSIDE_ICU_MESSAGE);
    STRICT.gives(
        "<ng-container *ngIf=\"a\" i18n>b</ng-container>", "<ng-container i18n>b</ng-container>");
  }

  @Test
  void anotherDirectiveOnTheTemplateWouldBeLost() {
    STRICT
        .beside("@Directive({ selector: '[ngForOf]' }) class Empty {}", "Empty")
        .refuses("<p *ngFor=\"let x of xs\"></p>", FlowReason.OTHER_DIRECTIVE_ON_TEMPLATE);
  }

  @Test
  void aDirectiveThatIsNotImportedShowsNothingToday() {
    STRICT.metadata("imports: []").refuses(CONDITION, FlowReason.DIRECTIVE_NOT_IN_SCOPE);
  }

  @Test
  void codeThatHoldsTheDirectiveOrItsTemplateKeepsIt() {
    STRICT
        .beside("@Directive({ selector: '[row]' }) class Row { loop = inject(NgForOf); }", "Row")
        .refuses("<p *ngFor=\"let x of xs\"><i row></i></p>", FlowReason.DIRECTIVE_INSTANCE_USED);
    STRICT
        .members("@ViewChild(NgIf) it: unknown;")
        .refuses(CONDITION, FlowReason.DIRECTIVE_INSTANCE_USED);
    STRICT
        .members("@ViewChild('t') it: unknown;")
        .refuses("<ng-template #t [ngIf]=\"a\"></ng-template>", FlowReason.DIRECTIVE_INSTANCE_USED);
  }

  @Test
  void aQueryForAnyTemplateMattersOnlyIfItFindsThisOne() {
    Fixture list =
        STRICT.beside(
            "@Directive({ selector: '[list]' }) class List { @ContentChild(TemplateRef) row: unknown; }",
            "List");
    list.refuses(
        "<ul list><li *ngFor=\"let x of xs\"></li></ul>", FlowReason.DIRECTIVE_INSTANCE_USED);
    list.gives("<ul list><ng-template>" + CONDITION + "</ng-template></ul>", "@if (a)");
  }

  @Test
  void earlyReleasesOfAngular17CheckBodiesThatWereNotChecked() {
    STRICT.options("").angular("17.3.6").refuses(CONDITION, FlowReason.BLOCK_BODY_TYPE_CHECK);
    STRICT.options("").angular("17.3.7").gives(CONDITION, "@if (a)");
  }

  @Test
  void aComputedTemplateIsReported() {
    STRICT
        .tester()
        .refuses(
            """
        import { Component } from '@angular/core';
        const TAG = 'p';
        @Component({ template: `<${TAG} *ngIf="a"></${TAG}>` })
        export class App {}
        """,
            CommonReason.UNREAD_FILE);
  }

  @Test
  void irregularSpellingsAreReported() {
    STRICT.refuses(
        "<p *ngIf></p><p *ngFor=\"let x in xs\"></p><p [ngIf]=\"a\"></p>",
        FlowReason.IRREGULAR_DIRECTIVE,
        FlowReason.IRREGULAR_DIRECTIVE,
        FlowReason.IRREGULAR_DIRECTIVE);
  }

  @Test
  void aSharedTemplateMustSuitEveryComponent() {
    String twin =
        "@Component({ templateUrl: './app.html', imports: [CommonModule] }) class Twin { key(i: number) { return i; } }";
    String loop = "<p *ngFor=\"let x of xs; trackBy: key\"></p>";
    Outcome alike = STRICT.beside(twin, "").members("key(n: number) { return n; }").run(loop);
    assertThat(alike.hasReasons().text()).doesNotContain("CommonModule");
    STRICT
        .beside(twin, "")
        .members("key(i: number, x: string) { return x; }")
        .refuses(loop, FlowReason.SHARED_TEMPLATE_DIFFERS);
  }

  private static final String SPEC =
      """
    export const subject = 1;
    --- app.spec.ts
    import { CommonModule } from '@angular/common';
    import { Component } from '@angular/core';
    import { TestBed } from '@angular/core/testing';
    @Component({ standalone: false, template: `<p *ngIf="a | json"></p><i *ngIf="a"></i>` })
    class Host { a = 1; }
    beforeEach(() => TestBed.configureTestingModule({ imports: [CommonModule], declarations: [Host] }));
    """;

  @Test
  void aPipeThatOnlyATestingModuleBringsKeepsItsDirective() {
    assertThat(
            RecipeTester.of(new ControlFlow())
                .run(SPEC)
                .hasReasons(FlowReason.PIPE_ONLY_IN_TEST_MODULE)
                .text("app.spec.ts"))
        .contains("*ngIf=\"a | json\"", "@if (a)");
  }

  @Test
  void thatDirectiveConvertsOnceItsComponentIsStandalone() {
    assertThat(
            RecipeTester.of(new ControlFlow())
                .run(
                    SPEC.replace("standalone: false", "standalone: true, imports: [CommonModule]")
                        .replace("declarations: [Host]", "providers: []"))
                .hasReasons()
                .text("app.spec.ts"))
        .contains("@if (a | json)")
        .doesNotContain("NgIf");
  }
}
