package dev.ngshift.recipes.blocks;

import static dev.ngshift.recipes.blocks.Steps.converts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;

class RenameInTemplatesTest {
  private static final String IMPORTS =
      "import { Component, Directive, EventEmitter, Input, Output, Pipe, input, model, signal } from '@angular/core';\n";
  private static final RecipeTester INPUT =
      Steps.of("rename-input: {class: Card, from: value, to: amount}");

  private static String page(String imports, String template) {
    return "@Component({ imports: ["
        + imports
        + "], template: `"
        + template
        + "` })\nclass Page"
        + imports.length()
        + " { x = 1; s = signal(1); }\n";
  }

  @Test
  void anInputIsRenamedInEverySpellingWhereItsDirectiveMatches() {
    converts(
        INPUT,
        IMPORTS
            + """
        @Component({ selector: 'app-card', template: '{{ «value|amount» }}' })
        class Card {
          @Input() «value|amount» = 0;
          @Output() «value|amount»Change = new EventEmitter<number>();
          ngOnChanges(changes: any) { return changes['«value|amount»'] ?? changes.«value|amount»; }
        }
        """
            + page(
                "Card",
                """
        <app-card «value|amount»="a" i18n-«value|amount» /><app-card [«value|amount»]="x" («value|amount»Change)="x = 1" /><app-card bind-«value|amount»="x" />
        <app-card [(«value|amount»)]="x" /><app-card bindon-«value|amount»="x" /><app-card «value|amount»="{{ x }}" [attr.value]="x" /><input [value]="x">
        """)
            + page("", "<app-card [value]=\"x\" />"));
  }

  @Test
  void anAliasASelectorAndAHostDirectiveFollow() {
    converts(
        INPUT,
        IMPORTS
            + """
        import { ComponentRef } from '@angular/core';
        @Directive({ selector: '[«value|amount»]' })
        class Card { inner = input(0, { alias: '«value|amount»' }); }
        @Directive({ selector: 'host', hostDirectives: [{ directive: Card, inputs: ['«value|amount: value»'] }] })
        class Host {}
        function set(ref: ComponentRef<Card>) { ref.setInput('«value|amount»', 1); }
        """
            + page("Card", "<p [«value|amount»]=\"x\"></p><p *«value|amount»=\"x\"></p>")
            + page("Host, ", "<host [value]=\"x\" />"));
  }

  @Test
  void aMemberThatMustKeepItsNameGetsAnAlias() {
    converts(
        INPUT,
        IMPORTS
            + "interface Valued { value: number }\n@Directive({ selector: 'b' })\nclass Card implements Valued { @Input(«|'amount'») value = 0; }\n"
            + page("Card", "<b [«value|amount»]=\"x\"></b>"));
  }

  @Test
  void aModelTakesItsOutputAlong() {
    converts(
        INPUT,
        IMPORTS
            + "@Directive({ selector: 'b' })\nclass Card { «value|amount» = model(0); }\n"
            + page(
                "Card",
                "<b [(«value|amount»)]=\"x\"></b><b («value|amount»Change)=\"x = 1\"></b>"));
  }

  @Test
  void aKeyOfMicrosyntaxIsRenamed() {
    converts(
        Steps.of("rename-input: {class: Each, from: eachOf, to: eachIn}"),
        IMPORTS
            + "@Directive({ selector: '[each]' })\nclass Each { @Input() «eachOf|eachIn» = []; }\n"
            + page("Each", "<p *each=\"let a «of|in» x\"></p>"));
  }

  @Test
  void anOutputAloneSplitsATwoWayBinding() {
    converts(
        Steps.of("rename-output: {class: Card, from: valueChange, to: picked}"),
        IMPORTS
            + """
        @Directive({ selector: 'b' })
        class Card { @Input() value = 0; @Output('«valueChange|picked»') out = new EventEmitter<number>(); }
        """
            + page(
                "Card",
                """
        <b on-«valueChange|picked»="x = 1"></b><b «[(value)]="x"|[value]="x" (picked)="x = $event"»></b><b «[(value)]="s"|[value]="s()" (picked)="s.set($event)"»></b>
        """));
  }

  @Test
  void aBindingThatAnotherDirectiveTakesTooStays() {
    INPUT.refuses(
        IMPORTS
            + "@Directive({ selector: 'b' })\nclass Card { @Input() value = 0; }\n@Directive({ selector: 'b' })\nclass Other { @Input() value = 0; }\n"
            + page("Card, Other", "<b [value]=\"x\"></b>"),
        BlockReason.NAME_IS_SHARED);
  }

  @Test
  void aLibrarysInputIsRenamedIfTheLibraryCanBeRead() {
    String source =
        IMPORTS
            + "import { Card } from 'ui';\n"
            + page("Card", "<ui-card [«value|amount»]=\"x\" />");
    RecipeTester tester =
        Steps.of("rename-input: {class: Card, module: ui, from: value, to: amount}");
    tester.refuses(source.replace("«value|amount»", "value"), CommonReason.LIBRARY_NOT_INSTALLED);
    converts(
        tester.withFiles(
            """
        --- node_modules/ui/package.json
        {"name": "ui", "types": "index.d.ts"}
        --- node_modules/ui/index.d.ts
        import * as i0 from '@angular/core';
        export declare class Card {
          amount: number;
          static ɵcmp: i0.ɵɵComponentDeclaration<Card, "ui-card", never, { "amount": "amount" }, {}, never, never, true>;
        }
        """),
        source);
  }

  @Test
  void anElementIsRenamedWithWhatSelectsIt() {
    converts(
        Steps.of("rename-element: {from: app-card, to: app-tile}"),
        "--- app.ts\n"
            + IMPORTS
            + """
        @Component({ selector: '«app-card|app-tile», [app-card]', template: '', styles: ['«app-card|app-tile» { top: 0 }'] })
        class Card {}
        query(By.css('main > «app-card|app-tile»'), 'app-card');
        """
            + page(
                "Card",
                "<«app-card|app-tile» class=\"app-card\">app-card</«app-card|app-tile» ><«app-card|app-tile» /><app-card-list />")
            + """
        --- styles.scss
        @use './app-card';
        .app-card, «app-card|app-tile»:hover, app-card-list { grid-area: app-card; }
        --- index.html
        <body><«app-card|app-tile»></«app-card|app-tile»></body>
        """);
  }

  @Test
  void slotsNegationsAndTagNamesFollowAnElement() {
    converts(
        Steps.of("rename-element: {from: app-card, to: app-tile}"),
        "--- app.ts\n"
            + IMPORTS
            + """
        @Component({ selector: '«app-card|app-tile»', template: '' })
        class Card {}
        @Component({ selector: '[plain]:not(«app-card|app-tile»)', template: '' })
        class Plain {}
        document.createElement('«app-card|app-tile»').tagName === '«APP-CARD|APP-TILE»';
        node.nodeName.toLowerCase() !== '«app-card|app-tile»';
        """
            + page(
                "Card",
                "<ng-content select=\"h1, «app-card|app-tile»\" /><p ngProjectAs=\"«app-card|app-tile»\" select=\"app-card\"></p>"));
  }

  @Test
  void selectorsFollowTheElementOfALibrary() {
    converts(
        Steps.of("rename-element: {from: ui-card, to: ui-tile}"),
        "--- app.ts\n"
            + IMPORTS
            + page("", "<«ui-card|ui-tile» />")
            + "--- a.css\n«ui-card|ui-tile» { top: 0 }\n");
  }

  @Test
  void aSelectorIsReportedWhereTheOldComponentStays() {
    Steps.of("rename-element: {from: old-card, to: app-tile}")
        .refuses(
            "--- app.ts\n"
                + IMPORTS
                + """
        @Component({ selector: 'old-card', template: '' })
        class Card {}
        @Component({ selector: 'app-tile', template: '' })
        class Tile {}
        --- a.css
        old-card { top: 0 }
        """,
            BlockReason.NAME_IS_SHARED);
  }

  @Test
  void aStylesheetThatSplicesTheNameHoldsTheRenameBack() {
    String code =
        "--- app.ts\n"
            + IMPORTS
            + "@Component({ selector: 'app-card', template: '' })\nclass Card {}\n";
    for (String sheet :
        List.of(
            "a.scss\napp-card { &-list { top: 0 } }",
            "a.scss\napp { &-card { top: 0 } }",
            "a.sass\napp-card\n  top: 0")) {
      Steps.of("rename-element: {from: app-card, to: app-tile}")
          .refuses(code + "--- " + sheet + "\n", BlockReason.SPELLING_CANNOT_BE_RENAMED);
    }
  }

  @Test
  void aSuccessorIsBroughtIntoScope() {
    converts(
        Steps.of("rename-element: {from: old-card, to: app-tile}"),
        "--- tile.ts\n"
            + IMPORTS
            + "@Component({ selector: 'app-tile', template: '' })\nexport class Tile {}\n--- app.ts\n"
            + IMPORTS
            + """
        «|import { Tile } from './tile';
        »@Component({ imports: [«|Tile»], template: '<«old-card|app-tile» />' })
        class Page {}
        """);
  }

  @Test
  void aPipeIsRenamedOnlyWhereTheNameMeansIt() {
    converts(
        Steps.of("rename-pipe: {class: Money, from: money, to: price}"),
        IMPORTS
            + "@Pipe({ name: '«money|price»' })\nclass Money {}\n@Pipe({ name: 'money' })\nclass Rival2 {}\n"
            + page(
                "Money",
                "{{ money | «money|price»: 2 }} @if (x | «money|price») {} <b *a=\"x | «money|price»\"></b>")
            + page("Rival2", "{{ x | money }}"));
  }

  @Test
  void elementsAreFoundBySelector() {
    assertThat(
            Steps.of("find-element: {selector: 'img:not([alt]), [ngIf]'}")
                .run(IMPORTS + page("", "<img><img [alt]=\"x\"><img alt><p *ngIf=\"x\"></p>"))
                .findings())
        .hasSize(2);
    assertThatThrownBy(() -> Steps.of("find-element: {selector: ul > li}"))
        .hasMessageContaining("without combinators");
  }
}
