package dev.ngshift.cli.batch;

import dev.ngshift.cli.forge.Forge;
import dev.ngshift.cli.forge.Proposal;
import dev.ngshift.cli.forge.PullRequest;
import dev.ngshift.cli.git.Repository;
import dev.ngshift.engine.verify.Subprocess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Moves refs, here and on the remote, and brings pull requests up to date. Each step does only what
 * is missing, so running again resumes.
 */
final class Publisher {
  /** Keeps a command line below the limit of every system. */
  private static final int BRANCHES_PER_PUSH = 50;

  /** GitLab starts pipelines for no more branches of one push, and any host may be a GitLab. */
  private static final int PIPELINES_PER_PUSH = 4;

  private final Repository repository;
  private final BatchSettings settings;

  Publisher(Repository repository, BatchSettings settings) {
    this.repository = repository;
    this.settings = settings;
  }

  /** Learns what the remote has under the prefix, which is what a later push may replace. */
  void fetch() {
    String pattern = settings.branchPrefix() + "*";
    repository.git(
        "fetch",
        "--quiet",
        "--prune",
        "--no-tags",
        "--no-recurse-submodules",
        "--refmap=",
        settings.remote(),
        "+refs/heads/" + pattern + ":refs/remotes/" + settings.remote() + "/" + pattern);
  }

  /** Moves all local branches or none, and none that has moved since it was read. */
  void updateLocal(List<Branch> branches) {
    String updates =
        branches.stream()
            .filter(branch -> branch.isKept() && !branch.commit.equals(branch.localTip()))
            .map(
                branch ->
                    (branch.localTip().isPresent() ? "update" : "create")
                        + " refs/heads/"
                        + branch.name
                        + " "
                        + branch.commit.orElseThrow()
                        + branch.localTip().map(old -> " " + old).orElse("")
                        + "\n")
            .collect(Collectors.joining());
    repository.feed(updates, "update-ref", "-m", "ngshift batch", "--stdin");
  }

  void push(List<Branch> branches, String remoteUrl) {
    int most =
        remoteUrl.matches(".*[/@]github\\.com[/:].*") ? BRANCHES_PER_PUSH : PIPELINES_PER_PUSH;
    List<Branch> due =
        branches.stream()
            .filter(branch -> branch.isKept() && !branch.commit.equals(branch.remoteTip()))
            .toList();
    for (int first = 0; first < due.size(); first += most) {
      List<Branch> some = due.subList(first, Math.min(due.size(), first + most));
      List<String> words = new ArrayList<>(List.of("push", "--porcelain", "--no-follow-tags"));
      some.forEach(
          branch ->
              words.add(
                  "--force-with-lease=refs/heads/"
                      + branch.name
                      + ":"
                      + branch.remoteTip().orElse("")));
      words.add(settings.remote());
      some.forEach(branch -> words.add(branch.commit.orElseThrow() + ":refs/heads/" + branch.name));
      Subprocess.Ended ended = repository.attempt("", words.toArray(String[]::new));
      List<String> refused =
          ended
              .out()
              .lines()
              .filter(line -> line.startsWith("!"))
              .map(
                  line ->
                      line.substring(line.indexOf(":refs/heads/") + ":refs/heads/".length())
                          .replace('\t', ' '))
              .toList();
      some.forEach(
          branch ->
              branch.pushed =
                  ended
                      .out()
                      .lines()
                      .anyMatch(
                          line ->
                              !line.startsWith("!")
                                  && line.contains(":refs/heads/" + branch.name + "\t")));
      if (ended.status() != 0) {
        throw repository.failure(
            "push",
            (refused.isEmpty() ? ended.complaint() : String.join(", ", refused))
                + "; run again to resume");
      }
    }
  }

  /**
   * Opens or updates the pull request of each branch.
   *
   * @param open those that were open before the push, by branch
   */
  void propose(
      List<Branch> branches,
      Forge forge,
      Map<String, PullRequest> open,
      Function<Branch, Proposal> proposals) {
    for (Branch branch : branches) {
      PullRequest existing = open.get(branch.name);
      if (!branch.isKept()) {
        branch.pullRequest = Optional.ofNullable(existing).map(PullRequest::url);
      } else if (existing != null) {
        branch.pullRequest = Optional.of(existing.url());
        branch.pullRequestState =
            Optional.of(forge.update(existing, proposals.apply(branch)) ? "updated" : "unchanged");
      } else if (branch
          .parent
          .filter(parent -> !parent.isKept() && parent.remoteTip().isEmpty())
          .isPresent()) {
        branch.pullRequestState = Optional.of("waiting");
      } else {
        // A team that closed one without merging does not want it back on every run.
        Optional<PullRequest> declined = branch.declined;
        branch.pullRequest =
            Optional.of(declined.orElseGet(() -> forge.create(proposals.apply(branch))).url());
        branch.pullRequestState = Optional.of(declined.isPresent() ? "declined" : "opened");
      }
    }
  }
}
