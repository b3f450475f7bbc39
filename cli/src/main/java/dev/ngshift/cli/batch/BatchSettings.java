package dev.ngshift.cli.batch;

import java.util.List;
import java.util.Optional;

/**
 * How a team wants its batches. None of this executes anything or says where a token goes, so all
 * of it may come from a checked-in file.
 *
 * @param limit how many slices may be open at once
 * @param base the branch that pull requests target; by default the current one
 * @param title with the placeholders {@code {recipes}}, {@code {place}} and {@code {branch}}
 */
public record BatchSettings(
    By by,
    int maxFiles,
    String branchPrefix,
    int limit,
    Optional<String> base,
    String remote,
    String title,
    List<String> labels,
    List<String> reviewers,
    boolean draft) {
  /** What the files of one slice have in common. */
  public enum By {
    RECIPE,
    PROJECT,
    DIRECTORY,
    OWNER
  }
}
