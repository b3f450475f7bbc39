package dev.ngshift.engine.analysis.objects.trail;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Where the object that is followed lies within some other value.
 *
 * @param keys the way to it, outermost first; none if it is that value itself
 * @param deep whether all that lies in the object is followed too
 */
record Nesting(List<Key> keys, boolean deep) {
  /** A key that is computed at run time. */
  static final String ANY = "";

  /** An element of an array or a set. */
  static final String ELEMENT = "[]";

  /** A value of a map. */
  static final String MAPPED = "{}";

  /** What one or more streams, promises, signals or functions deliver. */
  static final String DELIVERED = "()";

  /** An instance of a class. */
  static final String INSTANCE = "new";

  /** No key, but the step from an object to its shallow copy. */
  static final String COPY = "~";

  /** Beyond this many keys, as in recursion, all that lies below them is followed. */
  private static final int LONGEST = 6;

  /** Properties of Angular's objects that hold what another property does, or did. */
  private static final Map<String, String> TWINS =
      Map.of("previousValue", "currentValue", "filteredData", "data");

  /**
   * One step into a value.
   *
   * @param sought whether the object was read from there, so that it may be anything that is stored
   *     there; otherwise it was put there, and its neighbours do not matter
   */
  record Key(String name, boolean sought) {}

  boolean isEmpty() {
    return keys.isEmpty();
  }

  boolean startsWith(String name) {
    return !isEmpty() && keys.get(0).name().equals(name);
  }

  /** Whether the way from here to the object is made of reads alone. */
  boolean isSought() {
    return keys.stream().allMatch(Key::sought);
  }

  /** The nesting in a value into which this one is put. */
  Nesting putUnder(String name) {
    return under(new Key(name, false));
  }

  /** The nesting in a value from which this one is read. */
  Nesting readFrom(String name) {
    return under(new Key(name, true));
  }

  private Nesting under(Key key) {
    if (key.name().equals(COPY)
        || (key.name().equals(DELIVERED)
            && startsWith(DELIVERED)
            && (keys.get(0).sought() || !key.sought()))) {
      return this;
    }
    List<Key> longer = new ArrayList<>(List.of(key));
    longer.addAll(key.name().equals(DELIVERED) && startsWith(DELIVERED) ? rest().keys() : keys);
    return longer.size() > LONGEST
        ? new Nesting(List.copyOf(longer.subList(0, LONGEST)), true)
        : new Nesting(longer, deep);
  }

  /** The nestings in what a read of a key gives; none if the object cannot be there. */
  List<Nesting> take(String name) {
    if (isEmpty()) {
      return !deep ? List.of() : List.of(name.equals(COPY) ? readFrom(ANY) : this);
    }
    if (name.equals(COPY)) {
      return List.of(this);
    }
    if (name.equals(DELIVERED) || startsWith(DELIVERED)) {
      return startsWith(name) ? List.of(rest(), this) : List.of();
    }
    String first = keys.get(0).name();
    boolean fits =
        name.equals(ANY)
            || first.equals(ANY)
            || TWINS.getOrDefault(first, first).equals(TWINS.getOrDefault(name, name));
    return fits ? List.of(rest()) : List.of();
  }

  /** The nestings in a value that is stored under a key, if the object can have come that way. */
  List<Nesting> find(String name) {
    return isEmpty() || keys.get(0).sought() ? take(name) : List.of();
  }

  private Nesting rest() {
    return new Nesting(keys.subList(1, keys.size()), deep);
  }
}
