package dev.ngshift.recipes.standalone.scopes;

import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Follows a class through arrays, spreads, constants, {@code forwardRef} and mocks to the places
 * where it ends up.
 */
public final class Destinations {
  private static final Set<String> MOCKS =
      Set.of(
          "MockComponent",
          "MockDirective",
          "MockPipe",
          "MockDeclaration",
          "MockComponents",
          "MockDirectives",
          "MockPipes",
          "MockDeclarations");

  private final Snapshot snapshot;
  private final Symbols symbols;

  public Destinations(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  /** The outermost expressions that hold a declaration's value. */
  public List<Node> of(Declaration declaration) {
    Set<Node> ends = new LinkedHashSet<>();
    Set<Node> seen = new HashSet<>();
    References.of(snapshot).uses(declaration).stream()
        .filter(use -> !use.isInType())
        .forEach(use -> follow(use, ends, seen));
    return List.copyOf(ends);
  }

  /** The outermost expressions that hold the value of one expression. */
  public List<Node> from(Node expression) {
    Set<Node> ends = new LinkedHashSet<>();
    follow(expression, ends, new HashSet<>());
    return List.copyOf(ends);
  }

  private void follow(Node expression, Set<Node> ends, Set<Node> seen) {
    Node at = expression.wrapped();
    Node around = at.parent();
    if (!seen.add(at)) {
      return;
    }
    if (around instanceof ArrayLiteral
        || around.is(Kind.SPREAD_ELEMENT)
        || (at.role() == Role.ARGUMENTS && isMock(around))) {
      follow(around, ends, seen);
    } else if (at.role() == Role.BODY
        && around
            .passedTo()
            .filter(call -> symbols.resolve(call.callee()).isCore("forwardRef"))
            .isPresent()) {
      follow(around.parent(), ends, seen);
    } else if (at.role() == Role.INITIALIZER
        && around instanceof Declaration constant
        && constant.isConst()
        && !constant.name().isEmpty()
        && !PublicApi.of(snapshot).exports(constant)) {
      References.of(snapshot).uses(constant).forEach(use -> follow(use, ends, seen));
    } else {
      ends.add(at);
    }
  }

  /** Whether an expression has ng-mocks make stand-ins for components, directives or pipes. */
  public boolean isMock(Node expression) {
    return expression instanceof Call call
        && symbols.resolve(call.callee()).isFrom("ng-mocks")
        && MOCKS.contains(symbols.resolve(call.callee()).name());
  }

  /**
   * The key of the object literal under which an expression stands; empty if it stands under none.
   */
  public static String keyOf(Node end) {
    return end.parent() instanceof Declaration property
            && property.parent() instanceof ObjectLiteral
            && property.initializer().orElse(null) == end
        ? property.name()
        : "";
  }
}
