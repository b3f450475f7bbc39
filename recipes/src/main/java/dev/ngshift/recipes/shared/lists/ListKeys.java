package dev.ngshift.recipes.shared.lists;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds the keys of object literals under which an expression ends up, through arrays, spreads,
 * conditions and constants.
 */
public final class ListKeys {
  private static final int MOST_CONSTANTS = 8;

  private ListKeys() {}

  /**
   * The properties that hold the expression. Any other node stands for a way that cannot be
   * followed.
   */
  public static List<Node> holders(Snapshot snapshot, Node expression) {
    return holders(snapshot, expression, MOST_CONSTANTS);
  }

  /** The names of the {@link #holders}; the empty name stands for a way that cannot be followed. */
  public static Set<String> of(Snapshot snapshot, Node expression) {
    return holders(snapshot, expression).stream()
        .map(
            holder ->
                holder.parent() instanceof ObjectLiteral && holder instanceof Declaration property
                    ? property.name()
                    : "")
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<Node> holders(Snapshot snapshot, Node expression, int constants) {
    Node at = expression.wrapped();
    Node around = at.parent();
    if (around instanceof ArrayLiteral
        || around.is(Kind.SPREAD_ELEMENT)
        || at.role() == Role.WHEN_TRUE
        || at.role() == Role.WHEN_FALSE) {
      return holders(snapshot, around, constants);
    } else if (around.is(Kind.SPREAD_ASSIGNMENT)) {
      return holders(snapshot, around.parent(), constants);
    } else if (around instanceof Declaration constant && constant.isConst() && constants > 0) {
      return References.of(snapshot).uses(constant).stream()
          .flatMap(use -> holders(snapshot, use, constants - 1).stream())
          .toList();
    }
    return List.of(around);
  }
}
