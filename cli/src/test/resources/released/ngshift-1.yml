type: ngshift/v1/config

# What plan, apply and check run. 'ngshift recipes' lists more.
recipes:
  - core

# Files that are analysed, but never edited or reported.
# exclude:
#   - '**/legacy/**'

# How 'ngshift batch' cuts the work into branches.
batch:
  by: directory

# Recipes of your own follow as further documents:
# ---
# type: ngshift/v1/recipe
# name: team.no-console
# recipeList:
#   - find-code:
#       pattern: console.log($$$ARGUMENTS)
#       message: Use the logger.
