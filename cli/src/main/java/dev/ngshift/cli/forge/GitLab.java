package dev.ngshift.cli.forge;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.workspace.JsonFile;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** GitLab's REST API, version 4. */
final class GitLab implements Forge {
  private static final int CONFLICT = 409;

  /** GitLab knows a draft by its title. */
  private static final String DRAFT = "Draft: ";

  private final ForgeApi api;
  private final String requests;
  private final Map<String, Long> userIds = new HashMap<>();

  GitLab(ForgeApi api, String project) {
    this.api = api;
    this.requests = "/projects/" + ForgeApi.encode(project) + "/merge_requests";
  }

  @Override
  public int longestBody() {
    return 1_000_000;
  }

  @Override
  public List<PullRequest> open() {
    return list("state=opened").map(GitLab::read).toList();
  }

  @Override
  public Optional<PullRequest> declined(String branch) {
    return listOf(branch, "all")
        .max(Comparator.comparingLong(json -> json.path("iid").asLong()))
        .filter(json -> json.path("state").asText().equals("closed"))
        .map(GitLab::read);
  }

  private Stream<JsonNode> listOf(String branch, String state) {
    return list("state=" + state + "&source_branch=" + ForgeApi.encode(branch))
        .filter(json -> json.path("source_branch").asText().equals(branch));
  }

  private Stream<JsonNode> list(String query) {
    return api.list(requests + "?" + query).stream()
        .filter(json -> json.path("source_project_id").equals(json.path("target_project_id")));
  }

  @Override
  public PullRequest create(Proposal proposal) {
    Map<String, Object> fields = fields(proposal, proposal.draft());
    fields.putAll(
        Map.of(
            "source_branch",
            proposal.branch(),
            "labels",
            String.join(",", proposal.labels()),
            "reviewer_ids",
            proposal.reviewers().stream().map(this::userId).toList()));
    try {
      return read(api.send("POST", requests, fields));
    } catch (ForgeException e) {
      PullRequest existing =
          (e.status() == CONFLICT ? listOf(proposal.branch(), "opened") : Stream.<JsonNode>empty())
              .findFirst()
              .map(GitLab::read)
              .orElseThrow(() -> e);
      update(existing, proposal);
      return existing;
    }
  }

  @Override
  public boolean update(PullRequest existing, Proposal proposal) {
    List<String> labels = PullRequest.missing(proposal.labels(), existing.labels());
    boolean unreviewed = existing.reviewers().isEmpty() && !proposal.reviewers().isEmpty();
    if (existing.says(proposal) && labels.isEmpty() && !unreviewed) {
      return false;
    }
    Map<String, Object> fields = fields(proposal, existing.draft());
    fields.put("add_labels", String.join(",", labels));
    if (unreviewed) {
      fields.put("reviewer_ids", proposal.reviewers().stream().map(this::userId).toList());
    }
    api.send("PUT", requests + "/" + existing.number(), fields);
    return true;
  }

  private static Map<String, Object> fields(Proposal proposal, boolean draft) {
    return new HashMap<>(
        Map.of(
            "target_branch",
            proposal.base(),
            "title",
            (draft ? DRAFT : "") + proposal.title(),
            "description",
            proposal.body()));
  }

  private long userId(String name) {
    return userIds.computeIfAbsent(
        name,
        key ->
            api.list("/users?username=" + ForgeApi.encode(name)).stream()
                .findFirst()
                .orElseThrow(
                    () ->
                        new ForgeException(
                            0, "--reviewer: GitLab has no user called '" + name + "'"))
                .path("id")
                .asLong());
  }

  private static PullRequest read(JsonNode json) {
    String title = json.path("title").asText();
    return new PullRequest(
        json.path("iid").asLong(),
        json.path("web_url").asText(),
        json.path("source_branch").asText(),
        json.path("target_branch").asText(),
        title.replaceFirst("^" + DRAFT, ""),
        json.path("description").asText(""),
        json.path("draft").asBoolean() || title.startsWith(DRAFT),
        JsonFile.strings(json.path("labels")),
        json.path("reviewers").valueStream().map(user -> user.path("username").asText()).toList());
  }
}
