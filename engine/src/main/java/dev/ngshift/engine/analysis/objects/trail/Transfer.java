package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Moves;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** One way in which a library moves a value. It serves both directions of the search. */
record Transfer(End from, End to) {
  private static final Map<String, Map<String, List<Transfer>>> PARSED = new ConcurrentHashMap<>();

  /** A place in a call, and the keys that lead on from there, outermost first. */
  record End(String slot, List<String> keys) {
    boolean isArgument(int position) {
      return slot.equals("*") || slot.equals(Integer.toString(position));
    }

    boolean isCallback(int position, int parameter) {
      return slot.equals("*:" + parameter) || slot.equals(position + ":" + parameter);
    }

    /** The nestings that remain once its keys are taken off. */
    List<Nesting> unwrap(Nesting nesting, BiFunction<Nesting, String, List<Nesting>> step) {
      List<Nesting> inner = List.of(nesting);
      for (String key : keys) {
        inner = inner.stream().flatMap(it -> step.apply(it, key).stream()).toList();
      }
      return inner;
    }

    Nesting wrap(Nesting nesting, BiFunction<Nesting, String, Nesting> step) {
      Nesting outer = nesting;
      for (int i = keys.size() - 1; i >= 0; i--) {
        outer = step.apply(outer, keys.get(i));
      }
      return outer;
    }
  }

  /** The ways of a call with so many arguments; empty if they are not known. */
  static Optional<List<Transfer>> of(Facts facts, int arguments) {
    return facts.has(Moves.NOTHING)
        ? Optional.of(List.of())
        : facts
            .value(Moves.ALONG)
            .map(text -> PARSED.computeIfAbsent(text, Transfer::parse))
            .map(ways -> ways.getOrDefault(Integer.toString(arguments), ways.get("")));
  }

  /** The ways for each number of arguments; those for any number stand under the empty text. */
  private static Map<String, List<Transfer>> parse(String text) {
    Map<String, List<Transfer>> byCount = new HashMap<>();
    for (String form : parts(text, "[|]")) {
      boolean counted = form.startsWith(" of", 1);
      byCount.put(
          counted ? form.substring(0, 1) : "",
          parts(form.substring(counted ? "1 of".length() : 0), ";").stream()
              .map(it -> parts(it, ">"))
              .map(ends -> new Transfer(end(ends.get(0)), end(ends.get(1))))
              .toList());
    }
    return byCount;
  }

  private static End end(String text) {
    List<String> words = parts(text, " ");
    return new End(
        words.get(0),
        words.stream().skip(1).map(key -> key.equals("?") ? Nesting.ANY : key).toList());
  }

  private static List<String> parts(String text, String separator) {
    return Arrays.stream(text.split(separator))
        .map(String::strip)
        .filter(it -> !it.isEmpty())
        .toList();
  }
}
