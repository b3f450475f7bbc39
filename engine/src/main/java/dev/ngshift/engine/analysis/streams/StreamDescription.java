package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.library.Emits;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.source.Located;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What is known of a stream, with all that it is made of in the workspace.
 *
 * @param values the occasions on which it can emit
 * @param ends the occasions on which a source or an operator can end it. A callback that throws can
 *     end it on any of the others too
 * @param onTheWay the occasions on which the callbacks of its operators can run
 * @param sources all that a subscriber to it subscribes to
 * @param steps all operators on the way from those
 * @param prompt whether it always emits or ends during {@code subscribe}
 * @param finite whether it always completes by itself
 * @param lasting sources that nothing on the way can cut off, so that it stays open while they do
 */
public record StreamDescription(
    Set<Arrival> values,
    Set<Arrival> ends,
    Set<Arrival> onTheWay,
    Set<Source> sources,
    Set<Step> steps,
    boolean prompt,
    boolean finite,
    Set<Source> lasting) {
  /** No stream at all: what {@code null} stands for. */
  static final StreamDescription NONE =
      new StreamDescription(Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), true, true, Set.of());

  static StreamDescription unknown(Located place) {
    return of(Source.unknown(place), EnumSet.noneOf(Emits.class));
  }

  /** A bare source. One of which nothing says when it emits can do so at any time. */
  static StreamDescription of(Source source, Set<Emits> emits) {
    Set<Arrival> values = new LinkedHashSet<>();
    for (Emits fact : emits) {
      switch (fact) {
        case AT_ONCE, MAYBE_AT_ONCE -> values.add(new Arrival(Arrival.When.SUBSCRIBING, source));
        case ON_WRITE -> values.add(new Arrival(Arrival.When.WRITE, source));
        case ON_CLOSING -> values.add(new Arrival(Arrival.When.CLOSING, source));
        case LATER -> values.add(new Arrival(Arrival.When.LATER, source));
        case SENDS, SHARED, FINITE, ENDLESS -> {}
      }
    }
    if (emits.isEmpty()) {
      values.add(new Arrival(Arrival.When.UNKNOWN, source));
    }
    Set<Arrival> ends =
        source.origin() == Origin.SUBJECT
            ? Set.of(new Arrival(Arrival.When.CLOSING, source))
            : emits.contains(Emits.ENDLESS) ? Set.of() : values;
    return new StreamDescription(
        values,
        ends,
        Set.of(),
        Set.of(source),
        Set.of(),
        emits.contains(Emits.AT_ONCE),
        emits.contains(Emits.FINITE),
        Set.of(source));
  }

  /** A stream that is one of several. */
  static StreamDescription either(List<StreamDescription> choices) {
    List<StreamDescription> real = choices.stream().filter(it -> !it.equals(NONE)).toList();
    if (real.size() <= 1) {
      return real.isEmpty() ? NONE : real.get(0);
    }
    boolean alike =
        real.stream()
                .map(it -> it.lasting.stream().map(Source::origin).collect(Collectors.toSet()))
                .distinct()
                .count()
            == 1;
    return new StreamDescription(
        union(real, StreamDescription::values),
        union(real, StreamDescription::ends),
        union(real, StreamDescription::onTheWay),
        union(real, StreamDescription::sources),
        union(real, StreamDescription::steps),
        real.stream().allMatch(StreamDescription::prompt),
        real.stream().allMatch(StreamDescription::finite),
        alike ? union(real, StreamDescription::lasting) : Set.of());
  }

  static <T> Set<T> union(
      List<StreamDescription> parts, Function<StreamDescription, Set<T>> property) {
    Set<T> all = new LinkedHashSet<>();
    parts.forEach(part -> all.addAll(property.apply(part)));
    return all;
  }

  /** The occasions of its values and of its end. */
  public Set<Arrival> arrivals() {
    Set<Arrival> all = new LinkedHashSet<>(values);
    all.addAll(ends);
    return all;
  }

  /** The first source or operator that could not be followed. */
  public Optional<Located> unknown() {
    return sources.stream()
        .filter(source -> source.origin() == Origin.UNKNOWN)
        .map(Source::place)
        .findFirst();
  }
}
