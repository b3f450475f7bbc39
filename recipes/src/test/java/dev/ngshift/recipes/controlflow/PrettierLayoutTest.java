package dev.ngshift.recipes.controlflow;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrettierLayoutTest {
  private static final Fixture NARROW =
      Fixture.STRICT.with(it -> it.withFiles("--- .prettierrc\n{\"printWidth\": 40}\n"));

  /** Checks what becomes of lines that move one level to the right. */
  private static void indents(String before, String after) {
    NARROW.converts(
        "<div *ngIf=\"a\">\n" + before.indent(2) + "</div>\n",
        "@if (a) {\n  <div>\n" + after.indent(4) + "  </div>\n}\n");
  }

  @Test
  void aTagThatNoLongerFitsGetsALineForEachAttribute() {
    indents(
        "<input id=\"street\" [value]=\"street\" />",
        "<input\n  id=\"street\"\n  [value]=\"street\"\n/>");
    indents(
        "<i class=\"icon\" [title]=\"caption\"></i>",
        "<i\n  class=\"icon\"\n  [title]=\"caption\"\n></i>");
  }

  @Test
  void aValueThatNoLongerFitsBreaksAtItsOperators() {
    indents(
        "<input\n  [value]=\"isKnown ? street : unknown\"\n/>",
        "<input\n  [value]=\"\n    isKnown ? street : unknown\n  \"\n/>");
    indents(
        "{{\n  isKnown && hasStreet && hasPostCode\n}}",
        "{{\n  isKnown &&\n    hasStreet &&\n    hasPostCode\n}}");
    indents(
        "<input\n  (input)=\"save({ street, numbers })\"\n/>",
        "<input\n  (input)=\"\n    save({ street, numbers })\n  \"\n/>");
  }

  @Test
  void chainsOfConditionsAndOfCallsGetALineForEachLink() {
    indents(
        "<input\n  [value]=\"\n    isA ? firstA : isB ? other : none\n  \"\n/>",
        "<input\n  [value]=\"\n    isA\n      ? firstA\n      : isB\n        ? other\n        : none\n  \"\n/>");
    indents(
        "<input\n  [value]=\"\n    streets.slice(1).join(separators)\n  \"\n/>",
        "<input\n  [value]=\"\n    streets\n      .slice(1)\n      .join(separators)\n  \"\n/>");
  }

  @Test
  void anElementGainsNoSpaceAroundIt() {
    indents(
        "<b id=\"street\"><img src=\"a.png\" /></b>",
        "<b id=\"street\"\n  ><img src=\"a.png\"\n/></b>");
  }

  @Test
  void textGainsNoSpaceAtItsEnds() {
    indents(
        "<b id=\"street\">{{ streets | all }}</b>", "<b id=\"street\">{{\n  streets | all\n}}</b>");
    indents(
        "<b id=\"street\">Street and a number</b>",
        "<b id=\"street\"\n  >Street and a number</b\n>");
    indents("<p id=\"street\">Street and a number</p>", "<p id=\"street\">Street and a number</p>");
  }

  @Test
  void aParagraphIsFilledAgainUnlessWhitespaceIsPreserved() {
    String text = "Each parcel is weighed and measured at\nthe door.";
    indents(text, "Each parcel is weighed and measured\nat the door.");
    NARROW
        .metadata("imports: [CommonModule], preserveWhitespaces: true")
        .gives("<div *ngIf=\"a\">\n" + text.indent(2) + "</div>\n", "measured at\n");
  }

  @Test
  void whatFitsOnceTheDirectiveHasGoneIsJoined() {
    NARROW.converts(
        "<b *ngIf=\"isKnown && hasStreet\">{{\n  street | titlecase\n}}</b>\n",
        "@if (isKnown && hasStreet) {\n  <b>{{ street | titlecase }}</b>\n}\n");
  }

  @Test
  void aTemplateThatPrettierHasNotFormattedKeepsItsLayout() {
    NARROW.gives(
        "<div *ngIf=\"a\">\n  <input id=\"street\" [value]=\"street\" required />\n</div>\n",
        "<input id=\"street\" [value]=\"street\" required />");
  }

  @Test
  void anInlineTemplateKeepsItsLineEnds() {
    String source =
        """
        import { NgIf } from '@angular/common';
        import { Component } from '@angular/core';
        @Component({
          imports: [NgIf],
          template: `
            <p *ngIf="a">
              <input id="street" [value]="st" />
            </p>
          `,
        })
        export class App {}
        """;
    assertThat(NARROW.tester().run(source.replace("\n", "\r\n")).text())
        .contains("\r\n        <input\r\n          id=\"street\"\r\n");
  }
}
