package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Says from written types alone that a value may be assigned. It knows little of TypeScript's
 * rules, and says no wherever it would need more. A type is a node: an annotation, or what stands
 * in for one.
 */
final class Assignability {
  private final Symbols symbols;
  private final boolean checksNulls;

  Assignability(Snapshot snapshot, CompilerSettings config) {
    this.symbols = Symbols.of(snapshot);
    this.checksNulls = config.strictNullChecks();
  }

  /**
   * A declaration's annotation, else its initial value, else the declaration itself, which stands
   * for {@code any}.
   */
  static Node typeOf(Declaration declaration) {
    return declaration.type().or(declaration::initializer).orElse(declaration);
  }

  /** The members of a union, through aliases. */
  private List<Node> parts(Node type) {
    List<Node> parts = new ArrayList<>();
    Set<Node> seen = new HashSet<>();
    for (Deque<Node> open = new ArrayDeque<>(List.of(type)); !open.isEmpty(); ) {
      Node next = open.pop();
      Optional<Declaration> alias =
          declarationOf(next)
              .filter(
                  it ->
                      it.is(Kind.TYPE_ALIAS_DECLARATION)
                          && it.child(Role.TYPE_PARAMETERS).isEmpty());
      List<Node> inner =
          next.is(Kind.UNION_TYPE) || next.is(Kind.PARENTHESIZED_TYPE)
              ? next.children()
              : alias.flatMap(Declaration::type).stream().toList();
      if (inner.isEmpty()) {
        parts.add(next);
      }
      inner.stream().filter(seen::add).forEach(open::add);
    }
    return parts;
  }

  private Optional<Declaration> declarationOf(Node type) {
    return type instanceof TypeReference
        ? symbols.declaration(symbols.resolve(type))
        : Optional.empty();
  }

  private static boolean isAny(Node type) {
    return type.is(Kind.ANY_KEYWORD)
        || (type instanceof Declaration && !(type instanceof FunctionLike));
  }

  boolean takesAnything(Node type) {
    return parts(type).stream()
        .anyMatch(
            part ->
                isAny(part)
                    || part.is(Kind.UNKNOWN_KEYWORD)
                    || declarationOf(part)
                        .filter(
                            it -> it.is(Kind.TYPE_PARAMETER) && it.child(Role.CONSTRAINT).isEmpty())
                        .isPresent());
  }

  /** Whether a type takes a string, which is empty if it may be any. */
  boolean takesString(Node type, Optional<String> value) {
    return takesAnything(type)
        || parts(type).stream()
            .anyMatch(
                part ->
                    primitive(part).equals("string")
                        || (value.isPresent()
                            && part.child(Role.LITERAL)
                                .flatMap(literal -> literal.as(StringLiteral.class))
                                .map(StringLiteral::value)
                                .equals(value)));
  }

  /**
   * Whether a type takes a number, a boolean, {@code null} or {@code undefined}, as it is written.
   */
  boolean takesLiteral(Node type, String literal) {
    boolean nullish = literal.equals("null") || literal.equals("undefined");
    boolean optional =
        literal.equals("undefined")
            && type.parent() instanceof Declaration owner
            && owner.isOptional();
    String primitive =
        literal.equals("true") || literal.equals("false")
            ? "boolean"
            : Character.isDigit(literal.charAt(0)) ? "number" : literal;
    return (nullish && !checksNulls)
        || optional
        || parts(type).stream()
            .anyMatch(part -> part.text().equals(literal) || primitive(part).equals(primitive));
  }

  boolean takesTemplate(Node type) {
    return parts(type).stream()
        .anyMatch(
            part ->
                part instanceof TypeReference
                    && symbols.resolve(part).name().equals("TemplateRef"));
  }

  boolean isArray(Node type) {
    return isAny(type) || type.is(Kind.ARRAY_TYPE) || type instanceof ArrayLiteral;
  }

  boolean takes(Node type, Node value) {
    return takesAnything(type)
        || parts(value).stream()
            .allMatch(
                given ->
                    isAny(given)
                        || parts(type).stream()
                            .anyMatch(
                                wanted ->
                                    primitive(given).isEmpty()
                                        ? given.isInType()
                                            && spelling(given).equals(spelling(wanted))
                                        : primitive(given).equals(primitive(wanted))));
  }

  /** The primitive type that a keyword is, or that an initial value widens to; else empty. */
  private static String primitive(Node type) {
    return switch (type.kind()) {
      case STRING_KEYWORD, STRING_LITERAL, NO_SUBSTITUTION_TEMPLATE_LITERAL -> "string";
      case NUMBER_KEYWORD, NUMERIC_LITERAL -> "number";
      case BOOLEAN_KEYWORD, TRUE_KEYWORD, FALSE_KEYWORD -> "boolean";
      default -> "";
    };
  }

  /** Equal for types that are written alike and whose names mean the same. */
  private List<Object> spelling(Node type) {
    return Stream.<Object>concat(
            Stream.of(Site.compact(type.text())),
            type.descendants(TypeReference.class).stream()
                .map(
                    name ->
                        declarationOf(name)
                            .<Object>map(it -> it)
                            .orElseGet(() -> symbols.resolve(name))))
        .toList();
  }
}
