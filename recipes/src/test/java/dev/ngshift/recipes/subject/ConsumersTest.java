package dev.ngshift.recipes.subject;

import static dev.ngshift.recipes.subject.Samples.RECIPE;
import static dev.ngshift.recipes.subject.Samples.safe;
import static dev.ngshift.recipes.subject.Samples.source;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsumersTest {
  private static final String STATE =
      """
      private pageSubject = new BehaviorSubject<number>(1);
      page$ = this.pageSubject.asObservable();
      go(page: number) { this.pageSubject.next(page); }
      """;
  private static final String COPY = "this.shelf.page$.subscribe((page) => (this.current = page));";

  private static String eager(String template, String component) {
    return source(STATE, template, component).replace("Strategy.OnPush", "Strategy.Default");
  }

  @Test
  void aSubscriberToTheFirstValueRunsWhereItStands() {
    assertThat(
            safe(
                eager(
                    "",
                    """
      print() {
        this.shelf.page$.pipe(take(1)).subscribe((page) => {
          // Both sides.
          if (page > 1) {
            console.log(page - 1, page);
          }
        });
      }
      log() { this.shelf.page$.pipe(take(1)).subscribe((page) => console.log(page)); }
      """)))
        .contains(
            """
          print() {
            const page = this.shelf.page();
            // Both sides.
            if (page > 1) {
              console.log(page - 1, page);
            }
          }
          log() { console.log(this.shelf.page()); }
        """);
  }

  @Test
  void aPromiseStaysOneAndAnOperatorReadsAsEachValuePasses() {
    assertThat(
            safe(
                eager(
                    "",
                    """
      async print() { console.log(await firstValueFrom(this.shelf.page$)); }
      pairs(clicks: Observable<string>) { return clicks.pipe(withLatestFrom(this.shelf.page$)); }
      """)))
        .contains(
            "await Promise.resolve(this.shelf.page())",
            "map((value) => [value, untracked(this.shelf.page)] satisfies [unknown, unknown])");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(page) => { if (page) return; console.log(page); }",
        "(page) => { if (page) throw new Error(); }",
        "(other) => console.log(other)",
        "async (page) => console.log(page)"
      })
  void aBodyThatWouldMeanSomethingElseStaysASubscriber(String callback) {
    RECIPE.refuses(
        eager(
            "",
            "print(other: number) { this.shelf.page$.pipe(take(1)).subscribe(" + callback + "); }"),
        SubjectReason.SUBSCRIBERS_REMAIN);
  }

  @Test
  void aCopyBecomesTheSignalAndADerivedFieldAComputed() {
    assertThat(
            safe(
                eager(
                    "{{ current }} {{ first }}",
                    """
      current = 0;
      first = false;
      ngOnInit() {
        %s
        this.shelf.page$.pipe(map((page) => page === 1)).subscribe((first) => (this.first = first));
      }
      """
                        .formatted(COPY))))
        .contains(
            "{{ current() }} {{ first() }}",
            "readonly current = this.shelf.page;",
            "readonly first: Signal<boolean> = computed(() => this.shelf.page() === 1);")
        .doesNotContain("ngOnInit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ngOnInit() { %s } edit() { this.current++; }",
        "ngOnInit() { console.log(this.current); %s }",
        "ngOnChanges() { console.log(this.current); } ngOnInit() { %s }",
        "ngOnInit() { if (window.name) { %s } }",
        "start() { %s }"
      })
  void aCopyThatCanDifferFromTheStateStays(String members) {
    RECIPE.refuses(
        eager("{{ current }}", "current = 0;\n" + members.formatted(COPY)),
        SubjectReason.SUBSCRIBERS_REMAIN);
  }

  @Test
  void aCopyThatLeavesAnOnPushViewBehindStays() {
    RECIPE.refuses(
        source(STATE, "{{ current }}", "current = 0;\nngOnInit() { " + COPY + " }"),
        SubjectReason.SUBSCRIBERS_REMAIN);
  }

  @Test
  void anAccessorWithAnArgumentFollowsItsCaller() {
    assertThat(
            safe(
                source(
                    STATE
                        + "isAt(wanted: number): Observable<boolean> { return this.page$.pipe(map((page) => page === wanted)); }",
                    "{{ home$ | async }}",
                    "home$ = this.shelf.isAt(1);")))
        .contains(
            "isAt(wanted: number): Signal<boolean>",
            "computed(() => this.page() === wanted)",
            "home = this.shelf.isAt(1);",
            "{{ home() }}");
  }

  @Test
  void subscribersKeepTheirSubjectAndTemplatesReadASignalBesideIt() {
    Outcome outcome =
        RECIPE.run(
            source(
                STATE,
                "{{ shelf.page$ | async }}",
                "sub = this.shelf.page$.subscribe((page) => console.log(page));"));
    assertThat(outcome.text())
        .contains(
            "new BehaviorSubject<number>(1);\n  readonly page = toSignal(this.pageSubject, { requireSync: true });",
            "{{ shelf.page() }}",
            "this.shelf.page$.subscribe(");
    assertThat(outcome.findings())
        .anyMatch(finding -> finding.message().contains("partly converted"));
  }

  @Test
  void aSubscriberThatWritesAgainRulesOutTheSignalBeside() {
    RECIPE.refuses(
        source(
            STATE,
            "{{ shelf.page$ | async }}",
            "sub = this.shelf.page$.subscribe((page) => page > 9 && this.shelf.go(9));"),
        SubjectReason.SUBSCRIBERS_REMAIN);
  }

  @Test
  void aComputedNotifiesAsOftenAsThePipeMarked() {
    assertThat(
            safe(
                source(
                    STATE,
                    "{{ last$ | async }} {{ label() }}",
                    """
      last$ = this.shelf.page$.pipe(map((page) => page > 9));
      private note = '';
      label() { return this.note; }
      load() { setTimeout(() => { this.note = 'loaded'; this.shelf.go(2); }); }
      """)))
        .contains("computed(() => this.shelf.page() > 9, { equal: () => false })");
  }

  @Test
  void aProjectionOverWhatChangesInPlaceIsNotCached() {
    RECIPE.refuses(
        source(
            """
      books$ = new BehaviorSubject<Book[]>([]);
      titles$ = this.books$.pipe(map((books) => books.map((book) => book.title).join()));
      rename(book: Book) { book.title = 'new'; }
      """,
            "{{ shelf.titles$ | async }}",
            ""),
        SubjectReason.SUBSCRIBERS_REMAIN);
  }

  @Test
  void aListDoesNotTakeTheNameOfItsItem() {
    assertThat(
            safe(
                source(
                    "",
                    "@for (row of row$ | async; track row) { {{ row }} }",
                    "row$ = new BehaviorSubject([1]);")))
        .contains("@for (row of rowState();");
  }

  @Test
  void aSpyOnTheWritesFollowsThem() {
    Outcome outcome =
        RECIPE.run(
            source(
                    "size$ = new BehaviorSubject(1);\ngrow() { this.size$.next(this.size$.value + 1); }",
                    "",
                    "")
                + """
      --- app.spec.ts
      import { Shelf } from './app';
      it('grows', () => {
        const shelf = new Shelf();
        spyOn(shelf.size$, 'next');
        shelf.grow();
        expect(shelf.size$.next).toHaveBeenCalledWith(2);
      });
      """);
    assertThat(outcome.text()).contains("this.size.set(this.size() + 1);");
    assertThat(outcome.text("app.spec.ts"))
        .contains("spyOn(shelf.size, 'set');", "expect(shelf.size.set)");
  }
}
