package dev.ngshift.engine.analysis.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrackingTest {
  private static final RecipeTester MODEL = RecipeTester.of(List.of());
  private static final String IMPORTS =
      "import { Component, HostBinding, Input, Pipe, computed, effect, untracked } from '@angular/core';\nimport { Subject, delay, tap } from 'rxjs';\n";

  /** Checks what tracks each call of {@code probe}, in the order of the source. */
  private static void assertTracking(String source, String... expected) {
    MODEL.inspect(
        IMPORTS + source,
        snapshot ->
            assertThat(snapshot.script("app.ts").orElseThrow().identifiers("probe"))
                .map(
                    probe ->
                        Triggers.of(snapshot).tracking(probe).stream()
                            .map(Trigger::cause)
                            .distinct()
                            .toList()
                            .toString())
                .containsExactly(expected));
  }

  @Test
  void bindingsAndPipesRenderButListenersDoNot() {
    assertTracking(
        """
        @Pipe({ name: 'loud' }) class Loud { transform() { probe(); } }
        @Component({ template: '<input [(value)]="text" (click)="clicked()">' })
        class Page {
          get text() { return probe(); }
          set text(to) { probe(); }
          clicked() { probe(); }
          @HostBinding('id') get id() { return probe(); }
          @Input() set size(to: number) { probe(); }
        }
        """,
        "[RENDER]",
        "[RENDER]",
        "[]",
        "[]",
        "[RENDER]",
        "[]");
  }

  @Test
  void trackingEndsAtUntrackedTimersAndAwait() {
    assertTracking(
        """
        const helper = () => probe();
        async function load() { probe(); await 0; probe(); }
        function watch(callback: () => void) { effect(() => callback()); }
        computed(() => [1].map(helper));
        effect(() => { load(); untracked(() => probe()); setTimeout(() => probe()); });
        watch(() => probe());
        """,
        "[COMPUTED]",
        "[EFFECT]",
        "[]",
        "[]",
        "[]",
        "[EFFECT]");
  }

  @Test
  void aSubscriberRunsWhereItsSubjectEmits() {
    assertTracking(
        """
        class Bus {
          private source = new Subject<void>();
          events$ = this.source.asObservable();
          constructor() {
            effect(() => this.source.next());
            this.events$.pipe(tap(() => probe()), delay(1)).subscribe(() => probe());
          }
        }
        """,
        "[EFFECT]",
        "[]");
  }
}
