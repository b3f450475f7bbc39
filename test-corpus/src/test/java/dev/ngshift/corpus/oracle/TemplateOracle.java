package dev.ngshift.corpus.oracle;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.corpus.Checkout;
import dev.ngshift.corpus.Execution;
import dev.ngshift.corpus.Toolchain;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.template.TemplateSyntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Holds our template parser and selector matcher against those of {@code @angular/compiler}. */
final class TemplateOracle {
  /**
   * Angular's faults that say nothing of how a template is read, or that older versions allow. We
   * leave those to the compiler.
   */
  private static final Pattern LEFT_TO_THE_COMPILER =
      Pattern.compile(
          String.join(
              "|",
              "The compiler threw",
              "Unknown entity",
              "Unable to parse entity",
              "can be self closed",
              "is defined more than once",
              "is not allowed in (variable|reference) names",
              "Unsupported expression in a two-way binding",
              "regular expression flag",
              "cannot start with a colon",
              "[Aa]nimation",
              "@content",
              "[Tt]rigger",
              "@placeholder block",
              "time value",
              "^Unexpected token",
              "cannot contain assignments.*\\[.*--"));

  /** What Angular said of a template. */
  record Answer(List<String> errors, List<String> facts) {}

  /**
   * The outcome for some templates.
   *
   * @param accepted how many Angular takes
   * @param differences a paragraph for each template that we read otherwise, shortest first
   */
  record Comparison(int accepted, int rejected, int matches, List<String> differences) {}

  private TemplateOracle() {}

  static Comparison compare(List<String> templates, Collection<String> selectors, Path scratch)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    Map<String, Selector> parsed = new TreeMap<>();
    selectors.forEach(selector -> parsed.put(selector, Selector.parse(selector)));
    Path questions = scratch.resolve("questions.json");
    Path answered = scratch.resolve("answers.json");
    json.writeValue(
        questions.toFile(), Map.of("templates", templates, "selectors", parsed.keySet()));
    Execution.of(
            Toolchain.ORACLE.home(),
            "node",
            Checkout.resolve("test-corpus/src/test/js/describe-templates.mjs").toString(),
            questions.toString(),
            answered.toString())
        .orThrow();
    Answer[] answers = json.readValue(answered.toFile(), Answer[].class);

    List<String> differences = new ArrayList<>();
    for (int i = 0; i < answers.length; i++) {
      String template = templates.get(i);
      difference(
              Document.parse(SourceFile.of("template.html", template), TemplateSyntax.LATEST),
              parsed,
              answers[i])
          .ifPresent(difference -> differences.add(template + "\n    " + difference));
    }
    differences.sort(Comparator.comparingInt(String::length));
    int accepted = (int) Stream.of(answers).filter(answer -> answer.errors().isEmpty()).count();
    int matches =
        (int)
            Stream.of(answers)
                .flatMap(answer -> answer.facts().stream())
                .filter(fact -> fact.startsWith("match "))
                .count();
    return new Comparison(accepted, answers.length - accepted, matches, differences);
  }

  private static Optional<String> difference(
      Document ours, Map<String, Selector> selectors, Answer theirs) {
    if (!theirs.errors().isEmpty()) {
      return theirs.errors().stream()
          .filter(error -> ours.errors().isEmpty() && !LEFT_TO_THE_COMPILER.matcher(error).find())
          .findFirst()
          .map(error -> "only Angular rejects it: " + error);
    }
    if (!ours.errors().isEmpty()) {
      return Optional.of("only we reject it: " + ours.errors().get(0).message());
    }
    List<String> onlyOurs = new ArrayList<>(TemplateFacts.of(ours, selectors));
    List<String> onlyTheirs = new ArrayList<>(theirs.facts());
    onlyTheirs.removeIf(onlyOurs::remove);
    return onlyOurs.isEmpty() && onlyTheirs.isEmpty()
        ? Optional.empty()
        : Optional.of("only ours: " + onlyOurs + "\n    only Angular's: " + onlyTheirs);
  }
}
