type: ngshift/v1/recipe
name: core
displayName: The six migrations that every legacy application needs
description: What runs unless other recipes are asked for.
recipeList:
  - control-flow
  - inject
  - host-metadata
  - take-until-destroyed
  - subject-to-signal
  - standalone
---
type: ngshift/v1/recipe
name: all
displayName: Every migration
description: The core set, and the migrations that build on it.
recipeList:
  - control-flow
  - class-style-bindings
  - self-closing-tags
  - inject
  - host-metadata
  - take-until-destroyed
  - subject-to-signal
  - signal-inputs
  - signal-outputs
  - signal-queries
  - standalone
  - functional-guards
  - functional-interceptors
  - lazy-routes
  - unused-imports
  - on-push
---
type: ngshift/v1/recipe
name: accessibility
displayName: Audits of accessibility
recipeList:
  - accessible-names
  - form-errors
  - keyboard-access
  - valid-aria
  - focus-management
  - aria-widgets
---
type: ngshift/v1/recipe
name: performance
displayName: Audits of performance
recipeList:
  - leaks
  - rendering-cost
  - optimized-images
  - loading-cost
