package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.LOOSE;
import static dev.ngshift.recipes.controlflow.Fixture.STRICT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import org.junit.jupiter.api.Test;

class IfConversionTest {
  private static final String OUTLET = "<ng-container *ngTemplateOutlet=\"e\" />";

  private static String withElse(String condition, String template) {
    return "<p *ngIf=\"" + condition + "; else e\">a</p>\n" + template + "\n";
  }

  @Test
  void aSiteInAnInlinedTemplateIsReportedApartFromItsTwin() {
    String template =
        """
        <ng-container *ngIf="a; else other">
          <h1>x</h1>
          <p *ngIf="b">y</p>
        </ng-container>
        <ng-template #other>
          <h2>x</h2>
          <p *ngIf="b">y</p>
          <p *ngIf="b">y</p>
        </ng-template>
        """;
    assertThat(STRICT.run(template).findings())
        .extracting(finding -> finding.position().line())
        .containsExactly(1, 3, 7, 8);
  }

  @Test
  void aChainOfTemplatesBecomesElseIf() {
    STRICT.converts(
        """
        <p *ngIf="a; else second">1</p>

        <!-- the usual one -->
        <ng-template #third><p>3</p></ng-template>
        <ng-template #second>
          <p *ngIf="(b) as c; else third">{{ c }}</p>
        </ng-template>
        """,
        """
        @if (a) {
          <p>1</p>
        } @else if (b; as c) {
          <p>{{ c }}</p>
        } @else {
          <!-- the usual one -->
          <p>3</p>
        }
        """);
  }

  @Test
  void anAliasJoinsAnElseOnlyWhereAngularAllowsIt() {
    STRICT
        .angular("20.1.0")
        .gives(
            withElse("a", "<ng-template #e><p *ngIf=\"b as c\">{{ c }}</p></ng-template>"),
            "} @else {\n  @if (b; as c) {");
  }

  @Test
  void aPipeStaysInItsOwnBranchSoThatItEndsWithIt() {
    STRICT.gives(
        withElse("a", "<ng-template #e><p *ngIf=\"b | async\">b</p></ng-template>"),
        "} @else {\n  @if (b | async) {");
  }

  @Test
  void aThenTemplateReplacesTheContent() {
    STRICT.converts(
        "<p *ngIf=\"a; then t\"><!-- why -->never</p>\n<ng-template #t i18n>shown</ng-template>\n",
        "<!-- why -->\n@if (a) {\n  <ng-container i18n>shown</ng-container>\n}\n");
  }

  @Test
  void theLongFormLosesItsTemplateAndAnUnusedAlias() {
    STRICT.converts(
        "<ng-template [ngIf]=\"a\" let-b let-c=\"ngIf\" #unused>\n  {{ c }}\n</ng-template>\n",
        "@if (a; as c) {\n  {{ c }}\n}\n");
  }

  @Test
  void aTemplateWithOtherUsesStays() {
    STRICT.gives(
        withElse("a", "<ng-template #e>b</ng-template><i [title]=\"e\"></i>"),
        OUTLET,
        "<ng-template #e>");
    STRICT
        .members("@ViewChild('x, e') e: unknown;")
        .gives(withElse("a", "<ng-template #e>b</ng-template>"), OUTLET);
  }

  @Test
  void aTemplateWhoseNamesWouldBeCapturedStays() {
    STRICT.gives(
        "<div *ngFor=\"let x of xs\">"
            + withElse("x", "</div><ng-template #e>{{ x }}</ng-template>"),
        OUTLET);
  }

  @Test
  void aTemplateStaysOutsideAProviderThatItCouldInject() {
    Fixture boxed =
        STRICT.beside(
            "@Directive({ selector: '[box]', providers: [Object] }) class Box {}\n@Directive({ selector: '[leaf]' }) class Leaf {}",
            "Box, Leaf");
    boxed.gives(
        "<div box>" + withElse("a", "</div><ng-template #e><i leaf></i></ng-template>"), OUTLET);
    boxed.gives(
        "<div box>" + withElse("a", "</div><ng-template #e><i></i></ng-template>"),
        "@else { <i></i> }");
  }

  @Test
  void aTemplateStaysInItsNamespaceAndASlotInItsPlace() {
    STRICT.gives(
        "<svg><g *ngIf=\"a; else e\"/></svg><ng-template #e><a>x</a></ng-template>", OUTLET);
    STRICT.gives(
        withElse("a", "<ng-content />\n<ng-template #e><ng-content /></ng-template>"), OUTLET);
  }

  @Test
  void aTemplateThatNarrowingWouldBreakStays() {
    STRICT.gives(
        withElse("typeof user !== 'undefined'", "<ng-template #e>{{ user?.name }}</ng-template>"),
        OUTLET);
    STRICT.gives(withElse("user", "<ng-template #e>{{ user?.name }}</ng-template>"), OUTLET);
    STRICT.gives(
        withElse("mode === 'a'", "<ng-template #e>{{ mode === 'a' }}</ng-template>"), OUTLET);
    STRICT.gives(
        withElse("mode === 'a'", "<ng-template #e> {{ mode === 'b' }} </ng-template>"),
        "@else {\n  {{ mode === 'b' }}");
  }

  @Test
  void aTemplateGetsTheConditionThatItReads() {
    String reading = "<ng-template #e let-v>{{ v }}</ng-template>";
    STRICT.gives(withElse("a.b", reading), "e; context: { $implicit: a.b }");
    STRICT.gives(withElse("a > 1", reading), "e; context: { $implicit: false }");
    STRICT.gives(
        withElse("a | async", reading),
        "@let condition = a | async;\n@if (condition) {",
        "{ $implicit: condition }");
    STRICT.angular("17.3.0").refuses(withElse("a | async", reading), FlowReason.VALUE_NEEDS_A_NAME);
  }

  @Test
  void aTemplateFromOutsideGetsTheWholeContextAndItsDirective() {
    Outcome outcome =
        STRICT
            .metadata("imports: [NgIf]")
            .members("@Input() e!: TemplateRef<unknown>;")
            .run(withElse("a", ""));
    assertThat(outcome.text("app.html")).contains("e; context: { $implicit: a, ngIf: a }");
    assertThat(outcome.text()).contains("imports: [NgTemplateOutlet]");
  }

  @Test
  void angular17TestsAgainWhatAnAliasWouldLeaveUnnarrowed() {
    Fixture fixture = STRICT.members("user?: { boss?: string; name: string };");
    String template = "<p *ngIf=\"user?.boss as boss\">{{ user.name }} {{ boss }}</p>";
    fixture.angular("17.3.12").gives(template, "@if (user?.boss; as boss) {\n  @if (user?.boss) {");
    fixture.gives(template, "@if (user?.boss; as boss) {\n  <p>");
  }

  @Test
  void whatTypeScriptRejectsAsATestIsCastOrNamed() {
    STRICT
        .members("save() {}")
        .gives(
            "<p *ngIf=\"save\"></p>\n<p *ngIf=\"'x'\"></p>\n<p *ngIf=\"false\"></p>",
            "@if ($any(save))",
            "@if ('x'; as value)",
            "@if (false)");
  }

  @Test
  void withoutStrictTemplatesAnAliasStaysUntypedWhereItsUsesNeedThat() {
    Fixture fixture = LOOSE.members("user: { name: string };");
    fixture.gives("<p *ngIf=\"user as u\">{{ u.name }}</p>", "@if (user; as u)");
    fixture.gives("<p *ngIf=\"user as u\">{{ u.age }}</p>", "@if ($any(user); as u)");
  }
}
