package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.stream.Stream;

/**
 * Parameters whose declared type no use depends on, so that the call of {@code inject()} need not
 * repeat it.
 */
final class IdleTypes {
  private static final String EFFECTS = "@ngrx/effects";

  private IdleTypes() {}

  static boolean include(Snapshot snapshot, Parameter parameter, Dependency dependency) {
    if (parameter.isProperty() && !parameter.isPrivate()) {
      return false;
    }
    Symbols symbols = Symbols.of(snapshot);
    if (symbols.resolve(dependency.token()).isCore("PLATFORM_ID")) {
      return !dependency.isOptional()
          && uses(snapshot, parameter).allMatch(use -> isPlatformTest(symbols, use));
    }
    return dependency.token().parent() instanceof TypeReference type
        && type.typeArguments().isEmpty()
        && symbols.is(type, EFFECTS, "Actions")
        && uses(snapshot, parameter).allMatch(use -> isTypedByOfType(symbols, use));
  }

  private static Stream<Node> uses(Snapshot snapshot, Parameter parameter) {
    Stream<MemberAccess> asField =
        parameter.parent().parent().descendants(MemberAccess.class).stream()
            .filter(access -> access.name().equals(parameter.name()));
    return Stream.concat(asField, References.of(snapshot).to(parameter).stream());
  }

  private static boolean isPlatformTest(Symbols symbols, Node use) {
    return use.passedTo()
        .map(call -> symbols.resolve(call.callee()))
        .filter(test -> test.isFrom("@angular/common") && test.name().startsWith("isPlatform"))
        .isPresent();
  }

  /** NgRx's {@code ofType} gives a stream of actions its type, whatever the stream's own. */
  private static boolean isTypedByOfType(Symbols symbols, Node use) {
    return use.accessedBy()
        .filter(access -> access.name().equals("pipe"))
        .flatMap(Node::calledBy)
        .flatMap(pipe -> pipe.argument(0))
        .flatMap(first -> symbols.callTo(first, EFFECTS, "ofType"))
        .isPresent();
  }
}
