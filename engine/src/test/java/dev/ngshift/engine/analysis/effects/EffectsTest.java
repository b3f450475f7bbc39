package dev.ngshift.engine.analysis.effects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Identifier;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EffectsTest {
  private static final String PAGE =
      """
      import { Injectable, Input, inject, signal } from '@angular/core';
      import { HttpClient } from '@angular/common/http';
      import { BehaviorSubject, map } from 'rxjs';
      import { sortBy, pull } from 'lodash';
      import { Queue, debounced, track } from 'jobs';
      interface Item { name: string; tags: string[]; format: () => string }
      enum Size { Small }
      const LABELS = { a: 'A' };
      const seen: string[] = [];
      let count = 0;
      function apply(step: () => void) { step(); }
      function addTo(list: string[]) { list.push('x'); }
      function countDown(n: number): number { return n ? countDown(n - 1) : count; }
      class Bag { items: string[] = []; constructor(public given: string[] = []) {}
        add() { this.items.push('x'); } leak() { this.given.push('x'); } }
      export class Page {
        @Input() hook = () => {};
        readonly limit = 3;
        open = false;
        own: string[] = [];
        size = signal(0);
        state = new BehaviorSubject(0);
        constructor(private http: HttpClient, private queue: Queue) {}
        get counted() { return count++; }
        toggle() { this.open = !this.open; }
        grow() { this.own.push('a'); }
        @debounced() slow() {}
        async load() { await 0; count++; }
        go(item: Item, items: Item[], loose: any) { %s; }
      }
      """;

  private static String touches(Footprint footprint) {
    return footprint
        .touches()
        .map(touch -> touch.sort() + " " + touch.owner())
        .distinct()
        .sorted()
        .collect(Collectors.joining(", "));
  }

  private static void inPage(String body, Consumer<Footprint> check) {
    RecipeTester.of()
        .inspect(
            PAGE.formatted(body),
            snapshot ->
                check.accept(
                    Effects.of(snapshot)
                        .ofCalling(snapshot.classes().get(1).member("go").orElseThrow())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "return Math.max(this.limit, Size.Small) + LABELS.a",
        "return items.filter(it => it.name.startsWith('a')).map(it => ({ ...it })).length",
        "return [...items].sort((a, b) => a.name.localeCompare(b.name))",
        "return sortBy(items, it => it.name)",
        "return new Date(item.name).getTime()",
        "const all: string[] = []; items.forEach(it => all.push(it.name)); addTo(all)",
        "return items.reduce((by: any, it) => { (by[it.name] ??= []).push(it); return by; }, {})",
        "let n = 0; apply(() => n++)",
        "new Bag().add()",
        "return this.http.get('/').pipe(map(() => count++))",
        "return () => count++"
      })
  void whatOnlyLooksAtItsArgumentsAndChangesItsOwnObjectsIsPure(String body) {
    inPage(body, footprint -> assertThat(footprint.firstImpurity()).isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      return this.open                          → READS_STATE THIS
      return countDown(3)                       → READS_STATE SHARED
      return this.state.value                   → READS_STATE THIS
      return this.size()                        → READS_SIGNAL SHARED
      return Date.now() + Math.random()         → READS_OUTSIDE SHARED
      return new Date()                         → READS_OUTSIDE SHARED
      return window.innerWidth                  → READS_OUTSIDE SHARED
      return localStorage.getItem('a')          → READS_OUTSIDE SHARED
      this.toggle()                             → READS_STATE THIS, WRITES_STATE THIS
      this.own.push('a')                        → WRITES_STATE THIS
      this.size.set(1)                          → WRITES_SIGNAL THIS
      return this.counted                       → WRITES_STATE SHARED
      apply(() => count++)                      → WRITES_STATE SHARED
      addTo(seen)                               → WRITES_STATE SHARED
      items.sort()                              → WRITES_STATE ARGUMENT
      pull(items, item)                         → READS_STATE ARGUMENT, WRITES_STATE ARGUMENT
      [...items][0].name = 'a'                  → READS_STATE ARGUMENT, WRITES_STATE ARGUMENT
      const box: any = {}; box.a = seen; box.a.push('a') → WRITES_STATE SHARED
      let list: string[] = []; list = seen; list.pop()   → WRITES_STATE SHARED
      const a: any = {}; const b = a; b.x = seen; a.x.pop() → WRITES_STATE SHARED
      return JSON.stringify({ own: this.own })  → READS_STATE THIS
      return `${this.own}`                      → READS_STATE THIS
      new Promise(() => count++)                → SCHEDULES SHARED, WRITES_STATE SHARED
      new Bag(seen).leak()                      → WRITES_STATE SHARED
      this.state.next(1)                        → NOTIFIES THIS
      this.state.pipe(map(() => count++)).subscribe() → NOTIFIES THIS, WRITES_STATE SHARED
      this.http.get('/').subscribe({ next: () => count++ }) → NOTIFIES THIS, WRITES_STATE SHARED
      setTimeout(() => count++)                 → SCHEDULES SHARED
      this.load()                               → SCHEDULES SHARED
      console.log('a')                          → LOGS SHARED
      throw new Error('a')                      → THROWS SHARED
      """)
  void aTouchSaysWhatIsDoneToWhoseState(String body, String expected) {
    inPage(body, footprint -> assertThat(touches(footprint)).isEqualTo(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      item.format()          → item.format()
      loose.anything()       → loose.anything()
      items.map(loose)       → items.map(loose)
      this.hook()            → this.hook()
      this.queue.get('a')    → this.queue.get('a')
      track()                → track()
      new Queue()            → new Queue()
      this.slow()            → @debounced()
      apply(loose)           → step()
      """)
  void codeThatCannotBeReadIsUnknownAndHasAPlace(String body, String place) {
    inPage(
        body,
        footprint -> {
          assertThat(footprint.level()).isEqualTo(Level.UNKNOWN);
          assertThat(footprint.firstUnknown().orElseThrow().text()).isEqualTo(place);
        });
  }

  @Test
  void aTouchNamesItsStateAndTheWayToIt() {
    inPage(
        "this.toggle()",
        footprint -> {
          Touch write = footprint.firstChange().orElseThrow();
          assertThat(write.state().orElseThrow().name()).isEqualTo("open");
          assertThat(write.entry().text()).isEqualTo("this.toggle()");
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      class T { all = new Map(); n = 0; constructor(http: HttpClient) { this.all.set(1, this.n++); } } → NONE
      class T { started = Date.now(); }                                              → READS
      class U { id = count++; } class T { u = inject(U); }                           → WRITES
      class U { id = count++; } class T { constructor(u: U) {} }                     → WRITES
      class T {} class U { id = count++; } const p = { provide: T, useClass: U };    → WRITES
      const T = new InjectionToken('t', { factory: () => count++ });                 → WRITES
      class T { first = firstValueFrom(of(1)); }                                     → WRITES
      const T = new InjectionToken('t', { factory: make });                          → UNKNOWN
      class T { queue = new Queue(); }                                               → UNKNOWN
      class T { constructor(queue: Queue) {} }                                       → UNKNOWN
      class T extends Queue {}                                                       → UNKNOWN
      """)
  void injectingRunsConstructorsAndFactories(String source, Level expected) {
    RecipeTester.of()
        .inspect(
            """
            import { InjectionToken, inject } from '@angular/core';
            import { HttpClient } from '@angular/common/http';
            import { firstValueFrom, of } from 'rxjs';
            import { Queue, make } from 'jobs';
            let count = 0;
            %s
            T;
            """
                .formatted(source),
            snapshot -> {
              List<Identifier> names = snapshot.script("app.ts").orElseThrow().identifiers("T");
              assertThat(Effects.of(snapshot).ofInjecting(names.get(names.size() - 1)).level())
                  .isEqualTo(expected);
            });
  }
}
