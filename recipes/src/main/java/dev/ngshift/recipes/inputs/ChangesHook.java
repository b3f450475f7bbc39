package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;

/** Whether the {@code ngOnChanges} of a class does anything when just one input has changed. */
record ChangesHook(Snapshot snapshot, String input) {
  boolean reacts(ClassDeclaration type) {
    return Hierarchy.of(snapshot)
            .foreignBase(type)
            .filter(
                base ->
                    Hierarchy.of(snapshot).lineageWithLibraries(type).stream()
                        .anyMatch(
                            at ->
                                Libraries.holds(at.script())
                                    && at.member("ngOnChanges").isPresent()))
            .isPresent()
        || Hierarchy.of(snapshot).relatives(type).stream()
            .flatMap(relative -> relative.member("ngOnChanges").stream())
            .anyMatch(hook -> !ignores(hook));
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
