package dev.ngshift.cli;

import dev.ngshift.cli.report.PatchReport;
import dev.ngshift.cli.report.Printable;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.FindingId;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.workspace.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Shows each fix and asks whether to apply it, on standard error, which leaves standard output to
 * the report.
 */
final class Reviewer implements Predicate<ProposedFix> {
  private static final int MOST_SITES = 8;
  private static final String HELP =
      """
      y  apply this fix
      n  skip it, and the fixes that depend on it
      a  apply it and all later fixes of this recipe, those for review too
      d  skip it and all later fixes of this recipe
      q  skip all that are left, and write those accepted so far
      Ctrl-C writes nothing.""";

  private final Console console;
  private final BufferedReader answers;

  /** Verification runs the recipes again, and nobody is asked twice. */
  private final Map<FindingId, Boolean> decided = new HashMap<>();

  private final Map<String, Boolean> wholeRecipes = new HashMap<>();
  private boolean quit;

  Reviewer(Console console) {
    this.console = console;
    this.answers = new BufferedReader(new InputStreamReader(console.in(), StandardCharsets.UTF_8));
  }

  @Override
  public boolean test(ProposedFix fix) {
    if (fix.findings().isEmpty()) {
      return true; // It only serves others, and is shown with them.
    }
    ReportedFinding first = fix.findings().get(0);
    return decided.computeIfAbsent(
        first.id(),
        id ->
            !quit
                && Objects.requireNonNullElseGet(
                    wholeRecipes.get(first.recipe()), () -> ask(fix, first.recipe())));
  }

  private boolean ask(ProposedFix fix, String recipe) {
    new ProgressLine(console).close();
    show(fix);
    while (true) {
      console.err().print(paint("1;34", "Apply this fix [y,n,a,d,q,?]? "));
      console.err().flush();
      String answer = read();
      switch (answer) {
        case "y", "yes" -> {
          return true;
        }
        case "n", "no" -> {
          return false;
        }
        case "a", "all", "d" -> {
          wholeRecipes.put(recipe, !answer.equals("d"));
          return !answer.equals("d");
        }
        case "q", "quit" -> {
          quit = true;
          return false;
        }
        default -> console.err().println(HELP);
      }
    }
  }

  /** The end of the input quits. */
  private String read() {
    try {
      String line = answers.readLine();
      if (line == null || !console.terminal()) {
        console.err().println();
      }
      if (line != null && line.indexOf('\0') >= 0) {
        // Where standard input is closed, the next file that Java opens takes its place.
        throw new UsageException("--interactive: standard input is closed, or holds no text");
      }
      return line == null ? "q" : line.replace("\uFEFF", "").strip().toLowerCase(Locale.ROOT);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read an answer from standard input", e);
    }
  }

  private void show(ProposedFix fix) {
    console.err().println();
    Set<ProposedFix> parts = new LinkedHashSet<>();
    addWithServants(fix, parts);
    parts.stream().flatMap(part -> part.preview().stream()).forEach(this::show);
    for (ReportedFinding finding :
        fix.findings().subList(0, Math.min(MOST_SITES, fix.findings().size()))) {
      console
          .err()
          .println(
              paint(finding.safety() == Safety.SAFE ? "1;32" : "1;33", finding.safety().label())
                  + " "
                  + Printable.line(
                      "%s [%s] %s %s: %s"
                          .formatted(
                              finding.recipe(),
                              finding.reason().code(),
                              finding.position(),
                              finding.symbol(),
                              finding.message())));
    }
    if (fix.findings().size() > MOST_SITES) {
      console
          .err()
          .println("and " + Printable.count(fix.findings().size() - MOST_SITES, "more site"));
    }
  }

  private static void addWithServants(ProposedFix fix, Set<ProposedFix> parts) {
    if (parts.add(fix)) {
      fix.required().stream()
          .filter(required -> required.findings().isEmpty())
          .forEach(required -> addWithServants(required, parts));
    }
  }

  private void show(FileChange change) {
    console
        .err()
        .println(
            paint(
                "1",
                Printable.line(change.path())
                    + (change.before().isEmpty()
                        ? " (new)"
                        : change.after().isEmpty() ? " (deleted)" : "")));
    PatchReport.hunks(change)
        .lines()
        .map(line -> line.replaceAll("[\\p{Cc}&&[^\\t]]", "?"))
        .forEach(
            line ->
                console
                    .err()
                    .println(
                        line.startsWith("+")
                            ? paint("32", line)
                            : line.startsWith("-")
                                ? paint("31", line)
                                : line.startsWith("@@") ? paint("36", line) : line));
  }

  private String paint(String style, String text) {
    return console.colour() ? "\u001B[" + style + "m" + text + "\u001B[0m" : text;
  }
}
