package dev.ngshift.engine.edit;

import dev.ngshift.engine.api.Internal;
import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.model.Snapshot;
import java.util.function.Consumer;

/**
 * One unit of change, across as many files as it takes, applied whole or not at all. It must be
 * right without any other fix, but for those it {@linkplain Edits#requires requires}. Findings that
 * share a fix stand or fall together; fixes are compared by identity.
 */
@Released
public final class Fix {
  private final Consumer<Edits> script;

  private Fix(Consumer<Edits> script) {
    this.script = script;
  }

  /** A fix whose edits are stated when the engine asks for them, which may be never. */
  public static Fix of(Consumer<Edits> script) {
    return new Fix(script);
  }

  /** States the edits against the snapshot in which the fix was found. */
  @Internal
  public EditPlan plan(Snapshot snapshot) {
    Edits edits = new Edits(snapshot);
    script.accept(edits);
    return edits.toPlan();
  }
}
