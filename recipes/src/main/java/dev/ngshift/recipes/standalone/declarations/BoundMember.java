package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An input or output of a directive, of the workspace or of a library, as the check of a template
 * sees it.
 */
final class BoundMember {
  private final Snapshot snapshot;
  private final String name;
  private final List<Declaration> members;

  BoundMember(Snapshot snapshot, Declarable directive, String name) {
    this.snapshot = snapshot;
    this.name = name;
    this.members =
        Hierarchy.of(snapshot).lineageWithLibraries(directive.declaration()).stream()
            .flatMap(type -> type.members().stream())
            .toList();
  }

  private Stream<Declaration> named(String wanted) {
    return members.stream().filter(member -> member.name().equals(wanted));
  }

  private Optional<Call> factory() {
    return named(name)
        .flatMap(member -> member.initializer().stream())
        .flatMap(value -> value.as(Call.class).stream())
        .filter(
            call ->
                Symbols.of(snapshot)
                    .resolve(call.receiver().orElse(call.callee()))
                    .isFrom("@angular/core"))
        .findFirst();
  }

  /**
   * The entries of the objects that configure it: in its decorator, its factory call, or a
   * library's compiled metadata.
   */
  private Stream<Declaration> options(String key) {
    Stream<Node> compiled =
        Stream.concat(named("ɵcmp"), named("ɵdir"))
            .flatMap(definition -> definition.descendants(Declaration.class).stream())
            .filter(entry -> entry.name().equals(name))
            .map(entry -> entry);
    return Stream.of(
            compiled,
            named(name).flatMap(member -> member.decorators().stream()),
            factory().stream())
        .<Node>flatMap(places -> places)
        .flatMap(place -> place.descendants(Declaration.class).stream())
        .filter(option -> option.name().equals(key));
  }

  boolean isRequired() {
    return factory().filter(call -> call.receiver().isPresent()).isPresent()
        || options("required")
            .anyMatch(
                option ->
                    !option
                        .initializer()
                        .or(option::type)
                        .map(Node::text)
                        .equals(Optional.of("false")));
  }

  /**
   * The type that a binding must have, in the terms of {@link Assignability#typeOf}; empty if that
   * is not written out.
   */
  Optional<Node> accepted() {
    Optional<Node> widened =
        named("ngAcceptInputType_" + name).findFirst().map(Assignability::typeOf);
    Optional<Declaration> transform = options("transform").findFirst();
    if (widened.isPresent() || transform.isPresent()) {
      return widened.or(
          () ->
              transform
                  .flatMap(Declaration::initializer)
                  .map(Symbols.of(snapshot)::resolve)
                  .flatMap(Symbols.of(snapshot)::declaration)
                  .flatMap(BoundMember::parameterOf));
    }
    Optional<Call> signal = factory().filter(call -> !call.isNew());
    if (signal.isPresent()) {
      return signal.flatMap(call -> call.child(Role.TYPE_ARGUMENTS).or(() -> call.argument(0)));
    }
    return named(name)
        .filter(member -> !member.is(Kind.GET_ACCESSOR))
        .findFirst()
        .flatMap(
            member ->
                member instanceof FunctionLike
                    ? parameterOf(member)
                    : options("isSignal").findAny().isPresent()
                        ? member
                            .type()
                            .flatMap(
                                type ->
                                    type.children(Role.TYPE_ARGUMENTS).stream()
                                        .reduce((read, written) -> written))
                        : Optional.of(Assignability.typeOf(member)));
  }

  private static Optional<Node> parameterOf(Declaration function) {
    return function
        .as(FunctionLike.class)
        .flatMap(it -> it.parameters().stream().findFirst())
        .map(Assignability::typeOf);
  }

  /** The type of an output's events; empty if that is not written out. */
  Optional<Node> emitted() {
    return named(name)
        .findFirst()
        .flatMap(member -> member.type().or(member::initializer))
        .flatMap(emitter -> emitter.child(Role.TYPE_ARGUMENTS));
  }
}
