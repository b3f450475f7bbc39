package dev.ngshift.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The user's hooks, filters and branches, as a batch meets them. */
class UsersGitTest {
  @TempDir Path folder;
  private Team team;

  @BeforeEach
  void start() throws IOException {
    team = new Team(folder, "").with("a/a", "b/b", "c/c", "d/d", "e/e");
  }

  private void script(String path, String body) throws IOException {
    assertThat(team.app.write(path, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  @Test
  void aHookRunsInTheUsersEnvironmentAndGetsFourBranchesAtATime() throws IOException {
    script(".git/hooks/pre-push", "echo $(wc -l) $(git ls-files '*.ts' | wc -l) >> ../pushes");
    team.batch("--push").ok();
    assertThat(folder.resolve("pushes")).hasContent("4 5\n1 5");
  }

  @Test
  void aCleanFilterRunsAtTheTopOfTheRepository() throws IOException {
    script("bin/clean", "sed s/false/true/");
    team.app.write(".gitattributes", "a.ts filter=flip\n");
    team.app.git("config", "filter.flip.clean", "bin/clean");
    team.app.git("config", "filter.flip.required", "true");
    team.app.git("add", "--renormalize", ".");
    team.commit().batch().ok();
    assertThat(team.app.git("show", "ngshift/src-app-a:src/app/a/a.ts"))
        .contains("host: {", "open = true");
  }

  @Test
  void aBranchThatIsNamedLikeThePrefixIsNoticedAtOnce() {
    team.app.git("branch", "ngshift");
    team.batch("--dry-run").fails(2, "choose another prefix");
  }

  @Test
  void aSliceAvoidsANameThatIsAFolderOfBranches() {
    team.app.git("branch", "ngshift/src-app-a/draft");
    team.batch().ok();
    assertThat(team.branches()).contains("ngshift/src-app-a-2");
  }

  @Test
  void aFolderOfOneFileJoinsItsNeighbourAndSlicesAreEven() throws IOException {
    team.with("c/c1", "c/c2", "c/c3", "c/c4", "c/c5", "c/c6", "c/c7")
        .batch("--max-files", "7")
        .ok();
    assertThat(team.branches())
        .extracting(branch -> team.filesOf(branch).size())
        .containsExactly(2, 4, 6);
    team.assertMergesLikeApply();
  }

  @Test
  void checkSinceSeesIntoASubmodule() throws IOException {
    team.app.write("lib/x.ts", "export {};\n");
    team.app.git("init", "-q", "lib");
    String[] commit = {
      "-C",
      "lib",
      "-c",
      "user.name=Test",
      "-c",
      "user.email=test@example.invalid",
      "commit",
      "-qam",
      "Work"
    };
    team.app.git("-C", "lib", "add", ".");
    team.app.git(commit);
    team.app.host("check", "--write-baseline").ok();
    team.commit().app.write("lib/x.ts", Sandbox.directive("X"));
    team.app.git(commit);
    assertThat(team.commit().app.host("check", "--since", "HEAD~1").status()).isOne();
  }
}
