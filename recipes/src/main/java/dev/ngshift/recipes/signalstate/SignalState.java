package dev.ngshift.recipes.signalstate;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.SignalReason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Makes the changes that eager views show notify Angular: through a signal where one can carry the
 * change, and else through {@code markForCheck}.
 */
public final class SignalState implements Recipe {
  /** What to do where a signal cannot carry a change. */
  enum Fallback {
    MARK,
    NONE
  }

  private static final Option<Fallback> FALLBACK =
      Option.choice(
          "fallback",
          Fallback.MARK,
          "Whether a function whose change no signal can carry gets a call of markForCheck.");

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "signal-state",
              "Turns fields that change without notifying Angular into signals",
              """
              A field that an eager view shows, and that is written where nothing notifies Angular, becomes a `signal`: in a
              subscription, a timer, after an `await`, in `writeValue`, by a parent, or in a shared service. Every read and write
              follows, in classes, subclasses, templates, `host` and specs, with a local, an `@if` alias or `!` where the code relied
              on narrowing, and inside `untracked` where an effect would start to notice it. A listener that assigned `false` still
              cancels its event. Fields that only listeners, inputs and early hooks change stay plain.

              Where a signal cannot carry the change, the function gets one `markForCheck()`: for an object or a form that is changed
              in place, for an input, and for a field that cannot be converted safely. Arrays are never copied in place of a `push`,
              as that would cut off their other holders. `on-push` can then follow in the same run.

              What is shown in or below an OnPush view, or changed outside the zone, would appear sooner than it did, so that fix needs
              review.
              """)
          .needing(17, 0)
          .withOptions(FALLBACK)
          .withReasons(
              Stream.<Reason>concat(
                      Stream.of(StateReason.values()),
                      Stream.of(
                          FieldReason.FIELD_IN_CONTRACT,
                          FieldReason.FIELD_TAKEN_BY_KEY,
                          FieldReason.FIELD_NAMED_BY_SPY_OR_TYPE,
                          FieldReason.FIELD_USED_BEFORE_DECLARED,
                          FieldReason.READ_CANNOT_BECOME_CALL,
                          FieldReason.STAND_IN_LACKS_SIGNAL,
                          SignalReason.MESSAGE_ID_CHANGES))
                  .toArray(Reason[]::new))
          .withExamples(
              new Example(
                  """
                  import { Component } from '@angular/core';

                  @Component({
                    selector: 'app-copy',
                    template: '<button (click)="copy()">{{ copied ? "Copied" : label }}</button>',
                  })
                  export class Copy {
                    label = 'Copy';
                    copied = false;

                    copy() {
                      this.copied = true;
                      setTimeout(() => (this.copied = false), 2000);
                    }
                  }
                  """,
                  """
                  import { Component, signal } from '@angular/core';

                  @Component({
                    selector: 'app-copy',
                    template: '<button (click)="copy()">{{ copied() ? "Copied" : label }}</button>',
                  })
                  export class Copy {
                    label = 'Copy';
                    readonly copied = signal(false);

                    copy() {
                      this.copied.set(true);
                      setTimeout(() => this.copied.set(false), 2000);
                    }
                  }
                  """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    boolean mayMark = options.get(FALLBACK) == Fallback.MARK;
    Map<Declaration, List<SilentChange>> byField = new LinkedHashMap<>();
    MarkedFunctions marks = new MarkedFunctions(snapshot);
    for (SilentChange silent : SilentChange.all(snapshot)) {
      silent
          .change()
          .field()
          .ifPresentOrElse(
              field -> byField.computeIfAbsent(field, key -> new ArrayList<>()).add(silent),
              () -> marks.add(silent));
    }
    // The signals come first, so that a mark which collides with one waits for it.
    List<Finding> findings =
        new ArrayList<>(
            Finding.all(
                byField.keySet(),
                field -> {
                  List<SilentChange> writes = byField.getOrDefault(field, List.of());
                  Finding signal = new StateField(snapshot, field).judge(writes);
                  if (signal.safety() == Safety.SAFE
                      || signal.reason() == StateReason.VIEW_REFRESHES_SOONER
                      || !mayMark) {
                    return List.of(signal);
                  }
                  boolean covered = writes.stream().allMatch(marks::canCover);
                  if (covered || signal.safety() == Safety.MANUAL) {
                    writes.stream().filter(marks::canCover).forEach(marks::add);
                  }
                  return covered ? List.of() : List.of(signal);
                }));
    findings.addAll(marks.findings(mayMark));
    return findings;
  }
}
