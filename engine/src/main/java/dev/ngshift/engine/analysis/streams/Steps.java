package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads operators: their facts, those of the workspace written out, and their arguments. */
final class Steps {
  private static final int DEEPEST = 4;

  private final Snapshot snapshot;
  private final Callees callees;
  private final Catalogue catalogue;

  Steps(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.callees = Callees.of(snapshot);
    this.catalogue = Catalogue.of(snapshot.workspace());
  }

  /** What a call does with a stream. A receiver of unknown type is taken by its method's name. */
  Optional<StreamMethod> method(Call call) {
    Callee callee = callees.of(call);
    return callee instanceof Callee.Workspace
        ? Optional.empty()
        : callee
            .facts()
            .answer(StreamMethod.class)
            .or(
                () ->
                    catalogue.about(Api.onAnything(call.methodName())).answer(StreamMethod.class));
  }

  /** What a member does on something that is known to be a stream. */
  Optional<StreamMethod> onStream(String member) {
    return catalogue
        .about(new Api("rxjs", "BehaviorSubject", member))
        .answer(StreamMethod.class)
        .or(
            () ->
                catalogue
                    .about(new Api("@angular/core", "EventEmitter", member))
                    .answer(StreamMethod.class));
  }

  /** One call, as the catalogue knows it. */
  Step of(Call call) {
    return new Step(call, callees.of(call).facts(), Optional.empty());
  }

  /** The steps that the arguments of a {@code pipe} stand for. */
  List<Step> of(List<Node> operators) {
    return operators.stream().flatMap(operator -> expand(operator, 0)).toList();
  }

  private Stream<Step> expand(Node written, int depth) {
    Node operator = Constants.of(snapshot).follow(written).unwrapped();
    Callee callee = operator instanceof Call call ? callees.of(call) : callees.namedBy(operator);
    Step step = new Step(operator, callee.facts(), Optional.empty());
    List<Node> inner = null;
    if (step.has(Operator.COMPOSES)) {
      inner = step.arguments();
    } else if (callee instanceof Callee.Workspace own && own.functions().size() == 1) {
      FunctionLike function = own.functions().get(0);
      inner =
          function
              .soleResult()
              .flatMap(
                  result ->
                      operator instanceof Call
                          ? Optional.of(List.of(result))
                          : appliedBy(function, Pipeline.endingAt(result)))
              .orElse(null);
    }
    return inner == null || depth == DEEPEST
        ? Stream.of(step)
        : inner.stream().flatMap(part -> expand(part, depth + 1));
  }

  /** The operators of {@code source => source.pipe(a, b)}. */
  private Optional<List<Node>> appliedBy(FunctionLike function, Pipeline body) {
    return !function.parameters().isEmpty()
            && CallGraph.of(snapshot).declarationsOf(body.source()).equals(function.parameters())
        ? Optional.of(body.operators())
        : Optional.empty();
  }

  /** The arguments of a step that are streams, out of any array or object that lists them. */
  List<Node> streamsGivenTo(Step step) {
    if (!step.has(Operator.MERGES) && !step.has(Operator.SAMPLES)) {
      return List.of();
    }
    String first = step.facts().value(Operator.MERGES).orElse("");
    return step.arguments().stream()
        .skip(first.isEmpty() ? 0 : Integer.parseInt(first))
        .map(Node::unwrapped)
        .filter(it -> !(it instanceof FunctionLike) && !isSetting(it))
        .flatMap(it -> step.has(Operator.LISTS) ? listed(it) : Stream.of(it))
        .toList();
  }

  private Stream<Node> listed(Node list) {
    if (list instanceof ArrayLiteral array) {
      return array.elements().stream();
    }
    if (list instanceof ObjectLiteral object && object.isPlain()) {
      return object.properties().stream().map(it -> it.initializer().or(it::nameNode).orElse(it));
    }
    if (list instanceof Call call
        && callees.of(call) instanceof Callee.Library library
        && library.has(Callback.NOW)
        && library.api().member().equals("map")
        && call.argument(0).orElse(null) instanceof FunctionLike each) {
      return each.returned().stream();
    }
    return Stream.of(list);
  }

  /** The arguments of a step that are functions, also in an object of settings. */
  List<Node> callbacksGivenTo(Step step) {
    return step.arguments().stream()
        .map(Node::unwrapped)
        .flatMap(
            it ->
                it instanceof ObjectLiteral settings && settings.isPlain()
                    ? settings.properties().stream().map(key -> key.initializer().orElse(key))
                    : Stream.of(it))
        .filter(it -> it instanceof FunctionLike || !isSetting(it))
        .toList();
  }

  boolean isArray(Node value) {
    return value instanceof ArrayLiteral
        || (Types.of(snapshot).typeOf(value).nonNull() instanceof Type.Named named
            && named.symbol().equals(new Symbol.Global("Array")));
  }

  boolean isScheduler(Node argument) {
    return Types.export(Symbols.of(snapshot).resolve(argument))
        .filter(api -> catalogue.about(api).has(Operator.SCHEDULES))
        .isPresent();
  }

  private boolean isSetting(Node argument) {
    return isScheduler(argument) || Types.of(snapshot).typeOf(argument) instanceof Type.Primitive;
  }
}
