type: ngshift/v1/recipe
name: to-promise
displayName: Replaces toPromise with lastValueFrom
description: |-
  `toPromise` gives `undefined` for a stream that completes empty, where `lastValueFrom` rejects unless it has a
  default. So the default is spelled out. Needs RxJS 7.
preconditions:
  - packages: { rxjs: '>=7' }
reasons:
  source-may-be-no-observable:
    summary: The receiver could not be traced to RxJS, or a spec has a toPromise of its own.
    advice: Give the receiver a type, and the spec a real observable.
recipeList:
  - replace-code:
      pattern: $SOURCE.toPromise()
      with: "lastValueFrom($SOURCE, { defaultValue: undefined })"
      where:
        $0: { callee: rxjs, ifUnknown: true }
      safeIf:
        $0: { callee: rxjs, stubbed: false }
      imports: { lastValueFrom: rxjs }
      reason: source-may-be-no-observable
examples:
  - before: |
      import { Observable } from 'rxjs';

      export const last = (prices: Observable<number>) => prices.toPromise();
    after: |
      import { lastValueFrom, Observable } from 'rxjs';

      export const last = (prices: Observable<number>) => lastValueFrom(prices, { defaultValue: undefined });
    packages: { rxjs: '7.8' }
