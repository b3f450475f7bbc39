type: ngshift/v1/recipe
name: angular-deprecations
displayName: Replaces or reports the rest of Angular's deprecated API
description: |-
  `runInContext` and the positional form of `Injector.create` are converted. Animations, the locale functions, the
  compiler's classes, JSONP and the others have no exact equal, and are reported with what to do, from the version
  that deprecates them.
reasons:
  no-exact-replacement:
    summary: The API is deprecated, and nothing else does exactly the same.
    advice: Rewrite it as the finding's message says.
recipeList:
  - replace-code:
      pattern: $INJECTOR.runInContext($WORK)
      with: runInInjectionContext($INJECTOR, $WORK)
      where:
        $INJECTOR: { type: EnvironmentInjector, module: '@angular/core', ifUnknown: false }
      imports: { runInInjectionContext: '@angular/core' }
      when: { angular: '>=16' }
  - replace-code:
      pattern: Injector.create($PROVIDERS)
      with: "Injector.create({ providers: $PROVIDERS })"
      where:
        Injector: { module: '@angular/core' }
        $PROVIDERS: { kind: array }
  - replace-code:
      pattern: Injector.create($PROVIDERS, $PARENT)
      with: "Injector.create({ providers: $PROVIDERS, parent: $PARENT })"
      where:
        Injector: { module: '@angular/core' }
  - find-symbol:
      module: '@angular/animations'
      names: [trigger, AnimationBuilder]
      message: Animate with CSS, animate.enter and animate.leave. Keep the provider while any trigger is in use, those of libraries too.
      when: { angular: '>=20.2' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/platform-browser/animations'
      names: [BrowserAnimationsModule, NoopAnimationsModule, provideAnimations, provideNoopAnimations]
      message: Animate with CSS, animate.enter and animate.leave. Keep the provider while any trigger is in use, those of libraries too.
      when: { angular: '>=20.2' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/platform-browser/animations/async'
      names: [provideAnimationsAsync]
      message: Animate with CSS, animate.enter and animate.leave. Keep the provider while any trigger is in use, those of libraries too.
      when: { angular: '>=20.2' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/common'
      names:
        [getCurrencySymbol, getNumberOfCurrencyDigits, getLocaleCurrencyCode, getLocaleCurrencyName,
         getLocaleCurrencySymbol, getLocaleDateFormat, getLocaleDateTimeFormat, getLocaleDayNames,
         getLocaleDayPeriods, getLocaleDirection, getLocaleEraNames, getLocaleExtraDayPeriodRules,
         getLocaleExtraDayPeriods, getLocaleFirstDayOfWeek, getLocaleId, getLocaleMonthNames,
         getLocaleNumberFormat, getLocaleNumberSymbol, getLocalePluralCase, getLocaleTimeFormat,
         getLocaleWeekEndRange, Time]
      message: Use Intl, whose data is the browser's and can differ from Angular's.
      when: { angular: '>=18' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/common'
      names: [DATE_PIPE_DEFAULT_TIMEZONE]
      message: Provide DATE_PIPE_DEFAULT_OPTIONS, with the value { timezone }.
      when: { angular: '>=15' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/core'
      names: [Compiler, CompilerFactory, NgModuleFactory, getModuleFactory]
      message: No factory is needed. Use the class itself, with createNgModule, bootstrapModule or getNgModuleById.
      when: { angular: '>=14' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/platform-browser-dynamic'
      names: [JitCompilerFactory]
      message: No factory is needed. Use the class itself, with createNgModule.
      when: { angular: '>=14' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/core'
      names: [PLATFORM_INITIALIZER]
      message: Pass the initializer to providePlatformInitializer.
      when: { angular: '>=19' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/core'
      names: [DefaultIterableDiffer]
      message: Get a differ from IterableDiffers.
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/common/http'
      names: [HttpClientXsrfModule]
      message: Pass withXsrfConfiguration or withNoXsrfProtection to provideHttpClient.
      when: { angular: '>=18' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/common/http'
      names: [HttpClientJsonpModule, withJsonpSupport, JsonpClientBackend, JsonpInterceptor]
      message: JSONP is deprecated. Use plain requests, with CORS.
      when: { angular: '>=22.1' }
      reason: no-exact-replacement
  - find-symbol:
      module: '@angular/platform-browser'
      names: [withIncrementalHydration]
      message: Incremental hydration is the default, so leave this feature out.
      when: { angular: '>=22' }
      reason: no-exact-replacement
  - find-code:
      pattern: "{ $$$, reportProgress: $_, $$$ }"
      message: Use reportDownloadProgress, and reportUploadProgress only together with withXhr().
      when: { angular: '>=22', imports: '@angular/common/http' }
      reason: no-exact-replacement
  - find-code:
      pattern: $RESPONSE.statusText
      where:
        $RESPONSE: { type: HttpErrorResponse, module: '@angular/common/http', ifUnknown: false }
      message: Test status, since statusText can be OK for a failure over HTTP/2.
      when: { angular: '>=21' }
      reason: no-exact-replacement
  - find-code:
      pattern: "{ $$$, providedIn: $SCOPE, $$$ }"
      where:
        $SCOPE: { regex: '^.any.$|Module$' }
      message: Use 'root', or list a provider. The number of instances can change.
      when: { angular: '>=15' }
      reason: no-exact-replacement
  - find-code:
      pattern: $_.bootstrapModule($_, $OPTIONS)
      where:
        $OPTIONS: { regex: '\bngZone' }
      message: Pass these options to provideZoneChangeDetection, or provide NgZone.
      when: { angular: '>=21' }
      reason: no-exact-replacement
  - find-code:
      pattern: $BUILDER.group($_, $OPTIONS)
      where:
        $BUILDER: { type: FormBuilder, module: '@angular/forms', ifUnknown: false }
        $OPTIONS: { regex: '\b(validator|asyncValidator)\s*:' }
      message: Use the keys validators and asyncValidators. Beside any new key, such as updateOn, the old ones are ignored today.
      reason: no-exact-replacement
  - find-element:
      selector: '[ngModel][formControl], [ngModel][formControlName]'
      message: ngModel beside a reactive control is deprecated. Read and set the value through the control.
      reason: no-exact-replacement
examples:
  - before: |
      import { Injector } from '@angular/core';

      export const childOf = (parent: Injector) => Injector.create([], parent);
    after: |
      import { Injector } from '@angular/core';

      export const childOf = (parent: Injector) => Injector.create({ providers: [], parent: parent });
  - before: |
      import { provideAnimations } from '@angular/platform-browser/animations';

      export const providers = [provideAnimations()];
    findings: 1
