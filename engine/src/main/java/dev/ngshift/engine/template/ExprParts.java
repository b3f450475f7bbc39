package dev.ngshift.engine.template;

import java.util.ArrayList;
import java.util.List;

/** Lists the parts of each kind of expression. */
final class ExprParts {
  private ExprParts() {}

  static void collect(Expr expression, List<Expr> all) {
    all.add(expression);
    for (Expr part : of(expression)) {
      collect(part, all);
    }
  }

  static List<Expr> of(Expr expression) {
    if (expression instanceof Expr.Name) {
      return List.of();
    } else if (expression instanceof Expr.Property e) {
      return List.of(e.receiver());
    } else if (expression instanceof Expr.Index e) {
      return List.of(e.receiver(), e.key());
    } else if (expression instanceof Expr.Invocation e) {
      return prepend(e.callee(), e.arguments());
    } else if (expression instanceof Expr.Pipe e) {
      return prepend(e.input(), e.arguments());
    } else if (expression instanceof Expr.Prefix e) {
      return List.of(e.operand());
    } else if (expression instanceof Expr.Infix e) {
      return List.of(e.left(), e.right());
    } else if (expression instanceof Expr.Assignment e) {
      return List.of(e.target(), e.value());
    } else if (expression instanceof Expr.Conditional e) {
      return List.of(e.condition(), e.whenTrue(), e.whenFalse());
    } else if (expression instanceof Expr.NonNull e) {
      return List.of(e.operand());
    } else if (expression instanceof Expr.Parenthesized e) {
      return List.of(e.inner());
    } else if (expression instanceof Expr.ListLiteral e) {
      return e.elements();
    } else if (expression instanceof Expr.MapLiteral e) {
      return List.copyOf(e.entries());
    } else if (expression instanceof Expr.MapEntry e) {
      return List.of(e.value());
    } else if (expression instanceof Expr.Backticks e) {
      return e.tag().map(tag -> prepend(tag, e.substitutions())).orElse(e.substitutions());
    } else if (expression instanceof Expr.Arrow e) {
      return List.of(e.body());
    }
    return expression instanceof Expr.Chain e ? e.statements() : List.of();
  }

  private static List<Expr> prepend(Expr first, List<Expr> rest) {
    List<Expr> all = new ArrayList<>(rest);
    all.add(0, first);
    return all;
  }
}
