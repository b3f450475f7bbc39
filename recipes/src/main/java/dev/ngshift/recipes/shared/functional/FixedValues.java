package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.dependencies.DeclaredType;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Recognises the fields whose value a function can get anew on each call, without anyone noticing.
 */
record FixedValues(Snapshot snapshot) {
  private static final Set<String> READING_MEMBERS =
      Set.of(
          "includes",
          "some",
          "every",
          "indexOf",
          "find",
          "filter",
          "map",
          "join",
          "length",
          "has",
          "test");

  /**
   * What a field's value asks {@code inject()} for, if it is that call, perhaps with a fixed
   * fallback.
   */
  Optional<Dependency> dependencyIn(Node value) {
    return Dependency.ofCall(
        snapshot,
        value instanceof Binary choice
                && choice.operator() == Kind.QUESTION_QUESTION_TOKEN
                && isAlwaysSame(choice.right())
            ? choice.left()
            : value);
  }

  /**
   * Whether a value is the same each time, or a list of the source that its field's uses only
   * consult.
   */
  boolean includes(Node value, List<MemberAccess> uses) {
    if (isAlwaysSame(value)) {
      return true;
    }
    Node written =
        value.unwrapped() instanceof Call call && call.isNew() && call.callee().text().equals("Set")
            ? call.argument(0).orElse(call)
            : value.unwrapped();
    return written instanceof ArrayLiteral list
        && list.elements().stream().allMatch(this::isAlwaysSame)
        && uses.stream().allMatch(FixedValues::onlyConsults);
  }

  private static boolean onlyConsults(MemberAccess use) {
    return use.parent().is(Kind.FOR_OF_STATEMENT)
        || use.accessedBy()
            .filter(part -> READING_MEMBERS.contains(part.name()) && !part.isWritten())
            .isPresent();
  }

  private boolean isAlwaysSame(Node value) {
    return isPrimitive(value)
        || DeclaredType.enumOf(snapshot, value.unwrapped()).isPresent()
        || Symbols.of(snapshot)
            .resolve(value)
            .declaredAs(Declaration.class)
            .filter(named -> named.isConst() || named.is(Kind.ENUM_DECLARATION))
            .isPresent();
  }

  private boolean isPrimitive(Node expression) {
    Constants constants = Constants.of(snapshot);
    Node value = constants.follow(expression);
    return constants.string(value).isPresent()
        || constants.bool(value).isPresent()
        || value.is(Kind.NUMERIC_LITERAL)
        || isStatelessPattern(value)
        || (value instanceof Binary sum
            && value == expression.unwrapped()
            && !sum.operator().isAssignment()
            && isPrimitive(sum.left())
            && isPrimitive(sum.right()));
  }

  /** The flags g and y make a pattern remember where it stopped. */
  private static boolean isStatelessPattern(Node value) {
    return value.is(Kind.REGULAR_EXPRESSION_LITERAL)
        && value
            .text()
            .substring(value.text().lastIndexOf('/'))
            .chars()
            .noneMatch(flag -> flag == 'g' || flag == 'y');
  }
}
