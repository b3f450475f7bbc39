package dev.ngshift.recipes.host;

import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What Angular's type check of host bindings makes of an entry. It already checks a decorator with
 * a literal name on a field or method; any other meets the check for the first time in the host
 * object.
 */
final class HostTypeCheck {
  private static final Set<String> PROPERTIES_OF_EVERY_ELEMENT =
      Set.of(
          "class",
          "style",
          "className",
          "id",
          "title",
          "hidden",
          "tabIndex",
          "tabindex",
          "dir",
          "lang",
          "draggable",
          "innerHTML",
          "innerHtml",
          "innerText",
          "textContent",
          "contentEditable",
          "spellcheck",
          "role",
          "slot",
          "inert",
          "accessKey");

  private HostTypeCheck() {}

  static boolean isNewTo(Snapshot snapshot, HostMember host) {
    CompilerSettings config = CompilerSettings.of(snapshot, host.decorator());
    boolean checks = config.angularFlag("typeCheckHostBindings", snapshot.version().atLeast(21, 0));
    boolean literalName =
        host.decorator()
            .argument(0)
            .map(StringLiteral.class::isInstance)
            .orElse(!host.isListener());
    boolean literalArguments =
        host.decorator()
            .argument(1)
            .map(
                list ->
                    list instanceof ArrayLiteral
                        && list.children().stream().allMatch(StringLiteral.class::isInstance))
            .orElse(true);
    return checks
        && !(literalName
            && literalArguments
            && host.member()
                .is(host.isListener() ? Kind.METHOD_DECLARATION : Kind.PROPERTY_DECLARATION));
  }

  /** Whether the entry is certain to pass, once a private member is made protected. */
  static boolean passes(Snapshot snapshot, HostMember host) {
    Declaration member = host.member();
    if (member.name().startsWith("#")) {
      return false;
    }
    String name = host.name().orElseThrow();
    if (!host.isListener()) {
      return PROPERTIES_OF_EVERY_ELEMENT.contains(name) || !host.bindsDomProperty();
    }
    if (!(Types.of(snapshot).declared(member) instanceof Type.Shape shape
        && shape.node() instanceof FunctionLike handler)) {
      return false;
    }
    List<String> arguments = host.arguments().orElseThrow();
    List<Parameter> parameters = handler.parameters();
    long required =
        parameters.stream()
            .filter(it -> !it.isOptional() && !it.isRest() && it.initializer().isEmpty())
            .count();
    return required <= arguments.size()
        && arguments.size() <= parameters.size()
        && IntStream.range(0, arguments.size())
            .allMatch(i -> accepts(parameters.get(i), arguments.get(i).strip(), name));
  }

  private static boolean accepts(Parameter parameter, String argument, String event) {
    String type =
        parameter.type().map(Node::text).orElse(parameter.initializer().isEmpty() ? "any" : "");
    boolean quoted = argument.matches("'[^'\\\\]*'|\"[^\"\\\\]*\"");
    if (argument.equals("$event")) {
      return type.equals("any")
          || type.equals("unknown")
          || (type.equals("Event") && !event.startsWith("@"));
    }
    return (quoted || argument.equals("$event.type"))
        && (type.equals("any") || type.equals("string"));
  }
}
