package dev.ngshift.engine.analysis.effects;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * All that some code does before it returns, nearest first. It is worked out only as far as a
 * question needs, so {@link #first} is cheaper than {@link #level}.
 */
public final class Footprint {
  public static final Footprint NONE = new Footprint(Stream::empty);

  private final Supplier<Stream<Touch>> touches;

  Footprint(Supplier<Stream<Touch>> touches) {
    this.touches = touches;
  }

  /** Of several pieces of code together. */
  public static Footprint of(List<Footprint> parts) {
    return new Footprint(() -> parts.stream().flatMap(Footprint::touches));
  }

  public Stream<Touch> touches() {
    return touches.get();
  }

  public Optional<Touch> first(Predicate<Touch> test) {
    return touches().filter(test).findFirst();
  }

  /** Without what the caller can show not to matter. */
  public Footprint without(Predicate<Touch> harmless) {
    return new Footprint(() -> touches().filter(harmless.negate()));
  }

  public Level level() {
    return firstUnknown().isPresent()
        ? Level.UNKNOWN
        : firstChange().isPresent() ? Level.WRITES : isInert() ? Level.NONE : Level.READS;
  }

  /** Whether it neither reads nor writes, so that it may run at any time. */
  public boolean isInert() {
    return first(touch -> touch.level() != Level.NONE).isEmpty();
  }

  public Optional<Touch> firstUnknown() {
    return first(touch -> touch.is(Touch.Sort.UNKNOWN));
  }

  /** The first write, or the first code that may be one. */
  public Optional<Touch> firstChange() {
    return first(touch -> touch.level().mayWrite());
  }

  /**
   * The first thing that keeps a function from giving the same for the same arguments, and doing
   * nothing else. Throwing counts, as it matters when that happens.
   */
  public Optional<Touch> firstImpurity() {
    return first(touch -> !(touch.is(Touch.Sort.READS_STATE) && touch.owner() == Owner.ARGUMENT));
  }

  /** Whether it can matter which of the two runs first. */
  public boolean conflictsWith(Footprint other) {
    return !isInert()
        && !other.isInert()
        && (firstChange().isPresent() || other.firstChange().isPresent());
  }
}
