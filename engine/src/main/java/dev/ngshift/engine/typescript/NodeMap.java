package dev.ngshift.engine.typescript;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Values by node, for questions that are asked of most nodes: an array for each file is far quicker
 * than one hash table for all.
 */
public final class NodeMap<T> {

  private final Function<Script, @Nullable Object[]> slotsOf;
  private @Nullable Script last;
  private @Nullable Object[] ofLast = new Object[0];

  /** An empty map. */
  public NodeMap() {
    Map<Script, @Nullable Object[]> files = new HashMap<>();
    this.slotsOf = script -> files.computeIfAbsent(script, NodeMap::emptySlots);
  }

  private NodeMap(Object key) {
    this.slotsOf = script -> script.file().memo().get(key, () -> emptySlots(script));
  }

  /** A map whose values stay with their files, where the next map with the same key finds them. */
  public static <T> NodeMap<T> keptWithFiles(Class<?> key) {
    return new NodeMap<>(key);
  }

  private static @Nullable Object[] emptySlots(Script script) {
    return new Object[script.nodes.length];
  }

  @SuppressWarnings("unchecked")
  public @Nullable T get(Node node) {
    return (T) slots(node.script())[node.index];
  }

  public void put(Node node, T value) {
    slots(node.script())[node.index] = value;
  }

  private @Nullable Object[] slots(Script script) {
    if (script != last) {
      ofLast = slotsOf.apply(script);
      last = script;
    }
    return ofLast;
  }
}
