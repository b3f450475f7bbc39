type: ngshift/v1/recipe
name: deprecations
displayName: Deprecated and removed API of Angular and RxJS
description: |-
  Converts where an exact replacement exists, and reports the rest with what to do. It may gain members in a later
  release.
recipeList:
  - rxjs-operator-imports
  - rxjs-operators
  - observer-arguments
  - throw-error-factory
  - source-arrays
  - to-promise
  - angular-renames
  - router-testing-module
  - http-client-modules
  - browser-platform
  - component-factories
  - initializer-functions
  - router-deprecations
  - testing-deprecations
  - angular-deprecations
  - removed-apis
  - redundant-metadata
