package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the object literals that configure routes. */
public final class RouteTables {
  private static final String ROUTER = "@angular/router";

  private final Snapshot snapshot;
  private final Constants constants;
  private @Nullable Set<ObjectLiteral> all;

  private RouteTables(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.constants = Constants.of(snapshot);
  }

  public static RouteTables of(Snapshot snapshot) {
    return snapshot.shared(RouteTables.class, RouteTables::new);
  }

  /** An expression as a call of {@code RouterModule.forRoot} or {@code forChild}. */
  public static Optional<Call> routerModuleCall(Snapshot snapshot, Node expression) {
    return Constants.of(snapshot)
        .follow(expression)
        .as(Call.class)
        .filter(
            call ->
                !call.arguments().isEmpty()
                    && call.receiver()
                        .filter(
                            receiver -> Symbols.of(snapshot).is(receiver, ROUTER, "RouterModule"))
                        .isPresent());
  }

  /**
   * Every route that is given to the router, typed as one, or loaded by another, in the order of
   * the source.
   */
  public List<ObjectLiteral> all() {
    if (all == null) {
      References references = References.of(snapshot);
      Set<ObjectLiteral> found = new LinkedHashSet<>();
      Stream.of(
              references.uses(ROUTER, "provideRouter").stream()
                  .flatMap(use -> use.calledBy().stream())
                  .flatMap(call -> call.argument(0).stream()),
              references.uses(ROUTER, "RouterModule").stream()
                  .flatMap(use -> use.accessedBy().flatMap(Node::calledBy).stream())
                  .flatMap(call -> call.argument(0).stream()),
              Stream.of("Routes", "Route")
                  .flatMap(name -> references.uses(ROUTER, name).stream())
                  .flatMap(RouteTables::typedBy))
          .flatMap(tables -> tables)
          .forEach(table -> collect(table, true, found, new ArrayList<>()));
      all = found;
    }
    return all.stream()
        .sorted(
            Comparator.comparing((Node route) -> route.script().path())
                .thenComparingInt(Node::start))
        .toList();
  }

  /**
   * The routes of a table and their children, leaving out those that are loaded lazily.
   *
   * @param unread receives the parts that are computed
   */
  public Set<ObjectLiteral> in(Node table, List<Node> unread) {
    Set<ObjectLiteral> found = new LinkedHashSet<>();
    collect(table, false, found, unread);
    return found;
  }

  private static Stream<Node> typedBy(Node name) {
    Node type = name.parent().parent().is(Kind.ARRAY_TYPE) ? name.parent().parent() : name.parent();
    Node owner = type.parent();
    if (type.role() != Role.TYPE) {
      return Stream.of();
    }
    if (owner instanceof FunctionLike function) {
      return function.returned().stream();
    }
    return (owner instanceof Declaration declaration
            ? declaration.initializer()
            : owner.child(Role.EXPRESSION))
        .stream();
  }

  private void collect(Node table, boolean lazyToo, Set<ObjectLiteral> found, List<Node> unread) {
    for (Node leaf : constants.flatten(table)) {
      if (!(constants.follow(leaf) instanceof ObjectLiteral route)) {
        unread.add(leaf);
      } else if (found.add(route)) {
        if (!route.isPlain()) {
          unread.add(route);
        }
        route.value("children").ifPresent(children -> collect(children, lazyToo, found, unread));
        route
            .value("loadChildren")
            .filter(loader -> lazyToo)
            .ifPresent(
                loader -> loadedBy(loader).forEach(loaded -> collect(loaded, true, found, unread)));
      }
    }
  }

  /** The exports that a loader picks, or the default one of the file that it imports. */
  private List<Node> loadedBy(Node loader) {
    Stream<Node> picked = loader.descendants(MemberAccess.class).stream().map(constants::follow);
    Stream<Node> defaults =
        loader.descendants(StringLiteral.class).stream()
            .flatMap(module -> snapshot.imported(loader.script().path(), module.value()).stream())
            .flatMap(script -> script.statements().stream())
            .filter(statement -> statement.is(Kind.EXPORT_ASSIGNMENT))
            .map(statement -> statement.get(Role.EXPRESSION));
    return Stream.concat(picked, defaults)
        .filter(value -> constants.follow(value) instanceof ArrayLiteral)
        .toList();
  }

  /** Whether a call of {@code RouterModule} sets the router up, and does not only add routes. */
  public static boolean isForRoot(Call routerModuleCall) {
    return routerModuleCall.methodName().equals("forRoot");
  }
}
