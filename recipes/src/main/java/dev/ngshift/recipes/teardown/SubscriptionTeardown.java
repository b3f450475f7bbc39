package dev.ngshift.recipes.teardown;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.recipes.shared.destruction.DestroyOperator;
import dev.ngshift.recipes.shared.destruction.EndReason;
import dev.ngshift.recipes.shared.specs.SpecDoubts;
import java.util.List;

/**
 * Replaces fields that only keep subscriptions for {@code ngOnDestroy} by {@code
 * takeUntilDestroyed}.
 */
public final class SubscriptionTeardown implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "subscription-teardown",
              "Replaces unsubscribing by hand with takeUntilDestroyed",
              """
      Finds each field whose subscriptions `ngOnDestroy` ends: a single `Subscription`, one that collects others
      with `add`, or an array, in the class or a base class. Every subscription in it gets `takeUntilDestroyed` as
      its last operator. The field goes, and with it an emptied hook, `super.ngOnDestroy()` and
      `implements OnDestroy`. A field that is also ended in order to start again stays for that job.

      Unsubscribing is silent, and `takeUntilDestroyed` completes the stream, a little later. So a subscriber that
      acts on completion stays as it is. The fix needs review where the source shows that the stream could notice
      the delay, and where it would end a subscription that runs on today, as one in an overwritten field does.
      """)
          .needing(16, 0)
          .withReasons(EndReason.after(TeardownReason.values()))
          .withExamples(
              new Example(
                  """
          import { Directive, OnDestroy, OnInit } from '@angular/core';
          import { Subscription, interval } from 'rxjs';

          @Directive({ selector: '[appClock]' })
          export class Clock implements OnInit, OnDestroy {
            private readonly subscriptions = new Subscription();
            seconds = 0;

            ngOnInit() {
              this.subscriptions.add(interval(1000).subscribe(() => this.seconds++));
            }

            ngOnDestroy() {
              this.subscriptions.unsubscribe();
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
              interval(1000).pipe(takeUntilDestroyed(this.destroyRef)).subscribe(() => this.seconds++);
            }
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<Keeper> keepers = Keeper.allIn(snapshot);
    DestroyOperator operator =
        new DestroyOperator(
            snapshot,
            type ->
                keepers.stream()
                    .flatMap(keeper -> keeper.subscriptions().stream())
                    .filter(type::contains)
                    .toList(),
            type -> keepers.stream().map(Keeper::field).filter(type::contains).findFirst());
    return SpecDoubts.ofSpies(
        snapshot,
        Finding.each(keepers, keeper -> new KeeperCheck(snapshot, keeper, operator).finding()));
  }
}
