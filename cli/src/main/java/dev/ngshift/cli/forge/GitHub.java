package dev.ngshift.cli.forge;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** GitHub's REST API, as github.com and GitHub Enterprise Server have it. */
final class GitHub implements Forge {
  private static final int UNPROCESSABLE = 422;

  private final ForgeApi api;
  private final String owner;
  private final String repository;

  private final Consumer<String> tell;

  /** Those whom GitHub will not ask for a review, such as the author. */
  private final Set<String> refused = new HashSet<>();

  GitHub(ForgeApi api, String name, Consumer<String> tell) {
    this.tell = tell;
    this.api = api;
    this.owner = name.substring(0, name.indexOf('/'));
    this.repository =
        "/repos/"
            + ForgeApi.encode(owner)
            + "/"
            + ForgeApi.encode(name.substring(owner.length() + 1));
  }

  @Override
  public int longestBody() {
    return 65_536;
  }

  @Override
  public List<PullRequest> open() {
    return pulls("state=open").map(GitHub::read).toList();
  }

  @Override
  public Optional<PullRequest> declined(String branch) {
    return pullsOf(branch, "closed")
        .max(Comparator.comparingLong(json -> json.path("number").asLong()))
        .filter(json -> !json.hasNonNull("merged_at"))
        .map(GitHub::read);
  }

  private Stream<JsonNode> pullsOf(String branch, String state) {
    return pulls("state=" + state + "&head=" + ForgeApi.encode(owner + ":" + branch))
        .filter(json -> json.at("/head/ref").asText().equals(branch));
  }

  private Stream<JsonNode> pulls(String query) {
    return api.list(repository + "/pulls?" + query).stream()
        .filter(json -> json.at("/head/repo/id").equals(json.at("/base/repo/id")));
  }

  @Override
  public PullRequest create(Proposal proposal) {
    PullRequest made;
    try {
      made =
          read(
              api.send(
                  "POST",
                  repository + "/pulls",
                  Map.of(
                      "head",
                      proposal.branch(),
                      "base",
                      proposal.base(),
                      "title",
                      proposal.title(),
                      "body",
                      proposal.body(),
                      "draft",
                      proposal.draft())));
    } catch (ForgeException e) {
      // The same status stands for a pull request that exists and for any other invalid request.
      PullRequest existing =
          (e.status() == UNPROCESSABLE
                  ? pullsOf(proposal.branch(), "open")
                  : Stream.<JsonNode>empty())
              .findFirst()
              .map(GitHub::read)
              .orElseThrow(() -> e);
      update(existing, proposal);
      return existing;
    }
    addLabels(made, proposal.labels());
    requestReviews(made, proposal.reviewers());
    return made;
  }

  @Override
  public boolean update(PullRequest existing, Proposal proposal) {
    boolean differs = !existing.says(proposal);
    if (differs) {
      api.send(
          "PATCH",
          pull(existing),
          Map.of("base", proposal.base(), "title", proposal.title(), "body", proposal.body()));
    }
    List<String> labels = PullRequest.missing(proposal.labels(), existing.labels());
    addLabels(existing, labels);
    // A reviewer leaves the list by reviewing, and is not asked again.
    List<String> reviewers =
        proposal.reviewers().stream()
            .filter(
                name ->
                    !PullRequest.missing(List.of(withoutOrganisation(name)), existing.reviewers())
                        .isEmpty())
            .toList();
    boolean asked =
        !refused.containsAll(reviewers)
            && api.list(pull(existing) + "/reviews?page=1").isEmpty()
            && requestReviews(existing, reviewers);
    return differs || !labels.isEmpty() || asked;
  }

  private void addLabels(PullRequest request, List<String> labels) {
    if (!labels.isEmpty()) {
      api.send(
          "POST", repository + "/issues/" + request.number() + "/labels", Map.of("labels", labels));
    }
  }

  /** One name that GitHub refuses fails the whole request. Whether anybody was asked. */
  private boolean requestReviews(PullRequest request, List<String> wanted) {
    List<String> reviewers = wanted.stream().filter(name -> !refused.contains(name)).toList();
    if (reviewers.isEmpty()) {
      return false;
    }
    try {
      api.send(
          "POST",
          pull(request) + "/requested_reviewers",
          Map.of(
              "reviewers",
              reviewers.stream().filter(name -> !name.contains("/")).toList(),
              "team_reviewers",
              reviewers.stream()
                  .filter(name -> name.contains("/"))
                  .map(GitHub::withoutOrganisation)
                  .toList()));
      return true;
    } catch (ForgeException e) {
      if (e.status() != UNPROCESSABLE) {
        throw e;
      }
      if (reviewers.size() == 1) {
        refused.addAll(reviewers);
        tell.accept("--reviewer: " + reviewers.get(0) + " is left out; " + e.getMessage());
        return false;
      }
      boolean asked = false;
      for (String name : reviewers) {
        asked |= requestReviews(request, List.of(name));
      }
      return asked;
    }
  }

  private static String withoutOrganisation(String name) {
    return name.substring(name.indexOf('/') + 1);
  }

  private String pull(PullRequest request) {
    return repository + "/pulls/" + request.number();
  }

  private static PullRequest read(JsonNode json) {
    List<String> reviewers =
        Stream.concat(
                json.path("requested_reviewers")
                    .valueStream()
                    .map(user -> user.path("login").asText()),
                json.path("requested_teams").valueStream().map(team -> team.path("slug").asText()))
            .toList();
    return new PullRequest(
        json.path("number").asLong(),
        json.path("html_url").asText(),
        json.at("/head/ref").asText(),
        json.at("/base/ref").asText(),
        json.path("title").asText(),
        json.path("body").asText(""),
        json.path("draft").asBoolean(),
        json.path("labels").valueStream().map(label -> label.path("name").asText()).toList(),
        reviewers);
  }
}
