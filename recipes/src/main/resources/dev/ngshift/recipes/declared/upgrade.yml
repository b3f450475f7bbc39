type: ngshift/v1/recipe
name: upgrade
displayName: Deprecations, and the defaults that later versions change
description: |-
  What `ngshift plan --target-angular X` takes its inventory from.
recipeList:
  - deprecations
  - changed-defaults
