package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** {@code $ONE}, which stands for a node, or {@code $$$MANY}, for a run of them. */
record Metavariable(String name) {
  private static final Pattern SPELLING = Pattern.compile("\\$\\$\\$|\\$(\\$\\$)?[A-Z_][A-Z0-9_]*");

  /**
   * The parser wraps a name as its place demands, in a statement, parameter or the like; the
   * wrapper is then the metavariable.
   */
  static Optional<Metavariable> of(Node node) {
    if (node instanceof Identifier identifier) {
      return Optional.of(identifier.name())
          .filter(SPELLING.asMatchPredicate())
          .map(Metavariable::new);
    }
    List<Node> children = node.children();
    return children.size() != 1 || children.get(0).start() != node.start()
        ? Optional.empty()
        : of(children.get(0))
            .filter(
                inner ->
                    children.get(0).end() == node.end()
                        || (inner.isMany() && node.is(Kind.EXPRESSION_STATEMENT)));
  }

  boolean isMany() {
    return name.startsWith("$$$");
  }

  /** {@code $$$} and names that start with an underscore match anything anew each time. */
  boolean captures() {
    return !name.matches("\\$+(_.*)?");
  }
}
