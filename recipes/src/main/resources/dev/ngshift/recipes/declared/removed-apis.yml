type: ngshift/v1/recipe
name: removed-apis
displayName: Drops or reports what a version of Angular removes
description: |-
  `entryComponents` and `moduleId` have no effect, and are dropped. The rest is reported with what to do. `ngshift
  plan --target-angular X` says which version removes each.
reasons:
  removed-api:
    summary: A version of Angular removes this, and nothing else does exactly the same.
    advice: Rewrite it as the finding's message says.
recipeList:
  - remove-property:
      key: relativeLinkResolution
      of: RouterModule
      module: '@angular/router'
      value: "'corrected'"
      upgrade: { api: relativeLinkResolution, removed: 15 }
  - find-code:
      pattern: "{ $$$, relativeLinkResolution: $MODE, $$$ }"
      where:
        $MODE: { regex: legacy }
      message: Remove the option, and check the relative links in components of routes with an empty path.
      upgrade: { api: relativeLinkResolution, removed: 15 }
      reason: removed-api
  - remove-property:
      key: entryComponents
      of: [NgModule, Component]
      module: '@angular/core'
      when: { angular: '>=13' }
      upgrade: { api: entryComponents, removed: 16 }
  - remove-property:
      key: moduleId
      of: Component
      module: '@angular/core'
      when: { angular: '>=13' }
      upgrade: { api: moduleId, removed: 21 }
  - find-symbol:
      module: '@angular/core'
      names: [ANALYZE_FOR_ENTRY_COMPONENTS]
      message: Remove the provider, which has no effect.
      upgrade: { api: ANALYZE_FOR_ENTRY_COMPONENTS, removed: 16 }
      reason: removed-api
  - find-symbol:
      module: '@angular/platform-browser'
      names: [BrowserTransferStateModule]
      message: Remove the module, since TransferState needs none.
      upgrade: { api: BrowserTransferStateModule, removed: 16 }
      reason: removed-api
  - find-symbol:
      module: '@angular/core'
      names: [ReflectiveInjector]
      message: Use Injector.create, with deps for each class.
      upgrade: { api: ReflectiveInjector, removed: 16 }
      reason: removed-api
  - find-code:
      pattern: $SIGNAL.mutate($_)
      where:
        $SIGNAL: { type: WritableSignal, module: '@angular/core', ifUnknown: false }
      message: Use update, and return a new object.
      upgrade: { api: signal.mutate, removed: 17 }
      reason: removed-api
  - find-symbol:
      module: '@angular/router/testing'
      names: [setupTestingRouter]
      message: Use provideRouter.
      upgrade: { api: setupTestingRouter, removed: 17 }
      reason: removed-api
  - find-symbol:
      module: '@angular/platform-browser'
      names: [withNoDomReuse]
      message: Leave out provideClientHydration, or mark components with ngSkipHydration.
      upgrade: { api: withNoDomReuse, removed: 17 }
      reason: removed-api
  - find-code:
      pattern: $ROUTER.malformedUriErrorHandler
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Handle the error in UrlSerializer.parse.
      upgrade: { api: Router.malformedUriErrorHandler, removed: 17 }
      reason: removed-api
  - find-code:
      pattern: $ROUTER.canceledNavigationResolution
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Set it with withRouterConfig, or in the options of forRoot.
      upgrade: { api: Router.canceledNavigationResolution, removed: 17 }
      reason: removed-api
  - find-code:
      pattern: $ROUTER.paramsInheritanceStrategy
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Set it with withRouterConfig, or in the options of forRoot.
      upgrade: { api: Router.paramsInheritanceStrategy, removed: 17 }
      reason: removed-api
  - find-code:
      pattern: $ROUTER.urlUpdateStrategy
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Set it with withRouterConfig, or in the options of forRoot.
      upgrade: { api: Router.urlUpdateStrategy, removed: 17 }
      reason: removed-api
  - find-code:
      pattern: $ROUTER.titleStrategy
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Provide the strategy.
      upgrade: { api: Router.titleStrategy, removed: 17 }
      reason: removed-api
  - find-code:
      pattern: $ROUTER.urlHandlingStrategy
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Provide the strategy.
      upgrade: { api: Router.urlHandlingStrategy, removed: 17 }
      reason: removed-api
  - find-symbol:
      module: '@angular/common'
      names: [isPlatformWorkerApp, isPlatformWorkerUi]
      message: These platforms are gone, so the answer is always false.
      upgrade: { api: isPlatformWorkerApp, removed: 18 }
      reason: removed-api
  - find-code:
      pattern: BrowserModule.withServerTransition($_)
      where:
        BrowserModule: { module: '@angular/platform-browser' }
      message: Import BrowserModule itself, and provide APP_ID.
      upgrade: { api: BrowserModule.withServerTransition, removed: 19 }
      reason: removed-api
  - find-code:
      pattern: $ROUTER.errorHandler
      where:
        $ROUTER: { type: Router, module: '@angular/router', ifUnknown: false }
      message: Use withNavigationErrorHandler, or errorHandler in the options of forRoot.
      upgrade: { api: Router.errorHandler, removed: 19 }
      reason: removed-api
  - find-symbol:
      module: '@angular/core'
      names: [InjectFlags]
      message: "Pass options, such as { optional: true }."
      upgrade: { api: InjectFlags, removed: 20 }
      reason: removed-api
  - find-symbol:
      module: '@angular/core'
      names: [AfterRenderPhase]
      message: Pass an object with a callback for each phase.
      upgrade: { api: AfterRenderPhase, removed: 20 }
      reason: removed-api
  - find-symbol:
      module: '@angular/core'
      names: [provideExperimentalCheckNoChangesForDebug]
      message: Use provideCheckNoChangesConfig.
      upgrade: { api: provideExperimentalCheckNoChangesForDebug, removed: 20 }
      reason: removed-api
  - find-code:
      pattern: "resource({ $$$, request: $_, $$$ })"
      where:
        resource: { module: '@angular/core' }
      message: From Angular 20, call it params, in the loader too.
      upgrade: { api: request of a resource, removed: 20 }
      reason: removed-api
  - find-code:
      pattern: "rxResource({ $$$, loader: $_, $$$ })"
      where:
        rxResource: { module: '@angular/core/rxjs-interop' }
      message: From Angular 20, call it stream, and request params.
      upgrade: { api: loader of rxResource, removed: 20 }
      reason: removed-api
  - remove-property:
      key: rejectErrors
      of: toSignal
      module: '@angular/core/rxjs-interop'
      safety: manual
      message: Remove the option, and handle errors in the stream.
      upgrade: { api: rejectErrors, removed: 20 }
      reason: removed-api
  - remove-property:
      key: forceRoot
      of: effect
      module: '@angular/core'
      safety: manual
      message: Remove the option, and pass an environment injector.
      upgrade: { api: forceRoot, removed: 20 }
      reason: removed-api
  - remove-property:
      key: interpolation
      of: Component
      module: '@angular/core'
      safety: manual
      message: Write the template with double braces, and remove the key.
      upgrade: { api: interpolation, removed: 21 }
      reason: removed-api
  - remove-property:
      key: ignoreChangesOutsideZone
      of: provideZoneChangeDetection
      module: '@angular/core'
      safety: manual
      message: Remove the option. Signals and markForCheck then start a check from outside the zone too.
      upgrade: { api: ignoreChangesOutsideZone, removed: 21 }
      reason: removed-api
  - find-element:
      selector: '[ngComponentOutletNgModuleFactory]'
      message: Bind the class to ngComponentOutletNgModule.
      upgrade: { api: ngComponentOutletNgModuleFactory, removed: 21 }
      reason: removed-api
  - find-symbol:
      module: '@angular/core'
      names: [defineInjectable]
      message: Use @Injectable, or an InjectionToken with a factory.
      upgrade: { api: defineInjectable, removed: 21 }
      reason: removed-api
  - find-symbol:
      module: '@angular/core'
      names: [PACKAGE_ROOT_URL, NgProbeToken]
      message: Remove it, since nothing reads it.
      upgrade: { api: 'PACKAGE_ROOT_URL, NgProbeToken', removed: 21 }
      reason: removed-api
  - find-symbol:
      module: '@angular/platform-browser'
      names: [HammerModule, HammerGestureConfig, HAMMER_GESTURE_CONFIG, HAMMER_LOADER]
      message: Listen to pointer events, or set Hammer up in a directive of your own.
      upgrade: { api: HammerModule, removed: 22 }
      reason: removed-api
  - find-symbol:
      module: '@angular/router'
      names: [provideRoutes]
      message: Provide ROUTES, with multi.
      upgrade: { api: provideRoutes, removed: 22 }
      reason: removed-api
  - find-code:
      pattern: $DETECTOR.checkNoChanges()
      where:
        $DETECTOR: { type: ChangeDetectorRef, module: '@angular/core', ifUnknown: false }
      message: Remove the call. In a spec, use the fixture's.
      upgrade: { api: ChangeDetectorRef.checkNoChanges, removed: 22 }
      reason: removed-api
  - find-code:
      pattern: $COMPILER.compileModuleAndAllComponentsSync($_)
      where:
        $COMPILER: { type: Compiler, module: '@angular/core', ifUnknown: false }
      message: Use createNgModule, and create each component from its class.
      upgrade: { api: compileModuleAndAllComponents, removed: 22 }
      reason: removed-api
  - find-code:
      pattern: $COMPILER.compileModuleAndAllComponentsAsync($_)
      where:
        $COMPILER: { type: Compiler, module: '@angular/core', ifUnknown: false }
      message: Use createNgModule, and create each component from its class.
      upgrade: { api: compileModuleAndAllComponents, removed: 22 }
      reason: removed-api
examples:
  - before: |
      import { NgModule } from '@angular/core';

      @NgModule({ providers: [], entryComponents: [] })
      export class Dialogs {}
    after: |
      import { NgModule } from '@angular/core';

      @NgModule({ providers: [] })
      export class Dialogs {}
    angular: '15.2'
