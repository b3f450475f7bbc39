package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.STRICT;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SwitchConversionTest {
  private static final Fixture TYPED =
      STRICT
          .beside("enum Tone { Low, High, Loud = 1 }", "")
          .members("mode: 'a' | 'b' = 'a'; n = 1; m = 2; Tone = Tone; tone = Tone.Low;");

  private static String cases(String subject, String... values) {
    return Stream.of(values)
        .map(
            value ->
                value.isEmpty()
                    ? "  <p *ngSwitchDefault></p>\n"
                    : "  <p *ngSwitchCase=\"" + value + "\"></p>\n")
        .collect(Collectors.joining("", "<div [ngSwitch]=\"" + subject + "\">\n", "</div>\n"));
  }

  @Test
  void casesThatEachWantOtherLiteralsOfOneValueMakeASwitch() {
    String cases =
        "<p [ngSwitch]=\"true\"><b *ngSwitchCase=\"k === 1 || k === 2\"></b><i *ngSwitchCase=\"k === %s\"></i></p>";
    STRICT
        .members("k = 0;")
        .gives(cases.formatted(3), "@switch (true)", "@case (k === 1 || k === 2)");
    STRICT.members("k = 0;").gives(cases.formatted(2), "@if (k === 2)");
  }

  @Test
  void bareContainersGoAndCommentsStay() {
    TYPED.converts(
        """
        <ng-container [ngSwitch]="mode">
          <!-- first -->
          <ng-container *ngSwitchCase="'a'">
            one
          </ng-container>

          <ng-template ngSwitchCase="b"><b>two</b></ng-template>
          <p *ngSwitchDefault>none</p>
        </ng-container>
        """,
        """
        @switch (mode) {
          <!-- first -->
          @case ('a') {
            one
          }

          @case ('b') {
            <b>two</b>
          }
          @default {
            <p>none</p>
          }
        }
        """);
  }

  @Test
  void casesThatMayMatchTogetherBecomeConditions() {
    TYPED.gives(
        cases("n", "1", "1.0", ""),
        "@if (n === 1) {",
        "@if (n === 1.0) {",
        "@if (n !== 1 && n !== 1.0) {");
    TYPED.gives(cases("n", "1", "m"), "@if (n === m) {");
    TYPED.gives(
        cases("true", "n > 1", "m > 1", ""), "@if (n > 1) {", "@if (!(n > 1) && !(m > 1)) {");
  }

  @Test
  void enumMembersAreComparedByValue() {
    TYPED.gives(cases("tone", "Tone.Low", "Tone.High"), "@switch (tone) {");
    TYPED.gives(cases("tone", "Tone.Loud", "Tone.High"), "@if (tone === Tone.Loud) {");
  }

  @Test
  void contentBetweenCasesKeepsItsPlaceAndAPipeRunsOnce() {
    String template =
        "<div [ngSwitch]=\"s | async\">\n  <p *ngSwitchCase=\"1\"></p>\n  <hr>\n  <p *ngSwitchCase=\"2\"></p>\n</div>\n";
    TYPED.gives(
        template,
        "<div>\n  @let selected = s | async;\n  @if ($any(selected) === 1) {",
        "}\n  <hr>\n  @if");
    TYPED.angular("17.3.0").refuses(template, FlowReason.VALUE_NEEDS_A_NAME);
  }

  @Test
  void casesBelowAWrapperStayThere() {
    TYPED.converts(
        "<div [ngSwitch]=\"n\"><ul><li *ngSwitchCase=\"1\"></li></ul></div>",
        "<div><ul>@switch (n) { @case (1) { <li></li> } }</ul></div>");
  }

  @Test
  void aCaseInAnotherViewConvertsUnlessADefaultCountsIt() {
    String inner = "<div [ngSwitch]=\"n\"><ng-template><p *ngSwitchCase=\"1\"></p></ng-template>";
    TYPED.gives(inner + "</div>", "@if (n === 1)");
    TYPED.refuses(inner + "<p *ngSwitchDefault></p></div>", FlowReason.CASE_IN_ANOTHER_VIEW);
  }

  @Test
  void whatTheTypeCheckWouldRejectIsCast() {
    TYPED.gives(cases("mode", "'a'", "'c'"), "@switch ($any(mode))");
    TYPED.gives(cases("n", "'1'"), "@switch ($any(n))");
    TYPED.gives(
        "<div [ngSwitch]=\"mode\"><p *ngSwitchCase=\"'a'\">{{ mode === 'b' }}</p></div>",
        "@switch ($any(mode))");
    TYPED.gives(
        "<div *ngIf=\"mode !== 'a'\">" + cases("mode", "'a'") + "</div>", "@switch ($any(mode))");
  }

  @Test
  void aSwitchThatIsAlsoAnAttributeInTheDomNeedsALook() {
    TYPED.refuses(
        "<div ngSwitch=\"a\"><p *ngSwitchCase=\"'a'\"></p></div>",
        FlowReason.SWITCH_ATTRIBUTE_LEAVES);
    TYPED.gives(
        "<ng-container ngSwitch=\"a\"><p *ngSwitchCase=\"'a'\"></p></ng-container>",
        "@switch ('a')");
  }

  @Test
  void aStringComparesWithTheMemberOfAnEnumThatHasIt() {
    Fixture views =
        Fixture.STRICT
            .beside("enum View { Day = 'day', Week = 'week' }", "")
            .members("view: View = View.Day;");
    views.gives(cases("view", "'day'", "'week'"), "@switch (view)");
    views.gives(cases("view", "'day'", "'year'"), "@switch ($any(view))");
  }

  @Test
  void testsThatExcludeEachOtherAreOneSwitch() {
    TYPED.gives(
        cases("true", "mode === 'a'", "mode === 'b'"), "@switch (true)", "@case (mode === 'b')");
    TYPED.gives(
        cases("true", "mode === 'a' && (n | json)", "mode === 'b'"),
        "@case (mode === 'a' && (n | json))");
    TYPED.gives(cases("true", "mode === 'a'", "n === 1"), "@if (mode === 'a')", "@if (n === 1)");
    TYPED.gives(cases("true", "mode === 'a' && n > 0", "mode === 'a'"), "@if (mode === 'a')");
    TYPED.gives(
        "<div [ngSwitch]=\"true\"><p *ngSwitchCase=\"mode === 'a'\">{{ mode === 'b' }}</p></div>",
        "@switch ($any(true))");
  }

  @Test
  void aCaseWithoutASwitchIsReported() {
    TYPED.refuses("<p *ngSwitchCase=\"1\"></p>", FlowReason.IRREGULAR_DIRECTIVE);
  }
}
