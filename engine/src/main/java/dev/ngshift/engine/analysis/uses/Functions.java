package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;

/** Tells whether the function in a variable or field stays the one that is written there. */
public final class Functions {
  private Functions() {}

  /** Whether a caller, a binding or an assignment outside specs can give a holder another value. */
  public static boolean isReplaceable(Snapshot snapshot, Declaration holder) {
    return holder instanceof Parameter
        || holder.is(Kind.BINDING_ELEMENT)
        || (holder.owner().isPresent()
            && Declarables.of(snapshot).publicName(holder, true).isPresent())
        || (!holder.isConst()
            && !(holder.parent() instanceof ObjectLiteral)
            && CallGraph.of(snapshot).usesOf(holder).stream()
                .anyMatch(use -> use.isWrite() && !use.isInTest()));
  }
}
