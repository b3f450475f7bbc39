package dev.ngshift.recipes.destroy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.recipes.shared.destruction.EndReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TakeUntilDestroyedTest {
  private static final RecipeTester RECIPE =
      RecipeTester.of(new TakeUntilDestroyed())
          .withFiles(
              """
      --- bus.ts
      import { Injectable } from '@angular/core';
      import { Subject } from 'rxjs';
      @Injectable({ providedIn: 'root' })
      export class Bus {
        private source = new Subject<string>();
        news$ = this.source.asObservable();
        seen: string[] = [];
        post(text: string) { this.source.next(text); }
        forget() { this.seen.splice(0); }
      }
      """);
  private static final String IMPORTS =
      """
      import { Component, DestroyRef, Directive, EventEmitter, inject, Injectable, OnDestroy, Output } from '@angular/core';
      import { AsyncSubject, delay, finalize, fromEvent, interval, merge, ReplaySubject, Subject, switchMap, takeUntil, takeWhile } from 'rxjs';
      import { Bus } from './bus';
      """;
  private static final String LISTEN = "this.bus.news$.pipe(takeUntil(this.gone$)).subscribe();";
  private static final String HOOK = "ngOnDestroy() { this.gone$.next(); }\n";

  private static String panel(String members) {
    return IMPORTS
        + "@Directive({ selector: 'x-panel' })\nexport class Panel {\n  private bus = inject(Bus);\n  private gone$ = new Subject<void>();\n"
        + members.indent(2)
        + "}\n";
  }

  private static String listening(String hook) {
    return panel("start() { " + LISTEN + " }\n" + hook);
  }

  private static String safe(String source) {
    return RECIPE.run(source).hasReasons().text();
  }

  @Test
  void onlyConstructorsAndFieldsGoWithoutAnArgument() {
    assertThat(
            safe(
                panel(
                    """
        first$ = this.bus.news$.pipe(takeUntil(this.gone$));
        constructor() {
          this.first$.pipe(switchMap(() => interval(1).pipe(takeUntil(this.gone$))), takeUntil(this.gone$)).subscribe();
        }
        """
                        + HOOK)))
        .contains(
            "inject(Bus);\n  private destroyRef = inject(DestroyRef);\n  first$ = this.bus.news$.pipe(takeUntilDestroyed());")
        .containsIgnoringWhitespaces(
            "pipe(takeUntilDestroyed(this.destroyRef))), takeUntilDestroyed())")
        .doesNotContain("gone$", "ngOnDestroy");
  }

  @Test
  void aDestroyRefThatIsThereIsUsed() {
    assertThat(safe(listening("constructor(private life: DestroyRef) {}\n" + HOOK)))
        .contains("takeUntilDestroyed(this.life)")
        .doesNotContain("inject(DestroyRef)");
    assertThat(safe(listening("destroyRef = inject(DestroyRef, { skipSelf: true });\n" + HOOK)))
        .contains("takeUntilDestroyed(this.ownDestroyRef)");
  }

  @Test
  void anInheritedNotifierTakesHooksSuperCallsAndOverridesWithIt() {
    RECIPE.converts(
        """
        import { Directive, OnDestroy } from '@angular/core';
        import { ReplaySubject, interval, takeUntil } from 'rxjs';

        @Directive()
        export abstract class Base implements OnDestroy {
          private done = new ReplaySubject<void>(1);
          protected done$ = this.done.asObservable();

          tick() {
            interval(1).pipe(takeUntil(this.done$)).subscribe();
          }

          ngOnDestroy() {
            this.finish();
          }

          private finish() {
            if (this.done) {
              this.done.next();
            }
          }
        }

        @Directive()
        export class Plain extends Base implements OnDestroy {
          override ngOnDestroy() {
            super.ngOnDestroy();
          }
        }

        @Directive()
        export class Busy extends Base implements OnDestroy {
          tock() {
            interval(2).pipe(takeUntil(this.done$)).subscribe();
          }

          override ngOnDestroy() {
            super.ngOnDestroy();
            console.log('bye');
          }
        }
        """,
        """
        import { DestroyRef, Directive, OnDestroy, inject } from '@angular/core';
        import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
        import { interval } from 'rxjs';

        @Directive()
        export abstract class Base {
          protected destroyRef = inject(DestroyRef);

          tick() {
            interval(1).pipe(takeUntilDestroyed(this.destroyRef)).subscribe();
          }
        }

        @Directive()
        export class Plain extends Base {}

        @Directive()
        export class Busy extends Base implements OnDestroy {
          tock() {
            interval(2).pipe(takeUntilDestroyed(this.destroyRef)).subscribe();
          }

          ngOnDestroy() {
            console.log('bye');
          }
        }
        """);
  }

  @Test
  void twoNotifiersInOneHookLeaveNoEmptyHook() {
    assertThat(
            safe(
                listening(
                    "private over = new Subject<void>();\nmore() { interval(1).pipe(takeUntil(this.over)).subscribe(); }\nngOnDestroy() { this.gone$.next(); this.over.next(); }")))
        .doesNotContain("ngOnDestroy", "this.over");
  }

  @Test
  void aMergedNotifierBecomesAnOperatorOfItsOwn() {
    assertThat(
            safe(
                panel(
                    "start() { interval(1).pipe(takeUntil(merge(this.bus.news$, this.gone$))).subscribe(); }\n"
                        + HOOK)))
        .contains("pipe(takeUntil(this.bus.news$), takeUntilDestroyed(this.destroyRef))");
  }

  @Test
  void aNotifierWithAnotherListenerStays() {
    assertThat(safe(listening("log() { this.gone$.subscribe(); }\n" + HOOK)))
        .contains("takeUntilDestroyed(this.destroyRef)", "this.gone$.next();");
  }

  @Test
  void whatOutsidersCanInheritStays() {
    RecipeTester library =
        RECIPE.withFiles("--- ng-package.json\n{\"lib\": {\"entryFile\": \"app.ts\"}}\n");
    assertThat(
            library
                .run(listening(HOOK).replace("private gone$", "protected gone$"))
                .hasReasons()
                .text())
        .contains("takeUntilDestroyed(", "this.gone$.next();");
    assertThat(library.run(listening(HOOK)).hasReasons().text())
        .contains("ngOnDestroy()")
        .doesNotContain("gone$");
  }

  @Test
  void aSubjectThatDestructionDoesNotConcernIsNoSite() {
    assertThat(RECIPE.run(listening("cancel() { this.gone$.next(); }")).findings()).isEmpty();
  }

  @Test
  void aSecondJobKeepsTheOperator() {
    RECIPE.refuses(
        listening("cancel() { this.gone$.next(); }\n" + HOOK),
        DestroyReason.NOTIFIER_HAS_SECOND_JOB);
    RECIPE.refuses(
        listening("renew() { this.gone$ = new Subject(); }\n" + HOOK),
        DestroyReason.NOTIFIER_HAS_SECOND_JOB);
    RECIPE.refuses(
        listening("lend() { fire(this.gone$); }\n" + HOOK)
            + "function fire(it: Subject<void>) { it.next(); }\n",
        DestroyReason.NOTIFIER_HAS_SECOND_JOB);
    RECIPE.refuses(
        listening("lend(to: any) { to.take(this.gone$); }\n" + HOOK),
        DestroyReason.NOTIFIER_ESCAPES);
  }

  @Test
  void aNotifierThatMayNotFireIsALeak() {
    RECIPE.refuses(
        listening("ngOnDestroy() { this.gone$.complete(); }"), DestroyReason.NOTIFIER_NEVER_FIRES);
    RECIPE.refuses(
        listening("ngOnDestroy() { if (!window.name) return; this.gone$.next(); }"),
        DestroyReason.NOTIFIER_NEVER_FIRES);
    RECIPE.refuses(
        listening(HOOK).replace("new Subject", "new AsyncSubject"),
        DestroyReason.NOTIFIER_NEVER_FIRES);
    RECIPE.refuses(
        listening(HOOK) + "@Directive() class Sub extends Panel { override ngOnDestroy() {} }\n",
        DestroyReason.NOTIFIER_NEVER_FIRES);
    RECIPE.refuses(
        listening(HOOK)
            + "@Directive({ providers: [{ provide: Panel, useFactory: () => new Panel() }] }) class Host {}\n",
        DestroyReason.NOTIFIER_NEVER_FIRES);
    assertThat(RECIPE.includingReview().run(listening("")).text())
        .contains("takeUntilDestroyed(")
        .doesNotContain("gone$");
  }

  @Test
  void aHookCalledByHandIsNotHeard() {
    RECIPE.refuses(
        listening("close() { this.ngOnDestroy(); }\n" + HOOK),
        EndReason.DESTROY_HOOK_CALLED_BY_HAND);
    String spec =
        listening(HOOK)
            + "--- app.spec.ts\nimport { Panel } from './app';\nlet panel: Panel;\nit('ends', () => panel.ngOnDestroy());\n";
    RECIPE.refuses(spec, EndReason.SPEC_FAKES_DESTRUCTION);
    assertThat(RECIPE.includingReview().run(spec).text())
        .contains("takeUntilDestroyed(", "ngOnDestroy()");
  }

  @Test
  void aClassBuiltWithNewCannotInject() {
    String spec = listening(HOOK) + "--- app.spec.ts\nimport { Panel } from './app';\n";
    RECIPE.refuses(listening(HOOK) + "new Panel();\n", EndReason.OWNER_NOT_CREATED_BY_ANGULAR);
    assertThat(
            RECIPE
                .run(spec + "it('starts', () => new Panel().start());\n")
                .hasReasons()
                .text("app.spec.ts"))
        .contains("runInInjectionContext(", "() => new Panel())");
    assertThat(safe(spec + "TestBed.runInInjectionContext(() => new Panel());\n"))
        .contains("takeUntilDestroyed(");
  }

  @Test
  void workAfterTheNotifierCountsIfItCanMakeTheSourceEmit() {
    RECIPE.refuses(
        listening("ngOnDestroy() { this.gone$.next(); this.bus.post('bye'); }"),
        DestroyReason.WORK_AFTER_NOTIFIER);
    assertThat(
            safe(
                listening(
                    "ngOnDestroy() { this.bus.post('bye'); this.gone$.next(); this.bus.forget(); clearTimeout(1); document.body.classList.remove('a'); }")))
        .doesNotContain("gone$");
  }

  @Test
  void aNeighbourInTheSameViewIsHeard() {
    String neighbour =
        listening(HOOK)
            + "@Directive({ selector: 'x-exit' }) class Exit { bus = inject(Bus); ngOnDestroy() { this.bus.post('bye'); } }\n";
    RECIPE.refuses(
        neighbour + "@Component({ template: '<x-panel /><x-exit />' }) class Page {}\n",
        EndReason.NEIGHBOUR_HOOK_EMITS);
    assertThat(
            safe(
                neighbour
                    + "@Component({ template: '<x-panel />@if (true) {<x-exit />}' }) class Page {}\n"))
        .doesNotContain("gone$");
  }

  private static String relayed(String relay, String exit) {
    return listening(HOOK)
        + """
   @Injectable({ providedIn: 'root' }) class Hub {
     bus = inject(Bus);
     first = new Subject<string>();
     second = new Subject<string>();
     other = new Subject<string>();
     named = new Map<string, Subject<string>>();
     constructor() { %s }
     pass(text: string) { this.bus.post(text); }
     connect(source: Subject<string>) { source.subscribe((text) => this.pass(text)); }
   }
   @Directive({ selector: 'x-exit' }) class Exit { hub = inject(Hub); @Output() left = new EventEmitter<void>(); %s }
   @Component({ template: '<x-panel /><x-exit (left)="hub.first.next()" />' }) class Page { hub = inject(Hub); }
   """
            .formatted(relay, exit);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "this.first.subscribe((text) => this.bus.post(text));",
        "this.first.subscribe({ next: this.pass.bind(this) });",
        "this.first.pipe(switchMap(async (text) => this.pass(text))).subscribe();",
        "this.first.subscribe(this.second); merge(this.other, this.second).subscribe((text) => this.pass(text));",
        "this.first.subscribe((text) => this.named.get('a')!.next(text)); this.named.get('a')!.subscribe((text) => this.pass(text));",
        "this.first.subscribe(() => window.dispatchEvent(new Event('a'))); fromEvent(window, 'a').subscribe(() => this.pass(''));",
        "this.connect(this.first);"
      })
  void aNeighbourIsHeardThroughRelays(String relay) {
    RECIPE.refuses(
        relayed(relay, "ngOnDestroy() { this.hub.first.next('bye'); }"),
        EndReason.NEIGHBOUR_HOOK_EMITS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ngOnDestroy() { const subject = this.hub.first; subject.next('bye'); }",
        "ngOnDestroy() { this.left.emit(); }",
        "constructor(life: DestroyRef) { life.onDestroy(() => this.hub.first.next('bye')); }",
        "ticks = interval(1).pipe(finalize(() => this.hub.first.next('bye'))).subscribe(); ngOnDestroy() { this.ticks.unsubscribe(); }"
      })
  void everyPartOfANeighboursTeardownCounts(String exit) {
    RECIPE.refuses(relayed("this.connect(this.first);", exit), EndReason.NEIGHBOUR_HOOK_EMITS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "this.other.subscribe((text) => this.pass(text)); this.first.subscribe(this.second);",
        "this.first.pipe(delay(1)).subscribe((text) => this.pass(text));",
        "this.first.subscribe((text) => setTimeout(() => this.pass(text)));"
      })
  void aRelayThatWaitsOrLeadsElsewhereIsNotHeard(String relay) {
    assertThat(safe(relayed(relay, "ngOnDestroy() { this.hub.first.next('bye'); }")))
        .doesNotContain("gone$");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "private get gone$() { if (!this.lazy) { this.lazy = new Subject<void>(); } return this.lazy.asObservable(); }",
        "private get gone$() { return (this.lazy ??= new Subject<void>()); }",
        "private get gone$() { return this.lazy || (this.lazy = new Subject<void>()); }",
        "private get gone$() { this.lazy = this.lazy || new Subject<void>(); return this.lazy; }",
        "private gone$() { if (this.lazy === undefined) this.lazy = new Subject<void>(); return this.lazy; }"
      })
  void aNotifierMayBeCreatedWhenItIsFirstNeeded(String accessor) {
    String source =
        listening("ngOnDestroy() { this.lazy?.next(); }")
            .replace(
                "private gone$ = new Subject<void>();",
                "private lazy?: Subject<void>;\n  " + accessor)
            .replace(
                "(this.gone$)", accessor.contains(" get ") ? "(this.gone$)" : "(this.gone$())");
    assertThat(safe(source))
        .contains("takeUntilDestroyed(this.destroyRef)")
        .doesNotContain("lazy", "gone$", "ngOnDestroy");
    RECIPE.refuses(
        source.replace("start() {", "stop() { this.lazy?.next(); }\n  start() {"),
        DestroyReason.NOTIFIER_HAS_SECOND_JOB);
  }

  @Test
  void aNeighboursOutputStillReachesTheParent() {
    RECIPE.refuses(
        listening(HOOK)
            + """
      @Directive({ selector: 'x-exit' }) class Exit { @Output() left = new EventEmitter<void>(); ngOnDestroy() { this.left.emit(); } }
      @Component({ template: '<x-panel /><x-exit (left)="bus.post()" />' }) class Page { bus = inject(Bus); }
      """,
        EndReason.NEIGHBOUR_HOOK_EMITS);
  }

  @Test
  void aServiceHearsTheHookOfTheComponentThatOwnsIt() {
    RECIPE.refuses(
        IMPORTS
            + """
      @Injectable() class Draft {
        private edits = new Subject<string>();
        private gone$ = new Subject<void>();
        constructor() { this.edits.pipe(takeUntil(this.gone$)).subscribe(); }
        clear() { this.edits.next(''); }
        ngOnDestroy() { this.gone$.next(); }
      }
      @Directive({ providers: [Draft] }) class Editor { draft = inject(Draft); ngOnDestroy() { this.draft.clear(); } }
      """,
        EndReason.NEIGHBOUR_HOOK_EMITS);
  }

  @Test
  void aStoredStreamEndsWhereverItIsSubscribedTo() {
    RECIPE.refuses(
        panel(
            """
      ticks$ = interval(1).pipe(takeUntil(this.gone$));
      start() { this.ticks$.subscribe({ complete: () => console.log('first') }); }
      ngOnDestroy() { this.gone$.next(); console.log('second'); }
      """),
        EndReason.WORK_ON_COMPLETION);
  }

  @Test
  void anOutputEmittedOnCompletionWouldBeLost() {
    String stream =
        "@Output() ended = new EventEmitter<void>();\nbusy = true;\nstart() { interval(1).pipe(%s).subscribe(%s); }\n"
            + HOOK;
    RECIPE.refuses(
        panel(stream.formatted("finalize(() => this.ended.emit()), takeUntil(this.gone$)", "")),
        EndReason.WORK_ON_COMPLETION);
    RECIPE.refuses(
        panel(stream.formatted("takeUntil(this.gone$)", "{ complete: () => this.ended.emit() }")),
        EndReason.WORK_ON_COMPLETION);
    assertThat(
            safe(
                panel(
                    stream.formatted(
                        "takeUntil(this.gone$), finalize(() => (this.busy = false))", ""))))
        .doesNotContain("gone$");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "async go() { await 0; this.start(); }",
        "go() { setTimeout(() => this.start()); }",
        "go() { this.bus.news$.subscribe(() => this.start()); }",
        "go() { this.bus.news$.pipe(switchMap(async () => this.start())).subscribe(); }"
      })
  void aLateStartMattersUnlessTheNotifierReplays(String caller) {
    String source = listening(caller + "\n" + HOOK);
    RECIPE.refuses(source, EndReason.MAY_SUBSCRIBE_AFTER_DESTRUCTION);
    String replaying = source.replace("new Subject", "new ReplaySubject");
    assertThat(safe(replaying)).doesNotContain("gone$");
    RECIPE.angular("19.2.0").refuses(replaying, EndReason.MAY_SUBSCRIBE_AFTER_DESTRUCTION);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "go() { [1].forEach(() => this.start()); }",
        "go() { interval(1).pipe(takeUntil(this.gone$)).subscribe(() => this.start()); }"
      })
  void aCallerThatEndsWithTheOwnerIsNeverLate(String caller) {
    assertThat(safe(listening(caller + "\n" + HOOK))).doesNotContain("gone$");
  }

  @Test
  void anUnlistedOperatorMayEmitAfterTheNotifier() {
    RECIPE
        .run(
            listening(
                "go(unlisted: any) { interval(1).pipe(takeUntil(this.gone$), unlisted()).subscribe(() => this.start()); }\n"
                    + HOOK))
        .hasReasons(
            EndReason.MAY_SUBSCRIBE_AFTER_DESTRUCTION, EndReason.MAY_SUBSCRIBE_AFTER_DESTRUCTION);
  }

  @Test
  void aFlagNeedsReviewOnlyIfItsSourceWorksOn() {
    String source =
        panel(
            "private alive = true;\nstart() { interval(1).pipe(%stakeWhile(() => this.alive)).subscribe(); }\nngOnDestroy() { this.alive = false; }");
    RECIPE.refuses(
        source.formatted("switchMap(() => fetch('/a')), "), DestroyReason.FLAG_ENDS_STREAM_LATER);
    RECIPE.refuses(
        source.formatted("finalize(() => console.log('bye')), "),
        DestroyReason.FLAG_ENDS_STREAM_LATER);
    RECIPE.refuses(
        source.formatted("").replace("alive = true", "alive = !!window.name"),
        DestroyReason.FLAG_ENDS_STREAM_LATER);
    assertThat(safe(source.formatted("")))
        .contains("pipe(takeUntilDestroyed(this.destroyRef))")
        .doesNotContain("alive", "ngOnDestroy");
  }

  @Test
  void aSubjectThatTheStreamDoesNotReadMayFireAfterTheNotifier() {
    assertThat(
            safe(
                listening(
                    "private left = new Subject<void>();\nngOnDestroy() { this.gone$.next(); this.left.next(); }")))
        .doesNotContain("gone$");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"first()", "single()", "throwIfEmpty()", "bufferWhen(() => interval(5))", "max()"})
  void anOperatorThatActsOnCompletionHearsItsSourceEnd(String operator) {
    RECIPE.refuses(
        "import { "
            + operator.substring(0, operator.indexOf('('))
            + " } from 'rxjs';\n"
            + panel(
                "private edits = new Subject<number>();\nstart() { this.edits.pipe(%s, takeUntil(this.gone$)).subscribe(); }\nngOnDestroy() { this.gone$.next(); this.edits.complete(); }"
                    .formatted(operator)),
        DestroyReason.WORK_AFTER_NOTIFIER);
  }

  @Test
  void ngneatsOperatorTakesItsDecoratorWithIt() {
    String source =
        "import { UntilDestroy, untilDestroyed } from '@ngneat/until-destroy';\n"
            + panel("start() { interval(1).pipe(untilDestroyed(this)).subscribe(); }")
                .replace("@Directive", "@UntilDestroy()\n@Directive");
    assertThat(safe(source))
        .contains("takeUntilDestroyed(this.destroyRef)")
        .doesNotContain("UntilDestroy(", "ngneat");
    RECIPE.refuses(
        source.replace("(this)", "(this, 'stop')"), DestroyReason.NOTIFIER_HAS_SECOND_JOB);
  }

  @Test
  void aSubjectServiceCountsOnlyWhereTheOwnerProvidesIt() {
    String source =
        IMPORTS
            + """
        @Injectable() export class Farewell extends Subject<void> { ngOnDestroy() { this.next(); } }
        @Directive({ providers: [Farewell] })
        export class Panel {
          constructor(private gone$: Farewell) {}
          start() { interval(1).pipe(takeUntil(this.gone$)).subscribe(); }
        }
        """;
    assertThat(safe(source))
        .contains("takeUntilDestroyed(this.destroyRef)")
        .doesNotContain("gone$");
    RECIPE.refuses(
        source.replace("providers: [Farewell]", ""), DestroyReason.NOTIFIER_OF_ANOTHER_OBJECT);
  }
}
