package dev.ngshift.recipes.subject;

import static dev.ngshift.recipes.subject.Samples.RECIPE;
import static dev.ngshift.recipes.subject.Samples.service;
import static dev.ngshift.recipes.subject.Samples.source;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BridgeTest {
  private static final RecipeTester REVIEW = RECIPE.includingReview();
  private static final String STATE =
      """
      private pageSubject = new BehaviorSubject(1);
      page$ = this.pageSubject.asObservable();
      go(page: number) { this.pageSubject.next(page); }
      """;

  @Test
  void theTwinBecomesTheBridgeForSubscribersThatCanWait() {
    Outcome outcome =
        REVIEW
            .run(
                source(
                    STATE
                        + "rows$ = this.pageSubject.pipe(switchMap((page) => fetch('/' + page)));",
                    "{{ shelf.rows$ | async }}",
                    ""))
            .hasReasons(SubjectReason.SUBSCRIBERS_REMAIN);
    assertThat(outcome.text())
        .contains(
            "private page = signal(1, { equal: () => false });",
            "page$ = toObservable(this.page);",
            "rows$ = this.page$.pipe(");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sub = this.shelf.page$.subscribe((page) => console.log(page));",
        "wait() { this.shelf.page$.pipe(filter(Boolean), take(1)).subscribe(); }",
        "sub = this.shelf.page$.pipe(take(1), debounceTime(5)).subscribe();",
        "lend(to: any) { to.take(this.shelf.page$); }"
      })
  void aSubscriberThatDependsOnTimingGetsNoBridge(String subscriber) {
    REVIEW.refuses(source(STATE, "", subscriber), SubjectReason.SUBSCRIBERS_REMAIN);
  }

  @Test
  void aSubjectWithoutATwinLeavesItsNameToTheBridge() {
    assertThat(
            REVIEW
                .run(
                    source(
                        "dark$ = new BehaviorSubject(false);\nset(on: boolean) { this.dark$.next(on); }",
                        "",
                        "sub = this.shelf.dark$.pipe(distinctUntilChanged(), debounceTime(5)).subscribe();"))
                .text())
        .contains(
            "dark = signal(false);\n  readonly dark$ = toObservable(this.dark);",
            "this.shelf.dark$.pipe(");
  }

  @Test
  void aTemplateNeedsNoMoreAsObservable() {
    assertThat(
            Samples.safe(
                source(
                    "dark$ = new BehaviorSubject(false);",
                    "{{ shelf.dark$.asObservable() | async }}",
                    "")))
        .contains("{{ shelf.dark() }}");
  }

  @Test
  void aProjectionThatIsNotPureStaysAStream() {
    for (String projection :
        List.of(
            "(page) => page * this.size",
            "(page, index) => index",
            "(page) => Date.now() + page",
            "(page) => this.seen.push(page)")) {
      RECIPE.refuses(
          source(
              STATE
                  + "size = 1;\nseen = [0];\ngrow() { this.size++; }\nend$ = this.page$.pipe(map("
                  + projection
                  + "));",
              "{{ shelf.end$ | async }}",
              ""),
          SubjectReason.SUBSCRIBERS_REMAIN);
    }
  }

  @Test
  void aCopyThatATemplateEditsStaysItsOwn() {
    RECIPE.refuses(
        source(
            "book$ = new BehaviorSubject({ title: '' });\ndraft$ = this.book$.pipe(map((book) => ({ ...book })));",
            "@if (shelf.draft$ | async; as draft) { <input [(ngModel)]=\"draft.title\"> }",
            ""),
        SubjectReason.SUBSCRIBERS_REMAIN);
  }

  @Test
  void aTwinThatASpecImitatesKeepsItsType() {
    for (String spec :
        List.of(
            "configure({ provide: Shelf, useValue: {} });",
            "new Page({ page$: stream } as any);")) {
      Outcome outcome =
          REVIEW.run(
              source(STATE, "{{ shelf.page$ | async }}", "")
                  + "--- app.spec.ts\nimport { Page, Shelf } from './app';\n"
                  + spec
                  + "\n");
      assertThat(outcome.text())
          .contains("page$ = this.pageSubject.asObservable()", "{{ shelf.page$ | async }}");
    }
  }

  @Test
  void aWriteDuringRenderingIsUntrackedAndNeedsReview() {
    assertThat(
            REVIEW
                .run(
                    source(
                        "seen$ = new BehaviorSubject(false);\ntitle() { this.seen$.next(true); }",
                        "{{ shelf.title() }}",
                        ""))
                .hasReasons(SubjectReason.SUBJECT_WRITTEN_WHILE_RENDERING)
                .text())
        .contains("untracked(() => this.seen.set(true));");
  }

  @Test
  void anOnPushViewThatOnlyPollsNeedsReview() {
    RECIPE.refuses(
        source("size$ = new BehaviorSubject(0);\nload() { this.size$.next(1); }", "", "")
            + """
            @Component({ changeDetection: ChangeDetectionStrategy.OnPush, template: '{{ shelf.size$.value }}' })
            export class Frame { shelf = inject(Shelf); }
            """,
        SubjectReason.POLLING_VIEW_REFRESHES_SOONER);
  }

  @Test
  void anAncestorThatOnlyThePipeRefreshedNeedsReview() {
    RECIPE.refuses(
        source(
                "size$ = new BehaviorSubject(0);\nnote = '';\nload() { this.note = 'new'; this.size$.next(1); }",
                "{{ shelf.size$ | async }}",
                "")
            + """
        @Component({ changeDetection: ChangeDetectionStrategy.OnPush, template: '{{ shelf.note }} <app-page />' })
        export class Frame { shelf = inject(Shelf); }
        """,
        SubjectReason.SUBJECT_MARKS_ANCESTOR);
  }

  @Test
  void aLibrarysExportsChangeOnlyOnReview() {
    RecipeTester library =
        RECIPE.withFiles("--- ng-package.json\n{\"lib\": {\"entryFile\": \"app.ts\"}}\n");
    library.refuses(service(STATE), CommonReason.LIBRARY_API);
    library.refuses(
        service(STATE + "sub = this.page$.subscribe();"), SubjectReason.SUBSCRIBERS_REMAIN);
    assertThat(
            library
                .run(
                    service(
                        "private size$ = new BehaviorSubject(1);\nget size() { return this.size$.value; }"))
                .hasReasons()
                .text())
        .contains("return this._size();");
  }
}
