package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.CallTargets;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one function as a value, through variables, fields and the parameters of the workspace's
 * functions, to the places that call it or hand it to a library.
 */
final class FunctionFlow {
  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Deliveries deliveries;
  private final Set<Declaration> holders = new HashSet<>();
  private final Set<FunctionLike> makers = new HashSet<>();
  private final List<Lead> leads = new ArrayList<>();

  /**
   * How the function came to a place.
   *
   * @param given the argument by which it entered the function that the place is in
   */
  private record Came(boolean certain, boolean keepsThis, @Nullable Step given) {}

  FunctionFlow(Snapshot snapshot, Deliveries deliveries) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    this.deliveries = deliveries;
  }

  List<Lead> of(FunctionLike function) {
    Declaration holder = CallTargets.holderOf(function).orElse(null);
    if (function.is(Kind.FUNCTION_EXPRESSION) && !function.name().isEmpty()) {
      storedIn(function, new Came(true, false, null));
    }
    if (holder == null) {
      follow(function, new Came(true, function.is(Kind.ARROW_FUNCTION), null));
      return leads;
    }
    holders.add(holder);
    for (Link link : graph.callers(new Routine.Code(function))) {
      if (link.from() instanceof Routine.Bound bound) {
        inBinding(
            bound, (Expr) link.site(), link.certain(), function.isAccessor() ? function : null);
      } else if (function.isAccessor() && link.site() != function) {
        Node site = (Node) link.site();
        leads.add(Step.at(site, wayTo(function), link.certain(), isOnSelf(site)));
      } else {
        Node site = (Node) link.site();
        follow(site, new Came(link.certain(), isOnSelf(site), null));
      }
    }
    return leads;
  }

  private static Step.Way wayTo(FunctionLike accessor) {
    return accessor.is(Kind.SET_ACCESSOR) ? Step.Way.ASSIGNMENT : Step.Way.CALL;
  }

  /** Whether a function that is named or written at a place runs on the {@code this} there. */
  private boolean isOnSelf(Node site) {
    if (site instanceof MemberAccess access) {
      return access.isOnThis() || access.receiver().is(Kind.SUPER_KEYWORD);
    }
    return site instanceof FunctionLike
        ? site.is(Kind.ARROW_FUNCTION)
        : graph.declarationsOf(site).stream().anyMatch(it -> it.thisOwner().isPresent());
  }

  private void inBinding(
      Routine.Bound routine, Expr site, boolean certain, @Nullable FunctionLike accessor) {
    boolean own =
        site instanceof Expr.Name
            || site instanceof Expr.Pipe
            || (site instanceof Expr.Property property && property.receiver() instanceof Expr.This);
    boolean called =
        accessor != null
            || site instanceof Expr.Pipe
            || new MemberUse.InTemplate(routine.owner(), routine.binding(), site, certain)
                .isCalled()
            || routine
                .binding()
                .attribute()
                .filter(it -> it.key().endsWith("ForTrackBy"))
                .isPresent();
    if (!called) {
      if (isOnlyTested(routine.binding().expression(), site)) {
        return;
      }
      List<Declaration> inputs = ValuePlaces.inputsReceiving(snapshot, routine, site);
      if (!inputs.isEmpty() && inputs.stream().allMatch(ValuePlaces::hasKnownUses)) {
        inputs.forEach(input -> storedIn(input, new Came(certain, false, null)));
        return;
      }
      leads.add(new Lead.Start(Cause.UNKNOWN, site, Optional.empty(), own));
    }
    Step.Way way = accessor != null ? wayTo(accessor) : called ? Step.Way.CALL : Step.Way.POSSIBLY;
    leads.add(new Step(routine, site, way, certain, own));
  }

  private static boolean isOnlyTested(Expr whole, Expr function) {
    Expr around = whole.parentOf(function).orElse(null);
    return around instanceof Expr.Prefix
        || (around instanceof Expr.Conditional choice && choice.condition() == function)
        || (around instanceof Expr.Infix test
            && (test.operator().contains("=")
                || (test.operator().equals("&&") && test.left() == function)));
  }

  private void follow(Node value, Came came) {
    Node at = value.wrapped();
    Node parent = at.parent();
    MemberAccess access = value.accessedBy().orElse(null);
    if (value.calledBy().isPresent() || parent instanceof Decorator) {
      runs(value, Step.Way.CALL, came);
    } else if (access != null) {
      if (access.name().equals("bind") && access.calledBy().isPresent()) {
        followBound(value, access.calledBy().get(), came);
      } else if (Set.of("call", "apply").contains(access.name())) {
        runs(value, Step.Way.CALL, came);
      }
    } else if (value.passedTo().isPresent()) {
      handed(value, value.passedTo().get(), came);
    } else if (parent instanceof Binary binary) {
      inOperation(value, binary, came);
    } else if (at.role() == Role.WHEN_TRUE || at.role() == Role.WHEN_FALSE) {
      follow(parent, came);
    } else if (ValuePlaces.literalAround(at) != at) {
      inLiteral(value, ValuePlaces.literalAround(at), came);
    } else if (at.role() == Role.INITIALIZER && parent instanceof Declaration holder) {
      stored(value, List.of(holder), came);
    } else if (parent.is(Kind.RETURN_STATEMENT) || at.role() == Role.BODY) {
      returned(value, came);
    } else if (!ValuePlaces.isOnlyTested(at)) {
      lost(Cause.UNKNOWN, value, null, came);
    }
  }

  /** What a plain function returns goes on from each of its calls, if those are all its uses. */
  private void returned(Node value, Came came) {
    FunctionLike maker = (FunctionLike) Routine.around(value).node();
    boolean plain =
        !maker.isAsync()
            && !maker.isAccessor()
            && CallTargets.holderOf(maker).isPresent()
            && Leads.of(snapshot).outsideCalls().of(maker).isEmpty();
    List<Link> callers =
        plain && makers.add(maker) ? graph.callers(new Routine.Code(maker)) : List.of();
    List<Call> calls =
        callers.stream()
            .flatMap(
                link ->
                    link.site() instanceof Node site ? site.calledBy().stream() : Stream.empty())
            .toList();
    if (calls.isEmpty() || calls.size() < callers.size()) {
      lost(Cause.UNKNOWN, value, null, came);
    } else {
      calls.forEach(
          call ->
              follow(
                  call,
                  new Came(came.certain(), came.keepsThis() && isOnSelf(call.callee()), null)));
    }
  }

  private void followBound(Node value, Call bind, Came came) {
    boolean toThis = bind.argument(0).filter(it -> it.is(Kind.THIS_KEYWORD)).isPresent();
    boolean keeps = toThis && (came.keepsThis() || value instanceof FunctionLike);
    follow(bind, new Came(came.certain(), keeps, came.given()));
  }

  private void inOperation(Node value, Binary binary, Came came) {
    boolean right = value.wrapped().role() == Role.RIGHT;
    Kind operator = binary.operator();
    if (operator.isAssignment() && right) {
      Node target = binary.left().unwrapped();
      List<Declaration> declared = graph.declarationsOf(target);
      if (declared.isEmpty()
          && target instanceof MemberAccess handler
          && handler.name().matches("on[a-z]+")) {
        leads.add(new Lead.Start(Cause.NATIVE_LISTENER, value, Optional.empty(), came.keepsThis()));
      } else {
        boolean keeps = came.keepsThis() && isOnSelf(target);
        stored(value, declared, new Came(came.certain(), keeps, null));
      }
      follow(binary, came);
    } else if (operator == Kind.BAR_BAR_TOKEN
        || operator == Kind.QUESTION_QUESTION_TOKEN
        || (right
            && (operator == Kind.AMPERSAND_AMPERSAND_TOKEN || operator == Kind.COMMA_TOKEN))) {
      follow(binary, came);
    }
  }

  private void inLiteral(Node value, Node literal, Came came) {
    Call call = literal.passedTo().orElse(null);
    Callee callee = call == null ? null : Callees.of(snapshot).of(call);
    if (InjectionContexts.of(snapshot).isUnderFactoryKey(value)) {
      leads.add(new Lead.Start(Cause.CONSTRUCTION, value, Optional.empty(), came.keepsThis()));
    } else if (call != null && callee != null && callee.has(Callback.LATER)) {
      toLibrary(value, call, callee, came);
    } else if (!isDelivered(value, came)) {
      lost(
          callee instanceof Callee.Library ? Cause.LIBRARY_CALLBACK : Cause.UNKNOWN,
          value,
          call,
          came);
    }
  }

  private void stored(Node value, List<Declaration> declared, Came came) {
    if (declared.isEmpty() || !declared.stream().allMatch(ValuePlaces::hasKnownUses)) {
      lost(Cause.UNKNOWN, value, null, came);
    } else {
      declared.forEach(holder -> storedIn(holder, came));
    }
  }

  private void storedIn(Declaration holder, Came came) {
    if (!holders.add(holder)) {
      return;
    }
    leads.addAll(Leads.of(snapshot).outsideCalls().through(holder));
    for (MemberUse use : graph.usesOf(holder)) {
      boolean certain = came.certain() && use.certain();
      if (use instanceof MemberUse.InTemplate bound && !use.isWrite()) {
        inBinding(
            new Routine.Bound(bound.owner(), bound.binding()), bound.expression(), certain, null);
      } else if (use instanceof MemberUse.InCode code
          && !use.isWrite()
          && !code.node().isInType()) {
        follow(
            code.node(),
            new Came(certain, came.keepsThis() && isOnSelf(code.node()), came.given()));
      }
    }
  }

  private void handed(Node value, Call call, Came came) {
    Callee callee = Callees.of(snapshot).of(call);
    if (!(callee instanceof Callee.Workspace own)) {
      if (!isDelivered(value, came)) {
        toLibrary(value, call, callee, came);
      }
      return;
    }
    int position = call.arguments().indexOf(value.wrapped());
    Step given = Step.at(value, Step.Way.CALLBACK, came.certain(), came.keepsThis());
    for (FunctionLike function : own.functions()) {
      List<Declaration> parameter =
          function.parameters().stream()
              .skip(position)
              .limit(1)
              .<Declaration>map(it -> it)
              .toList();
      boolean delayed = !function.decorators().isEmpty();
      stored(value, delayed ? List.of() : parameter, new Came(came.certain(), false, given));
    }
  }

  private void toLibrary(Node value, Call call, Callee callee, Came came) {
    Optional<Cause> cause = callee.facts().answer(Cause.class);
    if (callee.has(Callback.NOW)) {
      runs(
          value,
          callee.is("@angular/core", "untracked") ? Step.Way.UNTRACKED : Step.Way.CALLBACK,
          came);
    } else if (callee.has(Callback.LATER)) {
      leads.add(
          new Lead.Start(
              cause.orElse(Cause.LIBRARY_CALLBACK), value, Optional.of(call), came.keepsThis()));
    } else if (!callee.has(Callback.NEVER)) {
      Cause unlisted = callee instanceof Callee.Library ? Cause.LIBRARY_CALLBACK : Cause.UNKNOWN;
      lost(cause.orElse(unlisted), value, call, came);
    }
  }

  /** Adds the leads of a function that a stream runs; whether it is one. */
  private boolean isDelivered(Node value, Came came) {
    Optional<List<Lead>> delivered = deliveries.to(value, came.certain(), came.keepsThis());
    delivered.ifPresent(leads::addAll);
    return delivered.isPresent();
  }

  /** A function that calls its parameter at once runs it for this caller, not for its others. */
  private void runs(Node value, Step.Way way, Came came) {
    Step given = came.given();
    boolean atOnce =
        way != Step.Way.UNTRACKED
            && Timing.within(value) == Timing.NOW
            && graph.declarationsOf(value).stream()
                .anyMatch(
                    it -> it instanceof Parameter && it.parent() == Routine.around(value).node())
            && given != null
            && given.node().flatMap(Node::passedTo).stream()
                .anyMatch(
                    call -> graph.functionsRunBy(call).contains(Routine.around(value).node()));
    leads.add(
        atOnce && given != null ? given : Step.at(value, way, came.certain(), came.keepsThis()));
  }

  private void lost(Cause cause, Node value, @Nullable Call receiver, Came came) {
    leads.add(new Lead.Start(cause, value, Optional.ofNullable(receiver), came.keepsThis()));
    leads.add(Step.at(value, Step.Way.POSSIBLY, came.certain(), came.keepsThis()));
  }
}
