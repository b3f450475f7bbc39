type: ngshift/v1/recipe
name: source-arrays
displayName: Passes the sources of combineLatest and forkJoin as an array
description: |-
  A last function is a result selector, and stays outside the array.
preconditions:
  - packages: { rxjs: '>=6.5' }
recipeList:
  - replace-code:
      pattern: combineLatest($$$SOURCES)
      with: combineLatest([$$$SOURCES])
      where:
        combineLatest: { module: rxjs, not: { module: rxjs/operators } }
        $$$SOURCES: { atLeast: 2, not: [{ kind: [function, array, object] }, { regex: '[sS]cheduler$' }] }
  - replace-code:
      pattern: combineLatest($$$SOURCES, $SELECTOR)
      with: combineLatest([$$$SOURCES], $SELECTOR)
      where:
        combineLatest: { module: rxjs, not: { module: rxjs/operators } }
        $$$SOURCES: { atLeast: 2, not: [{ kind: [function, array, object] }, { regex: '[sS]cheduler$' }] }
        $SELECTOR: { kind: function }
  - replace-code:
      pattern: forkJoin($$$SOURCES)
      with: forkJoin([$$$SOURCES])
      where:
        forkJoin: { module: rxjs, not: { module: rxjs/operators } }
        $$$SOURCES: { atLeast: 2, not: [{ kind: [function, array, object] }, { regex: '[sS]cheduler$' }] }
  - replace-code:
      pattern: forkJoin($$$SOURCES, $SELECTOR)
      with: forkJoin([$$$SOURCES], $SELECTOR)
      where:
        forkJoin: { module: rxjs, not: { module: rxjs/operators } }
        $$$SOURCES: { atLeast: 2, not: [{ kind: [function, array, object] }, { regex: '[sS]cheduler$' }] }
        $SELECTOR: { kind: function }
examples:
  - before: |
      import { combineLatest, forkJoin, of } from 'rxjs';

      export const both = forkJoin(of(1), of(2));
      export const sum = combineLatest(of(1), of(2), (a, b) => a + b);
    after: |
      import { combineLatest, forkJoin, of } from 'rxjs';

      export const both = forkJoin([of(1), of(2)]);
      export const sum = combineLatest([of(1), of(2)], (a, b) => a + b);
    packages: { rxjs: '7.8' }
