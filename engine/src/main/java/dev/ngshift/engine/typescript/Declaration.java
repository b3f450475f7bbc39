package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Anything that introduces a name: a variable, field, object property, interface, enum or alias, or
 * a subclass of this.
 */
@Released
public class Declaration extends Node {
  private @Nullable String name;

  Declaration(Kind kind, Place place) {
    super(kind, place);
  }

  public final Optional<Node> nameNode() {
    return child(Role.NAME);
  }

  /** The name without quotes; empty if there is none, or it is computed or a pattern. */
  public final String name() {
    String known = name;
    if (known == null) {
      known = readName();
      name = known;
    }
    return known;
  }

  private String readName() {
    Node name = nameNode().orElse(null);
    if (name instanceof Identifier identifier) {
      return identifier.name();
    }
    if (name instanceof StringLiteral literal) {
      return literal.value();
    }
    return name != null && name.is(Kind.NUMERIC_LITERAL) ? name.text() : "";
  }

  /** The written type; for a function, that of its result. */
  public final Optional<Node> type() {
    return child(Role.TYPE);
  }

  /** The initial or default value; for a shorthand property, its name. */
  public final Optional<Node> initializer() {
    return child(is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT) ? Role.NAME : Role.INITIALIZER);
  }

  public final List<Decorator> decorators() {
    return has(Kind.DECORATOR) ? children(Decorator.class) : List.of();
  }

  /** Whether a question mark follows the name. */
  public final boolean isOptional() {
    return child(Role.QUESTION_TOKEN).isPresent();
  }

  public final boolean isStatic() {
    return has(Kind.STATIC_KEYWORD);
  }

  /** Whether it is {@code private} or {@code #private}. */
  public final boolean isPrivate() {
    return has(Kind.PRIVATE_KEYWORD) || name().startsWith("#");
  }

  /** Whether it is a variable declared with {@code const}. */
  public final boolean isConst() {
    return is(Kind.VARIABLE_DECLARATION) && file().text().startsWith("const", parent().start());
  }

  /** The class of which this is a member or a parameter property. */
  public final Optional<ClassDeclaration> owner() {
    if (this instanceof Parameter parameter && parameter.isProperty()) {
      return parent().parent().as(ClassDeclaration.class);
    }
    return role() == Role.MEMBERS ? parent().as(ClassDeclaration.class) : Optional.empty();
  }
}
