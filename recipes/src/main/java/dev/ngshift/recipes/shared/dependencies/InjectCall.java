package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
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
  private final Optional<DefaultValue> fallback;

  /** The place is a node in the scope where the call will stand. */
  public InjectCall(
      Snapshot snapshot, Parameter parameter, Dependency dependency, Edits edits, Node place) {
    this.snapshot = snapshot;
    this.parameter = parameter;
    this.dependency = dependency;
    this.edits = edits;
    this.layout = edits.layout(parameter);
    this.place = place;
    this.declared = DeclaredType.of(snapshot, parameter);
    this.fallback = DefaultValue.of(snapshot, parameter, dependency);
    List<Node> parts = parameter.type().map(DeclaredType::withoutNullish).orElse(List.of());
    this.nonNull =
        parts.isEmpty()
            ? declared
            : parts.stream().map(Indentation::dedent).collect(Collectors.joining(" | "));
    this.typing =
        IdleTypes.include(snapshot, parameter, dependency)
            ? Typing.INFERRED
            : Typing.of(
                snapshot,
                dependency,
                parts.size() == 1 ? Optional.of(parts.get(0)) : Optional.empty(),
                nonNull);
  }

  /** The call for its effect alone. */
  public String bare() {
    return call("");
  }

  /** The value, where it has no declaration to carry its type. */
  public String expression() {
    return value(false);
  }

  /** Whether the expression is the call and no more, so that a member can be taken of it. */
  public boolean isPlain() {
    return fallback.isEmpty() && !isCast() && !dependency.isOptional();
  }

  /**
   * Whether the value needs a name before its default can be applied, and so is no one expression.
   */
  public boolean needsHolder() {
    return fallback.filter(DefaultValue::sparesNull).isPresent();
  }

  /** The value for a field of a type, which need not pass through the parameter's {@code any}. */
  public String storedAs(Node type) {
    boolean direct =
        declared.equals("any")
            && !dependency.isOptional()
            && fallback.isEmpty()
            && Typing.of(snapshot, dependency, Optional.of(type), type.text()) == Typing.INFERRED;
    return direct ? bare() : expression();
  }

  /**
   * A field, without its semicolon.
   *
   * @param head its modifiers and name
   */
  public String field(String head) {
    return needsHolder() ? throughHolder(head, "private ", "this.") : declaration(head);
  }

  /**
   * A variable, without its semicolon.
   *
   * @param head its keyword and name
   */
  public String variable(String head) {
    return needsHolder() ? throughHolder(head, "const ", "") : declaration(head);
  }

  private String throughHolder(String head, String keyword, String receiver) {
    ClassDeclaration type = parameter.ancestor(ClassDeclaration.class).orElseThrow();
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    // A base that is converted in the same fix may be getting a holder for a parameter of this
    // name.
    boolean alsoInBase =
        hierarchy.lineage(type).stream()
            .skip(1)
            .flatMap(base -> base.constructor().stream())
            .flatMap(constructor -> constructor.parameters().stream())
            .anyMatch(other -> other.name().equals(parameter.name()));
    String holder =
        Identifiers.firstFree(
            List.of(
                "provided"
                    + (alsoInBase ? type.name() : "")
                    + (parameter.name().isEmpty()
                        ? "Value" + parameter.position()
                        : Identifiers.capitalize(parameter.name()))),
            name ->
                !type.script().mentions(name).isEmpty() || hierarchy.isMemberNameTaken(type, name));
    return keyword
        + holder
        + " = "
        + typed(false)
        + layout.semicolon()
        + "\n"
        + head
        + ": "
        + declared
        + " = "
        + fallback.orElseThrow().appliedTo(receiver + holder);
  }

  private String declaration(String head) {
    boolean annotated =
        typing == Typing.ANNOTATION
            || fallback.isPresent()
            || CompilerSettings.of(snapshot, parameter).flag("isolatedDeclarations");
    return head + (annotated ? ": " + declared : "") + " = " + value(annotated);
  }

  private String value(boolean annotated) {
    String typed = typed(annotated);
    return fallback.map(it -> it.appliedTo(isCast() ? "(" + typed + ")" : typed)).orElse(typed);
  }

  private boolean isCast() {
    return typing == Typing.CAST || typing == Typing.CAST_THROUGH_UNKNOWN;
  }

  private String typed(boolean annotated) {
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
    if (isCast()) {
      return call("") + (typing == Typing.CAST ? " as " : " as unknown as ") + declared;
    }
    boolean named =
        typing == Typing.TYPE_ARGUMENT
            || typing == Typing.CAST_TOKEN
            || (typing == Typing.ANNOTATION && !annotated);
    if (wider && (gainsNull || dependency.attribute())) {
      return call(named ? nonNull : "") + " as " + declared;
    }
    return call(wider && (named || !annotated) ? declared : named ? nonNull : "")
        + (gainsNull ? "!" : "");
  }

  private String call(String typeArgument) {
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
        options.isEmpty() ? token : token + ", " + layout.braces(String.join(", ", options));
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
}
