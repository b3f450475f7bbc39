package dev.ngshift.recipes.inject;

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
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.List;

/** Reads the types that parameters are written with. */
final class DeclaredType {
  private DeclaredType() {}

  private static List<Node> parts(Node type) {
    return type.is(Kind.UNION_TYPE) ? type.children() : List.of(type);
  }

  static boolean includes(Node type, String keyword) {
    return parts(type).stream().anyMatch(part -> part.text().equals(keyword));
  }

  static List<Node> withoutNullish(Node type) {
    return parts(type).stream()
        .filter(part -> !part.text().equals("null") && !part.text().equals("undefined"))
        .toList();
  }

  /** Whether two types are written alike, with names that mean the same. */
  static boolean same(Symbols symbols, Node one, Node other) {
    if (!Site.compact(one.text()).equals(Site.compact(other.text()))) {
      return false;
    }
    return meanings(symbols, one).equals(meanings(symbols, other));
  }

  private static List<Symbol> meanings(Symbols symbols, Node type) {
    return type.descendants(TypeReference.class).stream().map(symbols::resolve).toList();
  }

  /** The type of a parameter that has none written: what its default value gives it. */
  static String inferred(Snapshot snapshot, Parameter parameter) {
    Node value = parameter.initializer().orElse(null);
    if (value == null) {
      return "any";
    } else if (value.is(Kind.AS_EXPRESSION) && !value.get(Role.TYPE).text().equals("const")) {
      return value.get(Role.TYPE).text();
    } else if (value instanceof MemberAccess access
        && Symbols.of(snapshot)
            .resolve(access.receiver())
            .declaredAs(Declaration.class)
            .filter(it -> it.is(Kind.ENUM_DECLARATION))
            .isPresent()) {
      return access.receiver().text();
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
