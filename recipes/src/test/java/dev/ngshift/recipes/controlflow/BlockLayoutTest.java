package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.STRICT;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BlockLayoutTest {
  @Test
  void tabsAndCarriageReturnsAreFollowed() {
    STRICT.converts(
        "<ul *ngIf=\"a\">\r\n\t<li *ngFor=\"let x of xs\">\r\n\t\t{{ x }}\r\n\r\n\t</li>\r\n</ul>\r\n",
        "@if (a) {\r\n\t<ul>\r\n\t\t@for (x of xs; track x) {\r\n\t\t\t<li>\r\n\t\t\t\t{{ x }}\r\n\r\n\t\t\t</li>\r\n\t\t}\r\n\t</ul>\r\n}\r\n");
  }

  @Test
  void theOtherAttributesStayLinedUp() {
    STRICT.converts(
        """
        <a *ngIf="a"
           href="#"
           rel="next">go</a>
        <a id="b" *ngIf="b"
           href="#">go</a>
        <a
          *ngIf="c"
        >go</a>
        """,
        """
        @if (a) {
           <a href="#"
              rel="next">go</a>
        }
        @if (b) {
           <a id="b"
              href="#">go</a>
        }
        @if (c) {
           <a>go</a>
        }
        """);
  }

  @Test
  void underPrettierTagsAreJoinedAndLongHeadersBroken() {
    STRICT
        .with(it -> it.withFiles("--- .prettierrc\n{\"printWidth\": 40}\n"))
        .converts(
            """
        <li
          *ngFor="let delivery of deliveries; index as i"
          [value]="i"
        >
          {{ delivery }}
        </li>
        """,
            """
        @for (
          delivery of deliveries;
          track delivery;
          let i = $index
        ) {
          <li [value]="i">
            {{ delivery }}
          </li>
        }
        """);
  }

  @Test
  void textGainsAndLosesNoSpace() {
    STRICT.converts(
        "<p>un<ng-container *ngIf=\"a\">seen </ng-container>!</p>", "<p>un@if (a) {seen }!</p>");
    STRICT.converts(
        "<p><b *ngIf=\"a; else e\">b</b>c<ng-template #e>d</ng-template> <i>f</i></p>",
        "<p>@if (a) { <b>b</b> } @else {d}c<i>f</i></p>");
  }

  @Test
  void aTightInterpolationKeepsItsContainer() {
    STRICT.converts(
        "<ng-container *ngIf=\"a\">{{ a }}</ng-container>\n",
        "@if (a) {\n  <ng-container>{{ a }}</ng-container>\n}\n");
  }

  @Test
  void soDoesOneInRunningText() {
    STRICT.converts(
        "(<ng-container *ngIf=\"a\">{{ a }}</ng-container>)",
        "(@if (a) { <ng-container>{{ a }}</ng-container> })");
  }

  @Test
  void aSpaceThatAngularWouldDropBehindABlockIsShielded() {
    STRICT.converts(
        "<p><b *ngIf=\"a\">b</b>&nbsp;<i>c</i></p>",
        "<p>@if (a) { <b>b</b> }<ng-container />&nbsp;<i>c</i></p>");
    STRICT.converts("<p><b *ngIf=\"a\">b</b>&nbsp;c</p>", "<p>@if (a) { <b>b</b> }&nbsp;c</p>");
  }

  @Test
  void theIndentationIsThatOfNestedElementsAndNotOfAlignedAttributes() {
    STRICT.gives(
        "<ul a\n    b>\n  <li *ngIf=\"a\" c\n      d></li>\n</ul>\n",
        "\n  @if (a) {\n    <li c\n        d></li>\n  }\n");
  }

  @Test
  void linesThatAreContentAreNotIndented() {
    STRICT.gives(
        "<div *ngIf=\"a\">\n  <pre>x\n y\n</pre>\n  <p title=\"one\n two\" i18n>three\n four</p>\n</div>\n",
        "\n    <pre>x\n y\n</pre>\n    <p title=\"one\n two\" i18n>three\n four</p>\n  </div>");
  }

  @Test
  void omittedEndTagsAreWritten() {
    STRICT.converts(
        "<ul><li>a<li *ngIf=\"b\">b<li *ngIf=\"c\">c</ul>",
        "<ul><li>a</li>@if (b) { <li>b</li> }@if (c) { <li>c</li> }</ul>");
  }

  @Test
  void characterReferencesInAConditionAreResolved() {
    STRICT.gives("<p *ngIf=\"a &amp;&amp; b &lt; 2\"></p>", "@if (a && b < 2) {");
  }

  @Test
  void aQuotedTemplateKeepsItsEscapesAndItsLine() {
    String source =
        """
        import { NgIf } from '@angular/common';
        import { Component } from '@angular/core';
        @Component({ imports: [NgIf], template: '<p *ngIf="a === \\'\\u00e9\\'; else e">x</p><ng-template #e>\\u00e8\\n</ng-template>' })
        export class App {}
        """;
    assertThat(STRICT.tester().run(source).text())
        .contains("template: '@if (a === \\'\\u00e9\\') { <p>x</p> } @else {\\u00e8\\n}'")
        .doesNotContain("NgIf");
  }

  @Test
  void aDirectiveToALinterStaysOnTheLineAboveItsElement() {
    STRICT.converts(
        "<!-- eslint-disable-next-line a11y -->\n<p *ngIf=\"a\" (click)=\"b()\"></p>\n",
        "@if (a) {\n  <!-- eslint-disable-next-line a11y -->\n  <p (click)=\"b()\"></p>\n}\n");
  }
}
