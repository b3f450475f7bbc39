package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Which routine runs which, across classes, overrides, accessors, callbacks and templates. Links
 * are found when they are asked for. What an emission runs is no link.
 */
public final class CallGraph {
  private final Snapshot snapshot;
  private final CallTargets targets;
  private final Map<Routine, List<Link>> callees = new HashMap<>();
  private final Map<Routine, List<Link>> callers = new HashMap<>();

  private CallGraph(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.targets = new CallTargets(snapshot);
  }

  public static CallGraph of(Snapshot snapshot) {
    return snapshot.shared(CallGraph.class, CallGraph::new);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  /** A routine and all that it leads to over the links that pass a test, nearest first. */
  public Set<Routine> reachedFrom(Routine start, Predicate<Link> follow) {
    return closure(start, at -> callees(at).stream().filter(follow).map(Link::to));
  }

  /** A routine and all that lead to it over the links that pass a test, nearest first. */
  public Set<Routine> reaching(Routine end, Predicate<Link> follow) {
    return closure(end, at -> callers(at).stream().filter(follow).map(Link::from));
  }

  private static Set<Routine> closure(Routine first, Function<Routine, Stream<Routine>> next) {
    return Closure.of(List.of(first), at -> next.apply(at).toList());
  }

  /** What a routine runs or hands on, in the order of its source. Libraries are left out. */
  public List<Link> callees(Routine routine) {
    return callees.computeIfAbsent(
        routine,
        key ->
            key instanceof Routine.Bound bound ? fromBinding(bound) : fromCode((Routine.Code) key));
  }

  /** What each caller outside tests passes for a parameter; empty unless every one shows it. */
  public Optional<List<Node>> passedByAll(Parameter parameter) {
    List<Link> callers =
        callers(new Routine.Code(parameter.parent())).stream()
            .filter(link -> !link.site().isInTest())
            .toList();
    List<Node> given =
        callers.stream()
            .flatMap(
                link ->
                    link.site() instanceof Node site ? site.calledBy().stream() : Stream.empty())
            .flatMap(call -> call.argument(parameter.position()).stream())
            .toList();
    return Optional.of(given).filter(it -> !it.isEmpty() && it.size() == callers.size());
  }

  /** What runs a routine or hands it on. Angular's own calls, as of hooks, are no links. */
  public List<Link> callers(Routine routine) {
    return routine instanceof Routine.Code code
        ? callers.computeIfAbsent(routine, key -> toCode(code))
        : List.of();
  }

  /**
   * The call that receives a function: as an argument, bound, or in an object such as an observer.
   */
  public static Optional<Call> receiverOf(Node function) {
    Node at =
        function
            .accessedBy()
            .filter(access -> access.name().equals("bind"))
            .flatMap(Node::calledBy)
            .<Node>map(call -> call)
            .orElse(function)
            .wrapped();
    Node holder =
        at.parent().is(Kind.PROPERTY_ASSIGNMENT)
                || at.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
            ? at.parent().parent()
            : at.parent();
    return holder instanceof ObjectLiteral ? holder.passedTo() : at.passedTo();
  }

  private List<Link> fromCode(Routine.Code from) {
    List<Link> links = new ArrayList<>();
    for (Node node : from.ownNodes()) {
      if (node instanceof FunctionLike function) {
        if (isAnonymous(function)) {
          links.add(link(node, function, true));
        }
      } else if (node instanceof Call call
          && (call.isNew() || call.callee().is(Kind.SUPER_KEYWORD))) {
        targets
            .constructedBy(call)
            .forEach(
                to ->
                    links.add(
                        new Link(from, new Routine.Code(to), call, Timing.within(call), true)));
      } else {
        targets.namedBy(node).stream()
            .filter(to -> runs(node, to))
            .forEach(to -> links.add(link(node, to, true)));
      }
    }
    return List.copyOf(links);
  }

  private List<Link> fromBinding(Routine.Bound from) {
    List<Link> links = new ArrayList<>();
    for (Expr part : from.binding().expression().descendants()) {
      targets.namedBy(from, part).forEach(to -> link(from, part, to, true).ifPresent(links::add));
    }
    return List.copyOf(links);
  }

  private List<Link> toCode(Routine.Code to) {
    List<Link> links = new ArrayList<>();
    if (to.node().is(Kind.CONSTRUCTOR) || to.node().is(Kind.PROPERTY_DECLARATION)) {
      targets
          .constructionsThrough(to.node())
          .forEach(
              call ->
                  links.add(new Link(Routine.around(call), to, call, Timing.within(call), true)));
    } else if (to.node() instanceof FunctionLike function) {
      if (isAnonymous(function)) {
        links.add(link(function, function, true));
      }
      for (MemberUse use : targets.usesOf(function)) {
        if (use instanceof MemberUse.InTemplate bound) {
          link(
                  new Routine.Bound(bound.owner(), bound.binding()),
                  bound.expression(),
                  function,
                  use.certain())
              .ifPresent(links::add);
        } else if (use instanceof MemberUse.InCode code && runs(code.node(), function)) {
          links.add(link(code.node(), function, use.certain()));
        }
      }
    }
    return List.copyOf(links);
  }

  private static boolean isAnonymous(FunctionLike function) {
    return function.body().isPresent()
        && (CallTargets.holderOf(function).isEmpty()
            || CallTargets.holderOf(function).orElseThrow().parent() instanceof ObjectLiteral);
  }

  private static boolean runs(Node use, FunctionLike function) {
    boolean overwritten =
        use.isWritten()
            && use.wrapped().parent() instanceof Binary binary
            && binary.operator() == Kind.EQUALS_TOKEN;
    return !(use instanceof StringLiteral)
        && !use.isInType()
        && (function.is(Kind.SET_ACCESSOR) ? use.isWritten() : !overwritten);
  }

  private Link link(Node site, FunctionLike to, boolean certain) {
    Optional<Call> call =
        site.calledBy()
            .or(
                () ->
                    site.accessedBy()
                        .filter(access -> Set.of("call", "apply").contains(access.name()))
                        .flatMap(Node::calledBy));
    Timing timing =
        call.isPresent() || (to.isAccessor() && site != to)
            ? Timing.NOW
            : receiverOf(site)
                .map(receiver -> Timing.ofCallback(Callees.of(snapshot).of(receiver)))
                .orElse(Timing.EITHER);
    return new Link(
        Routine.around(site),
        new Routine.Code(to),
        site,
        Timing.within(call.isPresent() ? call.get() : site).then(timing),
        certain);
  }

  private static Optional<Link> link(
      Routine.Bound from, Expr site, FunctionLike to, boolean certain) {
    Binding binding = from.binding();
    boolean twoWay =
        binding.attribute().filter(it -> it.form() == Attribute.Form.TWO_WAY).isPresent();
    boolean written = binding.writes(site);
    if (to.is(Kind.SET_ACCESSOR) ? !written : written && !twoWay) {
      return Optional.empty();
    }
    boolean called =
        site instanceof Expr.Pipe
            || to.isAccessor()
            || (binding.expression().parentOf(site).orElse(null) instanceof Expr.Invocation call
                && call.callee() == site);
    // A two-way binding writes in its listener, not while it is rendered.
    Timing timing =
        twoWay && to.is(Kind.SET_ACCESSOR) ? Timing.LATER : called ? Timing.NOW : Timing.EITHER;
    return Optional.of(new Link(from, new Routine.Code(to), site, timing, certain));
  }

  /** The workspace's functions that a name or an access can mean, overrides included. */
  public List<FunctionLike> functionsNamedBy(Node reference) {
    return targets.namedBy(reference.unwrapped());
  }

  /** The function that is written as an argument, or those that it names. */
  public List<FunctionLike> functionsPassedAs(Node argument) {
    return argument instanceof FunctionLike written ? List.of(written) : functionsNamedBy(argument);
  }

  /** The functions that a call runs; for {@code new}, the class's own constructor. */
  public List<FunctionLike> functionsRunBy(Call call) {
    return call.isNew()
        ? Symbols.of(snapshot)
            .resolve(call.callee())
            .declaredAs(ClassDeclaration.class)
            .flatMap(ClassDeclaration::constructor)
            .stream()
            .toList()
        : functionsNamedBy(call.callee());
  }

  /**
   * The workspace's variables, fields, accessors or functions that a name or an access is declared
   * as.
   */
  public List<Declaration> declarationsOf(Node reference) {
    return targets.declarationsOf(reference.unwrapped());
  }

  /**
   * What code and templates outside specs pass for a parameter. An argument is certain if its call
   * is.
   */
  public List<MemberUse> argumentsFor(Parameter parameter) {
    return callers(new Routine.Code(parameter.parent())).stream()
        .filter(link -> !link.site().isInTest())
        .flatMap(link -> link.arguments().stream().skip(parameter.position()).limit(1))
        .toList();
  }

  /** The uses of a member, variable, parameter or function. */
  public List<MemberUse> usesOf(Declaration declaration) {
    return declaration.owner().isPresent()
        ? MemberUses.of(snapshot).of(declaration)
        : targets.referencesTo(declaration);
  }
}
