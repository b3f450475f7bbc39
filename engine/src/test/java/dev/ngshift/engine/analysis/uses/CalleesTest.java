package dev.ngshift.engine.analysis.uses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Call;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalleesTest {
  private static final String AROUND =
      """
      import { EventEmitter, Input, NgZone, signal } from '@angular/core';
      import { HttpClient } from '@angular/common/http';
      import { Observable } from 'rxjs';
      import { Queue } from 'jobs';
      import _ from 'lodash';
      export class Archive { some(done: () => void) {} }
      export const hidden: any = new Archive();
      export class Page {
        @Input() hook = () => {};
        fixed = () => {};
        count = signal(0);
        go(list: string[], stream: Observable<string>, loose: any, http: HttpClient, zone: NgZone,
            queue: Queue, changed: EventEmitter<string>, given: () => void) {
          %s;
        }
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      list.forEach(given)            → global:Array.forEach             → NOW
      stream.forEach(given)          → rxjs:Observable.forEach          → EITHER
      loose.forEach(given)           → *:*.forEach                      → EITHER
      loose.map(given)               → *:*.map                          → NOW
      hidden.some(given)             → unknown                          → EITHER
      zone.run(given)                → @angular/core:NgZone.run         → NOW
      queue.run(given)               → jobs:Queue.run                   → EITHER
      queue.find(given)              → jobs:Queue.find                  → EITHER
      http.get('/').subscribe(given) → rxjs:Observable.subscribe        → EITHER
      Object.keys(loose).find(given) → global:Array.find                → NOW
      window.setTimeout(given)       → global:setTimeout                → LATER
      new Promise(given)             → global:Promise.new               → NOW
      _.sortBy(list, given)          → lodash:sortBy                    → NOW
      changed.emit()                 → @angular/core:EventEmitter.emit  → EITHER
      this.count()                   → @angular/core:WritableSignal.()  → EITHER
      this.fixed()                   → workspace                        → EITHER
      new Archive()                  → workspace                        → EITHER
      this.hook()                    → unknown                          → EITHER
      given()                        → unknown                          → EITHER
      """)
  void aCallIsKnownByItsReceiver(String source, String expected, Timing timing) {
    RecipeTester.of()
        .inspect(
            AROUND.formatted(source),
            snapshot -> {
              Callee callee =
                  Callees.of(snapshot)
                      .of(
                          snapshot
                              .script("app.ts")
                              .orElseThrow()
                              .root()
                              .descendants(Call.class)
                              .stream()
                              .filter(call -> call.text().equals(source))
                              .reduce((first, last) -> last)
                              .orElseThrow());
              assertThat(
                      callee instanceof Callee.Library library
                          ? library.api().toString()
                          : callee instanceof Callee.Workspace ? "workspace" : "unknown")
                  .isEqualTo(expected);
              assertThat(Timing.ofCallback(callee)).isEqualTo(timing);
            });
  }
}
