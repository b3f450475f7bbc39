type: ngshift/v1/recipe
name: browser-platform
displayName: Replaces platformBrowserDynamic and its testing names
description: |-
  The dynamic platform adds the compiler, which a build ahead of time does not need. The fix is `safe` where
  `angular.json` never sets `aot` to false. The testing names of `platform-browser` render components from the
  last releases of Angular 19.
reasons:
  may-compile-in-browser:
    summary: A build may compile templates in the browser, and platformBrowser does not load the compiler.
    advice: Build ahead of time, or import '@angular/compiler' first.
recipeList:
  - replace-code:
      pattern: platformBrowserDynamic($$$PROVIDERS)
      with: platformBrowser($$$PROVIDERS)
      when:
        - contains: { angular.json: '"projects"' }
        - not:
            contains: { angular.json: '"aot"\s*:\s*false' }
      where:
        platformBrowserDynamic: { module: '@angular/platform-browser-dynamic' }
      imports: { platformBrowser: '@angular/platform-browser' }
  - replace-code:
      pattern: platformBrowserDynamic($$$PROVIDERS)
      with: platformBrowser($$$PROVIDERS)
      when:
        any:
          - not:
              contains: { angular.json: '"projects"' }
          - contains: { angular.json: '"aot"\s*:\s*false' }
      safety: review
      reason: may-compile-in-browser
      where:
        platformBrowserDynamic: { module: '@angular/platform-browser-dynamic' }
      imports: { platformBrowser: '@angular/platform-browser' }
  - replace-code:
      pattern: platformBrowserDynamicTesting
      with: platformBrowserTesting
      where:
        platformBrowserDynamicTesting: { module: '@angular/platform-browser-dynamic/testing' }
      imports: { platformBrowserTesting: '@angular/platform-browser/testing' }
      when: { angular: '>=19.2.25' }
  - replace-code:
      pattern: BrowserDynamicTestingModule
      with: BrowserTestingModule
      where:
        BrowserDynamicTestingModule: { module: '@angular/platform-browser-dynamic/testing' }
      imports: { BrowserTestingModule: '@angular/platform-browser/testing' }
      when: { angular: '>=19.2.25' }
examples:
  - before: |
      import { platformBrowserDynamic } from '@angular/platform-browser-dynamic';

      export const platform = platformBrowserDynamic();
    after: |
      import { platformBrowser } from '@angular/platform-browser';

      export const platform = platformBrowser();
