package dev.ngshift.engine.edit;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes up names. */
public final class Identifiers {
  private Identifiers() {}

  public static String capitalize(String name) {
    return name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  public static String decapitalize(String name) {
    return name.isEmpty() ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  /** The first candidate that is not taken; if all are, the last with a number. */
  public static String firstFree(List<String> candidates, Predicate<String> taken) {
    Stream<String> numbered =
        Stream.iterate(2, n -> n + 1).map(n -> candidates.get(candidates.size() - 1) + n);
    return Stream.concat(candidates.stream(), numbered)
        .filter(taken.negate())
        .findFirst()
        .orElseThrow();
  }
}
