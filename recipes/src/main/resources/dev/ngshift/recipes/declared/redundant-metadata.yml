type: ngshift/v1/recipe
name: redundant-metadata
displayName: Drops what the version of Angular has made redundant
description: |-
  `standalone: true` and `allowSignalWrites` go from Angular 19, and `withFetch()` from 22.
recipeList:
  - remove-property:
      key: standalone
      of: [Component, Directive, Pipe]
      module: '@angular/core'
      value: 'true'
      when: { angular: '>=19' }
  - remove-property:
      key: allowSignalWrites
      of: effect
      module: '@angular/core'
      when: { angular: '>=19' }
  - replace-code:
      pattern: provideHttpClient($$$BEFORE, withFetch(), $$$AFTER)
      with: provideHttpClient($$$BEFORE, $$$AFTER)
      where:
        withFetch: { module: '@angular/common/http' }
        $0: { not: { regex: withXhr } }
      when: { angular: '>=22' }
examples:
  - before: |
      import { Component } from '@angular/core';

      @Component({ selector: 'app-logo', standalone: true, template: '' })
      export class Logo {}
    after: |
      import { Component } from '@angular/core';

      @Component({ selector: 'app-logo', template: '' })
      export class Logo {}
