package dev.ngshift.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Sandbox;
import dev.ngshift.cli.forge.FakeForge;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The remote is a folder, from which no address follows, so the only forge within reach is the
 * fake.
 */
class PullRequestsTest {
  @TempDir Path folder;
  private FakeForge forge;
  private Team team;

  @BeforeEach
  void start() throws IOException {
    forge = new FakeForge();
    team = new Team(folder, "").with("cart/a", "shop/b", "user/c");
    team.app.git("push", "-q", "origin", "main");
    team.app.environment.putAll(
        Map.of("GITHUB_TOKEN", FakeForge.TOKEN, "GITLAB_TOKEN", FakeForge.TOKEN));
  }

  @AfterEach
  void stop() {
    forge.close();
  }

  private Sandbox.Ran open(String api, String... options) {
    Sandbox.Ran ran =
        team.batch(
            Stream.concat(Stream.of("--open-prs", "--api-url", forge.url(api)), Stream.of(options))
                .toArray(String[]::new));
    assertThat(ran.out() + ran.err()).doesNotContain(FakeForge.TOKEN);
    return ran;
  }

  @ParameterizedTest
  @CsvSource({"/api/v3, ''", "/api/v4, 'Draft: '"})
  void opensThenUpdatesOnlyWhatDiffers(String api, String mark) throws IOException {
    String[] options = {
      "--draft",
      "--label",
      "migration",
      "--reviewer",
      "@reviewer",
      "--title",
      "chore: {recipes} $1 ({place})"
    };
    assertThat(open(api, options).ok().out())
        .contains("created; pushed; pull request opened: " + forge.url("/"));
    FakeForge.Pull first = forge.pulls.get(0);
    assertThat(
            List.of(
                first.branch, first.base, first.title, first.draft, first.labels, first.reviewers))
        .containsExactly(
            "ngshift/src-app-cart",
            "main",
            mark + "chore: host-metadata $1 (src/app/cart)",
            true,
            List.of("migration"),
            List.of("reviewer"));
    assertThat(first.body).contains("`host-metadata`, 1 site", "was not verified");
    assertThat(team.remoteRefs()).contains("refs/heads/ngshift/src-app-user");

    forge.requests.clear();
    open(api, options).ok();
    assertThat(forge.writes()).isEmpty();

    team.app.write("src/app/cart/d.ts", Sandbox.directive("D"));
    team.commit();
    assertThat(open(api, options).ok().err()).contains("commits that origin/main lacks");
    assertThat(forge.writes()).hasSize(1);
    assertThat(first.body).contains("2 sites");
    assertThat(forge.pulls).hasSize(3);
  }

  @Test
  void aFailureHalfWayIsResumed() {
    forge.plan("/issues/2/labels", 403, Map.of("message", "Resource not accessible"), Map.of());
    String[] options = {"--label", "migration", "--reviewer", "acme/web"};
    assertThat(open("/api/v3", options).fails(3, "Resource not accessible", "run again").out())
        .contains("/pull/1");
    open("/api/v3", options).ok();
    assertThat(forge.pulls)
        .hasSize(3)
        .allMatch(
            pull ->
                pull.labels.equals(List.of("migration"))
                    && pull.reviewers.equals(List.of("team web")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/v3", "/api/v4"})
  void aDeclinedPullRequestStaysClosedUntilItsBranchIsDeleted(String api) {
    open(api).ok();
    forge.pulls.get(0).state = "closed";
    assertThat(open(api).ok().out()).contains("pull request declined");
    assertThat(forge.pulls).hasSize(3);
    team.app.git("push", "-q", "origin", ":ngshift/src-app-cart");
    open(api).ok();
    assertThat(forge.pulls).hasSize(4);
  }

  @Test
  void aDeclinedPullRequestMakesRoomUnderTheLimit() {
    open("/api/v3", "--limit", "1").ok();
    forge.pulls.get(0).state = "closed";
    open("/api/v3", "--limit", "1").ok();
    open("/api/v3", "--limit", "1").ok();
    assertThat(forge.pulls).hasSize(2);
  }

  @Test
  void aStackedSliceTargetsItsParentUntilThatIsMerged() throws IOException {
    team.app.write(
        "src/app/cart/a.ts",
        Sandbox.directive("A")
            .replace("Directive,", "Directive, ElementRef,")
            .replace("false;\n", "false;\n\n  constructor(public element: ElementRef) {}\n"));
    team.commit();
    open("/api/v3", "--by", "recipe", "-r", "inject", "--verify-with", "true").ok();
    FakeForge.Pull stacked = forge.pulls.get(1);
    assertThat(stacked.base).isEqualTo("ngshift/inject");
    assertThat(stacked.body)
        .contains("Stacked on `ngshift/inject`", "verified by itself with `true`");
    team.app.git("merge", "-q", "--squash", "ngshift/inject");
    team.commit();
    open("/api/v3", "--by", "recipe", "-r", "inject").ok();
    assertThat(stacked.base).isEqualTo("main");
  }

  @Test
  void aLongBodyIsCutToFitAndUsersTextStaysText() throws IOException {
    String members =
        IntStream.range(0, 600)
            .mapToObj(i -> "  @HostBinding('class.c" + i + "') m" + i + " = 1;\n")
            .collect(Collectors.joining());
    team.app.write(
        "src/app/cart/a.ts",
        Sandbox.directive("A") + "export class Undecorated {\n" + members + "}\n");
    team.commit();
    open("/api/v3").ok();
    assertThat(forge.pulls.get(0).body)
        .hasSizeBetween(60_000, 65_536)
        .contains("Left by hand", " more, which")
        .doesNotContainPattern("@\\w");
  }

  @Test
  void aMissingOrWrongTokenStopsItBeforeAnyBranch() {
    team.app.environment.remove("GITHUB_TOKEN");
    open("/api/v3").fails(2, "GITHUB_TOKEN is not set");
    open("/api/v3", "--dry-run").ok();
    assertThat(forge.requests).isEmpty();
    team.app.environment.put("GITHUB_TOKEN", "wrong");
    open("/api/v3").fails(3, "401", "Bad credentials");
    assertThat(team.branches()).isEmpty();
  }

  @Test
  void aReviewerWhoIsRefusedIsLeftOutAndStopsNothing() {
    String[] options = {"--reviewer", "author", "--reviewer", "reviewer"};
    assertThat(open("/api/v3", options).ok().err()).containsOnlyOnce("author is left out");
    assertThat(forge.pulls).hasSize(3).allMatch(pull -> pull.reviewers.equals(List.of("reviewer")));
    assertThat(open("/api/v3", options).ok().out()).doesNotContain("pull request updated");
  }
}
