package dev.ngshift.engine.verify;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.edit.TextEdit;
import dev.ngshift.engine.model.angular.TemplateFiles;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the fixes that may have caused a fault, from its place. */
final class Suspects {
  private Suspects() {}

  /** The fix that wrote the code at which a fault points, if that is one fix. */
  static Optional<ProposedFix> author(Result result, Fault fault) {
    int start = fault.start();
    int end = fault.end();
    for (int i = result.steps().size() - 1; i >= 0; i--) {
      Step step = result.steps().get(i);
      FileChange change = changeOf(step.changes(), fault.file()).orElse(null);
      if (change == null) {
        continue;
      }
      List<TextEdit> hit = editsAt(change, start, end);
      List<ProposedFix> authors =
          step.fixes().stream()
              .filter(fix -> !fix.findings().isEmpty() && fix.paths().contains(fault.file()))
              .filter(fix -> change.edits().isEmpty() || (!hit.isEmpty() && wrote(fix, fault, hit)))
              .toList();
      if (!authors.isEmpty()) {
        return authors.size() == 1 ? Optional.of(authors.get(0)) : Optional.empty();
      }
      start = change.offsetBefore(start, "");
      end = change.offsetBefore(end, "");
    }
    return Optional.empty();
  }

  /** The fixes in the files that faults name, and in their templates or components. */
  static List<ProposedFix> near(Result result, List<Fault> faults) {
    TemplateFiles templates = TemplateFiles.of(result.before());
    Set<String> files =
        faults.stream()
            .map(Fault::file)
            .flatMap(file -> Stream.concat(Stream.of(file), templates.partnersOf(file).stream()))
            .collect(Collectors.toSet());
    return result.applied().stream()
        .filter(fix -> fix.paths().stream().anyMatch(files::contains))
        .toList();
  }

  private static Optional<FileChange> changeOf(List<FileChange> changes, String path) {
    return changes.stream().filter(change -> change.path().equals(path)).findFirst();
  }

  /** The edits whose new text touches a range of the changed file. */
  private static List<TextEdit> editsAt(FileChange change, int start, int end) {
    List<TextEdit> hit = new ArrayList<>();
    int shift = 0;
    for (TextEdit edit : change.edits()) {
      if (edit.start() + shift <= end && start <= edit.start() + shift + edit.text().length()) {
        hit.add(edit);
      }
      shift += edit.text().length() - (edit.end() - edit.start());
    }
    return hit;
  }

  /** Several fixes may add to one spot, so the faulty code must also come from this one alone. */
  private static boolean wrote(ProposedFix fix, Fault fault, List<TextEdit> hit) {
    return changeOf(fix.preview(), fault.file())
        .filter(own -> own.after().filter(file -> file.text().contains(fault.source())).isPresent())
        .filter(
            own ->
                own.edits().stream()
                    .anyMatch(
                        edit ->
                            hit.stream()
                                .anyMatch(
                                    other ->
                                        edit.start() <= other.end()
                                            && other.start() <= edit.end())))
        .isPresent();
  }
}
