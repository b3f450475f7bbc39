package dev.ngshift.recipes.teardown;

import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;

/**
 * One place at which a field is given subscriptions.
 *
 * @param whole the assignment, the call of {@code add} or {@code push}, or the field itself
 * @param values what it is given
 */
record Entry(Node whole, List<Node> values) {
  /** Whether it takes the place of what the field held. */
  boolean overwrites() {
    return !(whole instanceof Call);
  }

  /** The constant that holds a value only to pass it here. */
  static Optional<Declaration> localFor(Snapshot snapshot, Node value) {
    CallGraph graph = CallGraph.of(snapshot);
    return graph.declarationsOf(value).stream()
        .filter(
            local ->
                value instanceof Identifier
                    && local.isConst()
                    && local.initializer().isPresent()
                    && local.parent().children().size() == 1
                    && graph.usesOf(local).size() == 1
                    && local.parent().parent().parent()
                        == value
                            .ancestor(it -> it.role() == Role.STATEMENTS)
                            .map(Node::parent)
                            .orElse(null))
        .findFirst();
  }

  /** The call of {@code subscribe} that a value is, or that its constant holds. */
  static Optional<Call> subscriptionOf(Snapshot snapshot, Node value) {
    return localFor(snapshot, value)
        .flatMap(Declaration::initializer)
        .orElse(value)
        .as(Call.class)
        .filter(call -> Streams.of(snapshot).is(call, StreamMethod.SUBSCRIBE));
  }
}
