package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.template.Expr;

/** Spells expressions for use inside larger ones. */
final class Operands {
  private Operands() {}

  /** An expression, in parentheses if an operator beside it could tear it apart. */
  static String of(Conversion conversion, Expr expression) {
    boolean loose =
        expression instanceof Expr.Infix
            || expression instanceof Expr.Conditional
            || expression instanceof Expr.Pipe;
    return loose ? "(" + conversion.spelled(expression) + ")" : conversion.spelled(expression);
  }
}
