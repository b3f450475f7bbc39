package dev.ngshift.cli.forge;

import java.util.List;

/** A pull request as it should be. */
public record Proposal(
    String branch,
    String base,
    String title,
    String body,
    boolean draft,
    List<String> labels,
    List<String> reviewers) {}
