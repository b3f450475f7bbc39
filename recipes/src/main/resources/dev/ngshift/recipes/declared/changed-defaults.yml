type: ngshift/v1/recipe
name: changed-defaults
displayName: Reports code whose meaning a later Angular changes
description: |-
  Code that leaves a setting out gets the default of its version. This recipe is no part of `deprecations` or
  `modern`, since such code is not wrong; `ngshift plan --target-angular X` runs it.
reasons:
  default-changes:
    summary: A later Angular gives this code another meaning.
    advice: Spell out today's setting, or check the new one.
recipeList:
  - find-code:
      pattern: '@Component($_)'
      where:
        Component: { module: '@angular/core' }
        $0: { not: { regex: '\bstandalone\b' } }
      message: "It becomes standalone. ng update adds standalone: false."
      reason: default-changes
      when: { angular: '<19' }
      upgrade: { api: standalone by default, changed: 19 }
  - find-code:
      pattern: '@Directive($_)'
      where:
        Directive: { module: '@angular/core' }
        $0: { not: { regex: '\bstandalone\b' } }
      message: "It becomes standalone. ng update adds standalone: false."
      reason: default-changes
      when: { angular: '<19' }
      upgrade: { api: standalone by default, changed: 19 }
  - find-code:
      pattern: '@Pipe($_)'
      where:
        Pipe: { module: '@angular/core' }
        $0: { not: { regex: '\bstandalone\b' } }
      message: "It becomes standalone. ng update adds standalone: false."
      reason: default-changes
      when: { angular: '<19' }
      upgrade: { api: standalone by default, changed: 19 }
  - find-code:
      pattern: '@Component($_)'
      where:
        Component: { module: '@angular/core' }
        $0: { not: { regex: '\bchangeDetection\b' } }
      message: It becomes OnPush. ng update adds Eager; the recipe on-push tells where that is not needed.
      reason: default-changes
      when: { angular: '<22' }
      upgrade: { api: OnPush by default, changed: 22 }
  - find-code:
      pattern: $ROUTER.lastSuccessfulNavigation
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: It becomes a signal. ng update adds the call.
      reason: default-changes
      when: { angular: '<21' }
      upgrade: { api: Router.lastSuccessfulNavigation, changed: 21 }
  - find-code:
      pattern: provideHttpClient($$$)
      where:
        provideHttpClient: { module: '@angular/common/http' }
        $0: { not: { regex: 'withFetch|withXhr' } }
      message: Requests go through fetch, which reports no upload progress. ng update adds withXhr().
      reason: default-changes
      when: { angular: '<22', not: { path: '**/*.spec.ts' } }
      upgrade: { api: fetch by default, changed: 22 }
  - find-code:
      pattern: provideClientHydration($$$)
      where:
        provideClientHydration: { module: '@angular/platform-browser' }
        $0: { not: { regex: 'IncrementalHydration' } }
      message: Hydration becomes incremental. ng update turns that off.
      reason: default-changes
      when: { angular: '<22', not: { path: '**/*.spec.ts' } }
      upgrade: { api: incremental hydration by default, changed: 22 }
  - find-code:
      pattern: provideRouter($$$)
      where:
        provideRouter: { module: '@angular/router' }
        $0: { not: { regex: 'paramsInheritanceStrategy' } }
      message: Every route inherits the parameters and data of its parents, and ng update does not prevent it. To keep today's behaviour, set paramsInheritanceStrategy to 'emptyOnly'.
      reason: default-changes
      when: { angular: '<22', not: { path: '**/*.spec.ts' } }
      upgrade: { api: paramsInheritanceStrategy, changed: 22 }
  - find-code:
      pattern: RouterModule.forRoot($$$)
      where:
        RouterModule: { module: '@angular/router' }
        $0: { not: { regex: 'paramsInheritanceStrategy' } }
      message: Every route inherits the parameters and data of its parents, and ng update does not prevent it. To keep today's behaviour, set paramsInheritanceStrategy to 'emptyOnly'.
      reason: default-changes
      when: { angular: '<22', not: { path: '**/*.spec.ts' } }
      upgrade: { api: paramsInheritanceStrategy, changed: 22 }
  - find-code:
      pattern: bootstrapApplication($$$)
      where:
        bootstrapApplication: { module: '@angular/platform-browser' }
      message: Unless it has provideZoneChangeDetection(), which ng update adds, the application runs without Zone.js.
      reason: default-changes
      when: { angular: '<21', not: { path: '**/*.spec.ts' } }
      upgrade: { api: zoneless by default, changed: 21 }
  - find-code:
      pattern: bootstrapApplication($$$)
      where:
        bootstrapApplication: { module: '@angular/platform-browser' }
      message: In this application's templates, ?. gives undefined where it gave null. ng update keeps the old result where it may matter.
      reason: default-changes
      when: { angular: '<22', not: { path: '**/*.spec.ts' } }
      upgrade: { api: '?. in templates', changed: 22 }
  - find-code:
      pattern: $_.bootstrapModule($$$)
      message: Unless it has provideZoneChangeDetection(), which ng update adds, the application runs without Zone.js.
      reason: default-changes
      when: { angular: '<21', not: { path: '**/*.spec.ts' } }
      upgrade: { api: zoneless by default, changed: 21 }
  - find-code:
      pattern: $_.bootstrapModule($$$)
      message: In this application's templates, ?. gives undefined where it gave null. ng update keeps the old result where it may matter.
      reason: default-changes
      when: { angular: '<22', not: { path: '**/*.spec.ts' } }
      upgrade: { api: '?. in templates', changed: 22 }
examples:
  - before: |
      import { provideRouter } from '@angular/router';

      export const providers = [provideRouter([])];
    findings: 1
