package dev.ngshift.cli.batch;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The trailers by which a later run, on any machine, knows a commit as its own. They name the tree,
 * so an amended commit no longer counts.
 *
 * @param slice the workspace and group of the slice
 */
record Stamp(String branch, String workspace, String slice, String tree) {
  private static final String VERSION = "1";

  String trailers() {
    return "Ngshift-Version: %s\nNgshift-Branch: %s\nNgshift-Workspace: %s\nNgshift-Slice: %s\nNgshift-Tree: %s\n"
        .formatted(VERSION, branch, workspace, slice, tree);
  }

  /** Empty if a message has none, or one of another version, whose branch is then left alone. */
  static Optional<Stamp> in(String message) {
    UnaryOperator<String> trailer =
        name ->
            message
                .lines()
                .filter(line -> line.startsWith("Ngshift-" + name + ": "))
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .reduce("", (first, last) -> last);
    return trailer.apply("Version").equals(VERSION)
        ? Optional.of(
            new Stamp(
                trailer.apply("Branch"),
                trailer.apply("Workspace"),
                trailer.apply("Slice"),
                trailer.apply("Tree")))
        : Optional.empty();
  }
}
