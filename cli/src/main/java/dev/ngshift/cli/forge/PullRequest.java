package dev.ngshift.cli.forge;

import java.util.List;

/** A pull request as the forge has it. The title is without any mark of a draft. */
public record PullRequest(
    long number,
    String url,
    String branch,
    String base,
    String title,
    String body,
    boolean draft,
    List<String> labels,
    List<String> reviewers) {
  boolean says(Proposal proposal) {
    return base.equals(proposal.base())
        && title.equals(proposal.title())
        && body.replace("\r\n", "\n").strip().equals(proposal.body().strip());
  }

  /** Forges ignore the case of labels and user names. */
  static List<String> missing(List<String> wanted, List<String> present) {
    return wanted.stream()
        .filter(name -> present.stream().noneMatch(name::equalsIgnoreCase))
        .toList();
  }
}
