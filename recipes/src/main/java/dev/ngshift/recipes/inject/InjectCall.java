package dev.ngshift.recipes.inject;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.ProviderObjects;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the call of {@code inject()} that gives a parameter's value, with the parameter's type.
 */
public final class InjectCall {
  private final Snapshot snapshot;
  private final Parameter parameter;
  private final Dependency dependency;
  private final Edits edits;
  private final Layout layout;
  private final Node place;
  private final String declared;
  private final String nonNull;
  private final Typing typing;

  /** The place is a node in the scope where the call will stand. */
  public InjectCall(
      Snapshot snapshot, Parameter parameter, Dependency dependency, Edits edits, Node place) {
    this.snapshot = snapshot;
    this.parameter = parameter;
    this.dependency = dependency;
    this.edits = edits;
    this.layout = edits.layout(parameter);
    this.place = place;
    this.declared =
        parameter
            .type()
            .map(Indentation::dedent)
            .orElseGet(() -> DeclaredType.inferred(snapshot, parameter));
    List<Node> parts = parameter.type().map(DeclaredType::withoutNullish).orElse(List.of());
    this.nonNull =
        parts.isEmpty()
            ? declared
            : parts.stream().map(Indentation::dedent).collect(Collectors.joining(" | "));
    this.typing =
        ActionStreams.typeArgumentIsIdle(snapshot, parameter, dependency)
            ? Typing.INFERRED
            : Typing.of(
                snapshot,
                dependency,
                parts.size() == 1 ? Optional.of(parts.get(0)) : Optional.empty(),
                nonNull);
  }

  /** The call for its effect alone. */
  public String bare() {
    return call("", false);
  }

  /** The value, where it has no declaration to carry its type. */
  public String expression() {
    return value(false, false);
  }

  /** The value for a field of a type, which need not pass through the parameter's {@code any}. */
  String storedAs(Node type) {
    boolean direct =
        declared.equals("any")
            && !dependency.isOptional()
            && defaultValue().isEmpty()
            && Typing.of(snapshot, dependency, Optional.of(type), type.text()) == Typing.INFERRED;
    return direct ? bare() : expression();
  }

  /**
   * A field or variable, without its semicolon.
   *
   * @param head its modifiers and name
   * @param depth the levels by which it will be indented
   */
  public String declaration(String head, int depth) {
    boolean annotated =
        typing == Typing.ANNOTATION
            || defaultValue().isPresent()
            || snapshot
                .workspace()
                .configOf(parameter.script().path())
                .flag("isolatedDeclarations");
    String start = head + (annotated ? ": " + declared : "") + " = ";
    String line = start + value(annotated, false);
    boolean overlong =
        layout.prettier()
            && !line.contains("\n")
            && depth * layout.indent().length() + line.length() >= layout.width();
    return !overlong
        ? line
        : defaultValue().isEmpty()
            ? start + value(annotated, true)
            : start.stripTrailing() + "\n" + layout.indent() + value(annotated, false);
  }

  private String value(boolean annotated, boolean broken) {
    String typed = typed(annotated, broken);
    return defaultValue()
        .map(
            fallback -> bare() + " === undefined ? " + Indentation.dedent(fallback) + " : " + typed)
        .orElse(typed);
  }

  private String typed(boolean annotated, boolean broken) {
    boolean takesNull =
        parameter.type().filter(type -> DeclaredType.includes(type, "null")).isPresent();
    boolean takesUndefined =
        parameter.type().filter(type -> DeclaredType.includes(type, "undefined")).isPresent();
    boolean gainsNull =
        dependency.isOptional()
            && !takesNull
            && !Set.of("any", "unknown").contains(declared)
            && hasStrictNulls();
    boolean wider = takesUndefined || (takesNull && !dependency.isOptional());
    if (typing == Typing.CAST || typing == Typing.CAST_THROUGH_UNKNOWN) {
      return call("", broken) + (typing == Typing.CAST ? " as " : " as unknown as ") + declared;
    }
    boolean named =
        typing == Typing.TYPE_ARGUMENT
            || typing == Typing.CAST_TOKEN
            || (typing == Typing.ANNOTATION && !annotated);
    if (wider && (gainsNull || dependency.attribute())) {
      return call(named ? nonNull : "", broken) + " as " + declared;
    }
    return call(wider && (named || !annotated) ? declared : named ? nonNull : "", broken)
        + (gainsNull ? "!" : "");
  }

  private String call(String typeArgument, boolean broken) {
    String token =
        dependency.attribute()
            ? "new "
                + edits.use(place, "@angular/core", "HostAttributeToken")
                + "("
                + dependency.token().text()
                + ")"
            : dependency.token().text() + (typing == Typing.CAST_TOKEN ? " as never" : "");
    List<String> options = dependency.options().stream().map(option -> option + ": true").toList();
    String arguments =
        options.isEmpty()
            ? broken ? "\n" + layout.indent() + token + "\n" : token
            : token
                + ", "
                + (broken
                    ? layout.lines("{}", options)
                    : layout.braces(String.join(", ", options)));
    return edits.use(place, "@angular/core", "inject")
        + (typeArgument.isEmpty() ? "" : "<" + typeArgument + ">")
        + "("
        + arguments
        + ")";
  }

  /** A file may be compiled by several programs, and has to pass the strictest. */
  private boolean hasStrictNulls() {
    Workspace workspace = snapshot.workspace();
    return Stream.concat(
            Stream.of(workspace.configOf(parameter.script().path())), workspace.programs().stream())
        .anyMatch(config -> config.strictFlag("strictNullChecks", snapshot.version()));
  }

  /**
   * A default applies to undefined alone, which takes a provider that gives just that: a missing
   * dependency is null.
   */
  private Optional<Node> defaultValue() {
    return parameter
        .initializer()
        .filter(
            value -> namesSomethingLocal(value) || (!dependency.attribute() && mayBeUndefined()));
  }

  /** Dropping such a default might leave a declaration unused. */
  private boolean namesSomethingLocal(Node value) {
    return snapshot.workspace().configOf(value.script().path()).flag("noUnusedLocals")
        && value.descendants(Identifier.class).stream()
            .anyMatch(
                name ->
                    name.isReference()
                        && Symbols.of(snapshot)
                            .resolve(name)
                            .declaredAs(Declaration.class)
                            .filter(it -> it.script() == value.script())
                            .isPresent());
  }

  private boolean mayBeUndefined() {
    Symbol token = Symbols.of(snapshot).resolve(dependency.token());
    Node value = Constants.of(snapshot).follow(dependency.token());
    boolean open =
        token instanceof Symbol.Imported
            || token
                .declaredAs(Declaration.class)
                .filter(PublicApi.of(snapshot)::exports)
                .isPresent()
            || (value instanceof Call call && call.arguments().size() > 1);
    return (open && !(dependency.token().parent() instanceof TypeReference))
        || !ProviderObjects.of(snapshot).providing(dependency.token()).stream()
            .allMatch(this::givesValue);
  }

  private boolean givesValue(ObjectLiteral provider) {
    return provider.property("useClass").isPresent()
        || provider
            .value("useValue")
            .map(Constants.of(snapshot)::follow)
            .filter(
                value ->
                    switch (value.kind()) {
                      case STRING_LITERAL,
                          NUMERIC_LITERAL,
                          TRUE_KEYWORD,
                          FALSE_KEYWORD,
                          NULL_KEYWORD,
                          OBJECT_LITERAL_EXPRESSION,
                          ARRAY_LITERAL_EXPRESSION,
                          NEW_EXPRESSION,
                          ARROW_FUNCTION ->
                          true;
                      default -> false;
                    })
            .isPresent();
  }
}
