package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.ReservedWords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes a {@link Formula} as a function, in which what were fields and a parameter are signals.
 */
final class FormulaText {
  private final Layout layout;
  private final Formula formula;
  private final String fallback;

  /** For each reference that becomes a read of a signal, that signal. */
  private final Map<Node, String> signals = new LinkedHashMap<>();

  /** For each signal that is read into a constant, so that it is narrowed, the constant. */
  private final Map<String, String> constants = new LinkedHashMap<>();

  /**
   * Plans the reads.
   *
   * @param fallback the value where the formula has none
   * @param signalAt names the signal that an expression now stands for
   */
  FormulaText(
      Layout layout, Formula formula, String fallback, Function<Node, Optional<String>> signalAt) {
    this.layout = layout;
    this.formula = formula;
    this.fallback = fallback;
    for (Node code : formula.code()) {
      for (Node node : code.descendants()) {
        if (signals.keySet().stream().noneMatch(it -> it != node && it.contains(node))) {
          signalAt.apply(node).ifPresent(signal -> signals.put(node, signal));
        }
      }
    }
    signals.forEach(
        (reference, signal) -> {
          if (Collections.frequency(signals.values(), signal) > 1
              || reference.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)) {
            constantFor(signal);
          }
        });
  }

  /** A parameter keeps its name, and anything else gets one that the code does not use. */
  private String constantFor(String signal) {
    return constants.computeIfAbsent(
        signal,
        key ->
            signals.keySet().stream()
                .filter(it -> it instanceof Identifier && signal.equals(signals.get(it)))
                .map(Node::text)
                .findFirst()
                .orElseGet(
                    () -> {
                      String plain = signal.replaceFirst("^[_#]+", "");
                      return Identifiers.firstFree(List.of(plain, plain + "Value"), this::isTaken);
                    }));
  }

  private boolean isTaken(String name) {
    return ReservedWords.has(name)
        || constants.containsValue(name)
        || formula.code().stream()
            .flatMap(it -> it.descendants(Identifier.class).stream())
            .anyMatch(
                it ->
                    it.name().equals(name)
                        && !(it.role() == Role.NAME && it.parent() instanceof MemberAccess));
  }

  /**
   * The function.
   *
   * @param unset the input for which the field keeps its default while it has no value, if any
   */
  String function(Optional<String> unset) {
    boolean reads = unset.filter(signals::containsValue).isPresent();
    Optional<String> absent =
        unset.map(
            input -> (reads ? constantFor(input) : "this." + input + "()") + " === undefined");
    boolean simple = formula.parts().stream().noneMatch(Formula.Let.class::isInstance);
    if (absent.isPresent()
        && formula instanceof Formula.Value value
        && unset.get().equals(signals.get(value.expression()))
        && fallback.equals("undefined")) {
      return "() => this." + signals.get(value.expression()) + "()";
    }
    if (simple && constants.isEmpty()) {
      return "() => " + NewFields.arrowBody(guarded(absent));
    }
    List<String> lines = new ArrayList<>();
    constants.forEach(
        (signal, name) ->
            lines.add("const " + name + " = this." + signal + "()" + layout.semicolon()));
    if (simple
        && !(formula instanceof Formula.Choice)
        && !(formula instanceof Formula.Value value
            && value.expression().is(Kind.CONDITIONAL_EXPRESSION))) {
      lines.add("return " + guarded(absent) + layout.semicolon());
    } else {
      absent.ifPresent(
          test -> lines.add("if (" + test + ") " + block(statements(new Formula.Kept()))));
      lines.addAll(statements(formula));
    }
    return "() => " + block(lines);
  }

  private String guarded(Optional<String> absent) {
    return absent.map(test -> test + " ? " + fallback + " : ").orElse("") + expression(formula);
  }

  private List<String> statements(Formula part) {
    List<String> lines = new ArrayList<>();
    if (part instanceof Formula.Let let) {
      lines.add(text(let.statement()));
      lines.addAll(statements(let.rest()));
    } else if (part instanceof Formula.Choice choice && part.parts().size() > 3) {
      lines.add("if (" + text(choice.condition()) + ") " + block(statements(choice.whenTrue())));
      lines.addAll(statements(choice.whenFalse()));
    } else {
      lines.add("return " + expression(part) + layout.semicolon());
    }
    return lines;
  }

  private String block(List<String> lines) {
    return "{" + Indentation.indent("\n" + String.join("\n", lines), layout.indent()) + "\n}";
  }

  private String expression(Formula part) {
    if (part instanceof Formula.Choice choice) {
      boolean loose =
          choice.condition().is(Kind.CONDITIONAL_EXPRESSION)
              || (choice.condition() instanceof Binary it && it.operator() == Kind.COMMA_TOKEN);
      String test = text(choice.condition());
      return (loose ? "(" + test + ")" : test)
          + " ? "
          + expression(choice.whenTrue())
          + " : "
          + expression(choice.whenFalse());
    }
    return part instanceof Formula.Value value ? text(value.expression()) : fallback;
  }

  private String text(Node code) {
    Rewrite rewrite = new Rewrite(code);
    signals.forEach(
        (reference, signal) -> {
          if (code.contains(reference)) {
            // A function that runs later must see the field as it is then, and its parameter as it
            // was.
            boolean later =
                !(reference instanceof Identifier)
                    && reference
                        .ancestor(at -> at instanceof FunctionLike && code.contains(at))
                        .isPresent();
            rewrite.replace(
                reference,
                constants.containsKey(signal) && !later
                    ? constants.get(signal)
                    : "this." + signal + "()");
          }
        });
    code.descendants().stream()
        .filter(
            it ->
                code.is(Kind.VARIABLE_STATEMENT)
                    && it.role() == Role.NAME
                    && it.parent().parent().parent() == code
                    && isPlainPattern(it))
        .forEach(pattern -> rewrite.replace(pattern, withoutUnused(pattern)));
    return rewrite.dedented();
  }

  /** Whether a pattern only names properties or elements, so that some can be left out. */
  static boolean isPlainPattern(Node name) {
    return !(name instanceof Identifier)
        && name.children().stream()
            .allMatch(
                it ->
                    it.children().stream()
                        .allMatch(
                            part -> part instanceof Identifier && part.role() != Role.INITIALIZER));
  }

  /** The names that only other fields needed would be unused here. */
  private String withoutUnused(Node pattern) {
    List<String> parts = new ArrayList<>();
    pattern.children().forEach(it -> parts.add(formula.needs(it) ? it.text() : ""));
    if (pattern.is(Kind.OBJECT_BINDING_PATTERN)) {
      parts.removeIf(String::isEmpty);
      return layout.braces(String.join(", ", parts));
    }
    while (!parts.isEmpty() && parts.get(parts.size() - 1).isEmpty()) {
      parts.remove(parts.size() - 1);
    }
    return "[" + String.join(", ", parts) + "]";
  }
}
