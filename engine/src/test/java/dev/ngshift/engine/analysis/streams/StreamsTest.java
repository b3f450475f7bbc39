package dev.ngshift.engine.analysis.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Node;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamsTest {
  private static final String AROUND =
      """
      import { Component, Input, Output, EventEmitter } from '@angular/core';
      import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
      import { HttpClient } from '@angular/common/http';
      import { FormControl } from '@angular/forms';
      import { ActivatedRoute } from '@angular/router';
      import { Store } from '@ngrx/store';
      import { BehaviorSubject, Observable, Subject, asyncScheduler, catchError, combineLatest, concat,
        debounceTime, delay, filter, finalize, first, firstValueFrom, forkJoin, from, interval, map, of, pipe,
        share, shareReplay, startWith, switchMap, take, takeUntil, tap, toArray, withLatestFrom } from 'rxjs';
      import { batched } from 'operators';
      const slowly = () => (source: Observable<number>) => source.pipe(delay(5));
      const positive = () => pipe(filter((n: number) => n > 0));
      function logged(source: Observable<number>) { return source.pipe(tap(() => {})); }
      @Component({ selector: 'app-page', template: `{{ name && shown | async }} <a (click)="clicks.next(1)"></a>` })
      export class Page {
        @Input() given!: Observable<number>;
        clicks = new Subject<number>();
        state = new BehaviorSubject(0);
        stop = new Subject<void>();
        name = new FormControl('');
        assigned: Observable<number>;
        shown: unknown;
        constructor(private http: HttpClient, private route: ActivatedRoute, private store: Store) {
          this.assigned = this.clicks.asObservable();
        }
        get view() { return this.state.asObservable(); }
        load() { return this.http.get<number>('/n'); }
        async go(heard: () => void, elsewhere: any) {
          %s;
        }
      }
      """;

  private static void inspect(String code, BiConsumer<Streams, Node> check) {
    RecipeTester.of()
        .inspect(
            AROUND.formatted(code),
            snapshot ->
                check.accept(Streams.of(snapshot), snapshot.script("app.ts").orElseThrow().root()));
  }

  private static Node last(Node root, String text) {
    return root.descendants().stream()
        .filter(node -> node.text().equals(text))
        .reduce((first, second) -> second)
        .orElseThrow();
  }

  private static String words(Stream<String> words) {
    return words
        .map(it -> it.toLowerCase(Locale.ROOT))
        .distinct()
        .sorted()
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      of(1).subscribe(() => 0)                                      → subscribing
      of(1, asyncScheduler).subscribe(() => 0)                      → later:constant
      from(Promise.resolve(1) as Promise<number>).subscribe(() => 0) → later:promise
      this.clicks.subscribe(() => 0)                                → write:subject
      this.assigned.subscribe(() => 0)                              → write:subject
      this.view.subscribe(() => 0)                                  → subscribing write:subject
      this.view.pipe(map(n => n), take(1)).subscribe(() => 0)       → subscribing
      this.view.pipe(positive(), take(1)).subscribe(() => 0)        → subscribing write:subject
      this.view.pipe(shareReplay(1, 50), take(1)).subscribe(() => 0) → subscribing write:subject
      this.route.params.pipe(first()).subscribe(() => 0)            → subscribing
      this.store.select('a').subscribe(() => 0)                     → subscribing write:store
      this.name.valueChanges.subscribe(() => 0)                     → later:form write:form
      this.load().subscribe(() => 0)                                → later:request
      logged(this.load()).subscribe(() => 0)                        → later:request
      this.clicks.pipe(slowly()).subscribe(() => 0)                 → later:clock
      this.clicks.pipe(debounceTime(5)).subscribe(() => 0)          → closing:subject later:clock
      this.clicks.pipe(startWith(0)).subscribe(() => 0)             → subscribing write:subject
      this.clicks.pipe(switchMap(() => this.load())).subscribe(() => 0) → later:request
      this.clicks.pipe(switchMap(n => of(n))).subscribe(() => 0)    → write:subject
      this.load().pipe(withLatestFrom(this.state)).subscribe(() => 0) → later:request
      this.load().pipe(catchError(() => of(0))).subscribe(() => 0)  → later:request
      combineLatest([this.load(), this.clicks]).subscribe(() => 0)  → later:request write:subject
      forkJoin([1].map(() => this.load())).subscribe(() => 0)       → later:request
      this.clicks.pipe(batched()).subscribe(() => 0)                → unknown:unknown write:subject
      this.given.subscribe(() => 0)                                 → unknown:unknown
      this.load().subscribe({ complete: () => 0 })                  → later:request subscribing
      this.load().pipe(finalize(() => 0))                           → later:request subscribing unsubscribing:constant
      interval(1).pipe(takeUntil(this.stop)).subscribe(() => 0)     → later:clock!
      interval(1).pipe(takeUntil(this.stop)).subscribe({ error: () => 0 }) → later:clock! subscribing
      interval(1).pipe(tap(() => 0), takeUntilDestroyed())          → later:clock!
      interval(1).pipe(tap(() => 0), share(), takeUntilDestroyed()) → later:clock
      interval(1).pipe(takeUntil(this.stop), switchMap(() => this.load())).subscribe(() => 0) → later:request
      interval(1).pipe(takeUntilDestroyed(), toArray()).subscribe(() => 0) → later:clock! write:destruction
      """)
  void aCallbackRunsOnTheOccasionsOfItsStream(String code, String expected) {
    inspect(
        code,
        (streams, root) ->
            assertThat(
                    words(
                        streams.callback(last(root, "() => 0")).orElseThrow().arrivals().stream()
                            .map(
                                arrival ->
                                    arrival.when() == Arrival.When.SUBSCRIBING
                                        ? "subscribing"
                                        : arrival.when()
                                            + ":"
                                            + arrival.source().origin()
                                            + (arrival.until().isEmpty() ? "" : "!"))))
                .isEqualTo(expected));
  }

  @Test
  void whatCannotBeFollowedHasAPlace() {
    inspect(
        "this.clicks.pipe(batched())",
        (streams, root) ->
            assertThat(streams.describe(last(root, "this.clicks.pipe(batched())")).unknown())
                .map(Located::text)
                .contains("batched()"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      this.clicks.subscribe()                           → next@clicks
      const alias = this.clicks; alias.next(2)          → next@alias next@clicks
      const end = (it: Subject<number>) => it.complete(); end(this.clicks) → end@it next@clicks
      of(1).subscribe(this.clicks)                      → next@clicks observer@this.clicks
      elsewhere.take(this.clicks)                       → next@clicks unknown@this.clicks
      elsewhere.take(this.clicks.asObservable())        → next@clicks
      """)
  void aStreamThatAConstructorAssignsHasTheWritesOfItsSubject(String code, String expected) {
    inspect(
        code + "; this.assigned",
        (streams, root) ->
            assertThat(
                    words(
                        streams.describe(last(root, "this.assigned")).sources().stream()
                            .flatMap(source -> streams.writesTo(source).stream())
                            .map(write -> write.sort() + "@" + write.use().text())))
                .isEqualTo(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      this.shown = this.view.pipe(map(n => n))                  → async_pipe/1
      await firstValueFrom(this.view)                           → promise/0
      logged(this.view).subscribe()                             → subscribe/1
      combineLatest([this.view, of(1)]).pipe(take(1)).subscribe() → subscribe/2
      of(1).pipe(switchMap(() => this.view), take(1)).subscribe() → subscribe/2
      concat(of(1), this.view).subscribe()                      → subscribe/1/late
      elsewhere.take(this.view)                                 → unknown/0/late
      """)
  void subscribersAreFoundThroughHoldersAndOperators(String code, String expected) {
    inspect(
        code,
        (streams, root) ->
            assertThat(
                    words(
                        streams.subscribersOf(last(root, "new BehaviorSubject(0)")).stream()
                            .map(
                                it ->
                                    it.sort()
                                        + "/"
                                        + it.steps().size()
                                        + (it.start().isEmpty() ? "/late" : ""))))
                .isEqualTo(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      this.load().pipe(switchMap(() => of(1)))       → true
      this.load().pipe(switchMap(() => this.clicks)) → false
      this.view.pipe(take(1))                        → true
      this.clicks.pipe(take(1))                      → false
      this.load().pipe(batched())                    → false
      """)
  void aStreamIsFiniteOnlyIfAllOfItIs(String code, boolean finite) {
    inspect(
        code,
        (streams, root) ->
            assertThat(streams.describe(last(root, code)).finite()).isEqualTo(finite));
  }
}
