package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.typescript.FunctionLike;
import java.util.Set;

/**
 * Finds out whether a read can happen in a certain phase of a directive's start, before a value is
 * there.
 */
public final class EarlyReads {
  private EarlyReads() {}

  /** Whether a routine is a method with one of some names. */
  public static boolean isHook(Routine routine, Set<String> names) {
    return routine instanceof Routine.Code code
        && code.node() instanceof FunctionLike method
        && names.contains(method.name());
  }
}
