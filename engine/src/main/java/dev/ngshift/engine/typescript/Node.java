package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A node of a TypeScript syntax tree. Common kinds have a typed subclass. Nodes are compared by
 * identity.
 */
@Released
public class Node implements Located {
  private final Script script;
  private final Kind kind;
  private final Role role;

  private final int hash;
  final int index;
  final @Nullable Node parent;
  final int fullStart;
  final int start;
  final int end;

  /** The index of the first node that is not part of this one. */
  int after;

  /** Where a new node goes. */
  record Place(
      Script script,
      @Nullable Node parent,
      Role role,
      int index,
      int fullStart,
      int start,
      int end) {}

  Node(Kind kind, Place place) {
    this.script = place.script();
    this.kind = kind;
    this.role = place.role();
    this.index = place.index();
    this.hash = script.path().hashCode() * 31 + index;
    this.parent = place.parent();
    this.fullStart = place.fullStart();
    this.start = place.start();
    this.end = place.end();
  }

  public final Script script() {
    return script;
  }

  public final Kind kind() {
    return kind;
  }

  public final boolean is(Kind wanted) {
    return kind == wanted;
  }

  public final Role role() {
    return role;
  }

  /** The node around this one; the root is its own parent. */
  public final Node parent() {
    return parent == null ? this : parent;
  }

  @Override
  public final SourceFile file() {
    return script.file();
  }

  @Override
  public final String text() {
    return script.file().text().substring(start, end);
  }

  /**
   * From its first token to its last: decorators and modifiers are inside, leading comments are
   * not.
   */
  @Override
  public final Span span() {
    return new Span(script.file(), start, end);
  }

  @Override
  public final int start() {
    return start;
  }

  @Override
  public final int end() {
    return end;
  }

  /** The end of the token before this node. */
  public final int fullStart() {
    return fullStart;
  }

  /** The children, in source order. Most punctuation and keywords are not nodes. */
  public final List<Node> children() {
    Node[] all = script.nodes;
    List<Node> found = new ArrayList<>(index + 1 == after ? 0 : 4);
    for (int i = index + 1; i < after; i = all[i].after) {
      found.add(all[i]);
    }
    return found;
  }

  public final List<Node> children(Role wanted) {
    List<Node> found = new ArrayList<>();
    Node[] all = script.nodes;
    for (int i = index + 1; i < after; i = all[i].after) {
      if (all[i].role == wanted) {
        found.add(all[i]);
      }
    }
    return found;
  }

  public final <T extends Node> List<T> children(Class<T> type) {
    List<T> found = new ArrayList<>();
    Node[] all = script.nodes;
    for (int i = index + 1; i < after; i = all[i].after) {
      if (type.isInstance(all[i])) {
        found.add(type.cast(all[i]));
      }
    }
    return found;
  }

  /** The first child in a role. */
  public final Optional<Node> child(Role wanted) {
    return Optional.ofNullable(first(wanted));
  }

  /** A child that the grammar requires. */
  public final Node get(Role wanted) {
    Node child = first(wanted);
    if (child == null) {
      throw new IllegalStateException(this + " has no " + wanted);
    }
    return child;
  }

  private @Nullable Node first(Role wanted) {
    Node[] all = script.nodes;
    for (int i = index + 1; i < after; i = all[i].after) {
      if (all[i].role == wanted) {
        return all[i];
      }
    }
    return null;
  }

  /** This node and everything in it, in source order. */
  public final List<Node> descendants() {
    return Collections.unmodifiableList(Arrays.asList(script.nodes).subList(index, after));
  }

  public final <T extends Node> List<T> descendants(Class<T> type) {
    List<T> found = new ArrayList<>();
    for (int i = index; i < after; i++) {
      if (type.isInstance(script.nodes[i])) {
        found.add(type.cast(script.nodes[i]));
      }
    }
    return found;
  }

  /** The nearest node around this one that passes a test. */
  public final Optional<Node> ancestor(Predicate<Node> test) {
    for (Node at = parent; at != null; at = at.parent) {
      if (test.test(at)) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  public final <T extends Node> Optional<T> ancestor(Class<T> type) {
    return ancestor(type::isInstance).map(type::cast);
  }

  /** This node as a typed view, if it is one. */
  public final <T extends Node> Optional<T> as(Class<T> type) {
    return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
  }

  /** Whether it has a modifier, such as {@link Kind#PRIVATE_KEYWORD}. */
  public final boolean has(Kind modifier) {
    return modifier(modifier).isPresent();
  }

  public final Optional<Node> modifier(Kind wanted) {
    Node[] all = script.nodes;
    for (int i = index + 1; i < after && all[i].role == Role.MODIFIERS; i = all[i].after) {
      if (all[i].kind == wanted) {
        return Optional.of(all[i]);
      }
    }
    return Optional.empty();
  }

  /**
   * The expression inside any parentheses, casts, type arguments, {@code satisfies} and {@code !}.
   */
  public final Node unwrapped() {
    Node at = this;
    while (at.isWrapper()) {
      at = at.get(Role.EXPRESSION);
    }
    return at;
  }

  /**
   * This expression with any parentheses, casts, type arguments, {@code satisfies} and {@code !}
   * around it.
   */
  public final Node wrapped() {
    Node at = this;
    while (at.role == Role.EXPRESSION && at.parent().isWrapper()) {
      at = at.parent();
    }
    return at;
  }

  private boolean isWrapper() {
    return switch (kind) {
      case PARENTHESIZED_EXPRESSION,
          AS_EXPRESSION,
          SATISFIES_EXPRESSION,
          NON_NULL_EXPRESSION,
          TYPE_ASSERTION_EXPRESSION ->
          true;
      case EXPRESSION_WITH_TYPE_ARGUMENTS -> !parent().is(Kind.HERITAGE_CLAUSE);
      default -> false;
    };
  }

  /** The call of which this expression is the callee. */
  public final Optional<Call> calledBy() {
    Node outer = wrapped();
    return outer.role == Role.EXPRESSION ? outer.parent().as(Call.class) : Optional.empty();
  }

  /** The call to which this expression is an argument. */
  public final Optional<Call> passedTo() {
    Node outer = wrapped();
    return outer.role == Role.ARGUMENTS ? outer.parent().as(Call.class) : Optional.empty();
  }

  /** The access that takes a member of this expression. */
  public final Optional<MemberAccess> accessedBy() {
    Node outer = wrapped();
    return outer.role == Role.EXPRESSION ? outer.parent().as(MemberAccess.class) : Optional.empty();
  }

  /**
   * Whether this expression is assigned, stepped, deleted, or a target of destructuring or of a
   * loop.
   */
  public final boolean isWritten() {
    Node outer = wrapped();
    Node around = outer.parent();
    return switch (around.kind) {
      case BINARY_EXPRESSION ->
          outer.role == Role.LEFT && ((Binary) around).operator().isAssignment();
      case PREFIX_UNARY_EXPRESSION ->
          around.text().startsWith("++") || around.text().startsWith("--");
      case POSTFIX_UNARY_EXPRESSION, DELETE_EXPRESSION -> true;
      case FOR_IN_STATEMENT, FOR_OF_STATEMENT -> outer.role == Role.INITIALIZER;
      case ARRAY_LITERAL_EXPRESSION -> around.isWritten();
      case SPREAD_ELEMENT, SPREAD_ASSIGNMENT, SHORTHAND_PROPERTY_ASSIGNMENT ->
          around.parent().isWritten();
      case PROPERTY_ASSIGNMENT -> outer.role == Role.INITIALIZER && around.parent().isWritten();
      default -> false;
    };
  }

  /** Whether this is a chain of accesses, calls and {@code !} with a {@code ?.} in it. */
  public final boolean isOptionalChain() {
    return (this instanceof MemberAccess
            || is(Kind.CALL_EXPRESSION)
            || is(Kind.NON_NULL_EXPRESSION))
        && (first(Role.QUESTION_DOT_TOKEN) != null || get(Role.EXPRESSION).isOptionalChain());
  }

  /** Whether this node is part of a type, and so leaves no trace at run time. */
  public final boolean isInType() {
    return kind.isType()
        || ancestor(
                at ->
                    at.kind.isType()
                        || at.is(Kind.INTERFACE_DECLARATION)
                        || (at.is(Kind.HERITAGE_CLAUSE) && at.text().startsWith("implements")))
            .isPresent();
  }

  /**
   * The member or plain function that gives {@code this} its meaning here. Arrow functions do not.
   */
  public final Optional<Node> thisOwner() {
    return ancestor(
        at ->
            (at instanceof FunctionLike
                    && !at.is(Kind.ARROW_FUNCTION)
                    && !at.is(Kind.FUNCTION_TYPE))
                || at.role == Role.MEMBERS);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** Derived from the place, so that hash order is the same in every run. */
  @Override
  public final int hashCode() {
    return hash;
  }

  @Override
  public final String toString() {
    return kind + " at " + span();
  }
}
