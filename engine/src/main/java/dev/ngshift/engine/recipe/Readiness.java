package dev.ngshift.engine.recipe;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Span;
import java.util.List;
import java.util.Locale;

/**
 * Whether a whole application can take a step that needs all of its code, such as dropping zone.js.
 *
 * @param place the call that bootstraps it
 * @param summary one sentence, which names the step
 * @param blockers the findings that stand in the way
 */
public record Readiness(
    String application, Span place, State state, String summary, List<Finding> blockers) {
  /** How far the application is. */
  public enum State {
    DONE,
    READY,
    BLOCKED;

    /** The word in reports. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A recipe that gives this verdict on each application, beside its findings. */
  public interface Judge {
    List<Readiness> readiness(Snapshot snapshot, Options options);
  }
}
