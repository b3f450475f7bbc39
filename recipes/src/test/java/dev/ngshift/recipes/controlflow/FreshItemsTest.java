package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.STRICT;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreshItemsTest {
  private static String loop(String collection) {
    return "<p *ngFor=\"let x of " + collection + "\">{{ x }}<input></p>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "all() { return this.names.map((name) => ({ name })); }",
        "all = () => [{ a: 1 }];",
        "all() { const by: Record<string, string[]> = {}; for (const n of this.names) by[n] = [n]; return Object.values(by); }",
        "rows: object[] = []; all() { this.rows = this.names.map((name) => ({ name })); return this.rows; }",
        "all() { return [this.sized(new Date())]; } sized<T>(it: T) { return it; }",
        "all() { return Object.entries(this.names).filter(Boolean); }",
        "all() { const rows = []; for (const n of this.names) rows.push(this.names.slice(0, 2)); return rows; }",
        "all() { return this.names ? [...this.made()] : []; } made() { return Array.from(this.names, () => new Date()); }",
        "all() { return this.names.map(this.wrap); } wrap(name: string) { const box = { name }; return box; }",
      })
  void itemsThatAreMadeOnEachCheckNeedReview(String members) {
    STRICT
        .members("names: string[] = []; " + members)
        .refuses(loop("all()"), FlowReason.ITEMS_MADE_ON_EACH_CHECK);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "all() { return this.rows.filter(Boolean); }",
        "all() { return this.rows.map((row) => row.name); }",
        "all() { return Object.keys(this.rows); }",
        "all() { return this.rows.map((row) => row.name.slice(1)); }",
        "all() { return [...this.rows, 'last']; }",
        "all = computed(() => this.rows.map((row) => ({ row })));",
        "all() { if (this.rows) return this.rows; const rows = [{ name: '' }]; this.rows = rows; return rows; }",
        "made?: object[]; all() { return (this.made ??= [{ a: 1 }]); }",
        "all() { return Object.values({ first: this.rows[0] }); }",
        "all() { return this.rows.reduce((kept, row) => [...kept, row], [] as object[]); }",
        "all(): any[] { return this.all(); }",
      })
  void aNewListOfTheSameItemsIsTrackedByIdentity(String members) {
    STRICT.members("rows: { name: string }[] = []; " + members).gives(loop("all()"), "track x)");
  }

  @Test
  void theItemsAreFollowedThroughTheTemplate() {
    Fixture page =
        STRICT.members(
            "map = new Map(); get view() { return { rows: [{ a: 1 }], map: this.map }; }");
    page.refuses(loop("view.rows | slice: 1"), FlowReason.ITEMS_MADE_ON_EACH_CHECK);
    page.refuses(loop("map.entries()"), FlowReason.ITEMS_MADE_ON_EACH_CHECK);
    page.refuses("@if (view; as v) {" + loop("v.rows") + "}", FlowReason.ITEMS_MADE_ON_EACH_CHECK);
    page.gives(loop("view.map"), "track x)");
    page.gives(loop("[{ a: 1 }]"), "track x)");
  }

  @Test
  void whatCannotBeFollowedIsNotTakenToLast() {
    STRICT
        .members("@Input() source: any;")
        .refuses(loop("source.list()"), FlowReason.ITEMS_NOT_PROVED_TO_LAST);
  }

  @Test
  void anImpurePipeIsFollowedAndAPureOneRemembers() {
    String pipe =
        "import { Pipe } from '@angular/core'; @Pipe({ name: 'box', standalone: true, pure: %s }) export class Box { transform(all: string[]) { return all.map((it) => [it]); } }";
    String members = "names: string[] = []; copy() { return [...this.names]; }";
    STRICT
        .beside(pipe.formatted(false), "Box")
        .members(members)
        .refuses(loop("names | box"), FlowReason.ITEMS_MADE_ON_EACH_CHECK);
    Fixture pure = STRICT.beside(pipe.formatted(true), "Box").members(members);
    pure.gives(loop("names | box"), "track x)");
    pure.refuses(loop("copy() | box"), FlowReason.ITEMS_MADE_ON_EACH_CHECK);
  }

  @Test
  void rowsWithoutStateAreKeptByPosition() {
    STRICT
        .members("all() { return [{ a: 1 }]; }")
        .gives("<p *ngFor=\"let x of all()\"><b>{{ x.a }}</b></p>", "track $index)");
    STRICT
        .members("all() { return [{ a: Math.random() }]; }")
        .refuses("<p *ngFor=\"let x of all()\">{{ x.a }}</p>", FlowReason.ITEMS_MADE_ON_EACH_CHECK);
  }

  @Test
  void itemsThatAreAllEqualAreTheirPositions() {
    STRICT.members("stars = Array(5).fill(0);").gives(loop("stars"), "track $index)");
    STRICT.members("count = 3;").gives(loop("[].constructor(count)"), "track $index)");
    STRICT.gives(loop("[1, 2, 1]"), "track $index)");
  }

  @Test
  void someEqualItemsMatterWhereRowsHoldState() {
    Fixture page = STRICT.members("text = ''; marks = ['x', 'o', 'x'];");
    page.refuses(loop("marks"), FlowReason.ITEMS_REPEAT);
    page.gives("<p *ngFor=\"let line of text.split(';')\">{{ line }}</p>", "track $index)");
  }

  @Test
  void aTemplateThatHandsItsItemsToItselfIsFollowedOnce() {
    STRICT
        .members("tree: any[] = [];")
        .gives(
            "<ng-template #level let-nodes><p *ngFor=\"let x of nodes\"><input><ng-container *ngTemplateOutlet=\"level; context: { $implicit: [x] }\" /></p></ng-template>"
                + "<ng-container *ngTemplateOutlet=\"level; context: { $implicit: tree }\" />",
            "track x)");
  }
}
