package dev.ngshift.cli.batch;

import dev.ngshift.cli.report.Markdown;
import dev.ngshift.cli.report.Printable;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.FindingId;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.FilePaths;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words for a slice: the title, the commit's message and the pull request's body. */
final class Description {
  private static final int LONGEST_TITLE = 200;
  private static final int RECIPES_IN_TITLE = 3;

  private final Branch branch;
  private final Result result;
  private final BatchSettings settings;
  private final List<ReportedFinding> findings;
  private final Map<String, Long> counts;

  Description(Branch branch, Result result, BatchSettings settings) {
    this.branch = branch;
    this.result = result;
    this.settings = settings;
    this.findings = branch.slice.findings();
    this.counts =
        findings.stream()
            .map(ReportedFinding::id)
            .distinct()
            .collect(Collectors.groupingBy(FindingId::recipe, TreeMap::new, Collectors.counting()));
  }

  String title() {
    Map<String, String> values =
        Map.of(
            "recipes",
            counts.isEmpty()
                ? "tidying"
                : counts.size() > RECIPES_IN_TITLE
                    ? counts.size() + " recipes"
                    : String.join(", ", counts.keySet()),
            "place",
            place(),
            "branch",
            branch.name);
    String title =
        Pattern.compile("\\{(\\w+)}")
            .matcher(settings.title())
            .replaceAll(
                name -> Matcher.quoteReplacement(values.getOrDefault(name.group(1), name.group())));
    return Printable.cut(Printable.line(title).strip(), LONGEST_TITLE);
  }

  private String place() {
    if (settings.by() == BatchSettings.By.PROJECT) {
      return branch.slice.group();
    }
    List<String> files =
        findings.isEmpty()
            ? List.copyOf(branch.slice.paths())
            : findings.stream().map(ReportedFinding::file).toList();
    String folder = FilePaths.folder(files.get(0));
    for (String file : files) {
      while (!folder.isEmpty() && !FilePaths.isWithin(file, folder)) {
        folder = FilePaths.folder(folder);
      }
    }
    return folder.isEmpty() ? "the workspace" : folder;
  }

  /** It depends on nothing but the slice, so that an unchanged slice keeps its commit. */
  String message(Stamp stamp) {
    return title()
        + "\n\n"
        + counts.entrySet().stream()
            .map(
                count ->
                    Printable.line(count.getKey())
                        + ": "
                        + Printable.count(count.getValue(), "site")
                        + "\n")
            .collect(Collectors.joining())
        + branch.parent.map(parent -> "\nStacked on " + parent.name + ".\n").orElse("")
        + "\n"
        + stamp.trailers();
  }

  /** Markdown of at most so many characters. Lists are cut short to fit, and say so. */
  String body(Optional<String> verifiedBy, int limit) {
    List<ReportedFinding> review =
        findings.stream().filter(finding -> finding.safety() == Safety.REVIEW).toList();
    List<ReportedFinding> left =
        result.findings().stream()
            .filter(
                finding -> !finding.isApplied() && branch.slice.paths().contains(finding.file()))
            .toList();
    String head = head(verifiedBy);
    String foot =
        "\n---\nMade by `ngshift batch`, which regenerates this branch until somebody else commits to it.";
    int room = limit - head.length() - foot.length();
    String toCheck =
        section(
            "What to check",
            review,
            "Nothing in particular: every fix here is `safe`.",
            left.isEmpty() ? room - 200 : room * 2 / 3);
    return head
        + toCheck
        + section("Left by hand in these files", left, "Nothing.", room - toCheck.length())
        + foot;
  }

  private String head(Optional<String> verifiedBy) {
    StringBuilder out =
        new StringBuilder("Changes " + Printable.count(branch.slice.paths().size(), "file") + ". ");
    out.append(
            verifiedBy
                .map(tool -> "This branch was verified by itself with " + Markdown.code(tool) + ".")
                .orElse("This branch was not verified."))
        .append('\n');
    branch.parent.ifPresent(
        parent ->
            out.append("\nStacked on ")
                .append(Markdown.code(parent.name))
                .append(": merge that first.\n"));
    if (branch.slice.paths().size() > settings.maxFiles()) {
      out.append("\nIt is over the limit of ")
          .append(Printable.count(settings.maxFiles(), "file"))
          .append(", because its fixes depend on each other.\n");
    }
    out.append("\n### What changed\n\n");
    for (RecipeInfo recipe :
        result.recipes().stream().map(step -> step.recipe().info()).distinct().toList()) {
      Long count = counts.get(recipe.name());
      if (count != null) {
        out.append("- ")
            .append(Markdown.code(recipe.name()))
            .append(", ")
            .append(Printable.count(count, "site"))
            .append(": ")
            .append(Markdown.plain(recipe.title()))
            .append('\n');
      }
    }
    return out.toString();
  }

  private static String section(
      String heading, List<ReportedFinding> findings, String ifNone, int room) {
    StringBuilder out =
        new StringBuilder("\n### " + heading + "\n\n" + (findings.isEmpty() ? ifNone + "\n" : ""));
    for (int i = 0; i < findings.size(); i++) {
      ReportedFinding finding = findings.get(i);
      String line =
          "- "
              + Markdown.code(finding.file() + ":" + finding.position().line())
              + " "
              + Markdown.code(finding.symbol())
              + " ("
              + Markdown.code(finding.reason().code())
              + "): "
              + Markdown.plain(finding.message())
              + "\n";
      String rest =
          "- and " + (findings.size() - i) + " more, which `ngshift plan --verbose` lists\n";
      if (out.length() + line.length() + rest.length() > room) {
        return out.append(rest).toString();
      }
      out.append(line);
    }
    return out.toString();
  }
}
