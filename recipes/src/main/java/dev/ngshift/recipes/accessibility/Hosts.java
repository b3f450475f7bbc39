package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.HostEntry;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.ByName;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the workspace's directives, with their bases and host directives, put on the element that
 * they match.
 */
record Hosts(Snapshot snapshot, List<Declarable> directives) {
  private Stream<AngularClass> classes() {
    return directives.stream()
        .flatMap(
            directive ->
                Stream.concat(
                    Stream.of(directive.declaration()), directive.hostDirectives().stream()))
        .flatMap(type -> Hierarchy.of(snapshot).lineage(type).stream())
        .flatMap(type -> AngularClasses.of(snapshot).get(type).stream());
  }

  /** The fixed value of an attribute. */
  Optional<String> value(String name) {
    return classes()
        .flatMap(type -> HostEntry.allOf(snapshot, type).stream())
        .filter(entry -> entry.key().equals(name))
        .flatMap(
            entry ->
                entry.property().initializer().flatMap(Constants.of(snapshot)::string).stream())
        .findFirst();
  }

  /** The attributes, bindings and listeners, spelled as the keys of {@code host}. */
  Stream<String> keys() {
    return classes()
        .flatMap(
            type ->
                Stream.of(
                        HostEntry.allOf(snapshot, type).stream().map(HostEntry::key),
                        decorated(type, "HostBinding").map(key -> "[" + key + "]"),
                        decorated(type, "HostListener").map(key -> "(" + key + ")"))
                    .flatMap(keys -> keys));
  }

  private Stream<String> decorated(AngularClass type, String name) {
    return type.declaration().members().stream()
        .flatMap(
            member ->
                Symbols.of(snapshot).decorators(member, name).stream()
                    .map(
                        decorator ->
                            HostEntry.nameIn(snapshot, decorator, member).orElse(member.name())));
  }

  /** Whether one of them writes an attribute or property by hand. */
  @ByName("Any setter that is given the name may write it, and a match only holds a finding back")
  boolean setInCode(String name) {
    return classes()
        .flatMap(type -> type.declaration().descendants().stream())
        .anyMatch(
            node ->
                node instanceof StringLiteral literal
                    ? literal.value().equalsIgnoreCase(name)
                        && literal
                            .passedTo()
                            .filter(call -> call.methodName().startsWith("set"))
                            .isPresent()
                    : node instanceof MemberAccess access
                        && !access.isOnThis()
                        && Tag.sameName(access.name(), name)
                        && access.isWritten());
  }
}
