package dev.ngshift.recipes.inject;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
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
import java.util.Optional;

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
        : parameter.script().identifiers(parameter.name()).stream()
            .noneMatch(
                name ->
                    constructor.type().contains(name)
                        && name.parent() instanceof MemberAccess access
                        && access.isOnThis()
                        && access.isWritten()
                        && slot.idleAssignments.stream().noneMatch(idle -> idle.contains(access)));
  }

  /**
   * The field that the constructor does nothing but store the dependency in, if that can take the
   * call as its initialiser.
   */
  Optional<Declaration> storingField(Slot slot) {
    if (slot.parameter.isProperty()
        || slot.early
        || slot.promoted
        || !slot.usesBefore.isEmpty()
        || slot.usesAfter.isEmpty()
        || Creation.of(snapshot).of(slot.dependency) != Effect.NONE) {
      return Optional.empty();
    }
    Node first = slot.usesAfter.get(0);
    ClassDeclaration type = constructor.type();
    boolean unobserved =
        Creation.initializers(type).stream()
                .flatMap(value -> Creation.eager(value).stream())
                .noneMatch(node -> node.is(Kind.THIS_KEYWORD))
            && constructor.function().statements().stream()
                .filter(
                    statement ->
                        statement.end() <= first.start()
                            && constructor.superCall().filter(statement::contains).isEmpty())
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
        .filter(name -> unobserved && slot.usesAfter.size() == 1)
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
