package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An entry of {@code where} or {@code safeIf}: what the code in the place of a metavariable, or of
 * a plain name, must be.
 *
 * @param atLeast how many pieces of code a run must have
 */
record Constraint(YamlValue key, CodeTest test, int atLeast) {
  /** The subject that stands for all the matched code. */
  static final String WHOLE = "$0";

  static List<Constraint> allOf(YamlValue mapping) {
    return mapping.entries().stream().map(Constraint::of).toList();
  }

  private static Constraint of(YamlValue.Entry entry) {
    YamlValue tests =
        entry
            .value()
            .withKeys(Stream.concat(CodeTest.keys().stream(), Stream.of("atLeast")).toList());
    if (tests.entries().isEmpty()) {
      throw entry
          .key()
          .fault(entry.key().text() + " needs regex, type or module, or another constraint");
    }
    return new Constraint(
        entry.key(), CodeTest.of(tests), tests.find("atLeast").map(YamlValue::number).orElse(0));
  }

  /** The name in a pattern that this is about; a metavariable may be given without its dollars. */
  String subject(Snippet pattern) {
    if (key.text().equals(WHOLE)) {
      return WHOLE;
    }
    List<String> known =
        Stream.concat(
                pattern.metavariables().stream()
                    .filter(Metavariable::captures)
                    .map(Metavariable::name),
                pattern.words().filter(Identifier::isReference).map(Identifier::name))
            .distinct()
            .toList();
    return Stream.of("", "$", "$$$")
        .map(dollars -> dollars + key.text())
        .filter(known::contains)
        .findFirst()
        .orElseThrow(
            () ->
                key.fault(
                    "the pattern has no "
                        + key.text()
                        + Suggestions.didYouMean(key.text(), known)));
  }

  /** The pieces of code of which it cannot be told; empty if it does not hold. */
  Optional<List<Node>> doubts(Snapshot snapshot, List<Node> pieces) {
    if (pieces.size() < atLeast) {
      return Optional.empty();
    }
    List<Node> doubtful = new ArrayList<>();
    for (Node code : pieces) {
      Optional<Boolean> holds = test.holds(snapshot, code);
      if (!holds.orElse(true)) {
        return Optional.empty();
      }
      if (holds.isEmpty()) {
        doubtful.add(code);
      }
    }
    return Optional.of(doubtful);
  }
}
