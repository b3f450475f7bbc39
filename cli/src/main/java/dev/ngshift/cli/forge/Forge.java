package dev.ngshift.cli.forge;

import java.util.List;
import java.util.Optional;

/** The pull requests of one repository. Those from forks are never seen. */
public interface Forge {
  /** The most characters that a body may have. */
  int longestBody();

  List<PullRequest> open();

  /** The latest pull request of a branch, if it was closed without a merge. */
  Optional<PullRequest> declined(String branch);

  /** Opens a pull request, or updates the one that turns out to exist. */
  PullRequest create(Proposal proposal);

  /**
   * Sends what differs, and says whether anything did. Labels are only added, and a draft's state
   * is left to people.
   */
  boolean update(PullRequest existing, Proposal proposal);
}
