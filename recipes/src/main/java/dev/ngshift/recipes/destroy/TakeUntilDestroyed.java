package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.destruction.DestroyOperator;
import dev.ngshift.recipes.shared.destruction.EndReason;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import java.util.List;

/** Replaces hand-made destroy notifiers by {@code takeUntilDestroyed}. */
public final class TakeUntilDestroyed implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "take-until-destroyed",
              "Replaces destroy notifiers by takeUntilDestroyed",
              """
      A notifier is a `Subject`, `ReplaySubject` or `AsyncSubject` that `ngOnDestroy` fires, under any name, in the
      class or a base class, or a subject service that the component provides itself. It may be created when it is first needed. Each `takeUntil` on it is
      replaced where it stands: without an argument in a constructor or field, else with one `DestroyRef` field.
      `takeWhile(() => this.alive)` and ngneat's `untilDestroyed(this)` convert too; the flag
      safely where nothing before it does any work and nothing after it acts on completion.

      Once nothing listens, the notifier goes, and with it its calls, an emptied hook, `super.ngOnDestroy()` and
      `implements OnDestroy`. A notifier or hook that code outside a library can inherit stays.

      `DestroyRef` fires a little later than the notifier did, and also ends a subscription that starts afterwards.
      Where the source shows that a stream could notice either, the fix needs review. Streams of a class's own forms,
      queries and route are taken to fall silent when it is destroyed.
      """)
          .needing(16, 0)
          .withReasons(EndReason.after(DestroyReason.values()))
          .withExamples(
              new Example(
                  """
          import { Directive, OnDestroy, OnInit } from '@angular/core';
          import { Subject, interval, takeUntil } from 'rxjs';

          @Directive({ selector: '[appClock]' })
          export class Clock implements OnInit, OnDestroy {
            private readonly destroy$ = new Subject<void>();
            seconds = 0;

            ngOnInit() {
              interval(1000)
                .pipe(takeUntil(this.destroy$))
                .subscribe(() => this.seconds++);
            }

            ngOnDestroy() {
              this.destroy$.next();
              this.destroy$.complete();
            }
          }
          """,
                  """
          import { DestroyRef, Directive, OnInit, inject } from '@angular/core';
          import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
          import { interval } from 'rxjs';

          @Directive({ selector: '[appClock]' })
          export class Clock implements OnInit {
            private readonly destroyRef = inject(DestroyRef);
            seconds = 0;

            ngOnInit() {
              interval(1000)
                .pipe(takeUntilDestroyed(this.destroyRef))
                .subscribe(() => this.seconds++);
            }
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return SpecDoubts.ofSpies(
        snapshot, Finding.each(Stops.of(snapshot).all(), stop -> StopCheck.judge(snapshot, stop)));
  }

  @Override
  public List<Node> modernSites(Snapshot snapshot) {
    return References.of(snapshot).uses(DestroyOperator.INTEROP, "takeUntilDestroyed");
  }
}
