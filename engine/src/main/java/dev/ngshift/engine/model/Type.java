package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What is known of a value's type: enough to say whose member an access means, not to check
 * assignments.
 */
public sealed interface Type {
  /** An instance of a class or interface. Arrays are the global {@code Array}. */
  record Named(Symbol symbol, List<Type> arguments) implements Type {
    /** A type argument; unknown if it is not given. */
    public Type argument(int position) {
      return position < arguments.size() ? arguments.get(position) : Opaque.UNKNOWN;
    }
  }

  /** A class itself, or an enum or namespace. */
  record Static(Symbol symbol) implements Type {}

  /** An object literal, type literal or function, with the type parameters in force there. */
  record Shape(Node node, Map<Node, Type> bindings) implements Type {}

  /** A union or an intersection: a member may come from any part. */
  record Several(List<Type> parts) implements Type {}

  /**
   * {@code string}, {@code number}, {@code boolean}, {@code null}, {@code undefined} and the like.
   */
  record Primitive(String name) implements Type {}

  /** A type without known members. */
  enum Opaque implements Type {
    /** {@code any}, or not resolved: it may be anything. */
    UNKNOWN,
    /** Comes from the DOM or the language, and so is none of the workspace's classes. */
    FOREIGN
  }

  static Type arrayOf(Type element) {
    return new Named(new Symbol.Global("Array"), List.of(element));
  }

  /** One type for several possibilities. */
  static Type anyOf(List<Type> types) {
    if (types.size() == 1) {
      return types.get(0);
    }
    Set<Type> distinct = new LinkedHashSet<>();
    types.forEach(type -> distinct.addAll(type.alternatives()));
    List<Type> parts = List.copyOf(distinct);
    return parts.isEmpty() ? Opaque.UNKNOWN : parts.size() == 1 ? parts.get(0) : new Several(parts);
  }

  /** The parts of a union, or just this type. */
  default List<Type> alternatives() {
    return this instanceof Several several ? several.parts() : List.of(this);
  }

  default boolean isNullish() {
    return this instanceof Primitive primitive
        && (primitive.name().equals("null") || primitive.name().equals("undefined"));
  }

  /** This type without {@code null} and {@code undefined}. */
  default Type nonNull() {
    if (!(this instanceof Several several) || several.parts().stream().noneMatch(Type::isNullish)) {
      return this;
    }
    List<Type> rest = alternatives().stream().filter(part -> !part.isNullish()).toList();
    return rest.isEmpty() ? this : anyOf(rest);
  }

  /** Applies a step to each part that is not nullish. */
  default Type map(UnaryOperator<Type> step) {
    return this instanceof Several
        ? anyOf(nonNull().alternatives().stream().map(step).toList())
        : step.apply(this);
  }

  /** Whether, null aside, this is an instance of an export of a package. */
  default boolean is(String module, String name) {
    return nonNull() instanceof Named named && named.symbol().is(module, name);
  }

  /** The workspace's class of which, null aside, this is an instance. */
  default Optional<ClassDeclaration> instanceOf() {
    return nonNull() instanceof Named named
        ? named.symbol().declaredAs(ClassDeclaration.class)
        : Optional.empty();
  }
}
