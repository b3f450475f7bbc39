package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.CallTargets;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One search forwards from a stream, for all that subscribes to it or writes to it. */
final class Downstream {
  private static final int MOST_HOLDERS = 200;

  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Steps steps;

  /** Whether only the subject itself is followed, and not the streams that are made from it. */
  private final boolean onlyWrites;

  private final Set<List<Object>> seen = new HashSet<>();
  private final Set<Declaration> open = new HashSet<>();
  final Set<Subscriber> subscribers = new LinkedHashSet<>();
  final Set<Write> writes = new LinkedHashSet<>();

  Downstream(Snapshot snapshot, Steps steps, boolean onlyWrites) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    this.steps = steps;
    this.onlyWrites = onlyWrites;
  }

  /** Follows the value of an expression. */
  void climb(Node stream, List<Step> trail) {
    Node at = stream.wrapped();
    Node around = at.parent();
    if (stream.accessedBy().isPresent()) {
      accessed(stream, stream.accessedBy().get(), trail);
    } else if (at.role() == Role.ARGUMENTS) {
      passed(stream, (Call) around, trail);
    } else if (at.role() == Role.WHEN_TRUE || at.role() == Role.WHEN_FALSE) {
      climb(around, trail);
    } else if (around instanceof Binary binary) {
      operand(stream, binary, trail);
    } else if (around.is(Kind.RETURN_STATEMENT) || at.role() == Role.BODY) {
      returned(stream, at.ancestor(FunctionLike.class).orElseThrow(), trail);
    } else if (around instanceof ArrayLiteral || around.parent() instanceof ObjectLiteral) {
      listed(stream, around instanceof ArrayLiteral ? around : around.parent(), trail);
    } else if (at.role() == Role.INITIALIZER && around instanceof Declaration holder) {
      held(stream, holder, false, trail);
    } else if (!isOnlyTested(at)) {
      lost(inCode(stream), trail);
    }
  }

  private static boolean isOnlyTested(Node at) {
    return at.role() == Role.CONDITION
        || at.isInType()
        || Stream.of(Kind.EXPRESSION_STATEMENT, Kind.IF_STATEMENT, Kind.PREFIX_UNARY_EXPRESSION)
            .anyMatch(at.parent()::is);
  }

  private void accessed(Node stream, MemberAccess access, List<Step> trail) {
    StreamMethod method = steps.onStream(access.name()).orElse(null);
    Call call = access.calledBy().orElse(null);
    if (method == StreamMethod.READ) {
      return;
    }
    if (method == null || call == null) {
      lost(inCode(stream), trail);
    } else if (method == StreamMethod.PIPE || method == StreamMethod.VIEW) {
      if (!onlyWrites) {
        climb(call, plus(trail, steps.of(call.arguments())));
      }
    } else {
      end(method, inCode(stream), inCode(call), trail);
    }
  }

  private void end(StreamMethod method, MemberUse stream, MemberUse call, List<Step> trail) {
    switch (method) {
      case NEXT -> writes.add(new Write(Write.Sort.NEXT, stream));
      case COMPLETE, ERROR, UNSUBSCRIBE -> writes.add(new Write(Write.Sort.END, stream));
      case SUBSCRIBE -> subscribers.add(new Subscriber(Subscriber.Sort.SUBSCRIBE, call, trail));
      case PROMISE -> subscribers.add(new Subscriber(Subscriber.Sort.PROMISE, call, trail));
      case SIGNAL -> subscribers.add(new Subscriber(Subscriber.Sort.SIGNAL, call, trail));
      case OUTPUT -> subscribers.add(new Subscriber(Subscriber.Sort.OUTPUT, call, trail));
      case READ -> {}
      case PIPE, VIEW, ADD -> lost(stream, trail);
    }
  }

  private void passed(Node stream, Call call, List<Step> trail) {
    Step step = steps.of(call);
    Optional<StreamMethod> method = steps.method(call);
    if (step.has(Operator.OBSERVES) || method.equals(Optional.of(StreamMethod.SUBSCRIBE))) {
      writes.add(new Write(Write.Sort.OBSERVER, inCode(stream)));
    } else if (method.isPresent() && call.receiver().isEmpty()) {
      end(method.get(), inCode(stream), inCode(call), trail);
    } else if (steps.streamsGivenTo(step).contains(stream.unwrapped())) {
      enter(step, stream, trail);
    } else if (Callees.of(snapshot).of(call) instanceof Callee.Workspace own) {
      int position = call.arguments().indexOf(stream.wrapped());
      for (FunctionLike function : own.functions()) {
        function.parameters().stream()
            .filter(parameter -> parameter.position() == position || parameter.isRest())
            .forEach(parameter -> held(stream, parameter, false, trail));
      }
    } else {
      lost(inCode(stream), trail);
    }
  }

  private void listed(Node stream, Node list, List<Step> trail) {
    list.passedTo()
        .map(steps::of)
        .filter(step -> step.has(Operator.LISTS))
        .ifPresentOrElse(step -> enter(step, stream, trail), () -> lost(inCode(stream), trail));
  }

  /** Goes on behind an operator that subscribes to the stream beside its own source. */
  private void enter(Step step, Node stream, List<Step> trail) {
    if (!onlyWrites) {
      from((Call) step.node(), plus(trail, List.of(step.enteredAs(stream))));
    }
  }

  /** Follows what an operator, or a function that makes a stream, gives. */
  void from(Call operator, List<Step> trail) {
    Facts facts = steps.of(operator).facts();
    if (facts.has(Operator.JOINS) || facts.answer(Origin.class).isPresent()) {
      climb(operator, trail);
    } else {
      Pipeline.through(operator)
          .ifPresentOrElse(
              pipeline -> climb(pipeline.end(), plus(trail, steps.of(pipeline.after(operator)))),
              () -> lost(inCode(operator), trail));
    }
  }

  private void operand(Node stream, Binary binary, List<Step> trail) {
    boolean isRight = stream.wrapped().role() == Role.RIGHT;
    if (binary.operator().isAssignment() && isRight) {
      List<Declaration> holders = graph.declarationsOf(binary.left());
      if (holders.isEmpty()) {
        lost(inCode(stream), trail);
      }
      holders.forEach(holder -> held(stream, holder, false, trail));
    }
    boolean isResult =
        switch (binary.operator()) {
          case BAR_BAR_TOKEN, QUESTION_QUESTION_TOKEN -> true;
          case AMPERSAND_AMPERSAND_TOKEN, COMMA_TOKEN -> isRight;
          default -> binary.operator().isAssignment() && isRight;
        };
    if (isResult) {
      climb(binary, trail);
    }
  }

  private void returned(Node stream, FunctionLike function, List<Step> trail) {
    Optional<Step> projection =
        CallGraph.receiverOf(function).map(steps::of).filter(step -> step.has(Operator.PROJECTS));
    Optional<Declaration> holder = CallTargets.holderOf(function);
    if (function.isAsync() || (projection.isEmpty() && holder.isEmpty())) {
      lost(inCode(stream), trail);
    } else if (projection.isPresent()) {
      enter(projection.get(), stream, trail);
    } else {
      held(stream, holder.get(), !function.isAccessor(), trail);
    }
  }

  /**
   * Follows the uses of what holds or returns the stream.
   *
   * @param isFunction whether a use has to call it
   */
  void held(Node stream, Declaration holder, boolean isFunction, List<Step> trail) {
    boolean isMember = holder.owner().isPresent();
    boolean named =
        !holder.name().isEmpty()
            && (isMember
                || holder.is(Kind.VARIABLE_DECLARATION)
                || holder.is(Kind.FUNCTION_DECLARATION)
                || (holder instanceof Parameter parameter && !parameter.isRest()));
    if (!named || holder.is(Kind.SET_ACCESSOR) || seen.size() > MOST_HOLDERS) {
      lost(inCode(stream), trail);
      return;
    }
    if (open.contains(holder) || !seen.add(List.of(holder, trail))) {
      return;
    }
    if (isMember && Declarables.of(snapshot).publicName(holder, false).isPresent()) {
      subscribers.add(new Subscriber(Subscriber.Sort.OUTPUT, inCode(holder), trail));
    } else if (isMember
        ? PublicApi.of(snapshot).exposesMember(holder)
        : PublicApi.of(snapshot).exports(holder)) {
      lost(inCode(holder), trail);
    }
    open.add(holder);
    List<MemberUse> uses = graph.usesOf(holder);
    if (isFunction && isMember && uses.stream().allMatch(use -> use.isInTest())) {
      // A method that the workspace does not call is a library's to call, as a resolver's is.
      lost(inCode(stream), trail);
    }
    uses.forEach(use -> follow(use, isFunction, trail));
    open.remove(holder);
  }

  /** Follows one use of a holder. */
  void follow(MemberUse use, boolean isFunction, List<Step> trail) {
    if (use instanceof MemberUse.InTemplate bound) {
      shown(bound, isFunction, trail);
    } else if (!(use instanceof MemberUse.InCode code) || code.node() instanceof StringLiteral) {
      lost(use, trail);
    } else if (!isFunction) {
      climb(code.node(), trail);
    } else if (!code.node().isInType()) {
      code.node().calledBy().ifPresentOrElse(call -> climb(call, trail), () -> lost(use, trail));
    }
  }

  private void shown(MemberUse.InTemplate use, boolean isFunction, List<Step> trail) {
    Expr whole = use.binding().expression();
    Expr at = use.expression();
    Expr around = whole.parentOf(at).orElse(null);
    while (around instanceof Expr.NonNull
        || around instanceof Expr.Parenthesized
        || (around instanceof Expr.Conditional choice && choice.condition() != at)
        || (around instanceof Expr.Infix choice
            && Set.of("&&", "||", "??").contains(choice.operator()))
        || (isFunction && around instanceof Expr.Invocation call && call.callee() == at)) {
      at = around;
      around = whole.parentOf(at).orElse(null);
    }
    Optional<StreamMethod> method =
        around instanceof Expr.Property member ? steps.onStream(member.name()) : Optional.empty();
    if (around instanceof Expr.Pipe pipe && pipe.name().equals("async")) {
      subscribers.add(new Subscriber(Subscriber.Sort.ASYNC_PIPE, use, trail));
    } else if (method.isEmpty()) {
      lost(use, trail);
    } else {
      end(method.get(), use, use, trail);
    }
  }

  private void lost(MemberUse place, List<Step> trail) {
    subscribers.add(new Subscriber(Subscriber.Sort.UNKNOWN, place, trail));
    writes.add(new Write(Write.Sort.UNKNOWN, place));
  }

  private static MemberUse inCode(Node node) {
    return new MemberUse.InCode(node, true);
  }

  private static List<Step> plus(List<Step> trail, List<Step> more) {
    return Stream.concat(trail.stream(), more.stream()).toList();
  }
}
