package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.writes.ChangesHook;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An input whose setter only stores its value in a field, as it is or through a function, and whose
 * getter, if it has one, only returns that field.
 */
record BackedInput(
    DecoratedField field,
    FunctionLike setter,
    Optional<FunctionLike> getter,
    Declaration backing,
    Node stored) {
  /** The input as such a one, if it is. */
  static Optional<BackedInput> of(DecoratedField field) {
    Snapshot snapshot = field.snapshot();
    List<Declaration> parts = MemberUses.of(snapshot).family(field.member());
    FunctionLike setter = accessor(parts, Kind.SET_ACCESSOR).orElse(null);
    Optional<FunctionLike> getter = accessor(parts, Kind.GET_ACCESSOR);
    if (setter == null
        || parts.size() > (getter.isPresent() ? 2 : 1)
        || parts.stream().anyMatch(part -> part.parent() != field.owner())
        || parts.stream().mapToInt(part -> part.decorators().size()).sum() > 1
        || field.option("transform").isPresent()
        || field.flag("required")
        || setter.parameters().size() != 1
        || !(setter.parameters().get(0).get(Role.NAME) instanceof Identifier)
        || !(storeIn(setter).orElse(null) instanceof Binary store
            && store.operator() == Kind.EQUALS_TOKEN
            && store.left() instanceof MemberAccess target
            && target.isOnThis())) {
      return Optional.empty();
    }
    return field
        .owner()
        .member(target.name())
        .map(backing -> new BackedInput(field, setter, getter, backing, store.right()))
        .filter(
            input ->
                getter
                        .map(
                            it ->
                                it.soleResult()
                                    .filter(result -> result.text().equals(target.text()))
                                    .isPresent())
                        .orElse(true)
                    && input.isPlain());
  }

  /**
   * The one expression that a setter evaluates, perhaps only if the value differs from the stored
   * one.
   */
  private static Optional<Node> storeIn(FunctionLike setter) {
    Node statement = soleStatement(setter.body().orElse(setter));
    if (!statement.is(Kind.IF_STATEMENT)) {
      return expressionOf(statement);
    }
    return expressionOf(soleStatement(statement.get(Role.THEN_STATEMENT)))
        .filter(
            store ->
                statement.child(Role.ELSE_STATEMENT).isEmpty()
                    && statement.get(Role.EXPRESSION) instanceof Binary test
                    && test.operator() == Kind.EXCLAMATION_EQUALS_EQUALS_TOKEN
                    && store instanceof Binary assignment
                    && assignment.right() instanceof Identifier
                    && operandsOf(test).equals(operandsOf(assignment)));
  }

  private static Node soleStatement(Node block) {
    return block.is(Kind.BLOCK) && block.children().size() == 1 ? block.children().get(0) : block;
  }

  private static Optional<Node> expressionOf(Node statement) {
    return statement.is(Kind.EXPRESSION_STATEMENT)
        ? statement.child(Role.EXPRESSION)
        : Optional.empty();
  }

  private static Set<String> operandsOf(Binary binary) {
    return new HashSet<>(List.of(binary.left().text(), binary.right().text()));
  }

  private static Optional<FunctionLike> accessor(List<Declaration> parts, Kind kind) {
    return parts.stream()
        .filter(part -> part.is(kind) && !part.isStatic())
        .map(FunctionLike.class::cast)
        .findFirst();
  }

  private boolean isPlain() {
    Snapshot snapshot = field.snapshot();
    return backing.is(Kind.PROPERTY_DECLARATION)
        && !backing.isStatic()
        && backing.decorators().isEmpty()
        && MemberUses.of(snapshot).family(backing).size() == 1
        && Escapes.of(snapshot).contracts(backing).isEmpty()
        && Stream.concat(backing.initializer().stream(), Stream.of(stored))
            .flatMap(value -> value.descendants().stream())
            .noneMatch(node -> node.is(Kind.THIS_KEYWORD) || node.is(Kind.SUPER_KEYWORD))
        && backing.initializer().filter(value -> !value.descendants(Call.class).isEmpty()).isEmpty()
        && Stream.concat(getter.stream(), Stream.of(setter))
            .allMatch(
                it -> Comments.between(it.file(), it.get(Role.NAME).start(), it.end()).isEmpty())
        && Comments.inside(backing).isEmpty()
        && hasOneType()
        && isSeenTheSame()
        && acceptsAsMuch()
        && otherUses().stream()
            .allMatch(
                use ->
                    use.certain()
                        && !use.isWrite()
                        && !(use instanceof MemberUse.InCode code
                            && !(code.node() instanceof MemberAccess)))
        && Stream.concat(otherUses().stream(), MemberUses.of(snapshot).of(setter).stream())
            .flatMap(use -> Triggers.of(snapshot).of(use).stream())
            .noneMatch(
                it -> it.place() instanceof Node place && place.is(Kind.PROPERTY_DECLARATION))
        && (getter.isPresent()
            || MemberUses.of(snapshot).of(setter).stream().allMatch(MemberUse::isWrite));
  }

  /**
   * Readers of the getter and of the field will share one signal, and a value that is stored as it
   * is must have its type too.
   */
  private boolean hasOneType() {
    String type = typeText();
    return !type.isEmpty()
        && getter.flatMap(Declaration::type).map(it -> it.text().equals(type)).orElse(true)
        && (isTransformed()
            || (parameterType().equals(type)
                && field.owner().member(acceptedTypeName()).isEmpty()));
  }

  /**
   * The input's name must reach as far as the field's did, and ngOnChanges is given a value only
   * after its transform.
   */
  private boolean isSeenTheSame() {
    return !field.member().isPrivate()
        && !field.member().has(Kind.PROTECTED_KEYWORD)
        && otherUses().stream()
            .noneMatch(
                use ->
                    use instanceof MemberUse.InTemplate bound
                        && bound.binding().view().lookUp(field.name()).isPresent())
        && !(isTransformed()
            && new ChangesHook(field.snapshot(), field.name()).readsValue(field.owner()));
  }

  /** A function that takes anything takes whatever {@code ngAcceptInputType} allowed. */
  private boolean acceptsAsMuch() {
    List<Declaration> declared =
        Hierarchy.of(field.snapshot()).relatives(field.owner()).stream()
            .flatMap(type -> type.member(acceptedTypeName()).stream())
            .toList();
    return declared.isEmpty()
        || (takesAnything()
            && declared.stream()
                .allMatch(
                    it ->
                        it.parent() == field.owner()
                            && MemberUses.of(field.snapshot()).of(it).isEmpty()));
  }

  private String acceptedTypeName() {
    return "ngAcceptInputType_" + field.name();
  }

  private boolean takesAnything() {
    return function()
        .filter(
            name ->
                Set.of("any", "unknown")
                    .contains(new InputDeclaration(field, "input", false).acceptedBy(name)))
        .isPresent();
  }

  private String typeText() {
    return backing
        .type()
        .map(
            type ->
                backing.isOptional() && field.hasStrictNulls()
                    ? DecoratedField.orUndefined(type)
                    : type.text())
        .orElseGet(
            () ->
                Types.of(field.snapshot()).declared(backing) instanceof Type.Primitive primitive
                        && backing
                            .initializer()
                            .filter(
                                value ->
                                    value.children().isEmpty() && !(value instanceof Identifier))
                            .isPresent()
                    ? primitive.name()
                    : "");
  }

  private Parameter parameter() {
    return setter.parameters().get(0);
  }

  private String parameterType() {
    return parameter().type().map(Node::text).orElse(getter.isPresent() ? typeText() : "any");
  }

  private boolean isTransformed() {
    return !stored.text().equals(parameter().name());
  }

  /** The function to which the setter just hands its value. */
  private Optional<Node> function() {
    return stored
        .as(Call.class)
        .filter(
            call ->
                !call.isNew()
                    && call.callee() instanceof Identifier
                    && call.arguments().size() == 1
                    && call.arguments().get(0).text().equals(parameter().name()))
        .map(Call::callee);
  }

  /** The uses of the field outside the accessors, which become uses of the input. */
  List<MemberUse> otherUses() {
    return MemberUses.of(field.snapshot()).of(backing).stream()
        .filter(use -> !setter.contains(use) && getter.filter(it -> it.contains(use)).isEmpty())
        .toList();
  }

  void state(Edits edits) {
    Declaration member = field.member();
    List<String> options = new ArrayList<>(field.alias(edits));
    String accepted = takesAnything() ? "unknown" : parameterType();
    if (isTransformed()) {
      String body = stored.text().startsWith("{") ? "(" + stored.text() + ")" : stored.text();
      options.add(
          "transform: "
              + (takesAnything()
                  ? function().orElseThrow().text()
                  : "(" + parameter().name() + ": " + accepted + ") => " + body));
    }
    boolean unsound =
        field.hasStrictNulls()
            && !backing.isOptional()
            && backing.type().filter(DecoratedField::admitsUndefined).isEmpty();
    String initial =
        backing
            .initializer()
            .map(Node::text)
            .orElse(unsound ? "undefined!" : options.isEmpty() ? "" : "undefined");
    boolean inferred =
        InputDeclaration.isInferred(field.snapshot(), backing, typeText()) && !isTransformed();
    field.undecorate(edits);
    edits.replace(
        member.file().span(member.get(Role.NAME).end(), member.end()),
        " = "
            + edits.use(member, "@angular/core", "input")
            + (inferred ? "" : "<" + typeText() + (isTransformed() ? ", " + accepted : "") + ">")
            + "("
            + initial
            + (options.isEmpty()
                ? ""
                : ", " + edits.layout(member).braces(String.join(", ", options)))
            + ")"
            + edits.layout(member).semicolon());
    Stream.of(
            getter,
            Optional.of(setter),
            Optional.of(backing),
            field.owner().member(acceptedTypeName()))
        .flatMap(Optional::stream)
        .filter(part -> part != member)
        .forEach(edits::remove);
  }
}
