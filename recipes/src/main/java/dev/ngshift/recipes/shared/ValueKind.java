package dev.ngshift.recipes.shared;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.function.Predicate;

/**
 * What an expression is seen to be, by its spelling or by its type. An untyped value is none of
 * these.
 */
public enum ValueKind {
  FUNCTION,
  ARRAY,
  /** An object literal, or a value whose type is one. */
  OBJECT,
  STRING,
  /** The words {@code null} and {@code undefined}. */
  NULLISH;

  public boolean fits(Snapshot snapshot, Node expression) {
    Node code = expression.unwrapped();
    return switch (this) {
      case NULLISH -> code.is(Kind.NULL_KEYWORD) || code.text().equals("undefined");
      case STRING ->
          code instanceof StringLiteral
              || hasType(snapshot, code, type -> type.equals(new Type.Primitive("string")));
      case ARRAY ->
          code instanceof ArrayLiteral || hasType(snapshot, code, type -> isGlobal(type, "Array"));
      case OBJECT ->
          code instanceof ObjectLiteral
              || hasType(snapshot, code, type -> type instanceof Type.Shape && !isFunction(type));
      case FUNCTION ->
          code instanceof FunctionLike
              || isBound(code)
              || hasType(snapshot, code, ValueKind::isFunction)
              || (Callees.of(snapshot).namedBy(code) instanceof Callee.Workspace own
                  && !own.functions().isEmpty());
    };
  }

  @ByName("only functions have bind")
  private static boolean isBound(Node code) {
    return code instanceof Call call && call.methodName().equals("bind");
  }

  private static boolean hasType(Snapshot snapshot, Node code, Predicate<Type> test) {
    return Types.of(snapshot).typeOf(code).nonNull().alternatives().stream().anyMatch(test);
  }

  private static boolean isFunction(Type type) {
    return isGlobal(type, "Function")
        || (type instanceof Type.Shape shape
            && (shape.node() instanceof FunctionLike || shape.node().is(Kind.FUNCTION_TYPE)));
  }

  private static boolean isGlobal(Type type, String name) {
    return type instanceof Type.Named named && named.symbol().equals(new Symbol.Global(name));
  }
}
