package dev.ngshift.engine.analysis.execution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import org.junit.jupiter.api.Test;

class DestructionTest {
  /** Whether the call of {@code probe} among a component's members can come after its end. */
  private static void assertLate(boolean expected, String members) {
    RecipeTester.of()
        .inspect(
            """
            import { Component } from '@angular/core';
            import { Subject, Subscription, bufferTime, delay, interval, takeUntil, takeWhile } from 'rxjs';
            import { retryBackoff } from 'backoff';
            declare const Later: any;
            @Component({ selector: 'x-box', template: '<a (click)="start()"></a>' })
            export class Box {
              private end$ = new Subject<void>();
              private one?: Subscription;
              private other?: Subscription;
            """
                + members
                + "\n}\n",
            snapshot ->
                assertThat(
                        Destruction.outlivedBy(
                                snapshot,
                                snapshot.script("app.ts").orElseThrow().identifiers("probe").get(0))
                            .isPresent())
                    .as(members)
                    .isEqualTo(expected));
  }

  @Test
  void onlyTheSubscriptionThatTeardownEndsIsOver() {
    String start = "ngOnInit() { this.one = interval(1).subscribe(() => probe()); }";
    assertLate(false, start + "ngOnDestroy() { this.one?.unsubscribe(); }");
    assertLate(true, start + "ngOnDestroy() { this.other?.unsubscribe(); }");
    assertLate(
        false,
        """
        all: Subscription[] = [];
        start() { const it = interval(1).subscribe(() => probe()); this.all.push(it); }
        ngOnDestroy() { this.stop(); }
        private stop() { this.all.forEach((it) => it.unsubscribe()); }
        """);
  }

  @Test
  void aHandleThatIsOverwrittenLeavesItsTimerRunning() {
    String end = "timer: any; ngOnDestroy() { clearTimeout(this.timer); }";
    assertLate(true, end + "start() { this.timer = setTimeout(() => probe()); }");
    assertLate(
        false,
        end + "start() { clearTimeout(this.timer); this.timer = setTimeout(() => probe()); }");
  }

  @Test
  void aListenerEndsWhenTheSameFunctionIsRemoved() {
    String start =
        "private on = () => probe(); ngOnInit() { window.addEventListener('a', this.on); }";
    assertLate(false, start + "ngOnDestroy() { window.removeEventListener('a', this.on); }");
    assertLate(true, start + "ngOnDestroy() { window.removeEventListener('b', this.on); }");
  }

  @Test
  void anOperatorAfterTheStopCanEmitLateUnlessItIsKnownNotTo() {
    String members =
        "ngOnInit() { interval(1).pipe(%s).subscribe(() => probe()); } ngOnDestroy() { this.end$.next(); }";
    assertLate(false, members.formatted("delay(1), takeUntil(this.end$)"));
    assertLate(true, members.formatted("takeUntil(this.end$), delay(1)"));
    assertLate(true, members.formatted("takeUntil(this.end$), retryBackoff(1)"));
    assertLate(true, members.formatted("takeUntil(new Subject())"));
  }

  @Test
  void aFlagThatTeardownLowersLetsNothingThrough() {
    assertLate(
        false,
        """
        alive = true;
        ngOnInit() { interval(1).pipe(takeWhile(() => this.alive)).subscribe(() => probe()); }
        ngOnDestroy() { this.alive = false; }
        """);
  }

  @Test
  void aPrivateSubjectIsAsLateAsItsWrites() {
    String members =
        "private s = new Subject<void>(); ngOnInit() { this.s.subscribe(() => probe()); }";
    assertLate(false, members + "start() { this.s.next(); }");
    assertLate(true, members + "start() { setTimeout(() => this.s.next()); }");
  }

  @Test
  void aDecoratorMayDelayTheBody() {
    assertLate(false, "start() { probe(); }");
    assertLate(true, "@Later(1) start() { probe(); }");
  }

  @Test
  void aCallerWithoutATypeCounts() {
    assertLate(
        true,
        "start() { probe(); } ngOnInit() { const it: any = this; setTimeout(() => it.start()); }");
  }
}
