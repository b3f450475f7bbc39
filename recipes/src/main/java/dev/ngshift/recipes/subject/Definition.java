package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;

/**
 * The one expression that gives a member its value: a field's initialiser, the result of a getter
 * or of a method, or an assignment that always runs in the constructor or in {@code ngOnInit}.
 */
record Definition(Declaration member, Node value) {
  /**
   * The definition that a node is part of. Whether anything else assigns the member is not checked.
   */
  static Optional<Definition> around(Snapshot snapshot, Node node) {
    Declaration routine =
        Routine.around(node)
            .node()
            .as(Declaration.class)
            .filter(it -> it.owner().isPresent())
            .orElse(null);
    if (!(routine instanceof FunctionLike function)) {
      return routine == null
          ? Optional.empty()
          : routine.initializer().map(value -> new Definition(routine, value));
    }
    if ((function.parameters().isEmpty() || function.is(Kind.METHOD_DECLARATION))
        && !function.isAsync()
        && function.soleResult().isPresent()) {
      return Optional.of(new Definition(function, function.soleResult().get()));
    }
    ClassDeclaration owner = function.owner().orElseThrow();
    Node statement =
        function.statements().stream()
            .filter(it -> it.contains(node) && it.is(Kind.EXPRESSION_STATEMENT))
            .findFirst()
            .orElse(null);
    if (statement != null
        && statement.get(Role.EXPRESSION) instanceof Binary assignment
        && assignment.operator() == Kind.EQUALS_TOKEN
        && assignment.right().contains(node)
        && assignment.left() instanceof MemberAccess target
        && target.isOnThis()
        && alwaysRuns(snapshot, statement)) {
      return owner
          .member(target.name())
          .filter(field -> field.is(Kind.PROPERTY_DECLARATION) && field.initializer().isEmpty())
          .map(field -> new Definition(field, assignment.right()));
    }
    return Optional.empty();
  }

  /** Whether a statement runs for every instance, in its constructor or in {@code ngOnInit}. */
  static boolean alwaysRuns(Snapshot snapshot, Node statement) {
    if (!(statement.is(Kind.EXPRESSION_STATEMENT)
        && statement.parent().parent() instanceof FunctionLike function
        && function.owner().isPresent())) {
      return false;
    }
    boolean hook =
        function.name().equals("ngOnInit")
            && MemberUses.of(snapshot).family(function).stream()
                .allMatch(
                    other ->
                        Hierarchy.of(snapshot)
                            .lineage(function.owner().orElseThrow())
                            .contains(other.owner().orElseThrow()));
    return (hook || function.is(Kind.CONSTRUCTOR))
        && Timing.within(statement) == Timing.NOW
        && new Routine.Code(function)
            .ownNodes().stream()
                .noneMatch(it -> it.is(Kind.RETURN_STATEMENT) && it.start() < statement.start());
  }

  ClassDeclaration owner() {
    return member.owner().orElseThrow();
  }

  boolean isField() {
    return member.is(Kind.PROPERTY_DECLARATION);
  }

  boolean takesArguments() {
    return member instanceof FunctionLike method && !method.parameters().isEmpty();
  }

  boolean isMethod() {
    return member.is(Kind.METHOD_DECLARATION);
  }

  /** The statement that assigns the field, where it has no initialiser. */
  Optional<Node> assignment() {
    return member.contains(value) ? Optional.empty() : Optional.of(value.parent().parent());
  }

  /** Whether the field has no value until {@code ngOnInit}. */
  boolean isLate() {
    return assignment().isPresent() && !Routine.around(value).node().is(Kind.CONSTRUCTOR);
  }

  /** The member's written type, without {@code null} and {@code undefined}. */
  Optional<Node> annotation() {
    return member
        .type()
        .map(
            type -> {
              List<Node> parts =
                  type.children().stream()
                      .filter(
                          part -> !part.text().equals("undefined") && !part.text().equals("null"))
                      .toList();
              return type.is(Kind.UNION_TYPE) && parts.size() == 1 ? parts.get(0) : type;
            });
  }
}
