package dev.ngshift.recipes.teardown;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.shared.destruction.EndReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubscriptionTeardownTest {
  private static final RecipeTester RECIPE =
      RecipeTester.of(new SubscriptionTeardown())
          .withFiles(
              """
      --- bus.ts
      import { Injectable } from '@angular/core';
      import { NEVER, Subject, finalize } from 'rxjs';
      @Injectable({ providedIn: 'root' })
      export class Bus {
        news$ = new Subject<string>();
        weather$ = new Subject<string>();
        hold() { return NEVER.pipe(finalize(() => this.news$.next('released'))); }
      }
      export const isSet = (value: unknown) => value !== undefined && value !== null;
      """);
  private static final String LISTEN = "this.bus.news$.subscribe()";
  private static final String HOOK = "ngOnDestroy() { this.sub?.unsubscribe(); }\n";

  private static String panel(String members) {
    return """
    import { Component, Directive, inject, output } from '@angular/core';
    import { Subject, Subscription, finalize, interval, toArray } from 'rxjs';
    import { Bus, isSet } from './bus';
    @Directive({ selector: 'x-panel' })
    export class Panel {
      private bus = inject(Bus);
    """
        + members.indent(2)
        + "}\n";
  }

  private static String single(String members) {
    return panel("private sub?: Subscription;\n" + members);
  }

  private static String started(String members) {
    return single("ngOnInit() { this.sub = " + LISTEN + "; }\n" + members);
  }

  private static String safe(String source) {
    return RECIPE.run(source).hasReasons().text();
  }

  @Test
  void eachSubscriptionLeavesItsBracketsAndEndsWithTheOperator() {
    RECIPE.converts(
        """
        import { Directive, OnDestroy, inject } from '@angular/core';
        import { Subscription, switchMap } from 'rxjs';
        import { Bus } from './bus';

        @Directive()
        export class Ticker implements OnDestroy {
          private bus = inject(Bus);
          private subs: Subscription[] = [];

          start() {
            this.subs.push(
              // First the news.
              this.bus.news$
                .pipe(
                  switchMap(() => this.bus.weather$),
                )
                .subscribe(() => {
                  this.subs.push(
                    this.bus.weather$
                      .subscribe(),
                  );
                }),
              this.bus.weather$.subscribe(() => `two
                lines`),
            );
            const last = this.bus.news$.subscribe();
            this.subs.push(last);
          }

          ngOnDestroy() {
            this.subs.forEach((sub) => sub.unsubscribe());
            this.subs = [];
          }
        }
        """,
        """
        import { DestroyRef, Directive, inject } from '@angular/core';
        import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
        import { switchMap } from 'rxjs';
        import { Bus } from './bus';

        @Directive()
        export class Ticker {
          private bus = inject(Bus);
          private destroyRef = inject(DestroyRef);

          start() {
            // First the news.
            this.bus.news$
              .pipe(
                switchMap(() => this.bus.weather$),
                takeUntilDestroyed(this.destroyRef),
              )
              .subscribe(() => {
                this.bus.weather$
                  .pipe(takeUntilDestroyed(this.destroyRef))
                  .subscribe();
              });
            this.bus.weather$.pipe(takeUntilDestroyed(this.destroyRef)).subscribe(() => `two
                lines`);
            this.bus.news$.pipe(takeUntilDestroyed(this.destroyRef)).subscribe();
          }
        }
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "this.subs.filter((it) => isSet(it)).forEach((it) => it.unsubscribe());",
        "for (const it of this.subs) { if (it && !it.closed) it.unsubscribe(); }",
        "if (this.subs.length > 0) { this.subs.map((it) => it?.unsubscribe()); this.subs = []; }",
        "this.finish(); } private finish() { this.subs.forEach((it) => { it.unsubscribe(); });"
      })
  void anArrayIsEndedInManyWays(String teardown) {
    assertThat(
            safe(
                panel(
                    "private subs: Subscription[] = [];\nstart() { this.subs.push(%s); }\nngOnDestroy() { %s }"
                        .formatted(LISTEN, teardown))))
        .contains("takeUntilDestroyed(this.destroyRef)")
        .doesNotContain("this.subs", "ngOnDestroy", "finish");
  }

  @Test
  void aBaseClassLosesItsHookAndASubclassKeepsTheRestOfItsOwn() {
    assertThat(
            safe(
                panel(
                        "protected bag = new Subscription();\nngOnDestroy() { this.bag.unsubscribe(); }")
                    + """
      @Directive() export class Clock extends Panel {
        constructor() { super(); this.bag.add(interval(1).subscribe()); }
        override ngOnDestroy() { super.ngOnDestroy(); console.log('bye'); }
      }
      """))
        .contains("interval(1).pipe(takeUntilDestroyed()).subscribe();", "console.log('bye')")
        .doesNotContain("bag", "super.ngOnDestroy", "override");
  }

  @Test
  void initialisersMoveToTheConstructorInTheirOrder() {
    assertThat(
            safe(
                panel(
                    """
      private first = interval(1).subscribe();
      private second = interval(2).subscribe();
      ngOnDestroy() { this.first.unsubscribe(); this.second.unsubscribe(); }
      """)))
        .containsIgnoringWhitespaces(
            "constructor() { interval(1).pipe(takeUntilDestroyed()).subscribe(); interval(2).pipe(takeUntilDestroyed()).subscribe(); }");
  }

  @Test
  void aRestartKeepsItsFieldAndItsUnsubscribe() {
    assertThat(
            safe(
                single(
                    "restart() { this.sub?.unsubscribe(); this.sub = " + LISTEN + "; }\n" + HOOK)))
        .contains("this.sub?.unsubscribe(); this.sub = this.bus.news$.pipe(takeUntilDestroyed(")
        .doesNotContain("ngOnDestroy");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ngOnChanges() { this.sub = %s; }",
        "ngOnInit() { this.sub = %1$s; this.sub = %1$s; }",
        "ngOnInit() { for (const it of [1, 2]) this.sub = %s; }",
        "ngOnInit() { this.start(); this.start(); } private start() { this.sub = %s; }",
        "ngOnInit() { this.sub = %s; } reload() { this.ngOnInit(); }",
        "ngOnInit() { this.sub = %s; } forget() { this.sub = undefined; }",
        "async restart() { this.sub?.unsubscribe(); await 0; this.sub = %s; }"
      })
  void aSubscriptionThatIsOverwrittenRunsOnToday(String members) {
    RECIPE.refuses(
        single(members.formatted(LISTEN) + "\n" + HOOK), TeardownReason.SUBSCRIPTION_RUNS_ON);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ngOnInit() { if (window.name) { this.sub = %1$s; } else { this.sub = %1$s; } }",
        "ngOnInit() { this.start(); } private start() { this.sub = %s; }",
        "start() { if (!this.sub) { this.sub = %s; } }"
      })
  void aFieldThatIsFilledOnceLosesNothing(String members) {
    assertThat(safe(single(members.formatted(LISTEN) + "\n" + HOOK))).doesNotContain("unsubscribe");
  }

  @Test
  void aSubclassThatSkipsTheHookLeaks() {
    RECIPE.refuses(
        started(HOOK) + "@Directive() class Sub extends Panel { override ngOnDestroy() {} }\n",
        TeardownReason.SUBSCRIPTION_RUNS_ON);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ complete: () => console.log('done') }",
        "undefined, undefined, () => console.log('done')",
        "this.bus.weather$"
      })
  void aSubscriberThatActsOnCompletionStays(String observer) {
    RECIPE.refuses(
        started(HOOK)
            .replace("subscribe();", "subscribe(" + observer + ");")
            .replace("unsubscribe(" + observer, "unsubscribe("),
        TeardownReason.SUBSCRIBER_ACTS_ON_COMPLETION);
  }

  @Test
  void anOperatorThatWaitsForCompletionIsOnlyUnsubscribedFrom() {
    assertThat(safe(started(HOOK).replace("news$.", "news$.pipe(toArray()).")))
        .contains("pipe(toArray(), takeUntilDestroyed(this.destroyRef))");
  }

  @Test
  void aFinalizerMustNotChangePlacesWithWhatReadsItsWork() {
    String source =
        started("busy = true;\nngOnDestroy() { this.sub?.unsubscribe(); %s }")
            .replace("news$.", "news$.pipe(finalize(() => (this.busy = false))).");
    RECIPE.refuses(source.formatted("console.log(this.busy);"), EndReason.WORK_ON_COMPLETION);
    assertThat(safe(source.formatted("console.log('bye');"))).doesNotContain("unsubscribe");
  }

  @Test
  void theRestOfTheHookCountsIfTheStreamHearsIt() {
    String source = started("ngOnDestroy() { this.sub?.unsubscribe(); this.bus.%s.next('bye'); }");
    RECIPE.refuses(source.formatted("news$"), TeardownReason.WORK_AFTER_UNSUBSCRIBING);
    assertThat(safe(source.formatted("weather$"))).doesNotContain("unsubscribe");
  }

  @Test
  void theFinalizerOfANeighboursSubscriptionIsHeard() {
    RECIPE
        .run(
            started(HOOK)
                + """
      @Directive({ selector: 'x-hold' }) class Hold {
        private held = inject(Bus).hold().subscribe();
        ngOnDestroy() { this.held.unsubscribe(); }
      }
      @Component({ imports: [Panel, Hold], template: '<x-panel /><x-hold />' }) class Page {}
      """)
        .hasReasons(EndReason.NEIGHBOUR_HOOK_EMITS, EndReason.WORK_ON_COMPLETION);
  }

  @Test
  void aLateStartWouldThrow() {
    RECIPE.refuses(
        panel(
            "private bag = new Subscription();\nstart() { setTimeout(() => this.bag.add(%s)); }\nngOnDestroy() { this.bag.unsubscribe(); }"
                .formatted(LISTEN)),
        EndReason.MAY_SUBSCRIBE_AFTER_DESTRUCTION);
  }

  @Test
  void whatIsMoreThanAKeptSubscriptionStays() {
    String bag = "private bag = new Subscription();\nngOnDestroy() { this.bag.unsubscribe(); }\n";
    RECIPE.refuses(
        panel(bag + "start() { this.bag.add(() => console.log('bye')); }"),
        TeardownReason.UNKNOWN_SUBSCRIPTION);
    RECIPE.refuses(
        panel(bag + "done = output();\nstart() { this.bag.add(this.done.subscribe(() => {})); }"),
        TeardownReason.UNKNOWN_SUBSCRIPTION);
    RECIPE.refuses(
        panel(
            bag + "start() { this.bag.add(" + LISTEN + "); }\nstop() { this.bag.unsubscribe(); }"),
        TeardownReason.KEEPER_HAS_SECOND_JOB);
    RECIPE.refuses(
        started("ngOnDestroy() { if (window.name) { this.sub?.unsubscribe(); } }"),
        TeardownReason.IRREGULAR_TEARDOWN);
    RECIPE.refuses(
        started(HOOK + "close() { this.ngOnDestroy(); }"), EndReason.DESTROY_HOOK_CALLED_BY_HAND);
  }

  @Test
  void whatIsAddedToAnotherSubscriptionEndsWithThatOnesStream() {
    String source =
        single("ngOnInit() { this.sub = %s.subscribe(); this.sub.add(" + LISTEN + "); }\n" + HOOK);
    RECIPE.refuses(
        source.formatted("interval(1).pipe(take(1))").replace("toArray", "take"),
        TeardownReason.KEEPER_HAS_SECOND_JOB);
    assertThat(safe(source.formatted("this.bus.weather$"))).doesNotContain("unsubscribe");
  }

  @Test
  void aSpecMayFakeTheStreamWithoutAPipe() {
    RECIPE.refuses(
        started(HOOK)
            + "--- app.spec.ts\nimport { Panel } from './app';\nlet panel: Panel;\nconst bus = { news$: { subscribe() {} } };\n",
        TeardownReason.STREAM_MAY_LACK_PIPE);
  }

  @Test
  void aSubjectIsNoSite() {
    assertThat(
            RECIPE
                .run(
                    panel(
                        "private gone = new Subject<void>();\nngOnDestroy() { this.gone.unsubscribe(); }"))
                .findings())
        .isEmpty();
  }
}
