package dev.ngshift.recipes.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.shared.signals.FieldReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalQueriesTest {
  private static final RecipeTester RECIPE = RecipeTester.of(new SignalQueries());
  private static final String BOX = "@ViewChild('box') box!: ElementRef;\n";
  private static final String ROWS = "@ViewChildren(Row) rows!: QueryList<Row>;\n";

  private static String table(String template, String members) {
    return """
        import { Component, ContentChild, ContentChildren, Directive, ElementRef, QueryList, ViewChild, ViewChildren, ViewContainerRef } from '@angular/core';
        const BOX = 'box';
        @Directive({ selector: 'tr' }) class Row { id = 0; }
        @Component({ template: `%s` })
        export class Table {
        %s}
        """
        .formatted(template, members.indent(2));
  }

  private static String safe(String source) {
    return RECIPE.run(source).hasReasons().text();
  }

  @Test
  void aWrittenTypeMustAdmitWhatTheQueryFinds() {
    assertThat(safe(table("", "@ViewChild(Row) a?: { id: number };")))
        .contains("viewChild<{ id: number }>(Row)");
    RECIPE.refuses(
        table("", "@ViewChild(Row) a?: { name: string };"), QueryReason.QUERY_TYPE_MISMATCH);
    RECIPE.refuses(
        table("", "@ViewChild(Row) a!: ElementRef | Table | null;"),
        QueryReason.QUERY_TYPE_MISMATCH);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
      @ViewChild(BOX) a?: ElementRef;                                        → a = viewChild<ElementRef>('box');
      @ViewChild(Row) a: Row | null = null;                                  → a = viewChild(Row);
      @ViewChild('box', { read: ViewContainerRef }) a?: ViewContainerRef;    → a = viewChild('box', { read: ViewContainerRef });
      @ViewChild(Row, { read: ElementRef }) a?: ElementRef<Element>;         → a = viewChild<unknown, ElementRef<Element>>(Row, { read: ElementRef });
      @ContentChild(Row, { static: false }) a: any;                          → a = contentChild<any>(Row);
      @ContentChildren(Row, { descendants: true }) a = new QueryList<Row>(); → a = contentChildren(Row, { descendants: true });
      """)
  void theQueryKeepsItsLocatorOptionsAndType(String before, String after) {
    assertThat(safe(table("", before))).contains(after);
  }

  @Test
  void onlyWhatIsAlwaysRenderedIsRequired() {
    String members = BOX + "focus() { this.box.nativeElement.focus(); }";
    assertThat(safe(table("<p #box></p>", members)))
        .contains("viewChild.required<ElementRef>('box')", "this.box().nativeElement");
    assertThat(safe(table("@if (true) {<p #box></p>}", members)))
        .contains("viewChild<ElementRef>('box')", "this.box()!.nativeElement");
    assertThat(safe(table("<p *ngIf='true' #box></p>", members)))
        .contains("viewChild<ElementRef>('box')");
  }

  @Test
  void anOptionalResultDoesNotWidenWhatIsPassedOn() {
    assertThat(
            safe(
                table(
                    "",
                    "@ViewChild(Row) row!: Row;\none(): number { return this.row?.id; }\ntwo(): number { return this.row && 1; }")))
        .contains("return this.row()?.id!;", "return this.row()! && 1;");
  }

  @Test
  void theMembersOfAListBecomeThoseOfAnArray() {
    assertThat(
            safe(
                table(
                    "",
                    ROWS
                        + "use() { return [this.rows.first, this.rows?.last, this.rows.get(1), this.rows.toArray().length, this.rows.toArray().reverse(), ...this.rows]; }")))
        .contains(
            "[this.rows()[0], this.rows().at(-1)!, this.rows()[1], this.rows().length, this.rows().slice().reverse(), ...this.rows()]");
    assertThat(
            safe(
                table(
                    "<i *ngFor='let row of rows'>{{ rows.first.id }}</i>",
                    ROWS.replace("@View", "@Content"))))
        .contains("of rows()'>{{ rows()[0].id }}");
  }

  @Test
  void aListThatIsWatchedOrHandedOnStays() {
    RECIPE.refuses(
        table("", ROWS + "watch() { this.rows.changes.subscribe(); }"),
        QueryReason.NEEDS_QUERY_LIST);
    RECIPE.refuses(table("", ROWS + "all() { return this.rows; }"), QueryReason.NEEDS_QUERY_LIST);
  }

  private static String tested(String setUp, String test) {
    return table("<p #box></p>", BOX + "show() { console.log(this.box); }")
        + """
        --- app.spec.ts
        import { ComponentFixture, TestBed } from '@angular/core/testing';
        import { Table } from './app';
        describe('table', () => {
          let fixture: ComponentFixture<Table>;
          beforeEach(() => { fixture = TestBed.createComponent(Table); %s });
          it('shows', () => { %s });
        });
        """
            .formatted(setUp, test);
  }

  @Test
  void aSpecThatReadsBeforeItsFirstCheckWouldGetAnAnswer() {
    String show = "fixture.componentInstance.show();";
    String check = "fixture.detectChanges();";
    RECIPE.refuses(tested(show, check), QueryReason.QUERY_ANSWERS_EARLIER);
    RECIPE.refuses(tested("", show + check), QueryReason.QUERY_ANSWERS_EARLIER);
    RECIPE.run(tested(check, show)).hasReasons();
    RECIPE.run(tested("", check + show)).hasReasons();
  }

  @Test
  void aTestBeforeTheViewExistsWouldAnswerDifferently() {
    String test = "() { if (this.box) console.log('there'); }";
    RECIPE.refuses(
        table("<p #box></p>", BOX + "ngOnChanges" + test), QueryReason.QUERY_ANSWERS_EARLIER);
    RECIPE.refuses(
        table("<tr [title]='row?.id'></tr>", "@ViewChild(Row) row?: Row;"),
        QueryReason.QUERY_ANSWERS_EARLIER);
    assertThat(safe(table("<p #box></p>", BOX + "ngAfterViewInit" + test)))
        .contains("if (this.box())");
  }

  @Test
  void aStaticQueryIsTheSameOnlyForAStaticTarget() {
    String members =
        "@ViewChild('box', { static: true }) box?: ElementRef;\nngOnInit() { console.log(this.box); }";
    assertThat(safe(table("<p #box></p>", members))).contains("viewChild<ElementRef>('box')");
    RECIPE.refuses(
        table("<p *ngIf='true' #box></p>", members), QueryReason.STATIC_QUERY_FINDS_MORE);
  }

  @Test
  void anAssignedOrMistypedQueryStays() {
    RECIPE.refuses(
        table("", BOX + "swap(to: ElementRef) { this.box = to; }"), QueryReason.QUERY_IS_ASSIGNED);
    RECIPE.refuses(table("", "@ViewChild(Row) row!: ElementRef;"), QueryReason.QUERY_TYPE_MISMATCH);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      14.15.0 | const module = { imports: [MockComponent(List)] } | false
      14.15.0 | MockComponents(...[List]) | false
      14.15.0 | MockBuilder(Page) | false
      14.15.0 | MockBuilder(List) | true
      14.15.1 | MockComponent(List) | true
      """)
  void aMockOfAnOldNgMocksThrowsOnASignalQuery(String version, String mock, boolean converts) {
    String code =
        """
        import { Component, ElementRef, ViewChild } from '@angular/core';
        @Component({ selector: 'x-list', template: '<p #row></p>' })
        export class List { @ViewChild('row') row?: ElementRef; }
        @Component({ imports: [List], template: '<x-list />' })
        export class Page {}
        --- app.spec.ts
        import { MockBuilder, MockComponent, MockComponents } from 'ng-mocks';
        import { List, Page } from './app';
        %s;
        --- node_modules/ng-mocks/package.json
        {"version": "%s"}
        """
            .formatted(mock, version);
    if (converts) {
      assertThat(RECIPE.run(code).text("app.ts")).contains("viewChild");
    } else {
      RECIPE.refuses(code, FieldReason.TEST_TOOL_TOO_OLD);
    }
  }
}
