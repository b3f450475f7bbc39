package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How a {@link Body} gives one field its value. */
sealed interface Formula {
  /** It does not. */
  record Kept() implements Formula {}

  record Value(Node expression) implements Formula {}

  record Choice(Node condition, Formula whenTrue, Formula whenFalse) implements Formula {}

  /** A statement that declares constants which the rest needs. */
  record Let(Node statement, Formula rest) implements Formula {}

  /**
   * The formula of a field after some actions.
   *
   * @param passes accepts the conditions that are taken to hold
   */
  static Formula of(Declaration field, List<Body.Action> actions, Predicate<Node> passes) {
    return after(new Kept(), field, actions, passes);
  }

  private static Formula after(
      Formula before, Declaration field, List<Body.Action> actions, Predicate<Node> passes) {
    Formula formula = before;
    for (Body.Action action : actions) {
      if (action instanceof Body.Assignment assignment && assignment.field() == field) {
        formula = new Value(assignment.code().right());
      } else if (action instanceof Body.Branch branch) {
        Formula whenTrue = after(formula, field, branch.whenTrue(), passes);
        Formula whenFalse = after(formula, field, branch.whenFalse(), passes);
        formula =
            passes.test(branch.condition()) || whenTrue.equals(whenFalse)
                ? whenTrue
                : new Choice(branch.condition(), whenTrue, whenFalse);
      }
    }
    for (int i = actions.size() - 1; i >= 0; i--) {
      if (actions.get(i) instanceof Body.Local local && formula.needs(local.statement())) {
        formula = new Let(local.statement(), formula);
      }
    }
    return formula;
  }

  /** Whether it reads a name that some code declares. */
  default boolean needs(Node constants) {
    return code().stream()
        .flatMap(it -> it.descendants(Identifier.class).stream())
        .anyMatch(
            name ->
                name.isReference()
                    && LexicalScopes.declarationOf(name).filter(constants::contains).isPresent());
  }

  /** The expressions and statements that it is made of, in order. */
  default List<Node> code() {
    List<Node> code = new ArrayList<>();
    for (Formula part : parts()) {
      if (part instanceof Value value) {
        code.add(value.expression());
      } else if (part instanceof Choice choice) {
        code.add(choice.condition());
      } else if (part instanceof Let let) {
        code.add(let.statement());
      }
    }
    return code;
  }

  /** Itself and the formulas in it. */
  default List<Formula> parts() {
    List<Formula> inner =
        this instanceof Choice choice
            ? List.of(choice.whenTrue(), choice.whenFalse())
            : this instanceof Let let ? List.of(let.rest()) : List.of();
    return Stream.concat(Stream.of(this), inner.stream().flatMap(it -> it.parts().stream()))
        .toList();
  }

  /** Whether TypeScript would infer just this primitive type, and no literal, for an expression. */
  static boolean evidentlyHas(Snapshot snapshot, Node expression, String type) {
    boolean calculated =
        expression instanceof Call
            || expression.is(Kind.TEMPLATE_EXPRESSION)
            || (expression.is(Kind.PREFIX_UNARY_EXPRESSION) && type.equals("boolean"))
            || (expression instanceof Binary binary
                && !Set.of(
                        Kind.AMPERSAND_AMPERSAND_TOKEN,
                        Kind.BAR_BAR_TOKEN,
                        Kind.QUESTION_QUESTION_TOKEN)
                    .contains(binary.operator()));
    return calculated
        && !(expression instanceof Call && type.equals("string"))
        && Types.of(snapshot).typeOf(expression).equals(new Type.Primitive(type));
  }
}
