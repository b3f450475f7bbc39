package dev.ngshift.recipes.providers;

import dev.ngshift.engine.recipe.Reason;

/** Why a service stays in its list of providers, or needs a look. */
enum RootReason implements Reason {
  ALSO_PROVIDED_BELOW_ROOT(
      "The service is also provided below the root, or in a list that cannot be followed, and has an instance of its own there.",
      "If one instance is meant, take it out of the other list, then run again."),
  TOKEN_PROVIDED_OTHERWISE(
      "Another provider for the same token would take over once this entry is gone.",
      "Delete the provider that is dead, then run again."),
  SERVICE_METADATA_IN_THE_WAY(
      "The decorator already says where or how the service is provided, or its metadata cannot be edited.",
      "Decide which of the two is meant, and change it by hand."),
  SERVICE_INJECTED_OPTIONALLY(
      "Some code asks for the service optionally, and would get an instance where it now gets null.",
      "Check that no spec or other application counts on its absence."),
  SERVICE_MOCKED_WITH_MODULE(
      "A spec mocks a module with ng-mocks, which replaces only the services that the module lists.",
      "Mock the service by name in that spec.");

  private final String summary;
  private final String advice;

  RootReason(String summary, String advice) {
    this.summary = summary;
    this.advice = advice;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public String advice() {
    return advice;
  }
}
