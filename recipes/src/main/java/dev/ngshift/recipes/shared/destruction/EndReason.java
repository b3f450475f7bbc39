package dev.ngshift.recipes.shared.destruction;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.stream.Stream;

/** Why {@code DestroyRef} cannot take over from {@code ngOnDestroy}, or needs a look. */
public enum EndReason implements Reason {
  DESTROY_HOOK_CALLED_BY_HAND(
      "ngOnDestroy is also called by hand, which DestroyRef does not hear.",
      "Move what that caller needs into a method with a subject of its own."),
  SPEC_FAKES_DESTRUCTION(
      "A spec calls ngOnDestroy or fires the notifier, which would no longer end the subscription.",
      "Have the spec destroy the fixture or the injector instead."),
  OWNER_NOT_CREATED_BY_ANGULAR(
      "The class is created where there is no DestroyRef to inject.",
      "Let Angular create it, in specs through TestBed, then run again."),
  NEIGHBOUR_HOOK_EMITS(
      "DestroyRef fires after every ngOnDestroy of the view, and another one, or a finalize that it runs, may write to this source, itself or through a subscriber.",
      "Check that the subscriber may hear that last value."),
  WORK_ON_COMPLETION(
      "The stream does work when it ends, which would come after the parent has stopped listening and after the rest of ngOnDestroy.",
      "Move that work into ngOnDestroy if its moment matters."),
  MAY_SUBSCRIBE_AFTER_DESTRUCTION(
      "The subscription can start after destruction; takeUntilDestroyed then ends it at once, and before Angular 20.1 may throw NG0911.",
      "Check that it need not run then, or drop the operator if it must.") {
    @Override
    public String summary(AngularVersion version) {
      return version.atLeast(20, 1)
          ? "The subscription can start after destruction; takeUntilDestroyed then ends it at once."
          : summary();
    }
  },
  UNRELIABLE_DESTROY_REF(
      "takeUntilDestroyed is reported to miss destruction before Angular 16.0.2.",
      "Update to a later patch of Angular 16.");

  private final String summary;
  private final String advice;

  EndReason(String summary, String advice) {
    this.summary = summary;
    this.advice = advice;
  }

  /** A recipe's own reasons, and then these. */
  public static Reason[] after(Reason... own) {
    return Stream.concat(Stream.of(own), Stream.of(values())).toArray(Reason[]::new);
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
