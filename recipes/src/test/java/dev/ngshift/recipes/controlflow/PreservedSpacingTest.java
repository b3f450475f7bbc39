package dev.ngshift.recipes.controlflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PreservedSpacingTest {
  private static final Fixture PRESERVING =
      Fixture.STRICT.metadata(
          "selector: 'x-app', imports: [CommonModule], preserveWhitespaces: true");
  private static final String NOTE = "<div class=\"note\">\n  <p *ngIf=\"a\">b</p>\n</div>\n";
  private static final String ON_LINES = "  @if (a) {\n    <p>b</p>\n  }\n";
  private static final String IN_PLACE = "  @if (a) {<p>b</p>}<ng-container />\n";

  private static Fixture beside(String files) {
    return PRESERVING.with(it -> it.withFiles(files));
  }

  @Test
  void blocksGetLinesWhereThereIsWhitespaceOnBothSides() {
    PRESERVING.converts(
        "<div>\n  <p *ngIf=\"a\">b</p>\n  <ng-container *ngIf=\"a\">c</ng-container>\n</div>\n",
        "<div>\n" + ON_LINES + "  @if (a) {\n    c\n  }\n</div>\n");
    PRESERVING.gives(
        "<div [ngSwitch]=\"1\">\n  <b *ngSwitchCase=\"1\">b</b>\n  <i *ngSwitchDefault>c</i>\n</div>\n",
        "  @switch (1) {\n    @case (1) {\n");
  }

  @Test
  void nothingIsAddedWhereThereWasNoSpaceOrEachCounts() {
    PRESERVING.converts(
        "<b>a</b><i *ngIf=\"a\">b</i>\n", "<b>a</b>@if (a) {<i>b</i>}<ng-container />\n");
    PRESERVING.converts(
        "<pre>\n<i *ngIf=\"a\">b</i>\n</pre>", "<pre>\n@if (a) {<i>b</i>}<ng-container />\n</pre>");
    PRESERVING.gives("<b>a</b>@if (b) {c}\n  <p *ngIf=\"a\">b</p>\n<i>d</i>", IN_PLACE);
  }

  @Test
  void aStyleThatKeepsWhitespaceKeepsTheBlockInPlace() {
    for (String rule :
        List.of(
            ".note { white-space: pre-wrap }",
            ".page { div { &:hover { white-space: pre; } } }",
            "@mixin raw { white-space: $mode; }")) {
      beside("--- styles.scss\n" + rule + "\n").gives(NOTE, IN_PLACE);
    }
    PRESERVING.gives(NOTE.replace("class=\"note", "style=\"color: white"), ON_LINES);
    PRESERVING.gives(NOTE.replace("note", "whitespace-pre-line"), IN_PLACE);
    beside(
            "--- styles.scss\n.log, .note code { white-space: pre }\n.note { white-space: nowrap; /* white-space: pre */ }\n")
        .gives(NOTE, ON_LINES);
  }

  @Test
  void soDoesOneThatIsInheritedFromAnotherTemplate() {
    beside(
            """
        --- page.ts
        import { Component } from '@angular/core';
        import { App } from './app';
        @Component({ imports: [App], template: '<p style="white-space: pre"><x-app /></p>' })
        export class Page {}
        """)
        .gives(NOTE, IN_PLACE);
  }

  @Test
  void soDoesASpecThatReadsTheText() {
    Fixture read =
        beside(
            "--- app.spec.ts\nimport { App } from './app';\nexpect(render(App).textContent).toBe('b');\n");
    read.gives(NOTE, IN_PLACE);
    assertThat(read.run(NOTE).findings())
        .singleElement()
        .asString()
        .contains("preserved-whitespace=collapsible");
    read.with(it -> it.option("preserved-whitespace", "collapsible")).gives(NOTE, ON_LINES);
  }

  @Test
  void oneThatLooksForWordsInItDoesNot() {
    beside(
            "--- app.spec.ts\nimport { App } from './app';\nexpect(render(App).textContent).toContain('b c');\n")
        .gives(NOTE, ON_LINES);
  }

  @Test
  void rowsThatMayBeInlineGetNoSpaceBetweenThem() {
    Fixture styled =
        beside("--- styles.css\n.chip { display: inline-block }\n.row { margin: 0 }\n");
    for (String row : List.of("b", "div class=\"chip\"", "div class=\"badge\"")) {
      styled.gives(
          "<" + row + " *ngFor=\"let x of xs\"></" + row.split(" ", -1)[0] + ">\n", "track x) {<");
    }
    for (String row : List.of("option", "li", "div class=\"row\"")) {
      styled.gives(
          "<" + row + " *ngFor=\"let x of xs\"></" + row.split(" ", -1)[0] + ">\n", "track x) {\n");
    }
  }

  @Test
  void everyCharacterStaysOnRequest() {
    PRESERVING.with(it -> it.option("preserved-whitespace", "exact")).gives(NOTE, IN_PLACE);
  }
}
