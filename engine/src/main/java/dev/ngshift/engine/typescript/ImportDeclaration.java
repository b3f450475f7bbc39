package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An import statement. */
@Released
public final class ImportDeclaration extends Node {
  /**
   * One name that an import brings in.
   *
   * @param node the specifier or the namespace import; for a default import, its name
   * @param imported the exported name, {@code default}, or {@code *} for a namespace
   */
  public record Binding(
      ImportDeclaration declaration, Node node, Identifier local, String imported) {
    /** Whether the name can be used in types only. */
    public boolean isTypeOnly() {
      return declaration.isTypeOnly()
          || (node.is(Kind.IMPORT_SPECIFIER) && node.start() < node.children().get(0).start());
    }
  }

  private volatile @Nullable List<Binding> bindings;

  ImportDeclaration(Kind kind, Place place) {
    super(kind, place);
  }

  /** The module, as it is written. */
  public String module() {
    return get(Role.MODULE_SPECIFIER) instanceof StringLiteral literal ? literal.value() : "";
  }

  public boolean isTypeOnly() {
    return child(Role.IMPORT_CLAUSE)
        .filter(clause -> clause.start() < clause.children().get(0).start())
        .isPresent();
  }

  /** The list in braces. */
  public Optional<Node> namedImports() {
    return child(Role.IMPORT_CLAUSE)
        .flatMap(clause -> clause.child(Role.NAMED_BINDINGS))
        .filter(list -> list.is(Kind.NAMED_IMPORTS));
  }

  public List<Binding> bindings() {
    List<Binding> known = bindings;
    if (known == null) {
      known = List.copyOf(readBindings());
      bindings = known;
    }
    return known;
  }

  private List<Binding> readBindings() {
    List<Binding> found = new ArrayList<>();
    for (Node node : descendants()) {
      if (node instanceof Identifier local && node.role() == Role.NAME) {
        Node owner = node.parent();
        if (owner.is(Kind.IMPORT_CLAUSE)) {
          found.add(new Binding(this, local, local, "default"));
        } else if (owner.is(Kind.NAMESPACE_IMPORT)) {
          found.add(new Binding(this, owner, local, "*"));
        } else if (owner.is(Kind.IMPORT_SPECIFIER)) {
          found.add(new Binding(this, owner, local, owner.children().get(0).text()));
        }
      }
    }
    return found;
  }
}
