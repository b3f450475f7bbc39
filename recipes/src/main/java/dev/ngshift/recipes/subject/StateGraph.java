package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.effects.FixedState;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The workspace's subjects with all that they feed, and which of those members become signals. */
final class StateGraph {
  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Contracts contracts;
  private final UseSorter sorter;
  private final Map<Declaration, Holder> holders = new LinkedHashMap<>();

  StateGraph(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.contracts = new Contracts(snapshot);
    this.sorter = new UseSorter(snapshot);
  }

  boolean has(Declaration member) {
    return holders.containsKey(member) && holders.get(member).isSubject();
  }

  /** Adds a subject and follows it. */
  Holder add(Definition subject) {
    return follow(new Holder(subject, Optional.empty()));
  }

  private Holder follow(Holder holder) {
    holders.put(holder.member(), holder);
    for (MemberUse use : MemberUses.of(snapshot).of(holder.member())) {
      Use sorted = sorter.sort(holder.definition, use);
      boolean mayFeed = sorted.sort() == Use.Sort.STREAM || sorted.sort() == Use.Sort.ESCAPE;
      holder.uses.add(
          mayFeed && sorted.stream() instanceof Node stream
              ? feed(holder, sorted, stream)
                  .or(() -> consumer(holder, sorted, stream))
                  .orElse(sorted)
              : sorted);
    }
    return holder;
  }

  private Optional<Use> consumer(Holder from, Use use, Node stream) {
    return Sample.of(snapshot, stream)
        .<Follower>map(it -> it)
        .or(() -> Copy.of(snapshot, stream))
        .filter(it -> !from.definition.takesArguments() && !from.definition.isLate())
        .map(
            it ->
                new Use(
                    Use.Sort.CONSUMER,
                    use.use(),
                    stream,
                    it.whole(),
                    Optional.empty(),
                    Optional.of(it)));
  }

  private Optional<Use> feed(Holder from, Use use, Node stream) {
    Definition definition = Definition.around(snapshot, stream).orElse(null);
    Flow flow = definition == null ? null : Flow.parse(symbols, definition.value()).orElse(null);
    Flow.Source source =
        flow == null
            ? null
            : flow.sources().stream().filter(it -> it.node() == stream).findFirst().orElse(null);
    if (definition == null
        || flow == null
        || source == null
        || definition.member().name().isEmpty()) {
      return Optional.empty();
    }
    Holder known = holders.get(definition.member());
    if (known != null && (known.definition.value() != definition.value() || known == from)) {
      return Optional.empty();
    }
    Holder fed = known != null ? known : new Holder(definition, Optional.of(flow));
    fed.upstream.put(source, from);
    if (known == null) {
      follow(fed);
    }
    return Optional.of(
        new Use(Use.Sort.FEED, use.use(), stream, stream, Optional.of(fed), Optional.empty()));
  }

  /**
   * Decides for every holder. One that cannot be a signal makes streams of what feeds it and of
   * what it feeds, so this repeats.
   */
  void settle() {
    for (Holder holder : holders.values()) {
      if (holder.isSubject()) {
        holder.obstacle = new SubjectChecks(snapshot, contracts, holder).obstacle();
      }
      holder.signal = holder.isSubject() ? holder.obstacle.isEmpty() : canBeSignal(holder);
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Holder holder : holders.values()) {
        if (holder.signal && !staysSignal(holder)) {
          holder.signal = false;
          changed = true;
        }
      }
    }
  }

  private boolean staysSignal(Holder holder) {
    if (holder.isSubject()) {
      holder.obstacle =
          holder.staysStream()
              ? new SubjectChecks(snapshot, contracts, holder).obstacleToBridge()
              : Optional.empty();
      holder.keptForSubscribers = holder.obstacle.isPresent();
      Optional<Obstacle> heard =
          new SubjectChecks(snapshot, contracts, holder).farewellThatIsHeard();
      if (heard.isPresent()) {
        holder.obstacle = heard;
        holder.keptForSubscribers = false;
      }
      return holder.obstacle.isEmpty();
    }

    return holder.upstream.values().stream().allMatch(it -> it.signal) && !holder.staysStream();
  }

  private boolean canBeSignal(Holder holder) {
    Flow flow = holder.flow.orElseThrow();
    Definition definition = holder.definition;
    // A method that nothing calls is Angular's or a library's to call, as a guard's is.
    boolean followed =
        holder.upstream.size() == flow.sources().size()
            && holder.uses(Use.Sort.UNKNOWN).isEmpty()
            && !(definition.isMethod() && holder.uses.isEmpty());
    boolean castToSubject =
        !holder.isWritable()
            && Stream.of(
                    Use.Sort.WRITE,
                    Use.Sort.READ,
                    Use.Sort.CONTROL,
                    Use.Sort.FAREWELL,
                    Use.Sort.SPY)
                .anyMatch(sort -> !holder.uses(sort).isEmpty());
    return followed
        && !castToSubject
        && SubjectChecks.hasStreamType(symbols, definition)
        && !contracts.isBound(holder.member(), true)
        && !contracts.isBound(holder.member(), false)
        && contracts.binding(holder).isEmpty()
        && (flow.passedOn().isPresent() || canBeComputed(holder, flow));
  }

  private boolean canBeComputed(Holder holder, Flow flow) {
    Projections projections = new Projections(snapshot);
    FixedState fixed = FixedState.of(snapshot);
    return flow.allProjections().stream()
            .allMatch(it -> projections.isPure(it) && projections.changedInPlace(it).isEmpty())
        && holder.upstream.values().stream().noneMatch(it -> it.definition.takesArguments())
        && flow.sources().stream().allMatch(source -> fixed.isStable(source.access().receiver()))
        && ComputedText.isPossible(snapshot, holder)
        && !projections.changesItsOwnCopy(holder, flow);
  }

  /**
   * The holders that must change together with a subject: those that signals connect it with, in
   * the order in which they were found.
   */
  List<Holder> connected(Holder subject) {
    return List.copyOf(
        Closure.of(
            List.of(subject),
            (Holder at) ->
                Stream.concat(
                        at.upstream.values().stream(),
                        at.uses.stream().flatMap(use -> use.fed().stream()))
                    .filter(it -> it.signal)
                    .toList()));
  }
}
