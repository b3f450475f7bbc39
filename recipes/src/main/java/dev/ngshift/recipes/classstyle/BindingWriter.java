package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Set;

/**
 * Writes bindings in the quotes of the attribute that they replace, and with the escapes of its
 * template.
 */
final class BindingWriter {
  private final Attribute attribute;

  BindingWriter(Attribute attribute) {
    this.attribute = attribute;
  }

  /** One string for the keys that no single binding takes. */
  String classText(List<Expr.MapEntry> entries) {
    List<String> choices =
        entries.stream()
            .map(
                entry ->
                    (entry.value() instanceof Expr.Pipe || entry.value() instanceof Expr.Conditional
                            ? "(" + spelled(entry.value()) + ")"
                            : spelled(entry.value()))
                        + escape(" ? " + string(entry.key()) + " : " + string("")))
            .toList();
    return choices.size() == 1
        ? choices.get(0)
        : "[" + String.join(", ", choices) + escape("].join(" + string(" ") + ")");
  }

  static boolean mayBeUndefined(Expr value) {
    Expr inner = value.unwrapped();
    if (inner instanceof Expr.Conditional choice) {
      return mayBeUndefined(choice.whenTrue()) || mayBeUndefined(choice.whenFalse());
    } else if (inner instanceof Expr.Infix infix) {
      return infix.operator().equals("&&")
          || (Set.of("||", "??").contains(infix.operator()) && mayBeUndefined(infix.right()));
    }
    return !(inner instanceof Expr.Str
            || inner instanceof Expr.Literal
            || inner instanceof Expr.Prefix)
        || inner.text().equals("undefined");
  }

  String asBoolean(Expr value) {
    Expr inner = value.unwrapped();
    return !mayBeUndefined(value)
        ? bare(value)
        : inner instanceof Expr.Infix
                || inner instanceof Expr.Pipe
                || inner instanceof Expr.Conditional
            ? "!!(" + bare(value) + ")"
            : "!!" + bare(value);
  }

  String bare(Expr value) {
    return spelled(
        value instanceof Expr.Parenthesized parenthesized ? parenthesized.inner() : value);
  }

  String spelled(Located place) {
    return place.span().inFile().text();
  }

  String escape(String text) {
    return attribute.span().source().escape(text);
  }

  String quote() {
    return attribute.text().endsWith("'") ? "'" : "\"";
  }

  /** A string in the quotes that the attribute does not use. */
  String string(String value) {
    char inner = quote().equals("'") ? '"' : '\'';
    return inner
        + StringLiteral.escape(value, inner)
            .replace("&", "&amp;")
            .replace(quote(), inner == '"' ? "&apos;" : "&quot;")
        + inner;
  }

  String binding(String key, String spelledValue) {
    return escape("[" + key + "]=" + quote()) + spelledValue + escape(quote());
  }
}
