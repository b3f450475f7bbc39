package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Recognises the subscribers that run when the view is going to be checked anyway: always, or as a
 * rule.
 */
record QuietStreams(Snapshot snapshot) {
  private static final Set<String> ROUTE_STATE =
      Set.of("data", "params", "paramMap", "queryParams", "queryParamMap", "fragment", "url");
  private static final Set<String> FORM_EVENTS = Set.of("valueChanges", "statusChanges");

  /** Operators that pass a value on at once or not at all. */
  private static final Set<String> AT_ONCE =
      Set.of(
          "map",
          "tap",
          "filter",
          "pluck",
          "take",
          "first",
          "distinctUntilChanged",
          "takeUntil",
          "takeUntilDestroyed",
          "untilDestroyed");

  /** When a subscriber runs. */
  enum Moment {
    /** Only within the call of {@code subscribe}. */
    ON_SUBSCRIBING,
    /** Within that call, and again if the router keeps the component for another address. */
    ON_SUBSCRIBING_AND_ROUTE_CHANGES,
    /** When a form of the class changes. */
    ON_FORM_CHANGES,
    ANY
  }

  Moment momentOf(Node callback) {
    Call subscription =
        CallGraph.receiverOf(callback)
            .filter(call -> call.methodName().equals("subscribe"))
            .orElse(null);
    Pipeline pipeline =
        Pipeline.endingAt(subscription == null ? callback : subscription.receiver().orElseThrow());
    List<Node> operators = pipeline.operators();
    if (subscription == null
        || !(pipeline.source() instanceof MemberAccess stream)
        || !operators.stream().map(this::nameOf).allMatch(AT_ONCE::contains)) {
      return Moment.ANY;
    }
    if (ROUTE_STATE.contains(stream.name()) && isRoute(stream.receiver())) {
      return takesOnlyTheFirst(operators)
          ? Moment.ON_SUBSCRIBING
          : Moment.ON_SUBSCRIBING_AND_ROUTE_CHANGES;
    }
    return FORM_EVENTS.contains(stream.name()) ? Moment.ON_FORM_CHANGES : Moment.ANY;
  }

  /** The field at the start of the stream to which a callback subscribes. */
  List<Declaration> holdersOf(Node callback) {
    Term root = Term.of(CallGraph.receiverOf(callback).orElseThrow()).root();
    return root.isOnSelf() ? root.declarations(snapshot) : List.of();
  }

  private boolean isRoute(Node value) {
    return Types.of(snapshot).typeOf(value).is("@angular/router", "ActivatedRoute")
        || (value.unwrapped() instanceof MemberAccess step
            && step.name().equals("parent")
            && isRoute(step.receiver()));
  }

  private boolean takesOnlyTheFirst(List<Node> operators) {
    return operators.stream()
        .takeWhile(operator -> !nameOf(operator).equals("filter"))
        .anyMatch(
            operator ->
                operator instanceof Call call
                    && List.of(List.of("first"), List.of("take", "1"))
                        .contains(
                            Stream.concat(
                                    Stream.of(nameOf(call)),
                                    call.arguments().stream().map(Node::text))
                                .toList()));
  }

  private String nameOf(Node operator) {
    return operator instanceof Call call
            && Symbols.of(snapshot).resolve(call.callee()) instanceof Symbol.Imported function
        ? function.name()
        : "";
  }
}
