package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.STRICT;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreshItemsTest {
  private static String loop(String collection) {
    return "<p *ngFor=\"let x of " + collection + "\">{{ x }}</p>";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "all() { return this.names.map((name) => ({ name })); }",
        "all = () => [{ a: 1 }];",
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
        "@memoize() all() { return [{ a: 1 }]; }",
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
}
