package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.recipe.Reason;

/** Why a deprecated form is not simply replaced. */
enum DeprecationReason implements Reason {
  OBSERVER_COMES_FIRST(
      "The first argument is, or may be, an observer, beside which the other callbacks are ignored.",
      "If it is one, move the callbacks into it or delete them."),
  RECEIVER_MAY_BE_NO_OBSERVABLE(
      "This subscribe could not be traced to RxJS, and another may take no observer.",
      "Give the receiver a type, then run again."),
  SPEC_STUBS_SUBSCRIBE(
      "A spec has a subscribe of its own, which may expect functions.",
      "Give the spec a real observable, such as of(value)."),
  MODULE_OUTSIDE_IMPORTS(
      "The module is not listed directly in the imports of a test bed or NgModule, so its providers have no place.",
      "Add the providers where this list is used, and remove the module."),
  PROVIDERS_WOULD_OUTRANK(
      "Other code provides the same services, and which of the two wins can change.",
      "Check which one is meant, and put its provider last."),
  ROUTER_OPTIONS_TAKE_EFFECT(
      "forRoot acts on options that withRoutes ignored, such as initialNavigation.",
      "Keep the options that the spec needs."),
  INITIALIZER_HAS_OTHER_FORM(
      "This is no multi provider with a function, or with a factory and a plain token for each parameter.",
      "Pass a function to provideAppInitializer or provideEnvironmentInitializer, and inject() what it needs there."),
  FACTORY_RUNS_LATER(
      "The factory and its dependencies ran before all initializers, and would now run after the earlier ones.",
      "Check that no other initializer counts on that."),
  INITIALIZER_MAY_NOT_COMPILE(
      "The new function gives EnvironmentProviders, and takes an initializer that returns a promise, an observable or nothing.",
      "Adjust the types, or let --verify settle it."),
  FACTORY_IS_USED_OTHERWISE(
      "The factory or its resolver serves for more than a container's createComponent.",
      "Use createComponent(Type, { environmentInjector }) in place of create(), and reflectComponentType for metadata."),
  RESOLVER_OF_ANOTHER_INJECTOR(
      "The resolver may belong to another module than the container, whose providers the component would now get.",
      "If it does, pass that module's environmentInjector."),
  COMPONENT_IS_CHOSEN_LATER(
      "The expression that names the component would be evaluated later than now.",
      "Check that it gives the same there."),
  RESOLVER_IS_PASSED_IN(
      "The resolver is unused, but other code calls this constructor.",
      "Remove the parameter and its arguments.");

  private final String summary;
  private final String advice;

  DeprecationReason(String summary, String advice) {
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
