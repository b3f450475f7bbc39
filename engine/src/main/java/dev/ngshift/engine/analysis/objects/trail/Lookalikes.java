package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds, by name and type, the changes in place that may be to a shown object whose way is not
 * known in full.
 */
public record Lookalikes(Snapshot snapshot) {
  /**
   * Whether a type is one of the language's own, such as an array, a set or a date, which are read
   * as a whole.
   */
  public static boolean isList(Type type) {
    return type.nonNull().alternatives().stream()
        .anyMatch(
            part -> part instanceof Type.Named named && named.symbol() instanceof Symbol.Global);
  }

  public Stream<Mutation> toProperty(Term holder, String name) {
    Type value = Types.of(snapshot).member(holder.type(snapshot).nonNull(), name);
    return Stream.concat(
        fitting(holder, name).stream(),
        fitting(holder, "").stream().filter(it -> setsAnyKey(it) && mayStore(it, value)));
  }

  /** An entry of a dictionary is no property whose type does not take the entry's value. */
  private boolean mayStore(Mutation mutation, Type property) {
    return !(mutation.target().syntax() instanceof Node holder
            && holder.accessedBy().map(it -> it.wrapped().parent()).orElse(null)
                instanceof Binary write
            && write.operator() == Kind.EQUALS_TOKEN
            && (write.right() instanceof ObjectLiteral || write.right() instanceof ArrayLiteral))
        || overlap(property, Types.of(snapshot).typeOf(write.right()));
  }

  public Stream<Mutation> toWhole(Term value) {
    return fitting(value, "").stream();
  }

  /** The changes of a property on any object; for an empty name, those that name none. */
  private List<Mutation> all(String property) {
    return Mutations.of(snapshot).toProperty(Type.Opaque.UNKNOWN, property);
  }

  /** Many views show values of one type. */
  private static final class Known {
    final Map<List<Object>, List<Mutation>> fitting = new HashMap<>();
  }

  private List<Mutation> fitting(Term shown, String property) {
    Type type = shown.type(snapshot);
    return snapshot
        .shared(Known.class, it -> new Known())
        .fitting
        .computeIfAbsent(
            List.of(type, property),
            key ->
                all(property).stream()
                    .filter(it -> overlap(type, Mutations.of(snapshot).typeOf(it)))
                    .toList());
  }

  /** A computed key or {@code Object.assign} may set any property; {@code push} sets none. */
  public boolean setsAnyKey(Mutation mutation) {
    boolean method =
        mutation.target() instanceof MemberUse.InCode code
            ? code.node().accessedBy().flatMap(Node::calledBy).isPresent()
            : ((MemberUse.InTemplate) mutation.target()).parent().orElse(null)
                instanceof Expr.Property;
    Type type = Mutations.of(snapshot).typeOf(mutation).nonNull();
    return mutation.property().isEmpty()
        && !method
        && !(type instanceof Type.Named list && list.symbol().equals(new Symbol.Global("Array")));
  }

  /** Whether a value has a type that few others have, which a list of strings does not. */
  public boolean isDistinctive(Term value) {
    return value.type(snapshot).nonNull() instanceof Type.Named named
        && (!isList(named) || named.argument(0) instanceof Type.Named);
  }

  public boolean hasSameType(Mutation mutation, Term shown) {
    return isDistinctive(shown)
        && Mutations.of(snapshot).typeOf(mutation).nonNull().equals(shown.type(snapshot).nonNull());
  }

  /**
   * A change cannot be to the shown object if it runs in another application, if all the ways of
   * what it changes are known, or if both objects are known to be made in the workspace.
   */
  public boolean canReach(Mutation mutation, Term shown, Aliases ofShown) {
    if (Applications.of(snapshot).leavesOut(scriptOf(mutation.target()), scriptOf(shown.use()))
        || isLibrarysOwn(new Term(mutation.target()))) {
      return false;
    }
    Aliases changed = Aliases.of(snapshot, new Term(mutation.target()), false);
    return !changed.isComplete()
        && (changed.mayComeFromElsewhere() || ofShown.mayComeFromElsewhere());
  }

  /** What a package exports is none of the workspace's data, nor are the classes of an element. */
  private boolean isLibrarysOwn(Term target) {
    return target.name().equals("classList")
        || (target.syntax() instanceof Identifier name
            && Symbols.of(snapshot).resolve(name) instanceof Symbol.Imported);
  }

  private static Script scriptOf(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound
        ? bound.owner().declaration().script()
        : ((MemberUse.InCode) use).node().script();
  }

  /** Whether one object can have both types. */
  private boolean overlap(Type shown, Type changed) {
    return shown.nonNull().alternatives().stream()
        .anyMatch(
            first ->
                changed.nonNull().alternatives().stream()
                    .anyMatch(second -> partsOverlap(first, second)));
  }

  private boolean partsOverlap(Type shown, Type changed) {
    if (shown.equals(changed)) {
      return true;
    }
    if (changed == Type.Opaque.FOREIGN || isNoData(changed)) {
      return false;
    }
    if (shown instanceof Type.Opaque || changed instanceof Type.Opaque) {
      return true;
    }
    if (shown instanceof Type.Primitive || changed instanceof Type.Primitive) {
      return false;
    }
    if (isContainer(shown) || isContainer(changed)) {
      return shown instanceof Type.Named first
          && changed instanceof Type.Named second
          && first.symbol().name().replace("Readonly", "").equals(second.symbol().name())
          && overlap(first.argument(0), second.argument(0));
    }
    return hasAllOf(shown, changed) || hasAllOf(changed, shown);
  }

  /**
   * A component, a service, or an instance of a library's class, is not passed around as plain
   * data.
   */
  private boolean isNoData(Type type) {
    return type.instanceOf().flatMap(AngularClasses.of(snapshot)::get).isPresent()
        || (type instanceof Type.Named named
            && named.symbol() instanceof Symbol.Imported
            && Symbols.of(snapshot)
                .declaration(named.symbol())
                .filter(ClassDeclaration.class::isInstance)
                .isPresent());
  }

  private static boolean isContainer(Type type) {
    return type instanceof Type.Named named
        && named.symbol() instanceof Symbol.Global
        && Stream.of("Array", "Set", "Map", "Date").anyMatch(named.symbol().name()::endsWith);
  }

  /** Whether a type has every property that another requires. */
  private boolean hasAllOf(Type type, Type other) {
    Optional<? extends Node> body =
        other instanceof Type.Named named
            ? named.symbol().declaredAs(Declaration.class)
            : other instanceof Type.Shape shape ? Optional.of(shape.node()) : Optional.empty();
    return body.stream()
        .flatMap(it -> it.children(Role.MEMBERS).stream())
        .allMatch(
            it ->
                !(it instanceof Declaration member)
                    || member.isOptional()
                    || member.isStatic()
                    || member.name().isEmpty()
                    || !Types.of(snapshot).membersOf(type, member.name()).isEmpty());
  }
}
