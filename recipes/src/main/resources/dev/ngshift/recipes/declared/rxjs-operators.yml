type: ngshift/v1/recipe
name: rxjs-operators
displayName: Replaces the deprecated operators and functions of RxJS
description: |-
  Aliases get their lasting names, `pluck` and the operators that end in `To` become `map` and its kin, and the
  operators that share a name with a function get `With`. Multicasting, `retryWhen` and result selectors have no
  exact equal, and are reported. Needs RxJS 7.2.
preconditions:
  - packages: { rxjs: '>=7.2' }
reasons:
  argument-evaluated-later:
    summary: The argument is evaluated once now. It would be evaluated later and each time, and may then give something else or repeat an effect.
    advice: If that matters, keep its value in a constant first.
  argument-may-be-no-source:
    summary: The new operator takes only sources, and an argument may be a selector, a scheduler, a limit or an array of sources.
    advice: Check that each is a source.
  types-get-stricter:
    summary: The old form gave any, and the new one has a type.
    advice: Let --verify settle it, or apply it and mend what the compiler reports.
  no-exact-replacement:
    summary: The API is deprecated, and nothing else does exactly the same.
    advice: Rewrite it as the finding's message says.
recipeList:
  - rename-symbol:
      module: rxjs
      from: flatMap
      to: mergeMap
  - rename-symbol:
      module: rxjs
      from: combineAll
      to: combineLatestAll
  - rename-symbol:
      module: rxjs
      from: exhaust
      to: exhaustAll
  - rename-symbol:
      module: rxjs
      from: async
      to: asyncScheduler
  - rename-symbol:
      module: rxjs
      from: asap
      to: asapScheduler
  - rename-symbol:
      module: rxjs
      from: queue
      to: queueScheduler
  - rename-symbol:
      module: rxjs
      from: animationFrame
      to: animationFrameScheduler
  - replace-code:
      pattern: mapTo($VALUE)
      with: map(() => $VALUE)
      where:
        mapTo: { module: rxjs }
      safeIf:
        $VALUE: { effects: constant }
      imports: { map: rxjs }
      reason: argument-evaluated-later
  - replace-code:
      pattern: switchMapTo($VALUE)
      with: switchMap(() => $VALUE)
      where:
        switchMapTo: { module: rxjs }
      safeIf:
        $VALUE: { effects: constant }
      imports: { switchMap: rxjs }
      reason: argument-evaluated-later
  - replace-code:
      pattern: mergeMapTo($VALUE)
      with: mergeMap(() => $VALUE)
      where:
        mergeMapTo: { module: rxjs }
      safeIf:
        $VALUE: { effects: constant }
      imports: { mergeMap: rxjs }
      reason: argument-evaluated-later
  - replace-code:
      pattern: concatMapTo($VALUE)
      with: concatMap(() => $VALUE)
      where:
        concatMapTo: { module: rxjs }
      safeIf:
        $VALUE: { effects: constant }
      imports: { concatMap: rxjs }
      reason: argument-evaluated-later
  - replace-code:
      pattern: pluck($A)
      with: map((value) => value?.[$A])
      where:
        pluck: { module: rxjs }
      safeIf:
        $A: { effects: constant }
      imports: { map: rxjs }
      reason: argument-evaluated-later
  - replace-code:
      pattern: pluck($A, $B)
      with: map((value) => value?.[$A]?.[$B])
      where:
        pluck: { module: rxjs }
      safeIf:
        $A: { effects: constant }
        $B: { effects: constant }
      imports: { map: rxjs }
      reason: argument-evaluated-later
  - replace-code:
      pattern: pluck($A, $B, $C)
      with: map((value) => value?.[$A]?.[$B]?.[$C])
      where:
        pluck: { module: rxjs }
      safeIf:
        $A: { effects: constant }
        $B: { effects: constant }
        $C: { effects: constant }
      imports: { map: rxjs }
      reason: argument-evaluated-later
  - find-code:
      pattern: pluck($_, $_, $_, $_, $$$)
      where:
        pluck: { module: rxjs }
      message: pluck is deprecated. Use map, with ?. at each step.
      reason: no-exact-replacement
  - replace-code:
      pattern: combineLatest($$$OTHERS)
      with: combineLatestWith($$$OTHERS)
      where:
        combineLatest: { module: rxjs/operators }
      safeIf:
        $$$OTHERS: { type: Observable, module: rxjs }
      imports: { combineLatestWith: rxjs }
      reason: argument-may-be-no-source
  - replace-code:
      pattern: concat($$$OTHERS)
      with: concatWith($$$OTHERS)
      where:
        concat: { module: rxjs/operators }
      safeIf:
        $$$OTHERS: { type: Observable, module: rxjs }
      imports: { concatWith: rxjs }
      reason: argument-may-be-no-source
  - replace-code:
      pattern: merge($$$OTHERS)
      with: mergeWith($$$OTHERS)
      where:
        merge: { module: rxjs/operators }
      safeIf:
        $$$OTHERS: { type: Observable, module: rxjs }
      imports: { mergeWith: rxjs }
      reason: argument-may-be-no-source
  - replace-code:
      pattern: race($$$OTHERS)
      with: raceWith($$$OTHERS)
      where:
        race: { module: rxjs/operators }
      safeIf:
        $$$OTHERS: { type: Observable, module: rxjs }
      imports: { raceWith: rxjs }
      reason: argument-may-be-no-source
  - replace-code:
      pattern: zip($$$OTHERS)
      with: zipWith($$$OTHERS)
      where:
        zip: { module: rxjs/operators }
      safeIf:
        $$$OTHERS: { type: Observable, module: rxjs }
      imports: { zipWith: rxjs }
      reason: argument-may-be-no-source
  - replace-code:
      pattern: empty()
      with: EMPTY
      where:
        empty: { module: rxjs }
      imports: { EMPTY: rxjs }
  - replace-code:
      pattern: never()
      with: NEVER
      where:
        never: { module: rxjs }
      imports: { NEVER: rxjs }
  - replace-code:
      pattern: Observable.create($SUBSCRIBE)
      with: new Observable<any>($SUBSCRIBE)
      where:
        Observable: { module: rxjs }
      safety: review
      reason: types-get-stricter
  - replace-code:
      pattern: $SUBJECT.observers.length > 0
      with: $SUBJECT.observed
      where:
        $SUBJECT: { type: Subject, module: rxjs, ifUnknown: false }
  - replace-code:
      pattern: $SUBJECT.observers.length === 0
      with: "!$SUBJECT.observed"
      where:
        $SUBJECT: { type: Subject, module: rxjs, ifUnknown: false }
  - find-code:
      pattern: $SUBJECT.observers
      where:
        $SUBJECT: { type: Subject, module: rxjs, ifUnknown: false }
      message: observers is deprecated. observed says whether there are any, but not how many.
      reason: no-exact-replacement
  - find-symbol:
      module: rxjs
      names:
        [publish, publishBehavior, publishLast, publishReplay, multicast, refCount, ConnectableObservable]
      message: The multicasting operators are deprecated. Choose share, shareReplay or connectable by hand, since each differs in when it drops the source, what it replays, and whether it retries after an error.
      reason: no-exact-replacement
  - find-symbol:
      module: rxjs
      names: [retryWhen, repeatWhen]
      message: Use retry({ delay }) or repeat({ delay }), whose callback gets one error or a count, not a stream.
      when: { packages: { rxjs: '>=7.5' } }
      reason: no-exact-replacement
  - find-symbol:
      module: rxjs
      names: [pairs, timeoutWith, Notification]
      message: Use from(Object.entries(object)) for pairs, timeout({ each, with }) for timeoutWith, and plain objects for Notification.
      reason: no-exact-replacement
  - find-symbol:
      module: rxjs/operators
      names: [onErrorResumeNext, partition]
      message: Use onErrorResumeNextWith, or the function partition of rxjs, which takes the source first.
      reason: no-exact-replacement
  - find-code:
      pattern: switchMap($_, $SELECTOR, $$$)
      where:
        switchMap: { module: rxjs }
        $SELECTOR: { kind: function }
      message: The result selector is deprecated. Pipe the inner stream through map.
      reason: no-exact-replacement
  - find-code:
      pattern: mergeMap($_, $SELECTOR, $$$)
      where:
        mergeMap: { module: rxjs }
        $SELECTOR: { kind: function }
      message: The result selector is deprecated. Pipe the inner stream through map.
      reason: no-exact-replacement
  - find-code:
      pattern: concatMap($_, $SELECTOR, $$$)
      where:
        concatMap: { module: rxjs }
        $SELECTOR: { kind: function }
      message: The result selector is deprecated. Pipe the inner stream through map.
      reason: no-exact-replacement
  - find-code:
      pattern: exhaustMap($_, $SELECTOR, $$$)
      where:
        exhaustMap: { module: rxjs }
        $SELECTOR: { kind: function }
      message: The result selector is deprecated. Pipe the inner stream through map.
      reason: no-exact-replacement
examples:
  - before: |
      import { flatMap, mapTo, of, pluck } from 'rxjs';

      export const names = of({ name: 'Ada' }).pipe(pluck('name'));
      export const done = names.pipe(flatMap((name) => of(name)), mapTo(true));
    after: |
      import { mergeMap, of, map } from 'rxjs';

      export const names = of({ name: 'Ada' }).pipe(map((value) => value?.['name']));
      export const done = names.pipe(mergeMap((name) => of(name)), map(() => true));
    packages: { rxjs: '7.8' }
  - before: |
      import { interval, publishReplay, refCount } from 'rxjs';

      export const ticks = interval(1000).pipe(publishReplay(1), refCount());
    findings: 2
    packages: { rxjs: '7.8' }
