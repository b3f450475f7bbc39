package dev.ngshift.recipes.inject;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.dependencies.DeclaredType;
import dev.ngshift.recipes.shared.dependencies.Initializers;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says where a constructor's body can read a dependency from a field, in place of its parameter.
 */
record FieldAccess(Snapshot snapshot, InjectingConstructor constructor, FieldStyle style) {
  /**
   * The parameter property of a base that the slot ends up in, if it is visible and of the same
   * type.
   */
  Optional<Parameter> inherited(Slot slot) {
    return slot.forwardedTo.filter(
        base ->
            base.isProperty()
                && !base.isPrivate()
                && base.isOptional() == slot.parameter.isOptional()
                && hasSameType(base, slot.parameter)
                && !style.isEverAssigned(base));
  }

  private boolean hasSameType(Parameter one, Parameter other) {
    return (one.type().isPresent() && other.type().isPresent())
        ? DeclaredType.same(Symbols.of(snapshot), one.type().get(), other.type().get())
        : one.type().equals(other.type());
  }

  /** Whether a parameter property only repeats that of its base. */
  boolean isRedundant(Slot slot) {
    return inherited(slot)
        .filter(
            base ->
                base.name().equals(slot.parameter.name())
                    && base.has(Kind.PROTECTED_KEYWORD)
                        == slot.parameter.has(Kind.PROTECTED_KEYWORD))
        .isPresent();
  }

  /** Whether {@code this.field} is, at each use after {@code super()}, what the bare name was. */
  boolean servesEveryUse(Slot slot) {
    Parameter parameter = slot.parameter;
    FunctionLike function = constructor.function();
    if (slot.isReassigned()
        || slot.usesAfter.stream()
            .anyMatch(use -> use.thisOwner().orElse(null) != function || use.isInType())) {
      return false;
    }
    boolean deferred =
        slot.usesAfter.stream()
            .anyMatch(use -> use.ancestor(FunctionLike.class).orElse(null) != function);
    // A callback keeps the narrowing of a parameter, but not that of a field.
    if (deferred
        && (parameter.isOptional()
            || parameter
                .type()
                .filter(type -> type.is(Kind.UNION_TYPE) || type.is(Kind.UNKNOWN_KEYWORD))
                .isPresent()
            || slot.usesAfter.stream()
                .anyMatch(
                    use ->
                        use.parent() instanceof Binary test
                            && test.operator() == Kind.INSTANCE_OF_KEYWORD))) {
      return false;
    }
    if (!parameter.isProperty() || slot.usesAfter.isEmpty()) {
      return true;
    }
    return deferred
        ? !style.isEverAssigned(parameter)
            && Hierarchy.of(snapshot).withDescendants(constructor.type()).stream()
                .skip(1)
                .noneMatch(subclass -> subclass.member(parameter.name()).isPresent())
        : isUsedBeforeAnythingRuns(slot)
            || parameter.script().identifiers(parameter.name()).stream()
                .noneMatch(
                    name ->
                        constructor.type().contains(name)
                            && name.parent() instanceof MemberAccess access
                            && access.isOnThis()
                            && access.isWritten()
                            && slot.idleAssignments.stream()
                                .noneMatch(idle -> idle.contains(access)));
  }

  /** Whether nothing that could assign to a field comes between its initialiser and a use. */
  private boolean isUsedBeforeAnythingRuns(Slot slot) {
    Node last = slot.usesAfter.get(slot.usesAfter.size() - 1);
    return initializersIgnoreThis()
        && statementsUpTo(last)
            .allMatch(
                statement ->
                    (statement.is(Kind.EXPRESSION_STATEMENT)
                            || statement.is(Kind.VARIABLE_STATEMENT))
                        && statement.descendants().stream()
                            .noneMatch(
                                node ->
                                    node.end() <= last.start()
                                        && (node instanceof Call
                                            || (node instanceof Binary binary
                                                && binary.operator().isAssignment())
                                            || (node.isWritten()
                                                && !(node.parent() instanceof Binary)))));
  }

  /**
   * Whether the one use is {@code this.field = parameter.a.b}, early enough for the call to stand
   * there.
   */
  boolean isOnlyCopiedFrom(Slot slot) {
    if (!isFreeToMove(slot)) {
      return false;
    }
    Node value = slot.usesAfter.get(0);
    while (value.parent() instanceof MemberAccess access && access.receiver() == value) {
      value = access;
    }
    return Slot.storedIn(value).isPresent()
        && statementsUpTo(value)
            .allMatch(
                statement ->
                    statement.is(Kind.EXPRESSION_STATEMENT)
                        && statement.descendants(Call.class).isEmpty());
  }

  /** Whether a plain parameter has one use, and the moment of its creation does not matter. */
  private boolean isFreeToMove(Slot slot) {
    return !slot.parameter.isProperty()
        && !slot.early
        && !slot.promoted
        && slot.usesBefore.isEmpty()
        && slot.usesAfter.size() == 1
        && Effects.of(snapshot).ofInjecting(slot.dependency).isInert();
  }

  private boolean initializersIgnoreThis() {
    return new Initializers(snapshot, constructor.type()).ignoreThis();
  }

  /** The statements but {@code super(...)}, as far as the one that holds a use. */
  private Stream<Node> statementsUpTo(Node use) {
    return constructor.function().statements().stream()
        .filter(
            statement ->
                statement.start() <= use.start()
                    && constructor.superCall().filter(statement::contains).isEmpty());
  }

  /**
   * The field that the constructor does nothing but store the dependency in, if that can take the
   * call as its initialiser.
   */
  Optional<Declaration> storingField(Slot slot) {
    if (!isFreeToMove(slot)) {
      return Optional.empty();
    }
    Node first = slot.usesAfter.get(0);
    ClassDeclaration type = constructor.type();
    boolean unobserved =
        initializersIgnoreThis()
            && statementsUpTo(first)
                .filter(statement -> !statement.contains(first))
                .allMatch(
                    statement ->
                        statement
                            .child(Role.EXPRESSION)
                            .flatMap(it -> it.as(Binary.class))
                            .filter(
                                it ->
                                    it.right() instanceof Identifier
                                        && Slot.storedIn(it.right()).isPresent()
                                        && !Slot.storedIn(it.right()).equals(Slot.storedIn(first)))
                            .isPresent());
    return Slot.storedIn(first)
        .filter(name -> unobserved)
        .flatMap(type::member)
        .filter(
            field ->
                field.is(Kind.PROPERTY_DECLARATION)
                    && field.initializer().isEmpty()
                    && field.type().isPresent()
                    && field.child(Role.EXCLAMATION_TOKEN).isEmpty()
                    && !field.isStatic()
                    && !field.has(Kind.DECLARE_KEYWORD)
                    && !field.has(Kind.ABSTRACT_KEYWORD));
  }
}
