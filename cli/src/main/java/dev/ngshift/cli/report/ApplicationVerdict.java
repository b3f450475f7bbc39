package dev.ngshift.cli.report;

import static dev.ngshift.cli.report.Json.object;

import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Readiness;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.source.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a recipe says of one application as a whole, with what blocks it by file. */
record ApplicationVerdict(Readiness readiness) {
  private static final int MOST_FILES = 5;

  private record BlockedFile(String path, List<Finding> blockers) {
    List<String> reasons() {
      return blockers.stream().map(ApplicationVerdict::label).distinct().toList();
    }
  }

  /** None for {@code check}, whose result holds only what is new. */
  static List<ApplicationVerdict> of(Report report) {
    return report.drift().isPresent()
        ? List.of()
        : report.result().readiness().stream().map(ApplicationVerdict::new).toList();
  }

  /** A fix that this run has not applied blocks like any other finding. */
  private static String label(Finding blocker) {
    return blocker.safety() == Safety.SAFE ? "fix-not-applied" : blocker.reason().code();
  }

  /** The file with the most comes first. */
  private List<BlockedFile> files() {
    return readiness.blockers().stream()
        .collect(
            Collectors.groupingBy(
                it -> it.site().span().original().file().path(), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(entry -> new BlockedFile(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingInt(file -> -file.blockers().size()))
        .toList();
  }

  String text(boolean verbose) {
    List<BlockedFile> files = files();
    int shown = verbose ? files.size() : Math.min(files.size(), MOST_FILES);
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s (%s): %s%s"
            .formatted(
                readiness.application(),
                readiness.place().original().file().path(),
                readiness.summary(),
                files.isEmpty()
                    ? ""
                    : " "
                        + Printable.count(readiness.blockers().size(), "blocker")
                        + " in "
                        + Printable.count(files.size(), "file")
                        + ":"));
    files
        .subList(0, shown)
        .forEach(
            file ->
                lines.add(
                    "%6s  %s (%s)"
                        .formatted(
                            file.blockers().size(),
                            file.path(),
                            String.join(", ", file.reasons()))));
    if (shown < files.size()) {
      lines.add("        and " + (files.size() - shown) + " more; --verbose lists them");
    }
    return lines.stream().map(line -> Printable.line(line) + "\n").collect(Collectors.joining());
  }

  Object json() {
    Position place = readiness.place().original().position();
    return object(
        "name", readiness.application(),
        "file", place.file(),
        "line", place.line(),
        "verdict", readiness.state().label(),
        "summary", readiness.summary(),
        "blockers", readiness.blockers().size(),
        "files",
            files().stream()
                .map(
                    file ->
                        object(
                            "file",
                            file.path(),
                            "blockers",
                            file.blockers().size(),
                            "reasons",
                            file.reasons()))
                .toList());
  }
}
