type: ngshift/v1/recipe
name: angular-renames
displayName: Follows Angular's renames and moved exports
description: |-
  Each name means the same as before, and changes from the version that has the new one.
recipeList:
  - move-import:
      from: '@angular/common'
      to: '@angular/core'
      names: DOCUMENT
      when: { angular: '>=20' }
  - move-import:
      from: '@angular/platform-browser'
      to: '@angular/core'
      names: [TransferState, makeStateKey, StateKey]
      needs: 16
      upgrade: { api: TransferState of platform-browser, removed: 18 }
  - move-import:
      from: '@angular/platform-browser'
      to: '@angular/core'
      names: ApplicationConfig
      needs: 16
      upgrade: { api: ApplicationConfig of platform-browser, removed: 21 }
  - rename-symbol:
      module: '@angular/core/testing'
      from: async
      to: waitForAsync
      upgrade: { api: async of core/testing, removed: 18 }
  - rename-symbol:
      module: '@angular/router'
      from: RouterLinkWithHref
      to: RouterLink
      when: { angular: '>=15' }
  - rename-symbol:
      module: '@angular/core'
      from: ExperimentalPendingTasks
      to: PendingTasks
      needs: 19
      upgrade: { api: ExperimentalPendingTasks, removed: 19 }
  - rename-symbol:
      module: '@angular/core'
      from: afterRender
      to: afterEveryRender
      needs: 20
      upgrade: { api: afterRender, removed: 20 }
  - rename-symbol:
      module: '@angular/core'
      from: provideExperimentalZonelessChangeDetection
      to: provideZonelessChangeDetection
      needs: 20
      upgrade: { api: provideExperimentalZonelessChangeDetection, removed: 20 }
  - rename-symbol:
      module: '@angular/core'
      from: createNgModuleRef
      to: createNgModule
      needs: '14.1'
      upgrade: { api: createNgModuleRef, removed: 22 }
  - rename-symbol:
      module: '@angular/router'
      from: withExperimentalAutoCleanupInjectors
      to: withAutoCleanupInjectors
      when: { angular: '>=22.3' }
  - replace-code:
      pattern: ChangeDetectionStrategy.Default
      with: ChangeDetectionStrategy.Eager
      where:
        ChangeDetectionStrategy: { module: '@angular/core' }
      when: { angular: '>=21.2' }
  - replace-code:
      pattern: "{ $$$BEFORE, initialValueIsDefault: $FLAG, $$$AFTER }"
      with: "{ $$$BEFORE, nonNullable: $FLAG, $$$AFTER }"
      where:
        $0: { not: { regex: nonNullable } }
      when: { angular: '>=14.1' }
examples:
  - before: |
      import { DOCUMENT } from '@angular/common';
      import { ChangeDetectionStrategy, inject } from '@angular/core';

      export const strategy = ChangeDetectionStrategy.Default;
      export const page = () => inject(DOCUMENT);
    after: |
      import { ChangeDetectionStrategy, inject, DOCUMENT } from '@angular/core';

      export const strategy = ChangeDetectionStrategy.Eager;
      export const page = () => inject(DOCUMENT);
