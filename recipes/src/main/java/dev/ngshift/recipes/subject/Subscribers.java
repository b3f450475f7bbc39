package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.streams.Step;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.streams.Subscriber;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What those who still subscribe to a subject expect of it. */
final class Subscribers {
  private final List<Subscriber> all;

  Subscribers(Snapshot snapshot, Holder subject) {
    this.all =
        subject.streamUses().stream()
            .flatMap(use -> Streams.of(snapshot).subscribersOf(use.use()).stream())
            .distinct()
            .toList();
  }

  List<Located> places() {
    return all.stream().<Located>map(Subscriber::use).distinct().toList();
  }

  /** The first for whom each value counts, be it the same as the last. */
  Optional<Located> counting() {
    return first(
        subscriber ->
            subscriber.steps().stream()
                .takeWhile(step -> !step.has(Operator.THINS) && !step.takesFirst())
                .anyMatch(
                    step ->
                        step.has(Operator.COUNTS)
                            || (step.has(Operator.STOPS) && step.entry().isPresent())));
  }

  /**
   * The first that could tell that a value comes later. One that waits anyway cannot, and one that
   * only shows the result is merely late.
   */
  Optional<Located> dependingOnTiming() {
    return first(
        subscriber -> {
          List<Step> atOnce =
              subscriber.steps().stream().takeWhile(step -> !step.has(Operator.DEFERS)).toList();
          boolean waits = atOnce.size() < subscriber.steps().size();
          return !(waits || (subscriber.sort() == Subscriber.Sort.ASYNC_PIPE && !atOnce.isEmpty()))
              || atOnce.stream().anyMatch(Subscribers::samples);
        });
  }

  private static boolean samples(Step step) {
    return step.isUnknown()
        || step.has(Operator.TAKES)
        || step.has(Operator.OBSERVES)
        || (step.has(Operator.SAMPLES) && step.entry().isPresent());
  }

  /** Whether a value that is the same as the last means anything to one of them. */
  boolean noticeRepeats() {
    return first(
            subscriber ->
                subscriber.steps().stream()
                    .filter(step -> !step.has(Operator.STOPS))
                    .findFirst()
                    .filter(step -> step.has(Operator.DISTINCT) && step.arguments().isEmpty())
                    .isEmpty())
        .isPresent();
  }

  private Optional<Located> first(Predicate<Subscriber> test) {
    return all.stream().filter(test).findFirst().map(Subscriber::use);
  }
}
