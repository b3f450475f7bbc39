type: ngshift/v1/recipe
name: signals
displayName: State to signals, and OnPush
recipeList:
  - subject-to-signal
  - signal-inputs
  - signal-outputs
  - signal-queries
  - derived-state
  - signal-state
  - on-push
