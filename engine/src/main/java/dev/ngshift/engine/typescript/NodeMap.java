package dev.ngshift.engine.typescript;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values by node, for questions that are asked of most nodes: an array for each file is far quicker
 * than one hash table for all.
 */
public final class NodeMap<T> {
  private final Map<Script, @Nullable Object[]> files = new HashMap<>();
  private @Nullable Script last;
  private @Nullable Object[] ofLast = new Object[0];

  @SuppressWarnings("unchecked")
  public @Nullable T get(Node node) {
    return (T) slots(node.script())[node.index];
  }

  public void put(Node node, T value) {
    slots(node.script())[node.index] = value;
  }

  private @Nullable Object[] slots(Script script) {
    if (script != last) {
      ofLast = files.computeIfAbsent(script, key -> new Object[key.nodes.length]);
      last = script;
    }
    return ofLast;
  }
}
