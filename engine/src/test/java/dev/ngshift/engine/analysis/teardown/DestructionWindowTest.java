package dev.ngshift.engine.analysis.teardown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DestructionWindowTest {
  private static final String AROUND =
      """
      import { Component, EventEmitter, Input, Output, Renderer2, inject } from '@angular/core';
      import { FormControl } from '@angular/forms';
      import { BehaviorSubject, Observable, Subject, debounceTime, finalize, first, interval, last, take, takeUntil, tap } from 'rxjs';
      import { webSocket } from 'rxjs/webSocket';
      @Component({ selector: 'app-page', template: '' })
      export class Page {
        @Input() given!: Observable<number>;
        @Output() closed = new EventEmitter<void>();
        edits = new BehaviorSubject(0);
        other = new Subject<number>();
        relayed = new Subject<number>();
        socket = webSocket<number>('ws://localhost');
        name = new FormControl('');
        gone = new Subject<void>();
        private unlisten = inject(Renderer2).listen('window', 'blur', () => {});
        busy = true;
        count = 0;
        constructor() { this.relayed.subscribe(this.edits); }
        start() { %s; }
        ngOnDestroy() { %s; }
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      this.edits.pipe(STOP)                             → this.edits.next(1)       → hears
      this.edits.pipe(STOP)                             → this.relayed.next(1)     → hears
      this.edits.pipe(STOP)                             → this.other.next(1)       → nothing
      this.edits.pipe(STOP)                             → this.edits.complete()    → nothing
      this.edits.pipe(last(), STOP)                     → this.edits.complete()    → hears
      this.edits.pipe(take(1), STOP)                    → this.edits.next(1)       → nothing
      this.edits.pipe(debounceTime(5), STOP)            → this.edits.next(1)       → nothing
      this.edits.pipe(tap(() => 0), debounceTime(5), STOP) → this.edits.next(1)    → hears
      this.name.valueChanges.pipe(STOP)                 → this.name.reset()        → hears
      this.given.pipe(STOP)                             → this.name.reset()        → hears
      this.given.pipe(STOP)                             → this.socket.next(1)      → nothing
      this.given.pipe(STOP)                             → this.unlisten()          → nothing
      interval(1).pipe(finalize(() => this.busy = false), STOP) → this.count++     → nothing
      interval(1).pipe(finalize(() => this.busy = false), STOP) → alert(this.busy) → moves
      interval(1).pipe(STOP, first(), tap(() => this.count++))  → this.count = 0   → nothing
      interval(1).pipe(STOP, first(), tap({ error: () => this.count++ })) → this.count = 0 → moves
      interval(1).pipe(STOP, last(), tap(() => this.count++))   → this.count = 0   → moves
      interval(1).pipe(STOP, tap({ complete: () => this.closed.emit() })) → 0      → moves
      """)
  void aStreamNoticesWhatItListensToAndWhatItsEndDependsOn(
      String stream, String hook, String expected) {
    RecipeTester.of()
        .inspect(
            AROUND.formatted(stream.replace("STOP", "takeUntil(this.gone)") + ".subscribe()", hook),
            snapshot -> {
              ClassDeclaration page = snapshot.classes().get(0);
              List<Node> rest = new Teardown(snapshot, page).steps();
              DestructionWindow window =
                  DestructionWindow.at(
                      snapshot,
                      References.of(snapshot)
                          .uses("rxjs", "takeUntil")
                          .get(0)
                          .calledBy()
                          .orElseThrow());
              assertThat(
                      window
                          .heardAmong(rest)
                          .map(it -> "hears")
                          .or(() -> window.movedWork(rest, page).map(it -> "moves"))
                          .orElse("nothing"))
                  .isEqualTo(expected);
            });
  }
}
