package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Map;

/** The type of each kind of expression, from those of its parts. */
final class ExpressionTypes {
  private static final Type UNKNOWN = Type.Opaque.UNKNOWN;

  private final Types types;
  private final Symbols symbols;
  private final MergedDeclarations merged;
  private final CallTypes calls;

  ExpressionTypes(Types types, Snapshot snapshot, CallTypes calls) {
    this.types = types;
    this.symbols = Symbols.of(snapshot);
    this.merged = MergedDeclarations.of(snapshot);
    this.calls = calls;
  }

  Type infer(Node node) {
    if (node instanceof Identifier || node instanceof MemberAccess) {
      return reference(node);
    } else if (node instanceof Call call) {
      return calls.result(call);
    } else if (node instanceof Binary binary) {
      return binary(binary);
    }
    return switch (node.kind()) {
      case THIS_KEYWORD, SUPER_KEYWORD -> self(node);
      case PARENTHESIZED_EXPRESSION, SATISFIES_EXPRESSION, EXPRESSION_WITH_TYPE_ARGUMENTS ->
          types.typeOf(node.get(Role.EXPRESSION));
      case NON_NULL_EXPRESSION -> types.typeOf(node.get(Role.EXPRESSION)).nonNull();
      case AS_EXPRESSION, TYPE_ASSERTION_EXPRESSION -> {
        Type cast =
            node.get(Role.TYPE).text().equals("const")
                ? UNKNOWN
                : types.written(node.get(Role.TYPE));
        yield cast == UNKNOWN ? types.typeOf(node.get(Role.EXPRESSION)) : cast;
      }
      case AWAIT_EXPRESSION ->
          types
              .typeOf(node.get(Role.EXPRESSION))
              .map(
                  part ->
                      part instanceof Type.Named named && named.symbol().name().equals("Promise")
                          ? named.argument(0)
                          : part);
      case CONDITIONAL_EXPRESSION ->
          Type.anyOf(
              List.of(
                  types.typeOf(node.get(Role.WHEN_TRUE)), types.typeOf(node.get(Role.WHEN_FALSE))));
      case ARRAY_LITERAL_EXPRESSION ->
          Type.arrayOf(Type.anyOf(node.children().stream().limit(16).map(types::typeOf).toList()));
      case SPREAD_ELEMENT -> types.element(types.typeOf(node.get(Role.EXPRESSION)));
      case OBJECT_LITERAL_EXPRESSION, ARROW_FUNCTION, FUNCTION_EXPRESSION ->
          new Type.Shape(node, Map.of());
      case STRING_LITERAL,
          NO_SUBSTITUTION_TEMPLATE_LITERAL,
          TEMPLATE_EXPRESSION,
          NUMERIC_LITERAL,
          TRUE_KEYWORD,
          FALSE_KEYWORD,
          NULL_KEYWORD ->
          TypeNodes.literal(node);
      case PREFIX_UNARY_EXPRESSION, POSTFIX_UNARY_EXPRESSION ->
          new Type.Primitive(node.text().startsWith("!") ? "boolean" : "number");
      case TYPE_OF_EXPRESSION -> new Type.Primitive("string");
      case REGULAR_EXPRESSION_LITERAL -> Type.Opaque.FOREIGN;
      default -> UNKNOWN;
    };
  }

  private Type reference(Node node) {
    Symbol symbol = symbols.resolve(node);
    if (symbol instanceof Symbol.Declared declared) {
      return types.declared(declared.declaration());
    } else if (symbol instanceof Symbol.Unresolved) {
      return UNKNOWN;
    }
    if (symbol.name().isEmpty() && node instanceof MemberAccess access) {
      Type receiver = types.typeOf(access.receiver());
      if (isOwnGlobal(access) && types.membersOf(receiver, access.name()).isEmpty()) {
        return UNKNOWN;
      }
      return access.name().isEmpty()
          ? types.indexed(receiver)
          : types.member(receiver, access.name());
    }
    return switch (symbol instanceof Symbol.Global ? symbol.name() : "") {
      case "undefined" -> new Type.Primitive("undefined");
      case "window",
          "document",
          "location",
          "navigator",
          "console",
          "Math",
          "localStorage",
          "sessionStorage" ->
          Type.Opaque.FOREIGN;
      case "" -> new Type.Static(symbol);
      default ->
          merged
              .globalVariable(symbol.name())
              .map(types::declared)
              .filter(type -> type != UNKNOWN)
              .orElseGet(() -> new Type.Static(symbol));
    };
  }

  /** {@code (window as any).app} and {@code window['app']} reach what the DOM does not declare. */
  private boolean isOwnGlobal(MemberAccess access) {
    Node holder = access.receiver();
    return (access.isIndexed() || holder.is(Kind.PARENTHESIZED_EXPRESSION))
        && symbols.resolve(holder).equals(new Symbol.Global("window"));
  }

  private Type binary(Binary binary) {
    return switch (binary.operator()) {
      case BAR_BAR_TOKEN, QUESTION_QUESTION_TOKEN ->
          Type.anyOf(List.of(types.typeOf(binary.left()).nonNull(), types.typeOf(binary.right())));
      case AMPERSAND_AMPERSAND_TOKEN, EQUALS_TOKEN, COMMA_TOKEN -> types.typeOf(binary.right());
      case PLUS_TOKEN ->
          new Type.Primitive(
              types.typeOf(binary.left()).equals(new Type.Primitive("number"))
                      && types.typeOf(binary.right()).equals(new Type.Primitive("number"))
                  ? "number"
                  : "string");
      case MINUS_TOKEN,
          ASTERISK_TOKEN,
          SLASH_TOKEN,
          PERCENT_TOKEN,
          ASTERISK_ASTERISK_TOKEN,
          AMPERSAND_TOKEN,
          BAR_TOKEN,
          CARET_TOKEN,
          LESS_THAN_LESS_THAN_TOKEN,
          GREATER_THAN_GREATER_THAN_TOKEN,
          GREATER_THAN_GREATER_THAN_GREATER_THAN_TOKEN ->
          new Type.Primitive("number");
      default ->
          binary.operator().isAssignment()
              ? types.typeOf(binary.left())
              : new Type.Primitive("boolean");
    };
  }

  private Type self(Node keyword) {
    Node owner = keyword.thisOwner().orElse(null);
    if (owner == null || !(owner.parent() instanceof ClassDeclaration type)) {
      return owner != null && owner.parent() instanceof ObjectLiteral object
          ? new Type.Shape(object, Map.of())
          : UNKNOWN;
    }
    if (keyword.is(Kind.SUPER_KEYWORD)) {
      return type.extended().map(types::written).orElse(UNKNOWN);
    }
    return owner.has(Kind.STATIC_KEYWORD) || owner.is(Kind.CLASS_STATIC_BLOCK_DECLARATION)
        ? new Type.Static(new Symbol.Declared(type))
        : types.instance(type);
  }
}
