package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns written types into {@link Type}s. */
final class TypeNodes {
  private static final int MOST_DEPTH = 12;

  /** Type functions whose result has the members of their first argument, or some of them. */
  private static final Set<String> TRANSPARENT =
      Set.of(
          "Partial",
          "Readonly",
          "Required",
          "Pick",
          "Omit",
          "NonNullable",
          "SpyObj",
          "Mocked",
          "MockedObject");

  private final Symbols symbols;
  private int depth;

  TypeNodes(Symbols symbols) {
    this.symbols = symbols;
  }

  Type read(Node node, Map<Node, Type> bindings) {
    if (depth > MOST_DEPTH) {
      return Type.Opaque.UNKNOWN;
    }
    depth++;
    try {
      return convert(node, bindings);
    } finally {
      depth--;
    }
  }

  private Type convert(Node node, Map<Node, Type> bindings) {
    if (node instanceof TypeReference reference) {
      return named(reference, bindings);
    }
    return switch (node.kind()) {
      case STRING_KEYWORD,
          NUMBER_KEYWORD,
          BOOLEAN_KEYWORD,
          UNDEFINED_KEYWORD,
          VOID_KEYWORD,
          BIG_INT_KEYWORD,
          SYMBOL_KEYWORD,
          NEVER_KEYWORD ->
          new Type.Primitive(node.text());
      case LITERAL_TYPE -> literal(node.get(Role.LITERAL));
      case TEMPLATE_LITERAL_TYPE -> new Type.Primitive("string");
      case TYPE_PREDICATE -> new Type.Primitive("boolean");
      case ARRAY_TYPE -> Type.arrayOf(read(node.get(Role.ELEMENT_TYPE), bindings));
      case TUPLE_TYPE -> Type.arrayOf(Type.anyOf(readAll(node.children(), bindings)));
      case UNION_TYPE, INTERSECTION_TYPE -> Type.anyOf(readAll(node.children(), bindings));
      case PARENTHESIZED_TYPE, OPTIONAL_TYPE, NAMED_TUPLE_MEMBER ->
          read(node.get(Role.TYPE), bindings);
      case TYPE_OPERATOR ->
          node.text().startsWith("readonly")
              ? read(node.get(Role.TYPE), bindings)
              : Type.Opaque.UNKNOWN;
      case TYPE_LITERAL, FUNCTION_TYPE -> new Type.Shape(node, bindings);
      case THIS_TYPE ->
          node.ancestor(ClassDeclaration.class)
              .map(TypeNodes::instance)
              .orElse(Type.Opaque.UNKNOWN);
      case TYPE_QUERY ->
          symbols.resolve(node).declaredAs(ClassDeclaration.class).isPresent()
              ? new Type.Static(symbols.resolve(node))
              : Type.Opaque.UNKNOWN;
      default -> Type.Opaque.UNKNOWN;
    };
  }

  static Type instance(ClassDeclaration type) {
    return new Type.Named(new Symbol.Declared(type), List.of());
  }

  static Type literal(Node literal) {
    return new Type.Primitive(
        switch (literal.kind()) {
          case NULL_KEYWORD -> "null";
          case TRUE_KEYWORD, FALSE_KEYWORD -> "boolean";
          case STRING_LITERAL, NO_SUBSTITUTION_TEMPLATE_LITERAL, TEMPLATE_EXPRESSION -> "string";
          default -> "number";
        });
  }

  List<Type> readAll(List<Node> nodes, Map<Node, Type> bindings) {
    return nodes.stream().map(node -> read(node, bindings)).toList();
  }

  private Type named(TypeReference reference, Map<Node, Type> bindings) {
    Symbol symbol = symbols.resolve(reference);
    List<Type> arguments = readAll(reference.typeArguments(), bindings);
    Declaration declaration =
        symbol.declaredAs(Declaration.class).map(TypeNodes::typeOfSameName).orElse(null);
    if (declaration == null) {
      String written = reference.target().text();
      if (!arguments.isEmpty()
          && TRANSPARENT.contains(written.substring(written.lastIndexOf('.') + 1))) {
        return arguments.get(0);
      }
      return symbol.name().isEmpty() || symbol instanceof Symbol.Unresolved
          ? Type.Opaque.UNKNOWN
          : new Type.Named(
              symbol.name().equals("ReadonlyArray") ? new Symbol.Global("Array") : symbol,
              arguments);
    }
    return switch (declaration.kind()) {
      case TYPE_PARAMETER -> {
        Type bound = bindings.getOrDefault(declaration, Type.Opaque.UNKNOWN);
        yield bound != Type.Opaque.UNKNOWN
            ? bound
            : declaration
                .child(Role.CONSTRAINT)
                .map(constraint -> read(constraint, bindings))
                .orElse(bound);
      }
      case TYPE_ALIAS_DECLARATION -> read(declaration.get(Role.TYPE), bind(declaration, arguments));
      case ENUM_DECLARATION -> new Type.Primitive("enum");
      case CLASS_DECLARATION, CLASS_EXPRESSION, INTERFACE_DECLARATION ->
          new Type.Named(new Symbol.Declared(declaration), arguments);
      default -> Type.Opaque.UNKNOWN;
    };
  }

  /** An import gives the value where a type and a value share a name. */
  private static Declaration typeOfSameName(Declaration found) {
    return !found.is(Kind.VARIABLE_DECLARATION)
        ? found
        : found.script().root().children(Declaration.class).stream()
            .filter(other -> other.name().equals(found.name()))
            .findFirst()
            .orElse(found);
  }

  /** A declaration's type parameters, each with its argument. */
  static Map<Node, Type> bind(Node declaration, List<Type> arguments) {
    if (arguments.isEmpty()) {
      return Map.of();
    }
    Map<Node, Type> bindings = new HashMap<>();
    List<Node> parameters = declaration.children(Role.TYPE_PARAMETERS);
    for (int i = 0; i < Math.min(parameters.size(), arguments.size()); i++) {
      bindings.put(parameters.get(i), arguments.get(i));
    }
    return bindings;
  }
}
