package dev.ngshift.recipes.inject;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.stream.Stream;

/** NgRx's {@code Actions}, which its documentation injects without a type argument. */
final class ActionStreams {
  private static final String EFFECTS = "@ngrx/effects";

  private ActionStreams() {}

  /** Whether {@code ofType} gives each use of the stream its type, whatever the stream's own. */
  static boolean typeArgumentIsIdle(Snapshot snapshot, Parameter parameter, Dependency dependency) {
    Symbols symbols = Symbols.of(snapshot);
    if (!(dependency.token().parent() instanceof TypeReference type)
        || !type.typeArguments().isEmpty()
        || !symbols.is(type, EFFECTS, "Actions")
        || (parameter.owner().isPresent() && !parameter.isPrivate())) {
      return false;
    }
    Stream<MemberAccess> asField =
        parameter.parent().parent().descendants(MemberAccess.class).stream()
            .filter(access -> access.name().equals(parameter.name()));
    return Stream.<Node>concat(asField, InjectingConstructor.uses(parameter).stream())
        .allMatch(
            use ->
                use.accessedBy()
                    .filter(access -> access.name().equals("pipe"))
                    .flatMap(Node::calledBy)
                    .flatMap(pipe -> pipe.argument(0))
                    .flatMap(first -> symbols.callTo(first, EFFECTS, "ofType"))
                    .isPresent());
  }
}
