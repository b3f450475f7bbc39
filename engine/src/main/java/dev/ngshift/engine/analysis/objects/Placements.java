package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Returns;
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
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds where a class or a provider is listed: it follows it through arrays, spreads and constants
 * to the expressions in which it ends up, in specs too.
 */
public record Placements(Snapshot snapshot) {
  /** The outermost expressions that are sure to hold a declaration's value. */
  public List<Node> of(Declaration declaration) {
    return ends(
        References.of(snapshot).uses(declaration).stream().filter(use -> !use.isInType()).toList(),
        true);
  }

  /**
   * The outermost expressions that are sure to hold the value of one expression, or a mock or a
   * {@code forwardRef} of it. A constant that a library exports is such an end.
   */
  public List<Node> from(Node expression) {
    return ends(List.of(expression), true);
  }

  /**
   * The properties that may hold an expression, also under a condition or by a spread of their
   * object. Any other node stands for a way that cannot be followed.
   */
  public List<Node> holders(Node expression) {
    return ends(List.of(expression), false).stream().map(Node::parent).toList();
  }

  /** The names of the {@link #holders}; the empty name stands for a way that cannot be followed. */
  public Set<String> keys(Node expression) {
    return ends(List.of(expression), false).stream()
        .map(Placements::keyOf)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private List<Node> ends(List<Node> expressions, boolean surely) {
    Set<Node> ends = new LinkedHashSet<>();
    Set<Node> seen = new HashSet<>();
    expressions.forEach(it -> follow(it, surely, ends, seen));
    return List.copyOf(ends);
  }

  private void follow(Node expression, boolean surely, Set<Node> ends, Set<Node> seen) {
    Node at = expression.wrapped();
    Node around = at.parent();
    if (!seen.add(at)) {
      return;
    }
    if (around instanceof ArrayLiteral
        || around.is(Kind.SPREAD_ELEMENT)
        || (surely
            ? at.role() == Role.ARGUMENTS && isMock(around)
            : at.role() == Role.WHEN_TRUE || at.role() == Role.WHEN_FALSE)) {
      follow(around, surely, ends, seen);
    } else if (surely
        ? at.role() == Role.BODY && isForwardRef(around)
        : around.is(Kind.SPREAD_ASSIGNMENT)) {
      follow(around.parent(), surely, ends, seen);
    } else if (at.role() == Role.INITIALIZER
        && around instanceof Declaration constant
        && constant.isConst()
        && !constant.name().isEmpty()
        && !(surely && PublicApi.of(snapshot).exports(constant))) {
      References.of(snapshot).uses(constant).forEach(use -> follow(use, surely, ends, seen));
    } else {
      ends.add(at);
    }
  }

  private boolean isForwardRef(Node function) {
    return function
        .passedTo()
        .filter(call -> Symbols.of(snapshot).resolve(call.callee()).isCore("forwardRef"))
        .isPresent();
  }

  /** Whether an expression has ng-mocks make stand-ins for components, directives or pipes. */
  public boolean isMock(Node expression) {
    return expression instanceof Call call && Callees.of(snapshot).of(call).has(Returns.MOCK);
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
