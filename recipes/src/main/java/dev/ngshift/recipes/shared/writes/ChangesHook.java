package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.stream.Stream;

/** What the {@code ngOnChanges} of a class makes of one input's change. */
public record ChangesHook(Snapshot snapshot, String input) {
  /** Whether it does anything when just this input has changed. */
  public boolean reacts(ClassDeclaration type) {
    return isInLibrary(type) || hooksOf(type).anyMatch(hook -> !ignores(hook));
  }

  /**
   * Whether it can look at the input's old or new value, rather than just at whether there is a
   * change.
   */
  public boolean readsValue(ClassDeclaration type) {
    return isInLibrary(type)
        || hooksOf(type)
            .anyMatch(
                hook ->
                    !(hook instanceof FunctionLike method)
                        || !method.script().identifiers("arguments").isEmpty()
                        || method.parameters().stream().anyMatch(this::takesValue));
  }

  private Stream<Declaration> hooksOf(ClassDeclaration type) {
    return Hierarchy.of(snapshot).relatives(type).stream()
        .flatMap(relative -> relative.member("ngOnChanges").stream());
  }

  private boolean isInLibrary(ClassDeclaration type) {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    return hierarchy.foreignBase(type).isPresent()
        && hierarchy.lineageWithLibraries(type).stream()
            .anyMatch(at -> Libraries.holds(at.script()) && at.member("ngOnChanges").isPresent());
  }

  private boolean takesValue(Parameter changes) {
    if (!changes.name().isEmpty()) {
      return References.of(snapshot).uses(changes).stream().anyMatch(this::takesValueAt);
    }
    return changes.get(Role.NAME).children(Declaration.class).stream()
        .anyMatch(
            element ->
                !(element.children().get(0) instanceof Identifier key)
                    || (key.name().equals(input) && !isOnlyTestedThrough(element)));
  }

  private boolean takesValueAt(Node changes) {
    MemberAccess change = changes.accessedBy().orElse(null);
    if (change != null) {
      return change.name().isEmpty() || (change.name().equals(input) && !isOnlyTested(change));
    }
    return !(changes.parent() instanceof Binary test && test.operator() == Kind.IN_KEYWORD)
        && changes
            .passedTo()
            .filter(call -> call.callee().text().equals("super.ngOnChanges"))
            .isEmpty();
  }

  private boolean isOnlyTestedThrough(Declaration variable) {
    return !variable.name().isEmpty()
        && References.of(snapshot).uses(variable).stream().allMatch(this::isOnlyTested);
  }

  private boolean isOnlyTested(Node change) {
    Node at = change.wrapped();
    Node around = at.parent();
    if (around instanceof MemberAccess access) {
      return access.name().equals("firstChange") || access.name().equals("isFirstChange");
    }
    if (around instanceof Binary binary) {
      boolean and = binary.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN;
      return (and && at.role() == Role.LEFT)
          || ((and || binary.operator() == Kind.BAR_BAR_TOKEN) && isOnlyTested(binary));
    }
    return around instanceof Declaration variable
        ? variable.isConst() && isOnlyTestedThrough(variable)
        : around.is(Kind.IF_STATEMENT)
            || around.is(Kind.PREFIX_UNARY_EXPRESSION)
            || at.role() == Role.CONDITION;
  }

  private boolean ignores(Declaration hook) {
    return hook instanceof FunctionLike method
        && !method.parameters().isEmpty()
        && method.statements().stream()
            .allMatch(statement -> isSkipped(statement, method.parameters().get(0).name()));
  }

  private boolean isSkipped(Node statement, String changes) {
    return statement.is(Kind.IF_STATEMENT)
        && isFalse(statement.get(Role.EXPRESSION), changes)
        && statement
            .child(Role.ELSE_STATEMENT)
            .map(other -> isSkipped(other, changes))
            .orElse(true);
  }

  /** Whether a condition needs the change of another input. */
  private boolean isFalse(Node condition, String changes) {
    Node test = condition.unwrapped();
    if (test instanceof Binary binary) {
      return switch (binary.operator()) {
        case AMPERSAND_AMPERSAND_TOKEN -> isFalse(binary.left(), changes);
        case BAR_BAR_TOKEN -> isFalse(binary.left(), changes) && isFalse(binary.right(), changes);
        case IN_KEYWORD ->
            binary.left() instanceof StringLiteral key
                && !key.value().equals(input)
                && binary.right().text().equals(changes);
        default -> false;
      };
    }
    return test instanceof MemberAccess access
        && (access.receiver().text().equals(changes)
            ? !access.name().isEmpty() && !access.name().equals(input)
            : access.isOptional() && isFalse(access.receiver(), changes));
  }
}
