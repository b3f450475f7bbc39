package dev.ngshift.recipes.outputs;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.workspace.AngularVersion;

/** Why an output stays, or needs a look. */
enum OutputReason implements Reason {
  OUTPUT_IS_NO_PLAIN_EMITTER(
      "The output is not a new EventEmitter, and code uses it as what it is.",
      "Keep the stream in a field of its own, and expose it with outputFromObservable."),
  EMITTER_IS_ASYNCHRONOUS(
      "The emitter delivers on a later turn, and output() at once.",
      "Keep it, or defer the emit by hand."),
  EMITTER_USED_AS_SUBJECT(
      "The emitter is used in a way that output() lacks, such as observed or complete, or is handed on or replaced.",
      "Give that use a Subject or an input of its own."),
  LISTENER_HAS_OTHER_TYPE(
      "A subscriber declares another type than is emitted. An EventEmitter lets that pass, and output() does not.",
      "Give the listener's parameter the type of the output, or none."),
  OUTPUT_STREAM_COMPLETES(
      "The emitter is used as an observable; outputToObservable takes that over, and completes when the owner is destroyed.",
      "Check what the stream does on completion."),
  EMITS_AFTER_DESTRUCTION(
      "The output can be emitted after destruction, when output() no longer reaches subscribers, and before Angular 20 may throw NG0953.",
      "End that work with the component, for instance with takeUntilDestroyed.") {
    @Override
    public String summary(AngularVersion version) {
      return version.atLeast(20, 0)
          ? "The output can be emitted after destruction, when output() no longer reaches subscribers."
          : summary();
    }
  },
  LISTENERS_CHANGE_DURING_EMIT(
      "A listener may subscribe or unsubscribe while the output is emitted. An emitter keeps to the listeners it began with; output() may skip one, or call the new one.",
      "Check that this cannot happen, or have that listener ignore values instead."),
  OUTPUT_OWNER_LEAVES_ITS_TYPE(
      "The class or an instance goes to code that could use the output as an observable unseen.",
      "Check that this code only subscribes to it.");

  private final String summary;
  private final String advice;

  OutputReason(String summary, String advice) {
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
