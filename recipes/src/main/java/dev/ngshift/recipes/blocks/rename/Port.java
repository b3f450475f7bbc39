package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The two ways in which a template reaches a directive. */
enum Port {
  INPUT("input"),
  OUTPUT("output");

  private final String word;

  Port(String word) {
    this.word = word;
  }

  String word() {
    return word;
  }

  /** The key of the decorator's metadata that lists them. */
  String listKey() {
    return word + "s";
  }

  /** For each name that a template binds, the member behind it. */
  Map<String, String> of(Declarable directive) {
    return this == INPUT ? directive.inputs() : directive.outputs();
  }

  /** The strings of a list such as {@code inputs: ['member: alias']}. */
  Stream<StringLiteral> listedIn(Snapshot snapshot, Optional<ObjectLiteral> metadata) {
    Constants constants = Constants.of(snapshot);
    return metadata.flatMap(object -> object.value(listKey())).stream()
        .flatMap(list -> constants.flatten(list).stream())
        .map(constants::follow)
        .map(
            entry ->
                entry instanceof ObjectLiteral object ? object.value("name").orElse(entry) : entry)
        .flatMap(entry -> entry.as(StringLiteral.class).stream());
  }

  /** The member that a listed string names, without the alias. */
  static Span memberIn(StringLiteral listed) {
    return listed.content().span(0, listed.value().split(":", -1)[0].stripTrailing().length());
  }

  /** The string that gives a member its name in templates, if one does. */
  static Optional<StringLiteral> aliasOf(Snapshot snapshot, Declaration member) {
    Stream<Node> ofDecorators =
        Stream.of("Input", "Output")
            .flatMap(name -> Symbols.of(snapshot).decorators(member, name).stream())
            .flatMap(decorator -> decorator.arguments().stream());
    Stream<Node> ofFactory =
        member.initializer().flatMap(value -> value.as(Call.class)).stream()
            .flatMap(call -> call.children(ObjectLiteral.class).stream());
    return Stream.concat(ofDecorators, ofFactory)
        .map(Constants.of(snapshot)::follow)
        .flatMap(
            argument ->
                argument instanceof ObjectLiteral options
                    ? options.value("alias").stream()
                    : Stream.of(argument))
        .flatMap(alias -> Constants.of(snapshot).follow(alias).as(StringLiteral.class).stream())
        .findFirst();
  }
}
