package dev.ngshift.engine.testing;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.typescript.Comments;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What must hold of every run of every recipe. */
final class Invariants {
  private Invariants() {}

  static void check(Result result, List<String> expendable, boolean faultsExpected) {
    if (!faultsExpected && !result.problems().isEmpty()) {
      throw new AssertionError("the run has problems: " + result.problems());
    }
    for (ReportedFinding finding : result.findings()) {
      if (!faultsExpected && finding.reason() == CommonReason.RECIPE_FAILED) {
        throw new AssertionError(finding.position() + ": " + finding.message());
      }
      if (!(finding.reason() instanceof CommonReason)
          && result.recipes().stream()
              .noneMatch(step -> step.recipe().info().reasons().contains(finding.reason()))) {
        throw new AssertionError(
            finding.recipe() + " does not list its reason " + finding.reason().code());
      }
    }
    String after =
        words(
            result.changes().stream()
                .flatMap(change -> change.after().stream())
                .map(SourceFile::text)
                .collect(Collectors.joining()));
    for (FileChange change : result.changes()) {
      for (String comment :
          change.after().isEmpty() ? List.<String>of() : comments(result.before(), change.path())) {
        if (!after.contains(words(comment)) && expendable.stream().noneMatch(comment::contains)) {
          throw new AssertionError(
              change.path() + " lost the comment " + comment + "\n" + change.after().get().text());
        }
      }
    }
  }

  static void checkFixedPoint(Result second) {
    for (FileChange change : second.changes()) {
      throw new AssertionError(
          "a second run changes "
              + change.path()
              + ":\n"
              + change.after().map(SourceFile::text).orElse("(deleted)"));
    }
  }

  private static List<String> comments(Snapshot snapshot, String path) {
    Stream<Located> inCode =
        snapshot.script(path).stream().flatMap(script -> Comments.inside(script.root()).stream());
    Stream<Located> inMarkup =
        Templates.of(snapshot).distinct().stream()
            .filter(template -> template.file().path().equals(path))
            .flatMap(template -> template.document().descendants(MarkupComment.class).stream());
    return Stream.concat(inCode, inMarkup).map(Located::text).toList();
  }

  /** A comment may be indented anew or change its marks; its words must stay. */
  private static String words(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
