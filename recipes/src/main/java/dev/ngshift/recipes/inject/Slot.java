package dev.ngshift.recipes.inject;

import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** One injected parameter: how the constructor uses it, and so what becomes of it. */
final class Slot {
  final Parameter parameter;
  final Dependency dependency;

  /** The parameter of the converted base that it is handed to, and that will be injected there. */
  final Optional<Parameter> forwardedTo;

  /** Its uses up to the end of {@code super(...)}, where there is no {@code this} yet. */
  final List<Identifier> usesBefore = new ArrayList<>();

  final List<Identifier> usesAfter = new ArrayList<>();

  /** A statement that stores it in the parameter property that holds it already. */
  final List<Node> idleAssignments = new ArrayList<>();

  /** Whether it is asked for before {@code super()}. */
  boolean early;

  /**
   * Whether it becomes a field although it was no parameter property, so as to be created in its
   * turn.
   */
  boolean promoted;

  Slot(
      InjectingConstructor constructor,
      Parameter parameter,
      Map<Node, Parameter> droppedArguments) {
    this.parameter = parameter;
    this.dependency = Objects.requireNonNull(constructor.dependencies().get(parameter));
    int superEnd = constructor.superCall().map(Node::end).orElse(0);
    Parameter target = null;
    List<Identifier> uses = InjectingConstructor.uses(parameter);
    for (Identifier use : uses) {
      if (droppedArguments.containsKey(use.wrapped())) {
        target = droppedArguments.get(use.wrapped());
      } else if (parameter.isProperty()
          && uses.stream().noneMatch(Node::isWritten)
          && storedIn(use).filter(parameter.name()::equals).isPresent()) {
        idleAssignments.add(use.parent().parent());
      } else {
        (use.start() < superEnd ? usesBefore : usesAfter).add(use);
      }
    }
    this.forwardedTo = Optional.ofNullable(target);
    this.early = (!usesBefore.isEmpty() && !isOnlyAnArgument()) || (isPattern() && superEnd > 0);
  }

  /** For the use in a statement {@code this.name = use} at the top of the constructor, the name. */
  static Optional<String> storedIn(Node use) {
    return use.parent() instanceof Binary binary
            && binary.operator() == Kind.EQUALS_TOKEN
            && binary.left() instanceof MemberAccess target
            && target.isOnThis()
            && binary.parent().is(Kind.EXPRESSION_STATEMENT)
            && binary.parent().parent().parent().is(Kind.CONSTRUCTOR)
        ? Optional.of(target.name())
        : Optional.empty();
  }

  /** Whether the call can stand in {@code super(...)} itself. */
  private boolean isOnlyAnArgument() {
    return usesBefore.size() == 1
        && usesBefore.get(0).role() == Role.ARGUMENTS
        && usesBefore
            .get(0)
            .passedTo()
            .filter(call -> call.callee().is(Kind.SUPER_KEYWORD))
            .isPresent()
        && (usesAfter.isEmpty() || parameter.isProperty());
  }

  boolean isPattern() {
    return parameter.name().isEmpty();
  }

  boolean isUsed() {
    return isPattern() || !usesBefore.isEmpty() || !usesAfter.isEmpty();
  }

  /** Whether a name that it declares is assigned. */
  boolean needsLet() {
    return isPattern()
        ? parameter.get(Role.NAME).descendants(Declaration.class).stream()
            .flatMap(part -> InjectingConstructor.uses(part).stream())
            .anyMatch(Node::isWritten)
        : isReassigned();
  }

  boolean isReassigned() {
    return isPattern()
        || Stream.concat(usesBefore.stream(), usesAfter.stream()).anyMatch(Node::isWritten);
  }
}
