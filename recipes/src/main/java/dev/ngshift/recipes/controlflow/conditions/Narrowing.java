package dev.ngshift.recipes.controlflow.conditions;

import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.LetDeclaration;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.Microsyntax;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds code that compiles only while TypeScript does not know what a block's condition tells it,
 * such as {@code user?.name} where there is no user.
 */
public final class Narrowing {
  /** What is known of a value. */
  enum Knowledge {
    FALSY,
    EQUAL,
    DIFFERENT
  }

  /** Something known of a path; the other is the value that it was compared with. */
  public record Fact(String path, Knowledge knowledge, String other) {}

  private static final Set<String> EQUALITIES = Set.of("===", "==", "!==", "!=");

  private final Conversion conversion;

  public Narrowing(Conversion conversion) {
    this.conversion = conversion;
  }

  /** The text by which TypeScript would know a reference again; empty for any other expression. */
  static Optional<String> path(Expr expression) {
    Expr inner = expression.unwrapped();
    if (inner instanceof Expr.Property property) {
      return property.receiver() instanceof Expr.This
          ? Optional.of(property.name())
          : path(property.receiver()).map(receiver -> receiver + "." + property.name());
    } else if (inner instanceof Expr.Index index) {
      return path(index.receiver())
          .map(
              receiver ->
                  receiver
                      + "."
                      + (index.key() instanceof Expr.Str key ? key.value() : index.key().text()));
    }
    return inner instanceof Expr.Name name ? Optional.of(name.name()) : Optional.empty();
  }

  public static boolean isNullish(String text) {
    return text.equals("null") || text.equals("undefined");
  }

  public static boolean isEquality(Expr expression) {
    return expression instanceof Expr.Infix infix && EQUALITIES.contains(infix.operator());
  }

  /** What follows from a condition's being true, or false. */
  static List<Fact> facts(Expr condition, boolean holds) {
    Expr inner = condition.unwrapped();
    if (inner instanceof Expr.Prefix prefix && prefix.operator().equals("!")) {
      return facts(prefix.operand(), !holds);
    } else if (!(inner instanceof Expr.Infix infix)) {
      return path(inner)
          .map(
              path ->
                  holds
                      ? Stream.of("0", "''", "false")
                          .map(falsy -> new Fact(path, Knowledge.DIFFERENT, falsy))
                          .toList()
                      : List.of(new Fact(path, Knowledge.FALSY, "")))
          .orElse(List.of());
    } else if (isEquality(infix)) {
      boolean equal = holds == infix.operator().startsWith("=");
      if (infix.left() instanceof Expr.Prefix type
          && type.operator().equals("typeof")
          && infix.right() instanceof Expr.Str name
          && name.value().equals("undefined")) {
        return compared(type.operand(), "undefined", equal);
      }
      return Stream.concat(
              compared(infix.left(), infix.right().text(), equal).stream(),
              compared(infix.right(), infix.left().text(), equal).stream())
          .toList();
    } else {
      return infix.operator().equals(holds ? "&&" : "||")
          ? Stream.concat(facts(infix.left(), holds).stream(), facts(infix.right(), holds).stream())
              .toList()
          : List.of();
    }
  }

  static List<Fact> compared(Expr subject, String other, boolean equal) {
    return path(subject)
        .map(
            path ->
                new Fact(
                    path,
                    !equal
                        ? Knowledge.DIFFERENT
                        : isNullish(other) ? Knowledge.FALSY : Knowledge.EQUAL,
                    Site.compact(other)))
        .stream()
        .toList();
  }

  /** What the conditions around a node tell, but for those that are also around another. */
  public static List<Fact> around(Markup node, @Nullable Markup other) {
    List<Fact> facts = new ArrayList<>();
    node.ancestors().stream()
        .filter(around -> other == null || !around.contains(other))
        .forEach(around -> facts.addAll(inside(around)));
    return facts;
  }

  private static List<Fact> inside(Markup node) {
    List<Fact> facts = new ArrayList<>();
    if (node instanceof Element element) {
      Directive.allOn(element)
          .forEach(
              directive ->
                  directive
                      .input("ngIf")
                      .ifPresent(condition -> facts.addAll(facts(condition, true))));
    } else if (node instanceof Block block
        && block.parent() instanceof Block outer
        && outer.name().equals("switch")) {
      boolean isCase = block.expression().isPresent();
      (isCase ? List.<Markup>of(block) : outer.children())
          .stream()
              .flatMap(branch -> branch.expressions().stream())
              .forEach(
                  value ->
                      outer
                          .expression()
                          .ifPresent(
                              subject -> facts.addAll(compared(subject, value.text(), isCase))));
    } else if (node instanceof Block block
        && (block.name().equals("if") || block.name().startsWith("else"))) {
      for (Markup at = block;
          at != null;
          at =
              at instanceof Block branch && branch.name().equals("if")
                  ? null
                  : at.previous().orElse(null)) {
        if (at instanceof Block branch) {
          branch
              .expression()
              .ifPresent(condition -> facts.addAll(facts(condition, branch == block)));
        }
      }
    }
    return facts;
  }

  /** Whether comparing a path with a value is an error, given what is known. */
  static boolean forbids(Fact fact, String value) {
    return !isNullish(value)
        && (fact.knowledge() == Knowledge.FALSY
            || (fact.knowledge() == Knowledge.DIFFERENT)
                == fact.other().equals(Site.compact(value)));
  }

  /** Whether an expression in an element may stop compiling once the facts are known there. */
  public boolean breaks(Element content, List<Fact> facts) {
    if (facts.isEmpty() || !conversion.checksBodies()) {
      return false;
    }
    return conversion.template.views().bindingsIn(content).stream()
        .anyMatch(binding -> breaks(binding, facts));
  }

  public static boolean breaks(Binding binding, List<Fact> facts) {
    return binding.expression().descendants().stream()
        .anyMatch(
            part ->
                path(part)
                    .filter(
                        path ->
                            facts.stream()
                                .anyMatch(
                                    fact ->
                                        fact.path().equals(path) && breaks(binding, part, fact)))
                    .isPresent());
  }

  private static boolean breaks(Binding binding, Expr use, Fact fact) {
    Expr around = binding.expression().parentOf(use).orElse(null);
    if (around == null) {
      Markup owner = binding.owner().orElseThrow();
      boolean namesIt =
          owner instanceof Block
              || owner instanceof LetDeclaration
              || binding
                  .attribute()
                  .filter(
                      it ->
                          it.microsyntax().stream()
                              .anyMatch(Microsyntax.Variable.class::isInstance))
                  .isPresent();
      return (owner instanceof Block block && block.name().equals("switch"))
          || (namesIt && fact.knowledge() == Knowledge.FALSY);
    } else if (around instanceof Expr.Infix infix && isEquality(infix)) {
      return forbids(fact, (infix.left() == use ? infix.right() : infix.left()).text());
    }
    return fact.knowledge() == Knowledge.FALSY
        && !(around instanceof Expr.Prefix prefix && prefix.operator().equals("!"))
        && !(around instanceof Expr.Assignment)
        && !(around instanceof Expr.MapEntry);
  }
}
