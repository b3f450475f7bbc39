package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.streams.Endings;
import dev.ngshift.engine.analysis.streams.Source;
import dev.ngshift.engine.analysis.streams.Step;
import dev.ngshift.engine.analysis.streams.StreamDescription;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * {@code takeWhile(() => this.alive)} leaves its source running until the next value. This tells
 * whether anyone could notice that it ends at once instead.
 */
record FlagCheck(Snapshot snapshot, Stop stop) {
  /** Sources that do no work for a subscriber, which a request or a custom source does. */
  private static final Set<Origin> PASSIVE =
      EnumSet.of(
          Origin.CONSTANT,
          Origin.SUBJECT,
          Origin.CLOCK,
          Origin.DOM_EVENT,
          Origin.FORM,
          Origin.ROUTE,
          Origin.ROUTER,
          Origin.STORE,
          Origin.QUERY,
          Origin.SIGNAL,
          Origin.OUTPUT,
          Origin.ZONE);

  Optional<Located> noticedBy() {
    StreamDescription source = Streams.of(snapshot).before(stop.call());
    Endings.Work completion = new Endings(snapshot).onCompletionAt(stop.call());
    Stream<Node> code =
        Stream.of(
                source.steps().stream().flatMap(step -> step.callbacks().stream()),
                completion.code().stream())
            .flatMap(it -> it);
    return Stream.<Stream<? extends Located>>of(
            stop.call().argument(1).stream(),
            Stream.of(stop.signal()).filter(it -> !startsAlive()),
            source.sources().stream()
                .filter(it -> !PASSIVE.contains(it.origin()))
                .map(Source::place),
            source.steps().stream().filter(step -> step.has(Operator.SHARES)).map(Step::node),
            completion.unknown().stream(),
            code.flatMap(it -> Effects.of(snapshot).ofRunning(it).firstChange().stream()))
        .<Located>flatMap(it -> it)
        .findFirst();
  }

  /** Whether the flag lets values through from the start, and is set only once more. */
  private boolean startsAlive() {
    Declaration flag = stop.notifier().orElseThrow();
    boolean alive = !stop.signal().wrapped().parent().is(Kind.PREFIX_UNARY_EXPRESSION);
    return flag.decorators().isEmpty()
        && flag.initializer().flatMap(Constants.of(snapshot)::bool).equals(Optional.of(alive))
        && Notifiers.of(snapshot).get(flag).assignments().size() == 1;
  }
}
