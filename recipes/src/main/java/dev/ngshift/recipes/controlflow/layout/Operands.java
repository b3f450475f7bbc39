package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.template.Expr;
import dev.ngshift.recipes.controlflow.Conversion;

/** Spells expressions for use inside larger ones. */
public final class Operands {
  private Operands() {}

  /** An expression, in parentheses if an operator beside it could tear it apart. */
  public static String of(Conversion conversion, Expr expression) {
    boolean loose =
        expression instanceof Expr.Infix
            || expression instanceof Expr.Conditional
            || expression instanceof Expr.Pipe;
    return loose ? "(" + conversion.spelled(expression) + ")" : conversion.spelled(expression);
  }
}
