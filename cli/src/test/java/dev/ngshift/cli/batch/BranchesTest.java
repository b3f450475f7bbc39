package dev.ngshift.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Sandbox;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BranchesTest {
  @TempDir Path folder;

  private Team team() throws IOException {
    return new Team(folder, "").with("cart/a", "cart/deep/b", "user/c");
  }

  @Test
  void makesOneCommitForEachDirectoryAndTouchesNothingElse() throws IOException {
    Team team = team();
    team.app.write("notes.txt", "staged");
    team.app.git("add", "notes.txt");
    team.app.write("notes.txt", "edited");
    Map<String, String> files = team.app.files();
    byte[] index = Files.readAllBytes(team.app.root.resolve(".git/index"));
    String head = team.app.git("rev-parse", "HEAD");

    assertThat(team.states()).containsExactly("cart created", "user created");
    assertThat(team.filesOf("ngshift/src-app-cart"))
        .containsExactly("src/app/cart/a.ts", "src/app/cart/deep/b.ts");
    assertThat(team.app.git("log", "--format=%P %s", "main..ngshift/src-app-cart"))
        .isEqualTo(head + " Apply host-metadata in src/app/cart");
    assertThat(team.app.files()).isEqualTo(files);
    assertThat(team.app.root.resolve(".git/index")).hasBinaryContent(index);
    assertThat(team.app.git("rev-parse", "HEAD", "--symbolic-full-name", "HEAD"))
        .isEqualTo(head + "\nrefs/heads/main");
    assertThat(team.remoteRefs()).isEmpty();
    team.app.git("reset", "-q", "--hard");
    team.assertMergesLikeApply();
  }

  @Test
  void aDryRunListsTheFilesAndWritesNoObject() throws IOException {
    Team team = team();
    String before = team.app.git("count-objects") + team.refs();
    assertThat(team.batch("--dry-run", "--push").ok().out())
        .contains("ngshift/src-app-user     1 file  would be created\n    src/app/user/c.ts\n");
    assertThat(team.app.git("count-objects") + team.refs()).isEqualTo(before);
  }

  @Test
  void aDryRunWorksInAFolderWithTheSeparatorOfPathLists() throws IOException {
    Team team = new Team(Files.createDirectory(folder.resolve("a" + File.pathSeparator + "b")), "");
    assertThat(team.with("cart/a").states("--dry-run")).containsExactly("cart created");
  }

  @Test
  void warnsOnlyOfUncommittedFilesThatWereAnalysed() throws IOException {
    Team team = team();
    team.app.write("report.html", "<p></p>");
    team.app.write("src/draft.html", "<p></p>");
    team.app.write(
        "src/draft.ts",
        "import { Component } from '@angular/core';\n@Component({ templateUrl: './draft.html' })\nclass Draft {}\n");
    assertThat(team.batch("--dry-run").ok().err())
        .contains("src/draft.html", "src/draft.ts")
        .doesNotContain("report.html");
  }

  @Test
  void aSecondRunChangesNothingEvenInAFreshClone() throws IOException {
    Team team = team();
    team.batch("--push").ok();
    String refs = team.refs();
    team.app.environment.put("GIT_COMMITTER_DATE", "2031-01-01T00:00:00Z");
    assertThat(team.states("--push")).containsExactly("cart unchanged", "user unchanged");
    assertThat(team.refs()).isEqualTo(refs);
    team.branches().forEach(branch -> team.app.git("branch", "-D", branch));
    team.app.git("branch", "-Dr", "origin/ngshift/src-app-cart", "origin/ngshift/src-app-user");
    team.batch("--push").ok();
    assertThat(team.refs()).isEqualTo(refs);
  }

  @Test
  void afterTheBaseMovesItRegeneratesItsOwnAndLeavesOthersWork() throws IOException {
    Team team = team().with("shop/d", "news/e", "help/f");
    team.batch("--push").ok();
    String theirs = team.commitOn("ngshift/src-app-user");
    team.app.git("push", "-q", "origin", theirs + ":refs/heads/ngshift/src-app-user");
    team.app.git("checkout", "-q", "ngshift/src-app-news");
    team.app.write("more.txt", "amended");
    team.app.git("add", "more.txt");
    team.app.git("commit", "-q", "--amend", "--no-edit");
    team.app.git("checkout", "-q", "main");
    team.app.git(
        "worktree", "add", "-q", folder.resolve("other").toString(), "ngshift/src-app-help");
    team.app.git("merge", "-q", "--squash", "ngshift/src-app-shop");
    team.commit();

    assertThat(team.states("--push"))
        .containsExactly("cart updated", "help left-alone", "news left-alone", "user left-alone");
    assertThat(team.app.git("rev-parse", "origin/ngshift/src-app-cart^"))
        .isEqualTo(team.app.git("rev-parse", "main"));
    assertThat(team.remoteRefs()).contains(theirs);
    assertThat(team.filesOf("ngshift/src-app-news")).contains("more.txt");
    assertThat(team.batch().ok().out()).containsPattern("ngshift/src-app-shop +obsolete");
  }

  @Test
  void aBranchOfThatNameThatIsNotItsOwnIsLeftAlone() throws IOException {
    Team team = team();
    team.app.git("branch", "ngshift/src-app-user", team.commitOn("main"));
    assertThat(team.states()).containsExactly("cart created", "user left-alone");
  }

  @Test
  void partsKeepTheirNumbersWhenAnEarlierOneIsMerged() throws IOException {
    Team team = new Team(folder, "").with("cart/a", "cart/b", "cart/c", "cart/d", "cart/e");
    assertThat(team.states("--max-files", "2"))
        .containsExactly("cart created", "cart-2 created", "cart-3 created");
    team.app.git("merge", "-q", "ngshift/src-app-cart");
    assertThat(team.states("--max-files", "2")).containsExactly("cart-2 updated", "cart-3 updated");
  }

  @Test
  void theLimitCountsWhatIsOpen() throws IOException {
    Team team = team().with("shop/d");
    assertThat(team.states("--limit", "2"))
        .containsExactly("cart created", "shop created", "user waiting");
    assertThat(team.states("--limit", "2"))
        .containsExactly("cart unchanged", "shop unchanged", "user waiting");
    team.app.git("merge", "-q", "ngshift/src-app-cart");
    assertThat(team.states("--limit", "2")).containsExactly("shop updated", "user created");
  }

  @Test
  void twoRecipesInOneFileAreStacked() throws IOException {
    Team team = new Team(folder, "");
    team.app.write(
        "src/a.ts",
        Sandbox.directive("A")
            .replace("Directive,", "Directive, ElementRef,")
            .replace("false;\n", "false;\n\n  constructor(public element: ElementRef) {}\n"));
    team.commit();
    assertThat(team.batch("--by", "recipe", "-r", "inject").ok().out())
        .contains("stacked on ngshift/inject");
    assertThat(team.app.git("rev-parse", "ngshift/host-metadata^"))
        .isEqualTo(team.app.git("rev-parse", "ngshift/inject"));
    assertThat(team.app.git("show", "ngshift/inject:src/a.ts"))
        .contains("inject(ElementRef)", "@HostBinding");

    team.app.git("branch", "-f", "ngshift/inject", team.commitOn("ngshift/inject"));
    assertThat(team.states("--by", "recipe", "-r", "inject"))
        .containsExactly("ngshift/inject left-alone", "ngshift/host-metadata unchanged");
    team.commit();
    assertThat(team.states("--by", "recipe", "-r", "inject"))
        .containsExactly("ngshift/inject left-alone", "ngshift/host-metadata waiting");
    team.assertMergesLikeApply("-r", "inject");
  }

  @Test
  void slicesByOwnerAndByProjectInASubfolder() throws IOException {
    Team team = new Team(folder, "web");
    team.app.write(
        "../.github/CODEOWNERS",
        "\uFEFF/web/src/app/cart/ @acme/Cart\r\n".getBytes(StandardCharsets.UTF_16LE));
    team.app.write(
        "angular.json",
        "{\"projects\": {\"shop\": {\"root\": \"\"}, \"@acme/ui\": {\"root\": \"src/app/user\"}}}");
    team.with("cart/a", "user/c");
    assertThat(team.states("--by", "project", "--dry-run"))
        .containsExactly("ngshift/web-acme-ui created", "ngshift/web-shop created");
    assertThat(team.states("--by", "owner"))
        .containsExactly("ngshift/web-acme-cart created", "ngshift/web-unowned created");
    assertThat(team.filesOf("ngshift/web-acme-cart")).containsExactly("web/src/app/cart/a.ts");
    team.assertMergesLikeApply();
  }

  @Test
  void lineEndRulesModesAndTheFormatterAreHonoured() throws IOException {
    Team team = new Team(folder, "");
    team.app.write("src/app/stored-crlf/a.ts", Sandbox.directive("A").replace("\n", "\r\n"));
    team.commit().app.git("config", "core.autocrlf", "true");
    team.app.write(".gitattributes", "wide.ts text working-tree-encoding=UTF-16LE eol=lf\n");
    team.app.write(
        "src/app/é x/wide.ts", Sandbox.directive("W").getBytes(StandardCharsets.UTF_16LE));
    assertThat(
            team.app
                .write("src/app/auto/b.ts", Sandbox.directive("B").replace("\n", "\r\n"))
                .toFile()
                .setExecutable(true))
        .isTrue();
    team.commit().batch("--format-with", "sed -i s/false/!1/").ok();
    assertThat(team.app.git("show", "ngshift/src-app-auto:src/app/auto/b.ts"))
        .isEqualTo(Sandbox.converted("B").replace("false", "!1").strip());
    assertThat(team.app.git("show", "ngshift/src-app-stored-crlf:src/app/stored-crlf/a.ts"))
        .contains("host: {\r\n");
    assertThat(team.app.git("show", "ngshift/src-app-e-x:src/app/é x/wide.ts"))
        .isEqualTo(Sandbox.converted("W").strip());
    team.assertMergesLikeApply("--format-with", "sed -i s/false/!1/");
  }

  @ParameterizedTest
  @ValueSource(strings = {"edited", "staged", "untracked", "assumed-unchanged"})
  void refusesUncommittedChangesInFilesThatItWouldEdit(String how) throws IOException {
    Team team = team();
    String path = how.equals("untracked") ? "src/app/new.ts" : "src/app/user/c.ts";
    team.app.write(path, Sandbox.directive("C") + "// mine\n");
    if (how.equals("staged")) {
      team.app.git("add", path);
      team.app.write(path, Sandbox.directive("C"));
    } else if (how.equals("assumed-unchanged")) {
      team.app.git("update-index", "--assume-unchanged", path);
    }
    team.batch().fails(2, "uncommitted changes", path);
    assertThat(team.branches()).isEmpty();
  }

  @Test
  void verificationRunsOnEachBranchAlone() throws IOException {
    Team team = team();
    String bothOrNeither =
        "test $(grep -c host: src/app/cart/a.ts) = $(grep -c host: src/app/user/c.ts)";
    Sandbox.Ran joined = team.batch("--verify-with", bothOrNeither, "--dry-run").ok();
    assertThat(joined.err()).contains("ngshift/src-app-cart fails verification by itself");
    assertThat(joined.out()).contains("1 slice, 3 files");
    team.with(IntStream.range(0, 10).mapToObj(i -> "shop/s" + i).toArray(String[]::new));
    team.batch("--verify-with", bothOrNeither, "--max-files", "5")
        .fails(3, "no branch was changed");
    assertThat(team.branches()).isEmpty();
    team.app.environment.put("GITHUB_TOKEN", "hidden");
    assertThat(team.batch("--verify-with", "test -z \"$GITHUB_TOKEN\"").ok().out())
        .contains("Each branch was verified");
  }

  @Test
  void aPushDoesNotOverwriteWhatArrivedAfterTheFetch() throws IOException {
    Team team = team();
    team.batch("--push").ok();
    String theirs = team.commitOn("ngshift/src-app-user");
    team.app.git("push", "-q", "origin", theirs + ":refs/heads/theirs");
    team.commit();
    // Git runs this hook when the local branches move, which is between the fetch and the push.
    Path hook =
        team.app.write(
            ".git/hooks/reference-transaction",
            "#!/bin/sh\ngrep -q ' refs/heads/ngshift/' && git --git-dir='"
                + team.remote
                + "' update-ref refs/heads/ngshift/src-app-user "
                + theirs
                + "\nexit 0\n");
    assertThat(hook.toFile().setExecutable(true)).isTrue();
    team.batch("--push").fails(3, "ngshift/src-app-user", "stale info");
    assertThat(team.remoteRefs()).contains(theirs + "\trefs/heads/ngshift/src-app-user");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--max-files=0|--max-files",
        "--limit=-1|--limit",
        "--branch-prefix=a b|--branch-prefix",
        "--branch-prefix=-x|--branch-prefix",
        "--by=owner|CODEOWNERS",
        "--by=size|--by",
        "--remote=nowhere|no remote called"
      })
  void badUsageChangesNothing(String option, String message) throws IOException {
    Team team = team();
    team.batch("--push", option).fails(2, message);
    assertThat(team.branches()).isEmpty();
  }

  @Test
  void needsARepositoryACommitAndABaseThatIsNotASlice() throws IOException {
    new Sandbox(folder, "bare").host("batch").fails(2, "needs a git repository");
    Team team = new Team(folder, "");
    team.batch().fails(2, "has none");
    team.with("cart/a").batch().ok();
    team.app.git("checkout", "-q", "ngshift/src-app-cart");
    team.batch().fails(2, "check out the base branch");
  }
}
