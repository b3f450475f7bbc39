package dev.ngshift.engine.testing;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The result of a test run, with checks that throw {@link AssertionError}. */
@Released
public final class Outcome {
  private final Result result;

  Outcome(Result result) {
    this.result = result;
  }

  public List<ReportedFinding> findings() {
    return result.findings();
  }

  public List<Problem> problems() {
    return result.problems();
  }

  /** The text of each file that changed; that of a deleted one is empty. */
  public Map<String, String> changed() {
    Map<String, String> texts = new TreeMap<>();
    result
        .changes()
        .forEach(
            change -> texts.put(change.path(), change.after().map(SourceFile::text).orElse("")));
    return texts;
  }

  /** A file after the run. */
  public String text(String path) {
    return result
        .after()
        .file(path)
        .orElseThrow(() -> new AssertionError("there is no " + path))
        .text();
  }

  /** The file {@code app.ts} after the run. */
  public String text() {
    return text("app.ts");
  }

  /** Checks that the listed files end up so, and that no other changes. */
  public Outcome becomes(String after) {
    Map<String, String> expected = Example.files(after);
    Set<String> paths = new TreeSet<>(expected.keySet());
    paths.addAll(changed().keySet());
    for (String path : paths) {
      String actual = result.after().file(path).map(SourceFile::text).orElse("");
      if (!actual.equals(expected.get(path))) {
        throw failure(
            path
                + " is not as expected, from line "
                + firstDifference(actual, expected.getOrDefault(path, ""))
                + ". It is:\n"
                + actual);
      }
    }
    return this;
  }

  private static int firstDifference(String actual, String expected) {
    int mismatch = Arrays.mismatch(actual.toCharArray(), expected.toCharArray());
    return SourceFile.of("", actual).position(Math.max(0, mismatch)).line();
  }

  public Outcome isUnchanged() {
    if (!result.changes().isEmpty()) {
      throw failure("expected no change, but got:\n" + changed());
    }
    return this;
  }

  /** Checks the reasons of all findings that are not safe, in the order of the source. */
  public Outcome hasReasons(Reason... expected) {
    if (!findings().stream()
        .filter(finding -> finding.safety() != Safety.SAFE)
        .map(ReportedFinding::reason)
        .toList()
        .equals(List.of(expected))) {
      throw failure("expected the reasons " + Stream.of(expected).map(Reason::code).toList());
    }
    return this;
  }

  private AssertionError failure(String message) {
    return new AssertionError(
        message
            + findings().stream()
                .map(
                    finding ->
                        "\n  "
                            + finding.position()
                            + " "
                            + finding.symbol()
                            + " "
                            + finding.safety().label()
                            + " "
                            + finding.reason().code()
                            + ": "
                            + finding.message())
                .collect(Collectors.joining("", "\nFindings:", "")));
  }
}
