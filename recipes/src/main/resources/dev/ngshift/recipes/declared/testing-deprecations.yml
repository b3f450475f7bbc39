type: ngshift/v1/recipe
name: testing-deprecations
displayName: Replaces or reports the deprecated parts of the test bed
description: |-
  `TestBed.get` gave `any`, so its replacement is for review unless the result is cast.
reasons:
  types-get-stricter:
    summary: The old form gave any, and the new one has a type.
    advice: Let --verify settle it, or apply it and mend what the compiler reports.
  no-exact-replacement:
    summary: The API is deprecated, and nothing else does exactly the same.
    advice: Rewrite it as the finding's message says.
recipeList:
  - replace-code:
      pattern: TestBed.get($$$ARGUMENTS) as any
      with: TestBed.inject($$$ARGUMENTS) as any
      where:
        TestBed: { module: '@angular/core/testing' }
      upgrade: { api: TestBed.get, removed: 20 }
  - replace-code:
      pattern: TestBed.get($$$ARGUMENTS)
      with: TestBed.inject($$$ARGUMENTS)
      where:
        TestBed: { module: '@angular/core/testing' }
      safety: review
      reason: types-get-stricter
      upgrade: { api: TestBed.get, removed: 20 }
  - replace-code:
      pattern: TestBed.flushEffects()
      with: TestBed.tick()
      where:
        TestBed: { module: '@angular/core/testing' }
      when: { angular: '>=20' }
  - replace-code:
      pattern: $FIXTURE.autoDetectChanges(true)
      with: $FIXTURE.autoDetectChanges()
      where:
        $FIXTURE: { type: ComponentFixture, module: '@angular/core/testing', ifUnknown: false }
  - find-code:
      pattern: $FIXTURE.autoDetectChanges(false)
      where:
        $FIXTURE: { type: ComponentFixture, module: '@angular/core/testing', ifUnknown: false }
      message: Turning automatic checks off is deprecated, and throws without Zone.js. Do not turn them on in this spec.
      when: { angular: '>=20' }
      reason: no-exact-replacement
  - find-code:
      pattern: $REQUEST.error(new ErrorEvent($$$), $$$)
      where:
        $REQUEST: { type: TestRequest, module: '@angular/common/http/testing', ifUnknown: false }
      message: Pass a ProgressEvent, as a browser does.
      reason: no-exact-replacement
  - find-code:
      pattern: By.css($NAME)
      where:
        $NAME: { regex: ng-reflect- }
      message: From Angular 20 there are no ng-reflect attributes. Test a real attribute, or the state.
      upgrade: { api: ng-reflect attributes, changed: 20 }
      reason: no-exact-replacement
  - find-code:
      pattern: $_.querySelector($NAME)
      where:
        $NAME: { regex: ng-reflect- }
      message: From Angular 20 there are no ng-reflect attributes. Test a real attribute, or the state.
      upgrade: { api: ng-reflect attributes, changed: 20 }
      reason: no-exact-replacement
  - find-code:
      pattern: $_.querySelectorAll($NAME)
      where:
        $NAME: { regex: ng-reflect- }
      message: From Angular 20 there are no ng-reflect attributes. Test a real attribute, or the state.
      upgrade: { api: ng-reflect attributes, changed: 20 }
      reason: no-exact-replacement
  - find-code:
      pattern: $_.getAttribute($NAME)
      where:
        $NAME: { regex: ng-reflect- }
      message: From Angular 20 there are no ng-reflect attributes. Test a real attribute, or the state.
      upgrade: { api: ng-reflect attributes, changed: 20 }
      reason: no-exact-replacement
  - find-code:
      pattern: $_.attributes[$NAME]
      where:
        $NAME: { regex: ng-reflect- }
      message: From Angular 20 there are no ng-reflect attributes. Test a real attribute, or the state.
      upgrade: { api: ng-reflect attributes, changed: 20 }
      reason: no-exact-replacement
examples:
  - before: |
      import { TestBed } from '@angular/core/testing';

      export const settle = () => TestBed.flushEffects();
    after: |
      import { TestBed } from '@angular/core/testing';

      export const settle = () => TestBed.tick();
