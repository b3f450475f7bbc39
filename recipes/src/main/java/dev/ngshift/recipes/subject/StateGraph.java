package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.FixedState;
import dev.ngshift.engine.analysis.objects.Aliases;
import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
              ? feed(holder, sorted, stream).orElse(sorted)
              : sorted);
    }
    return holder;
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
    return Optional.of(new Use(Use.Sort.FEED, use.use(), stream, stream, Optional.of(fed)));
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
              ? new SubjectChecks(snapshot, contracts, holder).obstacleToBridge(subscribers(holder))
              : Optional.empty();
      return holder.obstacle.isEmpty();
    }
    boolean wanted =
        holder.uses.stream()
            .anyMatch(use -> !use.needsStream() && use.sort() != Use.Sort.DEFINITION);
    return holder.upstream.values().stream().allMatch(it -> it.signal)
        && (!holder.staysStream() || (holder.isTwin() && wanted));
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
            && Stream.of(Use.Sort.WRITE, Use.Sort.READ, Use.Sort.CONTROL)
                .anyMatch(sort -> !holder.uses(sort).isEmpty());
    return followed
        && !castToSubject
        && SubjectChecks.hasStreamType(symbols, definition)
        && !contracts.isBound(holder.member(), true)
        && !contracts.isBound(holder.member(), false)
        && contracts.binding(holder).isEmpty()
        && (flow.passedOn().isPresent() || canBeComputed(holder, flow));
  }

  /** A second parameter of a {@code map} would count the values. */
  private boolean isPureProjection(Node projection) {
    Callee callee = Callees.of(snapshot).namedBy(projection);
    boolean takesOne =
        callee instanceof Callee.Workspace own
            ? (projection.is(Kind.ARROW_FUNCTION) || projection instanceof Identifier)
                && own.functions().stream().allMatch(it -> it.parameters().size() == 1)
            : Stream.of("Boolean", "Number", "String").anyMatch(it -> callee.is(Api.GLOBAL, it));
    return takesOne && Effects.of(snapshot).ofCalling(projection).firstImpurity().isEmpty();
  }

  private boolean canBeComputed(Holder holder, Flow flow) {
    FixedState fixed = FixedState.of(snapshot);
    return flow.allProjections().stream().allMatch(this::isPureProjection)
        && flow.sources().stream().allMatch(source -> fixed.isStable(source.access().receiver()))
        && ComputedText.isPossible(snapshot, holder)
        && !changesItsOwnCopy(holder, flow);
  }

  /**
   * Each subscriber of a {@code map} had a result of its own, and all readers of a {@code computed}
   * share one.
   */
  private boolean changesItsOwnCopy(Holder holder, Flow flow) {
    List<Node> code =
        flow.allProjections().stream()
            .flatMap(
                projection ->
                    projection instanceof FunctionLike function
                        ? Stream.of(function)
                        : CallGraph.of(snapshot).functionsNamedBy(projection).stream())
            .flatMap(
                function ->
                    CallGraph.of(snapshot)
                        .reachedFrom(new Routine.Code(function), link -> true)
                        .stream())
            .flatMap(routine -> ((Routine.Code) routine).ownNodes().stream())
            .filter(it -> NewObjects.include(snapshot, it))
            .toList();
    boolean deep =
        code.stream()
            .anyMatch(
                made ->
                    !(made instanceof ArrayLiteral || made instanceof Identifier)
                        && !(made instanceof Call call
                            && !call.methodName().isEmpty()
                            && !Set.of("parse", "assign").contains(call.methodName())));
    return !code.isEmpty()
        && holder.withDownstream(it -> true).stream()
            .flatMap(it -> it.uses(Use.Sort.DISPLAY).stream())
            .map(
                display ->
                    new MemberUse.InTemplate(
                        ((MemberUse.InTemplate) display.use()).owner(),
                        ((MemberUse.InTemplate) display.use()).binding(),
                        (Expr) display.whole(),
                        true))
            .anyMatch(value -> Aliases.after(snapshot, List.of(new Term(value)), deep).mayChange());
  }

  /** Who still subscribes to a subject, as things stand. */
  List<Subscriber> subscribers(Holder subject) {
    Subscribers search = new Subscribers(snapshot);
    subject.streamUses().forEach(search::follow);
    return search.found();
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
