package dev.ngshift.recipes.controlflow;

import static dev.ngshift.recipes.controlflow.Fixture.LOOSE;
import static dev.ngshift.recipes.controlflow.Fixture.STRICT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;

class ForConversionTest {
  private static final String TRACKED = "<p *ngFor=\"let x of xs; trackBy: key\">{{ x }}</p>";

  @Test
  void usedVariablesKeepTheirNamesAndTheOthersGo() {
    STRICT.gives(
        "<p *ngFor=\"let x of xs; index as i; let j = index; let o = odd; let $last = last\">{{ i }}{{ j }}{{ $last }}</p>",
        "@for (x of xs; track x; let i = $index) {",
        "{{ i }}{{ i }}{{ $last }}");
  }

  @Test
  void aCollectionWithAnAliasIsNamedOutsideTheLoop() {
    STRICT.gives(
        "<p *ngFor=\"let x of xs | async as all\">{{ all.length }}</p>",
        "@if (xs | async; as all) {\n  @for (x of all; track x) {");
  }

  @Test
  void theIndexOfAnOuterBlockIsNotCaptured() {
    String nested = "@for (r of rs; track r) {\n  <p *ngFor=\"let x of r\">{{ $index }}</p>\n}\n";
    STRICT.gives(nested, "@let outerIndex = $index;", "{{ outerIndex }}");
    STRICT.angular("18.0.0").refuses(nested, FlowReason.VALUE_NEEDS_A_NAME);
  }

  @Test
  void aListThatAViewHookChangesInPlaceNeedsReview() {
    String loop = "<p *ngFor=\"let x of xs\">{{ x }}</p>";
    String members = "view = inject(ChangeDetectorRef); xs = [1]; add() { this.xs.push(2); } ";
    STRICT
        .members(members + "ngAfterViewInit() { this.add(); }")
        .refuses(loop, FlowReason.LIST_CHANGES_AFTER_CHECK);
    for (String hook :
        List.of(
            "ngOnInit() { this.add(); }",
            "ngAfterViewInit() { setTimeout(() => this.add()); }",
            "ngAfterViewInit() { this.add(); this.view.detectChanges(); }")) {
      STRICT.members(members + hook).gives(loop, "track x)");
    }
  }

  @Test
  void falseStillMeansNoRows() {
    STRICT
        .members("ok = false; xs: any;")
        .gives("<p *ngFor=\"let x of ok && xs\"></p>", "x of (ok && xs) || [];");
  }

  @Test
  void aRowTemplateGetsWhatItReads() {
    STRICT.gives(
        "<p *ngFor=\"let x of xs; template: row\"></p><ng-template #row let-v let-n=\"count\" let-u=\"odd\">{{ v }}{{ n }}</ng-template>",
        "row; context: { $implicit: item, count: $count }");
    STRICT.refuses("<p *ngFor=\"let x of xs; template: row\"></p>", FlowReason.IRREGULAR_DIRECTIVE);
  }

  @Test
  void trackByIsCalledWithTheArgumentsThatItDeclares() {
    STRICT.members("key(i: number) { return i; }").gives(TRACKED, "track key($index))");
    STRICT
        .members("p = 'a'; key = (i: number, x: string) => this.p + x;")
        .gives(TRACKED, "track key($index, x))");
    STRICT
        .members("key: TrackByFunction<string> = (i) => i;")
        .gives(TRACKED, "track key($index, x))");
    STRICT
        .members("key(i: number) { return i; }")
        .gives(
            "<p *ngFor=\"let x of xs; index as n; trackBy: key\">{{ n }}</p>",
            "track key(n); let n = $index");
  }

  @Test
  void aTrackByThatArrivesLateIsLookedUpOnEachCall() {
    STRICT
        .members("@Input() key?: TrackByFunction<string>;")
        .gives(TRACKED, "track key ? key($index, x) : x)");
    STRICT
        .with(it -> it.withFiles("--- tsconfig.json\n{\"compilerOptions\": {\"strict\": true}}\n"))
        .members("@Input() key!: TrackByFunction<string>;")
        .gives(TRACKED, "track !!key ? key($index, x) : x)");
  }

  @Test
  void aTrackByThatReadsThisNeedsReviewUnlessItIsBound() {
    String method = "p = 1; key(i: number) { return this.p + i; }";
    STRICT.members(method).refuses(TRACKED, FlowReason.TRACK_BY_READS_THIS);
    STRICT
        .members(method + " constructor() { this.key = this.key.bind(this); }")
        .gives(TRACKED, "track key($index))");
    STRICT.members(method).gives(TRACKED.replace("key", "key.bind(this)"), "track key($index))");
  }

  @Test
  void aTrackByFromAPipeOrAVariableCannotBeWritten() {
    STRICT.refuses(TRACKED.replace("key", "'id' | by"), FlowReason.TRACK_BY_NOT_EXPRESSIBLE);
    STRICT.refuses("<input #key>" + TRACKED, FlowReason.TRACK_BY_NOT_EXPRESSIBLE);
  }

  @Test
  void theOptionTracksByIdWhereThereIsOne() {
    Outcome outcome =
        STRICT
            .members("rows: { id: number }[] = []; bs: string[] = [];")
            .with(it -> it.option("track", "id").includingReview())
            .run("<p *ngFor=\"let a of rows\"></p>\n<p *ngFor=\"let b of bs\"></p>");
    assertThat(outcome.hasReasons(FlowReason.TRACKED_BY_ID).text("app.html"))
        .contains("track a.id)", "track b)");
  }

  @Test
  void withoutStrictTemplatesOnlyDoubtfulUsesAreCast() {
    Fixture fixture =
        LOOSE.members("xs: { name: string }[]; any: any[]; bag: object; pick(name: string) {}");
    fixture.gives(
        "<p *ngFor=\"let x of xs; index as i\" (click)=\"pick(x.name)\">{{ i + 1 }}</p>",
        "x of xs;",
        "{{ i + 1 }}");
    fixture.gives(
        "<p *ngFor=\"let x of xs; index as i\" (click)=\"pick(i)\">{{ x.age }}</p>",
        "x of $any(xs);",
        "pick($any(i))");
    fixture.gives("<p *ngFor=\"let x of any\">{{ x.age }}</p>", "x of any;");
    fixture.gives("<p *ngFor=\"let x of bag\"></p>", "x of $any(bag);");
  }

  @Test
  void anItemThatALibraryDeclaresNeedsNoCastForAFunctionOfItsType() {
    Fixture plans =
        Fixture.STRICT
            .options("\"strictTemplates\": true")
            .with(
                it ->
                    it.withFiles(
                        """
      --- node_modules/plans/package.json
      {"name": "plans", "types": "index.d.ts"}
      --- node_modules/plans/index.d.ts
      export interface Week { days: Day[]; }
      export interface Day { hours: number[]; }
      export interface Holiday extends Day { name: string; }
      """))
            .beside("import { Day, Holiday, Week } from 'plans';", "")
            .members(
                "week: Week; byDay(i: number, day: Day) {} byName(i: number, day: Holiday) {} byHour(i: number, hour: number) {}");
    plans.gives(
        "<p *ngFor=\"let d of week.days; trackBy: byDay\"><i *ngFor=\"let h of d.hours; trackBy: byHour\"></i></p>",
        "byDay($index, d)",
        "byHour($index, h)");
    plans.gives(
        "<p *ngFor=\"let d of week.days; trackBy: byName\"></p>", "byName($index, $any(d))");
  }
}
