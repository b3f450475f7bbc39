package dev.ngshift.cli.forge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForgeTest {
  private static final Map<String, String> TOKENS =
      Map.of("GITHUB_TOKEN", FakeForge.TOKEN, "GITLAB_TOKEN", FakeForge.TOKEN);
  private static final Proposal PROPOSAL =
      new Proposal(
          "ngshift/a", "main", "Title", "Body\n", true, List.of("migration"), List.of("reviewer"));

  private final List<Duration> waits = new ArrayList<>();
  private FakeForge fake;

  @BeforeEach
  void start() throws IOException {
    fake = new FakeForge();
  }

  @AfterEach
  void stop() {
    fake.close();
  }

  private Forge forge(String api) {
    return new ForgeChoice(Optional.empty(), Optional.of(fake.url(api)), Optional.empty())
        .connect("/remotes/acme/shop.git", TOKENS, note -> {}, waits::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/v3", "/api/v4/"})
  void listsEveryPageButNoFork(String api) {
    Stream.of("a", "b", "c", "d", "e").forEach(fake::add);
    fake.pulls.get(1).fork = true;
    assertThat(forge(api).open()).map(PullRequest::branch).containsExactly("a", "c", "d", "e");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/v3", "/api/v4"})
  void aPullRequestThatExistsIsUpdatedAndThenLeftAlone(String api) {
    FakeForge.Pull pull = fake.add("ngshift/a");
    Forge forge = forge(api);
    assertThat(forge.create(PROPOSAL).number()).isEqualTo(1);
    assertThat(List.of(pull.title, pull.base, pull.labels, pull.reviewers, pull.draft))
        .containsExactly("Title", "main", List.of("migration"), List.of("reviewer"), false);
    fake.requests.clear();
    assertThat(forge.update(forge.open().get(0), PROPOSAL)).isFalse();
    assertThat(fake.writes()).isEmpty();
  }

  @Test
  void whoeverHasReviewedIsNotAskedAgain() {
    Forge forge = forge("/api/v3");
    forge.create(PROPOSAL);
    fake.pulls.get(0).reviewers.clear();
    fake.pulls.get(0).reviewed = true;
    assertThat(forge.update(forge.open().get(0), PROPOSAL)).isFalse();
  }

  @Test
  void waitsAsLongAsItIsToldAndTriesAgain() {
    fake.plan("GET", 429, Map.of(), Map.of("Retry-After", "7"));
    fake.plan("GET", 403, Map.of(), Map.of("X-RateLimit-Remaining", "0", "X-RateLimit-Reset", "1"));
    fake.plan("GET", 403, Map.of("message", "You have exceeded a secondary rate limit"), Map.of());
    fake.plan("GET", 502, "<html>", Map.of());
    assertThat(forge("/api/v3").open()).isEmpty();
    assertThat(waits).map(Duration::toSeconds).containsExactly(7L, 1L, 240L, 8L);
  }

  @Test
  void givesUpOnALongLimitAndOnAServerThatStaysDown() {
    fake.plan("GET", 429, Map.of(), Map.of("Retry-After", "3000"));
    assertThatThrownBy(forge("/api/v4")::open).hasMessageContaining("run again in 51 min");
    assertThat(waits).isEmpty();
    IntStream.range(0, 5).forEach(i -> fake.plan("GET", 503, "down", Map.of()));
    assertThatThrownBy(forge("/api/v4")::open).hasMessageContaining("answered 503");
  }

  @Test
  void pacesManyWrites() {
    Forge forge = forge("/api/v3");
    IntStream.range(0, 22)
        .forEach(
            i -> forge.create(new Proposal("b" + i, "main", "", "", false, List.of(), List.of())));
    assertThat(waits).containsExactly(Duration.ofSeconds(1), Duration.ofSeconds(1));
  }

  @Test
  void theTokenFollowsNoRedirectOrPageToAnotherOrigin() throws IOException {
    try (FakeForge other = new FakeForge()) {
      fake.plan("GET", 307, Map.of(), Map.of("Location", other.url("/x")));
      assertThatThrownBy(forge("/api/v3")::open).hasMessageContaining("the token is sent only to");
      fake.plan("GET", 200, List.of(), Map.of("Link", "<" + other.url("/x") + ">; rel=\"next\""));
      assertThatThrownBy(forge("/api/v3")::open).hasMessageContaining("the token is sent only to");
      assertThat(other.requests).isEmpty();
    }
    fake.plan("GET", 301, Map.of(), Map.of("Location", "/api/v3/repos/acme/shop/pulls?state=open"));
    assertThat(forge("/api/v3").open()).isEmpty();
  }

  @Test
  void errorsSayWhyAndNeverHoldTheToken() {
    fake.plan("GET", 403, Map.of("message", "no rights for " + FakeForge.TOKEN), Map.of());
    assertThatThrownBy(forge("/api/v3")::open)
        .hasMessageContaining("no rights for ***")
        .hasNoCause();
    fake.plan("GET", 200, "<html>Sign in</html>", Map.of());
    assertThatThrownBy(forge("/api/v3")::open).hasMessageContaining("is not JSON; check --api-url");
    assertThatThrownBy(
            () ->
                forge("/api/v3")
                    .create(
                        new Proposal(
                            "b", "main", "", "x".repeat(70_000), false, List.of(), List.of())))
        .hasMessageContaining("Validation Failed: body is too long");
    assertThatThrownBy(
            () ->
                forge("/api/v4")
                    .create(new Proposal("b", "main", "", "", false, List.of(), List.of("nobody"))))
        .hasMessageContaining("no user called 'nobody'");
  }

  /** Only addresses are worked out here; no client is made. */
  @ParameterizedTest
  @CsvSource({
    "git@github.com:acme/shop.git,, GITHUB https://api.github.com acme/shop",
    "https://user:pass@github.com/acme/shop/,, GITHUB https://api.github.com acme/shop",
    "ssh://git@gitlab.com:22/acme/web/shop.git,, GITLAB https://gitlab.com/api/v4 acme/web/shop",
    "git@git.example:acme/web/shop.git, https://git.example/api/v4/, GITLAB https://git.example/api/v4 acme/web/shop",
    "https://git.example/acme/shop, https://git.example/api/v3, GITHUB https://git.example/api/v3 acme/shop"
  })
  void theAddressFollowsFromTheRemote(String remote, String api, String expected) {
    ForgeChoice.Address address =
        new ForgeChoice(Optional.empty(), Optional.ofNullable(api), Optional.empty())
            .address(remote, TOKENS);
    assertThat(address.product() + " " + address.api() + " " + address.repository())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "git@git.example:acme/shop.git,, --api-url",
    "https://github.com.example/acme/shop,, --api-url",
    "https://github.com@git.example/acme/shop,, --api-url",
    "/remotes/acme/shop.git,, --api-url",
    "git@git.example:acme/shop.git, http://git.example/api/v4, only over https",
    "git@git.example:acme/shop.git, git.example, not an address",
    "git@git.example:acme/shop.git, https://git.example/api, --forge",
    "git@git.example:shop.git, https://git.example/api/v3, --repo"
  })
  void anAddressIsNeverGuessed(String remote, String api, String advice) {
    assertThatThrownBy(
            () ->
                new ForgeChoice(Optional.empty(), Optional.ofNullable(api), Optional.empty())
                    .address(remote, TOKENS))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @CsvSource({
    "https://git.example/code/acme/shop.git, acme/shop",
    "https://git.example/codex/shop.git, codex/shop",
    "git@git.example:code/acme/shop.git, code/acme/shop"
  })
  void thePathOfAGitLabIsNoGroup(String remote, String project) {
    assertThat(
            new ForgeChoice(
                    Optional.empty(),
                    Optional.of("https://git.example/code/api/v4"),
                    Optional.empty())
                .address(remote, TOKENS)
                .repository())
        .isEqualTo(project);
  }
}
