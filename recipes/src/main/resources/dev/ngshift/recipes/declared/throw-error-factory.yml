type: ngshift/v1/recipe
name: throw-error-factory
displayName: Gives throwError a function that makes the error
description: |-
  The expression then runs later, and once for each subscriber. The fix is `safe` where that cannot matter: the
  expression neither reads nor changes anything, or the stream is returned to an operator that subscribes at once.
  A value without a type is taken to be no function. Needs RxJS 7.
preconditions:
  - packages: { rxjs: '>=7' }
reasons:
  argument-evaluated-later:
    summary: The argument is evaluated once now. It would be evaluated later and each time, and may then give something else or repeat an effect.
    advice: If that matters, keep its value in a constant first.
  no-exact-replacement:
    summary: The API is deprecated, and nothing else does exactly the same.
    advice: Rewrite it as the finding's message says.
recipeList:
  - replace-code:
      pattern: throwError($ERROR)
      with: throwError(() => $ERROR)
      where:
        throwError: { module: rxjs }
        $ERROR: { not: { kind: function } }
      safeIf:
        - $ERROR: { effects: none }
        - $0: { returnedTo: { rxjs: [catchError, concatMap, defer, exhaustMap, mergeMap, switchMap] } }
          # A check for null on a property does not hold inside a function.
          $ERROR: { not: { regex: '\.\w+[.\[]' } }
      reason: argument-evaluated-later
  - find-code:
      pattern: throwError($_, $_)
      where:
        throwError: { module: rxjs }
      message: The scheduler of throwError is deprecated. Pipe throwError(() => error) through observeOn.
      reason: no-exact-replacement
examples:
  - before: |
      import { throwError } from 'rxjs';

      export const refused = throwError({ status: 403 });
      export const failed = (make: () => Error) => throwError(make);
    after: |
      import { throwError } from 'rxjs';

      export const refused = throwError(() => ({ status: 403 }));
      export const failed = (make: () => Error) => throwError(make);
    packages: { rxjs: '7.8' }
