package dev.ngshift.cli.batch;

import dev.ngshift.cli.forge.PullRequest;
import java.util.Optional;

/** A slice with its name, and what a run does about it. */
final class Branch {
  /** What happens to the branch. */
  enum State {
    CREATED,
    UPDATED,
    UNCHANGED,
    LEFT_ALONE,
    WAITING
  }

  final Slice slice;
  final String name;
  final Optional<Branch> parent;
  final Optional<ExistingBranch> existing;
  State state = State.WAITING;

  /** Why it is left alone, or waits. */
  Optional<String> cause = Optional.empty();

  /** The commit that holds the slice, if there is one on the branch. */
  Optional<String> commit = Optional.empty();

  boolean pushed;

  /** Its pull request, if that was closed without a merge. */
  Optional<PullRequest> declined = Optional.empty();

  Optional<String> pullRequest = Optional.empty();
  Optional<String> pullRequestState = Optional.empty();

  Branch(Slice slice, String name, Optional<Branch> parent, Optional<ExistingBranch> existing) {
    this.slice = slice;
    this.name = name;
    this.parent = parent;
    this.existing = existing;
  }

  /** Whether ngshift keeps the branch, so that it may be pushed and described. */
  boolean isKept() {
    return state != State.LEFT_ALONE && state != State.WAITING;
  }

  /** Whether it is there before this run, and not merged. */
  boolean wasOpen() {
    return existing.filter(branch -> !branch.merged()).isPresent();
  }

  Optional<String> localTip() {
    return existing.flatMap(ExistingBranch::local);
  }

  Optional<String> remoteTip() {
    return existing.flatMap(ExistingBranch::remote);
  }

  void hold(State why, String sentence) {
    state = why;
    cause = Optional.of(sentence);
  }
}
