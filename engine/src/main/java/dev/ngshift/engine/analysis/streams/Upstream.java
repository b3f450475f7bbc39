package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows a stream back, through pipes, fields, variables and calls, to its sources. */
final class Upstream {
  private static final int DEEPEST = 60;

  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Steps steps;
  private final LibrarySources library;
  private final Map<Node, StreamDescription> known = new HashMap<>();
  private final Set<Node> open = new HashSet<>();

  /** The functions whose streams are made from a parameter, and so differ from call to call. */
  private final Set<Node> parametric = new HashSet<>();

  /** A call that is being followed, within those that led to it. */
  private record Frame(FunctionLike function, Call call, @Nullable Frame outer) {}

  Upstream(Snapshot snapshot, Steps steps) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    this.steps = steps;
    this.library = new LibrarySources(snapshot, steps);
  }

  StreamDescription of(Node expression) {
    return of(expression, null);
  }

  StreamDescription ofDeclaration(Declaration declaration) {
    return held(declaration, null);
  }

  /** A stream after some operators. */
  StreamDescription through(Node source, List<Node> operators) {
    return piped(of(source), operators, null);
  }

  private StreamDescription of(Node expression, @Nullable Frame frame) {
    Node node = expression.unwrapped();
    return once(node, frame, () -> describe(node, frame));
  }

  /** What is worked out within one call holds only there, and is not kept. */
  private StreamDescription once(
      Node node, @Nullable Frame frame, Supplier<StreamDescription> describe) {
    StreamDescription found = frame == null ? known.get(node) : null;
    if (found != null) {
      return found;
    }
    if (open.size() == DEEPEST || !open.add(node)) {
      return StreamDescription.unknown(node);
    }
    found = describe.get();
    open.remove(node);
    if (frame == null) {
      known.put(node, found);
    }
    return found;
  }

  private StreamDescription describe(Node node, @Nullable Frame frame) {
    if (node.is(Kind.NULL_KEYWORD)
        || (node instanceof Identifier name && name.name().equals("undefined"))) {
      return StreamDescription.NONE;
    }
    if (node.is(Kind.CONDITIONAL_EXPRESSION)) {
      return either(List.of(node.get(Role.WHEN_TRUE), node.get(Role.WHEN_FALSE)), frame);
    }
    if (node instanceof Binary binary) {
      return binary.operator() == Kind.EQUALS_TOKEN
          ? of(binary.right(), frame)
          : either(List.of(binary.left(), binary.right()), frame);
    }
    if (node instanceof Call call) {
      return called(call, frame);
    }
    return library
        .of(node)
        .orElseGet(
            () -> {
              List<Declaration> holders = graph.declarationsOf(node);
              return holders.isEmpty()
                  ? StreamDescription.unknown(node)
                  : StreamDescription.either(holders.stream().map(it -> held(it, frame)).toList());
            });
  }

  private StreamDescription either(List<Node> choices, @Nullable Frame frame) {
    return StreamDescription.either(choices.stream().map(it -> of(it, frame)).toList());
  }

  private StreamDescription called(Call call, @Nullable Frame frame) {
    StreamMethod method = steps.method(call).orElse(null);
    if (method == StreamMethod.PIPE || method == StreamMethod.VIEW) {
      return piped(of(call.receiver().orElseThrow(), frame), call.arguments(), frame);
    }
    Step step = steps.of(call);
    if (step.has(Operator.JOINS)) {
      return apply(step, StreamDescription.NONE, frame);
    }
    if (!call.isNew()
        && Callees.of(snapshot).of(call) instanceof Callee.Workspace own
        && own.functions().stream().noneMatch(FunctionLike::isAsync)) {
      return StreamDescription.either(
          own.functions().stream().map(it -> returnedTo(call, it, frame)).toList());
    }
    return library.of(call).orElseGet(() -> StreamDescription.unknown(call));
  }

  private StreamDescription returnedTo(Call call, FunctionLike function, @Nullable Frame frame) {
    StreamDescription toAnyCaller = returned(function, null);
    return parametric.contains(function) && (frame == null || frame.outer() == null)
        ? returned(function, new Frame(function, call, frame))
        : toAnyCaller;
  }

  /** A method's decorator may give anything in place of its result. */
  private StreamDescription returned(FunctionLike function, @Nullable Frame frame) {
    return function.isAsync()
        ? LibrarySources.promise(function)
        : function.decorators().isEmpty()
                && function.body().isPresent()
                && function.child(Role.ASTERISK_TOKEN).isEmpty()
            ? either(function.returned(), frame)
            : StreamDescription.unknown(function);
  }

  private StreamDescription piped(
      StreamDescription source, List<Node> operators, @Nullable Frame frame) {
    StreamDescription stream = source;
    for (Step step : steps.of(operators)) {
      stream = apply(step, stream, frame);
    }
    return stream;
  }

  private StreamDescription apply(Step step, StreamDescription input, @Nullable Frame frame) {
    Operation operation = new Operation(step, input);
    List<StreamDescription> given =
        steps.streamsGivenTo(step).stream()
            .map(
                it ->
                    // A list of streams that is held elsewhere is no stream of its elements.
                    step.has(Operator.LISTS) && steps.isArray(it)
                        ? StreamDescription.unknown(it)
                        : of(it, frame))
            .toList();
    given.forEach(operation::add);
    if (step.has(Operator.PROJECTS)) {
      for (Node callback : steps.callbacksGivenTo(step)) {
        operation.add(
            Callees.of(snapshot).namedBy(callback) instanceof Callee.Workspace own
                ? StreamDescription.either(
                    own.functions().stream().map(it -> returned(it, frame)).toList())
                : StreamDescription.unknown(callback));
      }
    }
    if (step.has(Operator.STOPS)) {
      operation.stopOn(
          given.isEmpty()
              ? Set.of(operation.own(Arrival.When.WRITE, Origin.DESTRUCTION))
              : given.get(0).values());
    }
    if (step.arguments().stream().anyMatch(steps::isScheduler)) {
      operation.schedule();
    }
    return operation.result();
  }

  private StreamDescription held(Declaration holder, @Nullable Frame frame) {
    for (Frame at = frame; at != null; at = at.outer()) {
      if (holder instanceof Parameter parameter && parameter.parent() == at.function()) {
        Frame outer = at.outer();
        Optional<Node> given = at.call().argument(parameter.position());
        return given.isPresent() && !parameter.isRest() && isNeverAssigned(parameter)
            ? of(given.get(), outer)
            : StreamDescription.unknown(parameter);
      }
    }
    if (holder instanceof Parameter parameter) {
      parametric.add(parameter.parent());
      return once(holder, null, () -> passedFor(parameter));
    }
    Frame around = frame != null && frame.function().contains(holder) ? frame : null;
    return once(holder, around, () -> stored(holder, around));
  }

  /** What the callers of a function pass, if it is only ever called by name. */
  private StreamDescription passedFor(Parameter parameter) {
    if (!(parameter.parent() instanceof FunctionLike function && isTypedAsStream(parameter))) {
      return StreamDescription.unknown(parameter);
    }
    List<Node> given = graph.passedByAll(parameter).orElse(List.of());
    boolean followed =
        !given.isEmpty()
            && function.decorators().isEmpty()
            && !parameter.isRest()
            && isNeverAssigned(parameter)
            && !(function.owner().isPresent()
                ? PublicApi.of(snapshot).exposesMember(function)
                : PublicApi.of(snapshot).exports(function));
    return followed ? either(given, null) : StreamDescription.unknown(parameter);
  }

  private boolean isTypedAsStream(Parameter parameter) {
    return Types.of(snapshot).declared(parameter).nonNull() instanceof Type.Named named
        && (named.symbol().isFrom("rxjs") || named.symbol().isCore("EventEmitter"));
  }

  private boolean isNeverAssigned(Declaration holder) {
    return graph.usesOf(holder).stream().noneMatch(MemberUse::isWrite);
  }

  /** All that a variable, a field or a getter can give, its overrides included. */
  private StreamDescription stored(Declaration holder, @Nullable Frame frame) {
    boolean isMember = holder.owner().isPresent();
    if (!isMember && !(holder.is(Kind.VARIABLE_DECLARATION) && !holder.name().isEmpty())) {
      return StreamDescription.unknown(holder);
    }
    List<StreamDescription> choices = new ArrayList<>();
    for (Declaration member : isMember ? MemberUses.of(snapshot).family(holder) : List.of(holder)) {
      if (member instanceof FunctionLike function) {
        function
            .body()
            .filter(body -> !function.is(Kind.SET_ACCESSOR))
            .ifPresent(body -> choices.add(returned(function, null)));
      } else if (member instanceof Parameter || isSetFromOutside(member)) {
        choices.add(StreamDescription.unknown(member));
      } else {
        member.initializer().ifPresent(value -> choices.add(of(value, frame)));
      }
    }
    if (!holder.isConst() && !(holder instanceof FunctionLike)) {
      for (MemberUse use : graph.usesOf(holder)) {
        if (use.isWrite() && (!use.isInTest() || use.file() == holder.file())) {
          choices.add(
              use.syntax() instanceof Node target
                      && target.wrapped().role() == Role.LEFT
                      && target.wrapped().parent() instanceof Binary assignment
                  ? of(assignment.right(), frame)
                  : StreamDescription.unknown(use));
        }
      }
    }
    StreamDescription all = StreamDescription.either(choices);
    return all.equals(StreamDescription.NONE) ? StreamDescription.unknown(holder) : all;
  }

  private boolean isSetFromOutside(Declaration member) {
    return member.decorators().stream()
            .anyMatch(decorator -> !Symbols.of(snapshot).resolve(decorator).isCore("Output"))
        || (member.owner().isPresent()
            && Declarables.of(snapshot).publicName(member, true).isPresent());
  }
}
