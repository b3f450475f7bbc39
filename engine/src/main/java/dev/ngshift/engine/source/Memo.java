package dev.ngshift.engine.source;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Values that are derived once from an immutable owner. One derivation may ask for another. */
public final class Memo {
  private final Map<Object, Object> values = new ConcurrentHashMap<>(4);

  /** The value under a key, derived on first use. A key must always stand for the same type. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> T get(Object key, Supplier<T> derive) {
    Object known = values.get(key);
    if (known == null) {
      Object derived = derive.get();
      known = Objects.requireNonNullElse(values.putIfAbsent(key, derived), derived);
    }
    return (T) known;
  }

  /** Frees the values. They are derived again if they are asked for. */
  public void clear() {
    values.clear();
  }
}
