package dev.ngshift.recipes.subject;

import static dev.ngshift.recipes.subject.Samples.RECIPE;
import static dev.ngshift.recipes.subject.Samples.safe;
import static dev.ngshift.recipes.subject.Samples.service;
import static dev.ngshift.recipes.subject.Samples.source;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.Outcome;
import org.junit.jupiter.api.Test;

class WholeConversionTest {
  @Test
  void twinsGettersMethodsAndAliasesFollowTheirSubject() {
    assertThat(
            safe(
                source(
                    """
        private bookSubject: BehaviorSubject<Book | null>;
        book$: Observable<Book | null>;
        constructor() {
          this.bookSubject = new BehaviorSubject<Book | null>(null);
          this.book$ = this.bookSubject.asObservable();
        }
        get current$() { return this.bookSubject.asObservable(); }
        watch(): Observable<Book | null> { return this.book$; }
        """,
                    "{{ (book$ | async)?.title }} {{ shelf.current$ | async }} {{ shelf.watch() | async }}",
                    """
        book$?: Observable<Book | null>;
        ngOnInit() { this.book$ = this.shelf.book$; }
        """)))
        .contains(
            "private _book: WritableSignal<Book | null>;",
            "this._book = signal<Book | null>(null);",
            "this.book = this._book.asReadonly();",
            "get current() { return this._book.asReadonly(); }",
            "watch(): Book | null { return this.book(); }",
            "{{ book()?.title }} {{ shelf.current() }} {{ shelf.watch() }}",
            "book!: Signal<Book | null>;",
            "this.book = this.shelf.book;")
        .doesNotContain("rxjs-interop", "BehaviorSubject");
  }

  @Test
  void aWriteBuiltFromTheValueIsAnUpdateUnlessNarrowingWouldBeLost() {
    assertThat(
            safe(
                service(
                    """
        private book$ = new BehaviorSubject<Book>({ title: '', tags: [] });
        draft?: string;
        rename(title: string) { this.book$.next({ ...this.book$.value, title }); }
        save() { if (this.draft) this.book$.next({ ...this.book$.getValue(), title: this.draft }); }
        """)))
        .contains(
            "this.book.update((book) => ({ ...book, title }));",
            "this.book.set({ ...this.book(), title: this.draft });");
  }

  @Test
  void pureChainsBecomeOneComputed() {
    assertThat(
            safe(
                source(
                    """
        books$ = new BehaviorSubject<Book[]>([]);
        word$ = new BehaviorSubject('');
        found$ = combineLatest([this.books$, this.word$]).pipe(
          // by title only
          map(([books, word]) => books.filter((book) => book.title.includes(word))),
          map((found) => found.length),
          distinctUntilChanged(),
        );
        both$ = combineLatest({ books: this.books$, word: this.word$ });
        """,
                    "{{ shelf.found$ | async }}",
                    "")))
        .contains(
            """
          found = computed(() => {
            // by title only
            const word = this.word();
            return this.books().filter((book) => book.title.includes(word)).length;
          });
          both = computed(() => ({ books: this.books(), word: this.word() }));
        """);
  }

  @Test
  void aValueThatChangesInPlaceAlwaysNotifies() {
    assertThat(
            safe(
                source(
                    """
        book$ = new BehaviorSubject<Book>({ title: '', tags: [] });
        copy$ = new BehaviorSubject<Book>({ title: '', tags: [] });
        tags$ = this.copy$.pipe(map((copy) => copy.tags));
        tag(book: Book, tag: string) { book.tags.push(tag); this.book$.next(book); this.copy$.next({ ...book }); }
        """,
                    "{{ (shelf.book$ | async)?.title }} {{ shelf.tags$ | async }}",
                    "")))
        .contains(
            "book = signal<Book>({ title: '', tags: [] }, { equal: () => false });",
            "copy = signal<Book>({ title: '', tags: [] });",
            "computed(() => this.copy().tags, { equal: () => false })");
  }

  @Test
  void aValueThatNothingChangesKeepsTheDefaultEquality() {
    assertThat(
            safe(
                source(
                    "book$ = new BehaviorSubject<Book | null>(null);\npick(book: Book) { this.book$.next(book); }",
                    "{{ shelf.book$ | async }}",
                    "")))
        .doesNotContain("equal");
  }

  @Test
  void aRepeatedValueStillRefreshesAViewThatReliedOnIt() {
    assertThat(
            safe(
                source(
                    "",
                    "{{ busy$ | async }} {{ rounds }}",
                    "rounds = 0;\nbusy$ = new BehaviorSubject(true);\ndone() { this.rounds++; this.busy$.next(false); }")))
        .contains("busy = signal(true, { equal: () => false });");
  }

  @Test
  void effectsNeitherTrackAReadNorRejectAWrite() {
    String source =
        source(
            "size$ = new BehaviorSubject(0);\nlog() { return this.size$.value; }\nreset() { this.size$.next(1); }\nshown() { return this.size$.value + 1; }",
            "{{ shelf.shown() }}",
            "constructor() { effect(() => { this.shelf.log(); this.shelf.reset(); }); }");
    assertThat(safe(source))
        .contains(
            "return untracked(this.size);", "{ this.size.set(1); }", "return this.size() + 1;");
    assertThat(RECIPE.angular("18.2.0").run(source).hasReasons().text())
        .contains("untracked(() => this.size.set(1));");
  }

  @Test
  void aTemplateVariableNeverHidesTheSignal() {
    String source =
        source(
            "",
            "<p *ngIf=\"size$ | async as size\">{{ size }} {{ size$ | async }}</p>",
            "size$ = new BehaviorSubject(1);");
    assertThat(safe(source)).contains("*ngIf=\"size() as size\">{{ size }} {{ this.size() }}");
    assertThat(RECIPE.angular("17.3.0").run(source).text())
        .contains("*ngIf=\"sizeState() as size\">{{ size }} {{ sizeState() }}");
  }

  @Test
  void aSecondSignalWhoseNameIsTakenGetsAWordRatherThanANumber() {
    assertThat(
            safe(
                source(
                    "",
                    "{{ size$ | async }}",
                    "size = 1;\nsizeSubject = new BehaviorSubject(1);\nsize$ = this.sizeSubject.asObservable();")))
        .contains("sizeValue = this.sizeState.asReadonly();");
  }

  @Test
  void nullHandlingOfThePipeIsKeptWhereItCanMatter() {
    assertThat(
            safe(
                source(
                    "size$ = new BehaviorSubject(1);\nbooks$ = new BehaviorSubject<Book[]>([]);",
                    "<i [n]=\"other?.size$ | async\">{{ (shelf.books$ | async)?.length }}</i>",
                    "other?: Shelf;")))
        .contains("[n]=\"other?.size() ?? null\">{{ shelf.books().length }}");
  }

  @Test
  void specsAreConvertedToo() {
    Outcome outcome =
        RECIPE.run(
            service("private size$ = new BehaviorSubject(1);")
                + """
        --- app.spec.ts
        import { Shelf } from './app';
        const shelf = new Shelf();
        shelf['size$'].next(2);
        expect((shelf as any).size$.value).toBe(2);
        """);
    assertThat(outcome.text("app.spec.ts"))
        .contains("shelf['size'].set(2);", "expect((shelf as any).size()).toBe(2);");
  }
}
