package dev.ngshift.recipes.inject;

import dev.ngshift.engine.recipe.Reason;

/** Why a constructor keeps its parameters, or needs a look. */
enum InjectReason implements Reason {
  CONSTRUCTED_BY_HAND(
      "The class is also built with new, which passes its own arguments and has no injector.",
      "Get the instance from an injector, or from TestBed in a spec, then run again."),
  PROVIDER_PASSES_DEPS(
      "A provider lists deps that differ from what the constructor would inject.",
      "Provide those dependencies under the constructor's own tokens and drop deps, then run again."),
  EXTENDED_INDIRECTLY(
      "The class is extended through a mixin or a variable, so the calls of its constructor cannot all be mended.",
      "Convert the class and those built on it by hand."),
  SUBCLASS_PASSES_OTHER_VALUE(
      "A subclass hands super() something else than the base would inject for itself.",
      "Make that dependency an abstract member of the base, then run again."),
  SUBCLASS_KEEPS_CONSTRUCTOR(
      "A subclass has to keep its constructor, and with it the arguments of super().",
      "Deal with the code that it points at, then run again."),
  PARAMETER_NOT_INJECTABLE(
      "A parameter has no token, so Angular is not what calls this constructor.",
      "Give the parameter an injection token, or take the Angular decorator off the class."),
  UNUSUAL_CONSTRUCTOR("The constructor depends on having its parameters.", "Convert it by hand."),
  PIPE_CHANGE_DETECTOR(
      "Where a pipe is used on a component's element, inject(ChangeDetectorRef) gives that component's detector and not the one of the pipe's own view.",
      "Apply it if the pipe is not used in bindings of components."),
  INITIALIZER_SEES_DEPENDENCY(
      "With useDefineForClassFields, a field's initialiser finds this dependency undefined; it would now find it set.",
      "Check that the initialiser does the right thing with the dependency in place."),
  MOCK_BUILDER_READS_CONSTRUCTOR(
      "Before ng-mocks 14.17, MockBuilder finds the services to mock by constructor parameters, so a spec may get the real ones.",
      "Upgrade ng-mocks, or name those services with .mock() in the spec.");

  private final String summary;
  private final String advice;

  InjectReason(String summary, String advice) {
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
