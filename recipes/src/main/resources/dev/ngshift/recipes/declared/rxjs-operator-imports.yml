type: ngshift/v1/recipe
name: rxjs-operator-imports
displayName: Imports operators from rxjs, not rxjs/operators
description: |-
  From RxJS 7.2 the package itself exports the operators. The seven whose names mean another function there stay
  where they are; `rxjs-operators` replaces those.
preconditions:
  - packages: { rxjs: '>=7.2' }
recipeList:
  - move-import:
      from: rxjs/operators
      to: rxjs
      except: [combineLatest, concat, merge, onErrorResumeNext, partition, race, zip]
examples:
  - before: |
      import { of } from 'rxjs';
      import { map } from 'rxjs/operators';

      export const doubled = of(1).pipe(map((n) => n * 2));
    after: |
      import { of, map } from 'rxjs';

      export const doubled = of(1).pipe(map((n) => n * 2));
    packages: { rxjs: '7.8' }
