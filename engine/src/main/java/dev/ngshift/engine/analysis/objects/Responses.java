package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Moves;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.List;

/**
 * Recognises the streams that deliver what {@code HttpClient} has just parsed, and so an object
 * that nothing else holds.
 */
public final class Responses {
  private static final int MOST_CALLS_DEEP = 3;

  private Responses() {}

  public static boolean include(Snapshot snapshot, Node stream) {
    return include(snapshot, stream, false, MOST_CALLS_DEEP);
  }

  /** The same, but a {@code tap} on the way may have kept the object. */
  public static boolean includeTapped(Snapshot snapshot, Node stream) {
    return include(snapshot, stream, true, MOST_CALLS_DEEP);
  }

  private static boolean include(Snapshot snapshot, Node stream, boolean tapped, int depth) {
    if (!(stream.unwrapped() instanceof Call call) || depth == 0) {
      return false;
    }
    Callees callees = Callees.of(snapshot);
    Callee callee = callees.of(call);
    if (callee.has(Moves.THROUGH_OPERATORS)) {
      return call.arguments().stream()
              .allMatch(
                  it ->
                      it instanceof Call operator
                          && (callees.of(operator).has(Returns.SAME_VALUES)
                              || (tapped && callees.of(operator).has(Returns.TAPPED_VALUES))))
          && call.receiver().filter(source -> include(snapshot, source, tapped, depth)).isPresent();
    }
    List<Node> results =
        callee instanceof Callee.Workspace own
            ? own.functions().stream().flatMap(function -> function.returned().stream()).toList()
            : List.of();
    return results.isEmpty()
        ? callee.has(Returns.RESPONSE)
        : results.stream().allMatch(result -> include(snapshot, result, tapped, depth - 1));
  }
}
