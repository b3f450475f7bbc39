package dev.ngshift.recipes.performance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerformanceTest {
  private static final RecipeTester AUDITS =
      RecipeTester.of(new Leaks(), new RenderingCost(), new OptimizedImages(), new LoadingCost())
          .angular("19.2")
          .withFiles(
              """
      --- feed.ts
      import { HttpClient } from '@angular/common/http';
      import { Component, Injectable } from '@angular/core';
      import { Chart } from 'chart.js/auto';
      import { Subject, take } from 'rxjs';
      export const once = () => take(1);
      @Injectable({ providedIn: 'root' })
      export class Feed {
        private news = new Subject<string>();
        news$ = this.news.asObservable();
        constructor(private http: HttpClient) {}
        load() { return this.http.get('news'); }
      }
      @Component({ selector: 'x-plot', template: '' })
      export class Plot { chart = new Chart(); }
      """);

  private static String component(String template, String body) {
    return """
        import { Component, inject, signal } from '@angular/core';
        import { fromEvent, map, shareReplay, Subject } from 'rxjs';
        import { Feed, once } from './feed';
        @Component({ template: `%s` })
        export class Page {
          feed = inject(Feed);
          %s
        }
        """
        .formatted(template, body);
  }

  /** Each row has a template and members with a cost, and like ones without it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      emptyValue = "",
      textBlock =
          """
      SUBSCRIPTION_OUTLIVES_COMPONENT § `` § a() { this.feed.news$.pipe(map(f)).subscribe(); } § `` § a() { this.feed.load().subscribe(); this.feed.news$.pipe(once()).subscribe(); this.b = this.feed.news$.subscribe(); }
      SUBSCRIPTION_OUTLIVES_COMPONENT § `` § a() { fromEvent(window, 'blur').subscribe(); } § `` § own = new Subject(); a() { this.own.subscribe(); fromEvent(this.el, 'blur').subscribe(); }
      TIMER_OUTLIVES_COMPONENT § `` § a() { setInterval(f, 5); } § `` § a() { this.t = setInterval(f, 5); } b() { clearInterval(this.t); }
      LISTENER_OUTLIVES_COMPONENT § `` § a() { document.addEventListener('keyup', f); } § `` § a() { document.addEventListener('keyup', f, { once: true }); this.el.addEventListener('keyup', f); }
      NESTED_SUBSCRIBE § `` § a() { x.subscribe({ next: () => y.subscribe() }); } § `` § a() { x.subscribe(); y.subscribe(); }
      COLD_SOURCE_PIPED_TWICE § {{ a$ | async }}{{ a$ | async }} § a$ = this.feed.load().pipe(map(f)); § {{ a$ | async }}{{ a$ | async }} § a$ = this.feed.load().pipe(shareReplay(1));
      WORK_IN_BINDING § {{ a }}{{ a }} § get a() { return this.b(); } b() { return this.all.filter(f); } § {{ a }}{{ s() }}<b (click)="b()"></b> § s = signal(1); get a() { return this.all.length; } b() { return this.all.filter(f); }
      BUSY_LISTENER_IN_ZONE § <b (mousemove)="a()"></b> § a() {} § <b (click)="a()"></b> § a() { this.zone.runOutsideAngular(() => this.el.addEventListener('scroll', f)); }
      UNOPTIMIZED_IMAGE § <img [src]="a" width="5" height="5"> § a = 'a.png'; § <img [src]="a" width="5" height="5"><img src="a" width="5%" height="5"> § a?: string;
      DEFER_CANDIDATE § @if (a) {<x-plot />} § a = 1; § <x-plot />@if (a) {@defer {<x-plot />}} § a = 1;
      VIRTUAL_SCROLL_CANDIDATE § <b *ngFor="let n of a"></b> § a = Array.from({ length: 2000 }); § <b *ngFor="let n of a"></b> § a = Array.from({ length: 20 });
      """)
  void aCostIsReportedAndItsLookAlikeIsNot(
      Cost cost, String badTemplate, String badBody, String goodTemplate, String goodBody) {
    AUDITS.refuses(component(badTemplate, badBody), cost);
    AUDITS.refuses(component(goodTemplate, goodBody));
  }

  @Test
  void aLeakInAMethodGetsOneDestroyRef() {
    assertThat(
            AUDITS
                .includingReview()
                .run(
                    component(
                        "",
                        "a() { this.feed.news$.subscribe(); this.feed.news$.pipe(map(f)).subscribe(); }"))
                .text())
        .containsOnlyOnce("private destroyRef = inject(DestroyRef);")
        .contains(
            "news$.pipe(takeUntilDestroyed(this.destroyRef)).subscribe()",
            "pipe(map(f), takeUntilDestroyed(this.destroyRef))");
  }

  @Test
  void onlyAnImpurePipeIsReported() {
    String pipe =
        "import { Pipe } from '@angular/core';\n@Pipe({ name: 'a', pure: %s }) class A {}\n";
    AUDITS.refuses(pipe.formatted("false"), Cost.IMPURE_PIPE);
    AUDITS.refuses(pipe.formatted("true"));
  }

  @Test
  void aLibraryCountsOnlyWhereItIsAMonolithAndUsedAsAValue() {
    AUDITS.refuses(
        "import { head } from 'lodash';\n" + component("", "a = head([]);"),
        Cost.WHOLE_LIBRARY_IMPORT);
    AUDITS.refuses(
        "import { head } from 'lodash-es';\nimport { Moment } from 'moment';\n"
            + component("", "a: Moment = head([]);"));
    AUDITS.refuses("--- build-script.ts\nimport { head } from 'lodash';\nhead([]);\n");
  }

  @Test
  void aBarrelThatDefeatsLazyLoadingAndAMissingPreloadAreReported() {
    String application =
        """
        --- angular.json
        {"projects": {"a": {"root": "", "architect": {"build": {"options": {"main": "main.ts"}}}}}}
        --- admin/index.ts
        export * from './page';
        export * from './limit';
        --- admin/page.ts
        export class Page {}
        --- admin/limit.ts
        export const LIMIT = 1;
        --- main.ts
        import { provideRouter } from '@angular/router';
        import { LIMIT } from '%s';
        provideRouter([{ path: 'a', data: LIMIT, loadComponent: () => import('./admin/page').then((m) => m.Page) }]%s);
        """;
    AUDITS.refuses(
        application.formatted("./admin", ""), Cost.LAZY_FILE_IMPORTED_EAGERLY, Cost.NO_PRELOADING);
    AUDITS.refuses(
        application
                .formatted("./admin/limit", ", withPreloading(All)")
                .replace(
                    "{\"a\":",
                    "{\"shell\": {\"root\": \"shell\", \"architect\": {\"build\": {\"options\": {\"main\": \"shell.ts\"}}}}, \"a\":")
            + "--- shell.ts\nimport './main';\nimport './admin';\n");
    AUDITS.refuses(application.formatted("./admin/limit", ", withPreloading(All)"));
  }
}
