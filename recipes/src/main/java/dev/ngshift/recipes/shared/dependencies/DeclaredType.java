package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.List;
import java.util.Optional;

/** Reads the types that parameters and fields are declared with. */
public final class DeclaredType {
  private DeclaredType() {}

  private static List<Node> parts(Node type) {
    return type.is(Kind.UNION_TYPE) ? type.children() : List.of(type);
  }

  static boolean includes(Node type, String keyword) {
    return parts(type).stream().anyMatch(part -> part.text().equals(keyword));
  }

  public static List<Node> withoutNullish(Node type) {
    return parts(type).stream()
        .filter(part -> !part.text().equals("null") && !part.text().equals("undefined"))
        .toList();
  }

  /** Whether two types are written alike, with names that mean the same. */
  public static boolean same(Symbols symbols, Node one, Node other) {
    if (!Site.compact(one.text()).equals(Site.compact(other.text()))) {
      return false;
    }
    return meanings(symbols, one).equals(meanings(symbols, other));
  }

  private static List<Symbol> meanings(Symbols symbols, Node type) {
    return type.descendants(TypeReference.class).stream().map(symbols::resolve).toList();
  }

  /** For a member of an enum, the name of the enum. */
  public static Optional<Node> enumOf(Snapshot snapshot, Node value) {
    return value
        .as(MemberAccess.class)
        .map(MemberAccess::receiver)
        .filter(
            name ->
                Symbols.of(snapshot)
                    .resolve(name)
                    .declaredAs(Declaration.class)
                    .filter(it -> it.is(Kind.ENUM_DECLARATION))
                    .isPresent());
  }

  /** The type of a parameter or field: as it is written, or else as its first value gives it. */
  public static String of(Snapshot snapshot, Declaration holder) {
    return holder
        .type()
        .map(Indentation::dedent)
        .or(() -> holder.initializer().map(value -> widened(snapshot, value)))
        .orElse("any");
  }

  private static String widened(Snapshot snapshot, Node value) {
    if (value.is(Kind.AS_EXPRESSION) && !value.get(Role.TYPE).text().equals("const")) {
      return value.get(Role.TYPE).text();
    }
    Optional<Node> enumeration = enumOf(snapshot, value);
    if (enumeration.isPresent()) {
      return enumeration.get().text();
    }
    return switch (Constants.of(snapshot).follow(value).kind()) {
      case STRING_LITERAL, NO_SUBSTITUTION_TEMPLATE_LITERAL, TEMPLATE_EXPRESSION -> "string";
      case NUMERIC_LITERAL -> "number";
      case TRUE_KEYWORD, FALSE_KEYWORD -> "boolean";
      default ->
          value instanceof Identifier name && !name.name().equals("undefined")
              ? "typeof " + name.name()
              : value.is(Kind.ARRAY_LITERAL_EXPRESSION) ? "any[]" : "any";
    };
  }
}
