package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the type arguments of {@code ɵcmp}, {@code ɵdir}, {@code ɵpipe} and {@code ɵmod} in a
 * library's declaration file.
 */
final class CompiledMetadata {
  private final List<Node> arguments;

  private CompiledMetadata(List<Node> arguments) {
    this.arguments = arguments;
  }

  static Optional<CompiledMetadata> of(ClassDeclaration type, String field) {
    return type.member(field)
        .flatMap(Declaration::type)
        .map(definition -> new CompiledMetadata(definition.children(Role.TYPE_ARGUMENTS)));
  }

  /** The elements of a tuple; {@code never} and an absent argument have none. */
  List<Node> elements(int position) {
    return position < arguments.size() && arguments.get(position).is(Kind.TUPLE_TYPE)
        ? arguments.get(position).children()
        : List.of();
  }

  String string(int position) {
    return position < arguments.size() ? string(arguments.get(position)) : "";
  }

  List<String> strings(int position) {
    return elements(position).stream().map(CompiledMetadata::string).toList();
  }

  private static String string(Node type) {
    return type.child(Role.LITERAL)
        .flatMap(literal -> literal.as(StringLiteral.class))
        .map(StringLiteral::value)
        .orElse("");
  }

  boolean flag(int position) {
    return position < arguments.size() && arguments.get(position).text().equals("true");
  }

  /**
   * Inputs or outputs: for each public name, the member. From Angular 16 an input is an object with
   * an alias.
   */
  Map<String, String> bindings(int position) {
    Map<String, String> found = new LinkedHashMap<>();
    for (Declaration entry :
        position < arguments.size()
            ? arguments.get(position).children(Declaration.class)
            : List.<Declaration>of()) {
      String alias = entry.type().map(type -> string(field(type, "alias").orElse(type))).orElse("");
      found.put(alias.isEmpty() ? entry.name() : alias, entry.name());
    }
    return found;
  }

  static Optional<Node> field(Node typeLiteral, String name) {
    return typeLiteral.children(Declaration.class).stream()
        .filter(member -> member.name().equals(name))
        .findFirst()
        .flatMap(Declaration::type);
  }
}
