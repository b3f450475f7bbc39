type: ngshift/v1/recipe
name: router-deprecations
displayName: Replaces or reports the router's deprecated members
description: |-
  `getCurrentNavigation()` becomes the signal `currentNavigation()` from Angular 20.2. `canLoad` is only reported,
  since `canMatch` is asked at other times and tries the next route where it refuses.
reasons:
  navigation-becomes-signal:
    summary: An effect, a computed or a template would follow the new signal, or a spec stands in for the old method.
    advice: Wrap the read in untracked, or rename the stand-in.
  no-exact-replacement:
    summary: The API is deprecated, and nothing else does exactly the same.
    advice: Rewrite it as the finding's message says.
recipeList:
  - replace-code:
      pattern: $ROUTER.getCurrentNavigation()
      with: $ROUTER.currentNavigation()
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      safeIf:
        $0: { stubbed: false, tracked: false }
      reason: navigation-becomes-signal
      when: { angular: '>=20.2' }
  - find-code:
      pattern: "{ $$$, canLoad: $_, $$$ }"
      where:
        $0: { regex: '\bloadChildren\b' }
      message: canLoad is deprecated. canMatch runs on each match, stops no preloading, and tries the next route on false, so return a UrlTree to refuse.
      when: { angular: '>=15.1' }
      reason: no-exact-replacement
  - find-code:
      pattern: $ROUTER.isActive($$$)
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Use the function isActive(url, router, options), which returns a signal.
      when: { angular: '>=21.1' }
      reason: no-exact-replacement
  - find-code:
      pattern: $ROUTER.routeReuseStrategy
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Provide a RouteReuseStrategy, which then holds from the start.
      when: { angular: '>=15.1' }
      reason: no-exact-replacement
  - find-code:
      pattern: $ROUTER.onSameUrlNavigation
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Set onSameUrlNavigation in the router's options, or for one navigation.
      when: { angular: '>=15.1' }
      reason: no-exact-replacement
examples:
  - before: |
      import { Router } from '@angular/router';

      export const stateOf = (router: Router) => router.getCurrentNavigation()?.extras.state;
    after: |
      import { Router } from '@angular/router';

      export const stateOf = (router: Router) => router.currentNavigation()?.extras.state;
