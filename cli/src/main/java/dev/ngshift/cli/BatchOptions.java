package dev.ngshift.cli;

import dev.ngshift.cli.batch.BatchSettings;
import dev.ngshift.engine.workspace.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code batch} that a team may also keep in its configuration file. */
final class BatchOptions {
  @Option(
      names = "--by",
      paramLabel = "WHAT",
      description = "recipe, project, directory (default) or owner, from CODEOWNERS.")
  BatchSettings.By by = BatchSettings.By.DIRECTORY;

  @Option(
      names = "--max-files",
      paramLabel = "N",
      description =
          "The most files in a slice, unless its fixes depend on each other. Default: 50.")
  int maxFiles = 50;

  @Option(names = "--branch-prefix", paramLabel = "TEXT", description = "Default: ngshift/")
  String branchPrefix = "ngshift/";

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most slices that are open at once; the others wait for a later run.")
  int limit = Integer.MAX_VALUE;

  @Option(
      names = "--base",
      paramLabel = "BRANCH",
      description = "The branch that pull requests target. Default: the current one.")
  @Nullable String base;

  @Option(names = "--remote", paramLabel = "NAME", description = "Default: origin.")
  String remote = "origin";

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "Of commits and pull requests; may hold {recipes}, {place} and {branch}.")
  String title = "Apply {recipes} in {place}";

  @Option(
      names = {"--label", "--labels"},
      split = ",",
      paramLabel = "NAME",
      description = "Labels for pull requests. Repeatable.")
  List<String> labels = new ArrayList<>();

  @Option(
      names = {"--reviewer", "--reviewers"},
      split = ",",
      paramLabel = "NAME",
      description = "Users, or GitHub teams as ORG/TEAM, to ask for a review. Repeatable.")
  List<String> reviewers = new ArrayList<>();

  @Option(names = "--draft", description = "Open pull requests as drafts.")
  boolean draft;

  BatchSettings settings() {
    if (maxFiles < 1) {
      throw new UsageException("--max-files: " + maxFiles + " is not a positive number");
    }
    if (limit < 0) {
      throw new UsageException("--limit: " + limit + " is negative");
    }
    if (title.isBlank() || (base != null && base.isBlank())) {
      throw new UsageException((title.isBlank() ? "--title" : "--base") + ": the value is empty");
    }
    return new BatchSettings(
        by,
        maxFiles,
        branchPrefix,
        limit,
        Optional.ofNullable(base),
        remote,
        title,
        names(labels, ""),
        names(reviewers, "^@"),
        draft);
  }

  private static List<String> names(List<String> given, String decoration) {
    return given.stream()
        .map(name -> name.strip().replaceFirst(decoration, ""))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }
}
