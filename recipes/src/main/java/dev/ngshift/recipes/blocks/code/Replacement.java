package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.blocks.ModuleName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What {@code replace-code} writes.
 *
 * @param echoes the parts of it that fit the pattern again
 */
record Replacement(
    Snippet pattern, Snippet template, Map<String, ModuleName> imports, List<Node> echoes) {
  static Replacement of(
      Snapshot snapshot, CodeSearch search, YamlValue with, List<YamlValue.Entry> imports) {
    Snippet pattern = search.pattern(snapshot);
    Snippet template = Snippet.parse(snapshot.parser(), with);
    List<String> captured =
        pattern.metavariables().stream()
            .filter(Metavariable::captures)
            .map(Metavariable::name)
            .toList();
    for (Metavariable variable : template.metavariables()) {
      if (!captured.contains(variable.name())) {
        throw with.fault(
            "the pattern captures no "
                + variable.name()
                + Suggestions.didYouMean(variable.name(), captured));
      }
    }
    List<String> words = template.words().map(Identifier::name).toList();
    Map<String, ModuleName> modules = new HashMap<>();
    for (YamlValue.Entry entry : imports) {
      String name = entry.key().text();
      if (!words.contains(name)) {
        throw entry
            .key()
            .fault("the replacement does not use " + name + Suggestions.didYouMean(name, words));
      }
      modules.put(name, ModuleName.of(entry.value()));
    }
    // Where a constraint falls on other code than before, it is what ends the replacing.
    Predicate<Match> passesAgain =
        match ->
            search.constrained(snapshot).stream()
                .allMatch(
                    name ->
                        match.get(name).stream()
                            .allMatch(
                                code ->
                                    Metavariable.of(code)
                                        .map(other -> other.name().equals(name))
                                        .orElse(true)));
    List<Node> echoes =
        template
            .nodes()
            .filter(
                node ->
                    !node.is(Kind.PARENTHESIZED_EXPRESSION)
                        && Match.of(Symbols.of(snapshot), pattern.roots(), List.of(node))
                            .filter(passesAgain)
                            .isPresent())
            .toList();
    return new Replacement(pattern, template, modules, echoes);
  }

  /** Whether code is part of what this replacement writes, so that replacing it would never end. */
  boolean hasProduced(Snapshot snapshot, Node code) {
    Symbols symbols = Symbols.of(snapshot);
    return echoes.stream()
        .flatMap(echo -> Match.of(symbols, template.roots(), around(echo, code)).stream())
        .anyMatch(
            match ->
                imports.entrySet().stream()
                    .allMatch(
                        entry ->
                            match.get(entry.getKey()).stream()
                                .allMatch(
                                    name ->
                                        entry.getValue().offers(snapshot, symbols.resolve(name)))));
  }

  /** The code that would be the whole replacement if a node were one of its echoes. */
  private List<Node> around(Node echo, Node code) {
    if (!template.roots().contains(echo)) {
      Node outer = code.ancestor(at -> !at.is(Kind.PARENTHESIZED_EXPRESSION)).orElse(code);
      return around(echo.parent(), echo.parent().is(Kind.PARENTHESIZED_EXPRESSION) ? code : outer);
    }
    List<Node> siblings = code.parent().children();
    int first = siblings.indexOf(code) - template.roots().indexOf(echo);
    return first < 0
        ? List.of()
        : siblings.subList(first, Math.min(siblings.size(), first + template.roots().size()));
  }

  /**
   * What is replaced: the matched code, or its statement where statements take the place of an
   * expression.
   */
  Node target(Node code) {
    return pattern.isExpression()
            && !template.isExpression()
            && code.parent().is(Kind.EXPRESSION_STATEMENT)
        ? code.parent()
        : code;
  }
}
