type: ngshift/v1/recipe
name: modern
displayName: Everything that takes an application to today's Angular
description: The one set that may gain members in a later release.
# Built-in recipes run in this order, however they are asked for: templates lose their directives
# before imports are computed from them, and members have their last form before OnPush is judged.
# Deprecations go first, so that the others meet one spelling and inject no resolver that is to go.
recipeList:
  - deprecations
  - control-flow
  - class-style-bindings
  - self-closing-tags
  - inject
  - host-metadata
  - take-until-destroyed
  - subscription-teardown
  - subject-to-signal
  - signal-inputs
  - signal-outputs
  - signal-queries
  - derived-state
  - typed-forms
  - standalone
  - functional-guards
  - functional-interceptors
  - lazy-routes
  - unused-imports
  - signal-state
  - on-push
