package dev.ngshift.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Sandbox;
import dev.ngshift.engine.source.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A workspace in a real git repository, with a bare remote on disk. */
final class Team {
  final Sandbox app;
  final Path remote;

  /** The workspace is at a path in the repository, or is its top. */
  Team(Path folder, String path) throws IOException {
    app = new Sandbox(folder, FilePaths.join("repo", path));
    remote = folder.resolve("acme/shop.git");
    app.git("init", "-q", "-b", "main", folder.resolve("repo").toString());
    app.git("init", "-q", "--bare", "-b", "main", remote.toString());
    app.git("remote", "add", "origin", remote.toString());
    app.git("config", "user.name", "Test");
    app.git("config", "user.email", "test@example.invalid");
  }

  /** Adds a legacy directive in each of these files below {@code src/app}, and commits. */
  Team with(String... files) throws IOException {
    for (String file : files) {
      app.write(
          "src/app/" + file + ".ts",
          Sandbox.directive(FilePaths.name(file).toUpperCase(Locale.ROOT)));
    }
    return commit();
  }

  Team commit() {
    app.git("add", "-A", ":/");
    app.git("commit", "-q", "--allow-empty", "-m", "Work");
    return this;
  }

  Sandbox.Ran batch(String... options) {
    return app.host("batch", options);
  }

  /** Each slice of a run as its branch and state. */
  List<String> states(String... options) throws IOException {
    return batch(
            Stream.concat(Stream.of("--format", "json"), Stream.of(options)).toArray(String[]::new))
        .ok()
        .json()
        .path("slices")
        .valueStream()
        .map(
            slice ->
                slice.path("branch").asText().replace("ngshift/src-app-", "")
                    + " "
                    + slice.path("state").asText())
        .toList();
  }

  List<String> branches() {
    return app.git("for-each-ref", "--format=%(refname:short)", "refs/heads/ngshift")
        .lines()
        .toList();
  }

  String refs() {
    return app.git("for-each-ref") + "\n" + remoteRefs();
  }

  String remoteRefs() {
    return app.git("ls-remote", "origin");
  }

  List<String> filesOf(String branch) {
    return app.git("diff-tree", "-r", "--no-commit-id", "--name-only", branch).lines().toList();
  }

  /** Somebody adds a commit to a branch. */
  String commitOn(String branch) {
    return app.git("commit-tree", "-p", branch, "-m", "Polish", branch + "^{tree}");
  }

  /** Checks that the branches, merged last first, give the tree that {@code apply} gives. */
  void assertMergesLikeApply(String... options) {
    app.git("checkout", "-q", "--detach");
    branches().stream()
        .sorted(Comparator.reverseOrder())
        .forEach(branch -> app.git("merge", "-q", "--no-edit", branch));
    String merged = app.git("rev-parse", "HEAD^{tree}");
    app.git("checkout", "-q", "main");
    app.host("apply", options).ok();
    app.git("add", "-A");
    assertThat(app.git("write-tree"))
        .isEqualTo(merged)
        .isNotEqualTo(app.git("rev-parse", "HEAD^{tree}"));
  }
}
