package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.workspace.AngularVersion;

/** Why an input stays, or needs a look. */
enum InputReason implements Reason {
  INPUT_IS_ASSIGNED(
      "A signal input is read-only, and this one is assigned in a way that a model does not allow, or only by other classes.",
      "Keep the changing value in a field of its own, such as a linkedSignal, or use setInput."),
  INPUT_SET_BY_NAME(
      "The class is handed over together with a value under this input's name, which would overwrite the signal.",
      "Have that code use setInput."),
  INSTANCE_LEAVES_ITS_TYPE(
      "The class or an instance goes to code that could assign or read the input unseen.",
      "Check that this code sets inputs through setInput or not at all."),
  INPUT_ACCEPTS_OTHER_TYPE(
      "What the input accepts, or what its transform gives, is not the field's type.",
      "Write the input by hand, with a transform that gives the field's type."),
  REQUIRED_INPUT_READ_EARLY(
      "The required input can be read before it is set, which input.required answers with NG0950.",
      "Move that read to ngOnInit or into a computed."),
  REQUIRED_INPUT_MAY_BE_UNSET(
      "An instance is created without a value for the required input, and reading it would throw NG0950.",
      "Set the input there."),
  SET_INPUT_DOES_MORE(
      "Code assigns the input; setInput, which takes its place, also runs ngOnChanges and the transform, and marks the view.",
      "Check that these may run there; for a spec, run it."),
  INPUT_CALLED_AS_METHOD(
      "The input's value is called as a method and uses this, which it would lose.",
      "Bind an arrow function."),
  MODEL_REFRESHES_VIEW(
      "The input is assigned where nothing marks the view. A model does mark it, and answers a write after destruction with NG0953.",
      "Check that the view may show the value at once, and that the write ends with the component."),
  MODEL_SET_AFTER_DESTRUCTION(
      "The input can be assigned after its directive is destroyed, on which a model logs NG0953, and before Angular 20 throws it.",
      "Check that this code does not outlive or destroy the directive.") {
    @Override
    public String summary(AngularVersion version) {
      return version.atLeast(20, 0)
          ? "The input can be assigned after its directive is destroyed, on which a model logs NG0953."
          : summary();
    }
  },
  MODEL_CANCELS_NO_EVENT(
      "A listener ends by assigning the input, and so cancels its event when the value is false. A call of set does not.",
      "Check that the event has no default action that must be prevented."),
  MODEL_ADDS_OUTPUT(
      "The input is assigned, so it can only become a model, whose Change output has a name that is already in use.",
      "Check that this output is welcome, or keep the changing value in a linkedSignal."),
  MODEL_EMITS_ON_EVERY_CHANGE(
      "As a model, the input emits whenever the class changes it and only then, and keeps a value that the parent refuses.",
      "Check that each change was emitted, and that no parent refuses one.");

  private final String summary;
  private final String advice;

  InputReason(String summary, String advice) {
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
