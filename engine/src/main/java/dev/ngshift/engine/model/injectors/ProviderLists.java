package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads lists of providers and imports. A module's lists are walked for many injectors, so each is
 * read once.
 */
final class ProviderLists {
  /**
   * One entry.
   *
   * @param value what it stands for, through constants
   * @param type the workspace's class that it names
   * @param conditional whether it may be left out at run time
   */
  record Leaf(Node node, Node value, Optional<ClassDeclaration> type, boolean conditional) {}

  private final Symbols symbols;
  private final Constants constants;
  private final Map<Node, List<Leaf>> leaves = new HashMap<>();
  private final Map<Node, Map<List<String>, List<Node>>> values = new HashMap<>();

  private ProviderLists(Snapshot snapshot) {
    this.symbols = Symbols.of(snapshot);
    this.constants = Constants.of(snapshot);
  }

  static ProviderLists of(Snapshot snapshot) {
    return snapshot.shared(ProviderLists.class, ProviderLists::new);
  }

  /** The values of those keys that some metadata has. */
  List<Node> under(ObjectLiteral metadata, String... keys) {
    return values
        .computeIfAbsent(metadata, it -> new HashMap<>(4))
        .computeIfAbsent(
            List.of(keys), it -> it.stream().flatMap(key -> metadata.value(key).stream()).toList());
  }

  Leaf leaf(Node node, boolean conditional) {
    Node value = constants.follow(node);
    return new Leaf(
        node, value, symbols.resolve(value).declaredAs(ClassDeclaration.class), conditional);
  }

  /** Opens arrays, conditions and the results of the workspace's functions. */
  List<Leaf> leaves(Node list) {
    return leaves.computeIfAbsent(
        list,
        key -> {
          List<Leaf> found = new ArrayList<>();
          collect(list, false, new HashSet<>(), found);
          return found;
        });
  }

  private void collect(Node list, boolean conditional, Set<Node> open, List<Leaf> found) {
    if (!open.add(list)) {
      return;
    }
    for (Node node : constants.flatten(list)) {
      Leaf leaf = leaf(node, conditional);
      List<Node> results =
          leaf.value().is(Kind.CONDITIONAL_EXPRESSION)
              ? List.of(leaf.value().get(Role.WHEN_TRUE), leaf.value().get(Role.WHEN_FALSE))
              : resultsOf(leaf.value());
      if (results.isEmpty()) {
        found.add(leaf);
      }
      results.forEach(result -> collect(result, conditional || results.size() > 1, open, found));
    }
    open.remove(list);
  }

  /** What a call returns, or the list in {@code Module.forRoot().providers}. */
  private List<Node> resultsOf(Node value) {
    if (value instanceof MemberAccess access && access.name().equals("providers")) {
      return resultsOf(access.receiver().unwrapped()).stream()
          .flatMap(
              result ->
                  constants
                      .follow(result)
                      .as(ObjectLiteral.class)
                      .flatMap(object -> object.value("providers"))
                      .stream())
          .toList();
    }
    if (!(value instanceof Call call) || call.isNew()) {
      return List.of();
    }
    return NamedFunctions.inWorkspace(symbols, call.callee())
        .map(FunctionLike::returned)
        .orElse(List.of());
  }
}
