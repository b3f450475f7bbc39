package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes the call of {@code input} or {@code model} that gives a field's reads the type that they
 * had.
 */
record InputDeclaration(DecoratedField field, String function, boolean required) {
  private static final Map<String, String> BUILT_IN_TRANSFORMS =
      Map.of(
          "booleanAttribute",
          "boolean",
          "numberAttribute",
          "number",
          "coerceBooleanProperty",
          "boolean",
          "coerceNumberProperty",
          "number");

  /**
   * Whether the field has no value until it is bound, although its type says that it always has
   * one.
   */
  static boolean pretendsToBeSet(DecoratedField field) {
    return field.claimsValue() && field.member().initializer().isEmpty();
  }

  /**
   * Whether the field's transform, if it has one, gives the field's type. Only a signal input
   * checks that.
   */
  static boolean transformFits(DecoratedField field) {
    Node transform = field.option("transform").orElse(null);
    if (transform == null) {
      return true;
    }
    Types types = Types.of(field.snapshot());
    String builtIn =
        BUILT_IN_TRANSFORMS.get(Symbols.of(field.snapshot()).resolve(transform).name());
    Type given =
        builtIn != null
            ? new Type.Primitive(builtIn)
            : types.called(types.typeOf(transform), List.of());
    Type declared = types.declared(field.member());
    return declared == Type.Opaque.UNKNOWN
        || (field.hasStrictNulls() ? given : given.nonNull())
            .alternatives().stream()
                .allMatch(
                    part -> part instanceof Type.Opaque || declared.alternatives().contains(part));
  }

  void state(Edits edits) {
    Declaration member = field.member();
    List<String> entries = new ArrayList<>(field.alias(edits));
    field.option("transform").ifPresent(transform -> entries.add(transform.parent().text()));
    String options =
        entries.isEmpty() ? "" : edits.layout(member).braces(String.join(", ", entries));
    String tail = options.isEmpty() ? ")" : ", " + options + ")";
    String callee = edits.use(member, "@angular/core", function);
    Node type = member.type().orElse(null);
    String whole =
        type == null
            ? ""
            : member.isOptional() && field.hasStrictNulls()
                ? DecoratedField.orUndefined(type)
                : type.text();
    if (required) {
      field.becomes(
          edits,
          callee
              + ".required"
              + typeArguments(whole.isEmpty() ? inferredType() : whole)
              + "("
              + options
              + ")");
    } else if (member.initializer().isPresent()) {
      boolean spelled = whole.isEmpty() && (member.isOptional() && field.hasStrictNulls());
      field.wrapsValue(
          edits,
          callee
              + typeArguments(
                  spelled
                      ? inferredType() + " | undefined"
                      : isInferred(field.snapshot(), member, whole)
                              && field.option("transform").isEmpty()
                          ? ""
                          : whole)
              + "(",
          tail);
    } else if (pretendsToBeSet(field)) {
      field.becomes(edits, callee + typeArguments(whole) + "(undefined!" + tail);
    } else if (options.isEmpty()) {
      field.becomes(
          edits,
          callee
              + typeArguments(type == null ? "any" : DecoratedField.withoutUndefined(type))
              + "()");
    } else {
      field.becomes(
          edits, callee + typeArguments(type == null ? "any" : whole) + "(undefined" + tail);
    }
  }

  /** Whether a field starts with a literal that gives just this type. */
  static boolean isInferred(Snapshot snapshot, Declaration holder, String type) {
    return holder
        .initializer()
        .filter(
            value ->
                value.descendants(Identifier.class).isEmpty()
                    && Types.of(snapshot).typeOf(value) instanceof Type.Primitive literal
                    && !literal.isNullish()
                    && literal.name().equals(type))
        .isPresent();
  }

  private String inferredType() {
    return Types.of(field.snapshot()).declared(field.member()).nonNull()
                instanceof Type.Primitive primitive
            && !primitive.name().equals("enum")
        ? primitive.name()
        : "any";
  }

  private String typeArguments(String type) {
    return type.isEmpty()
        ? ""
        : "<"
            + type
            + field.option("transform").map(transform -> ", " + acceptedBy(transform)).orElse("")
            + ">";
  }

  String acceptedBy(Node transform) {
    Snapshot snapshot = field.snapshot();
    if (BUILT_IN_TRANSFORMS.containsKey(Symbols.of(snapshot).resolve(transform).name())) {
      return "unknown";
    }
    FunctionLike function =
        transform
            .unwrapped()
            .as(FunctionLike.class)
            .or(() -> CallGraph.of(snapshot).functionsNamedBy(transform).stream().findFirst())
            .orElse(null);
    Optional<Node> written =
        function == null
            ? Optional.empty()
            : function.parameters().stream().findFirst().flatMap(Parameter::type);
    return written
        .filter(
            type ->
                type.script() == transform.script()
                    || type.descendants(TypeReference.class).isEmpty())
        .map(Node::text)
        .orElse(
            transform.unwrapped() instanceof FunctionLike
                ? "unknown"
                : "Parameters<typeof " + transform.text() + ">[0]");
  }
}
