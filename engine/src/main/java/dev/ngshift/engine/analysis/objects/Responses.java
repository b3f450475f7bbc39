package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Recognises the streams that deliver what {@code HttpClient} has just parsed, and so an object
 * that nothing else holds.
 */
public final class Responses {
  private static final int MOST_CALLS_DEEP = 3;
  private static final Set<String> KEEPING_NOTHING =
      Set.of("take", "first", "finalize", "retry", "takeUntil", "takeUntilDestroyed");

  private Responses() {}

  public static boolean include(Snapshot snapshot, Node stream) {
    return include(snapshot, stream, KEEPING_NOTHING::contains, MOST_CALLS_DEEP);
  }

  /** The same, but a {@code tap} on the way may have kept the object. */
  public static boolean includeTapped(Snapshot snapshot, Node stream) {
    return include(
        snapshot,
        stream,
        name -> name.equals("tap") || KEEPING_NOTHING.contains(name),
        MOST_CALLS_DEEP);
  }

  private static boolean include(
      Snapshot snapshot, Node stream, Predicate<String> passes, int depth) {
    Pipeline pipeline = Pipeline.endingAt(stream);
    if (!(pipeline.source() instanceof Call call)
        || depth == 0
        || !pipeline.operators().stream()
            .allMatch(
                it ->
                    it instanceof Call operator
                        && passes.test(Symbols.of(snapshot).resolve(operator.callee()).name()))) {
      return false;
    }
    List<Node> results =
        CallGraph.of(snapshot).functionsNamedBy(call.callee()).stream()
            .flatMap(function -> function.returned().stream())
            .toList();
    return results.isEmpty()
        ? isRequest(snapshot, Term.of(call))
        : results.stream().allMatch(result -> include(snapshot, result, passes, depth - 1));
  }

  static boolean isRequest(Snapshot snapshot, Term call) {
    return call.callee()
        .flatMap(Term::receiver)
        .filter(it -> it.type(snapshot).is("@angular/common/http", "HttpClient"))
        .isPresent();
  }
}
