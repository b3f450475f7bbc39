package dev.ngshift.cli.forge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ngshift.engine.workspace.JsonFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * GitHub's and GitLab's documented API for the repository {@code acme/shop}, on loopback. Pages
 * hold two entries.
 */
public final class FakeForge implements AutoCloseable {
  public static final String TOKEN = "secret-t0ken";
  private static final int PAGE = 2;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A pull or merge request. */
  public static final class Pull {
    public int number;
    public String branch = "";
    public String base = "";
    public String title = "";
    public String body = "";
    public String state = "open";
    public boolean draft;
    public boolean fork;
    public boolean reviewed;
    public final List<String> labels = new ArrayList<>();
    public final List<String> reviewers = new ArrayList<>();
  }

  private record Answer(int status, Object body, Map<String, String> headers) {
    Answer(int status, Object body) {
      this(status, body, Map.of());
    }
  }

  public final List<Pull> pulls = new CopyOnWriteArrayList<>();

  /** Each request as its method and path. */
  public final List<String> requests = new CopyOnWriteArrayList<>();

  private final List<Map.Entry<String, Answer>> planned = new CopyOnWriteArrayList<>();
  private final HttpServer server;

  public FakeForge() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  public String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  public Pull add(String branch) {
    Pull pull = new Pull();
    pull.number = pulls.size() + 1;
    pull.branch = branch;
    pulls.add(pull);
    return pull;
  }

  /** Answers the next request that holds some text in this way, once. */
  public void plan(String text, int status, Object body, Map<String, String> headers) {
    planned.add(Map.entry(text, new Answer(status, body, headers)));
  }

  public List<String> writes() {
    return requests.stream().filter(request -> !request.startsWith("GET")).toList();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String request = exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath();
      requests.add(request);
      JsonNode body = JSON.readTree(exchange.getRequestBody());
      Optional<Map.Entry<String, Answer>> special =
          planned.stream().filter(entry -> request.contains(entry.getKey())).findFirst();
      special.ifPresent(planned::remove);
      Answer answer =
          special
              .map(Map.Entry::getValue)
              .orElseGet(
                  () ->
                      request.contains(" /api/v4/")
                          ? gitLab(exchange, request.replace("/api/v4", ""), body)
                          : gitHub(exchange, request.replace("/api/v3", ""), body));
      answer.headers().forEach(exchange.getResponseHeaders()::add);
      exchange.getResponseHeaders().add("Connection", "close");
      byte[] bytes =
          answer.body() instanceof String text
              ? text.getBytes(StandardCharsets.UTF_8)
              : JSON.writeValueAsBytes(answer.body());
      exchange.sendResponseHeaders(answer.status(), bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  private Answer gitHub(HttpExchange exchange, String request, JsonNode body) {
    if (!("Bearer " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      return new Answer(401, Map.of("message", "Bad credentials"));
    }
    Map<String, String> query = query(exchange);
    Pull pull = numbered(request);
    switch (request.replaceAll("/\\d+", "/N")) {
      case "GET /repos/acme/shop/pulls" -> {
        return page(
            exchange,
            pulls.stream()
                .filter(
                    it ->
                        it.state.equals("open") == query.get("state").equals("open")
                            && query
                                .getOrDefault("head", "acme:" + it.branch)
                                .equals("acme:" + it.branch))
                .map(this::asGitHub)
                .toList(),
            false);
      }
      case "POST /repos/acme/shop/pulls" -> {
        if (isOpen(body.path("head").asText()) || body.path("body").asText().length() > 65_536) {
          return new Answer(
              422,
              Map.of(
                  "message",
                  "Validation Failed",
                  "errors",
                  List.of(
                      Map.of(
                          "message",
                          isOpen(body.path("head").asText())
                              ? "A pull request already exists"
                              : "body is too long"))));
        }
        pull = add(body.path("head").asText());
        pull.draft = body.path("draft").asBoolean();
        describe(pull, body, "base", "body");
      }
      case "PATCH /repos/acme/shop/pulls/N" -> describe(pull, body, "base", "body");
      case "POST /repos/acme/shop/issues/N/labels" ->
          pull.labels.addAll(JsonFile.strings(body.path("labels")));
      case "POST /repos/acme/shop/pulls/N/requested_reviewers" -> {
        if (JsonFile.strings(body.path("reviewers")).contains("author")) {
          return new Answer(422, Map.of("message", "The author cannot review."));
        }
        pull.reviewers.addAll(JsonFile.strings(body.path("reviewers")));
        pull.reviewers.addAll(
            JsonFile.strings(body.path("team_reviewers")).stream()
                .map(team -> "team " + team)
                .toList());
      }
      case "GET /repos/acme/shop/pulls/N/reviews" -> {
        return new Answer(200, pull.reviewed ? List.of(Map.of("state", "APPROVED")) : List.of());
      }
      default -> {
        return new Answer(404, Map.of("message", "Not Found"));
      }
    }
    return new Answer(request.startsWith("POST") ? 201 : 200, asGitHub(pull));
  }

  private Answer gitLab(HttpExchange exchange, String request, JsonNode body) {
    if (!TOKEN.equals(exchange.getRequestHeaders().getFirst("PRIVATE-TOKEN"))) {
      return new Answer(401, Map.of("message", "401 Unauthorized"));
    }
    Map<String, String> query = query(exchange);
    Pull pull = numbered(request);
    switch (request.replaceAll("/\\d+", "/N")) {
      case "GET /users" -> {
        return new Answer(
            200, query.get("username").equals("reviewer") ? List.of(Map.of("id", 7)) : List.of());
      }
      case "GET /projects/acme%2Fshop/merge_requests" -> {
        return page(
            exchange,
            pulls.stream()
                .filter(
                    it ->
                        (it.state.equals("open") || query.get("state").equals("all"))
                            && query.getOrDefault("source_branch", it.branch).equals(it.branch))
                .map(this::asGitLab)
                .toList(),
            true);
      }
      case "POST /projects/acme%2Fshop/merge_requests" -> {
        if (isOpen(body.path("source_branch").asText())) {
          return new Answer(
              409,
              Map.of(
                  "message",
                  List.of("Another open merge request already exists for this source branch")));
        }
        pull = add(body.path("source_branch").asText());
      }
      case "PUT /projects/acme%2Fshop/merge_requests/N" -> {}
      default -> {
        return new Answer(404, Map.of("message", "404 Project Not Found"));
      }
    }
    describe(pull, body, "target_branch", "description");
    pull.draft = pull.title.startsWith("Draft:");
    pull.labels.addAll(
        Stream.of((body.path("labels").asText() + body.path("add_labels").asText()).split(","))
            .filter(label -> !label.isEmpty())
            .toList());
    pull.reviewers.addAll(
        body.path("reviewer_ids")
            .valueStream()
            .map(id -> id.asInt() == 7 ? "reviewer" : "?")
            .toList());
    return new Answer(request.startsWith("POST") ? 201 : 200, asGitLab(pull));
  }

  private Pull numbered(String request) {
    Matcher number = Pattern.compile("/(\\d+)").matcher(request);
    return number.find() ? pulls.get(Integer.parseInt(number.group(1)) - 1) : new Pull();
  }

  private boolean isOpen(String branch) {
    return pulls.stream()
        .anyMatch(pull -> pull.branch.equals(branch) && pull.state.equals("open") && !pull.fork);
  }

  private static void describe(Pull pull, JsonNode json, String base, String body) {
    pull.title = json.path("title").asText(pull.title);
    pull.base = json.path(base).asText(pull.base);
    pull.body = json.path(body).asText(pull.body);
  }

  private static Map<String, String> query(HttpExchange exchange) {
    return Stream.of(Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&"))
        .map(pair -> pair.split("="))
        .filter(pair -> pair.length == 2)
        .collect(
            Collectors.toMap(
                pair -> pair[0],
                pair -> URLDecoder.decode(pair[1], StandardCharsets.UTF_8),
                (first, last) -> last));
  }

  private Answer page(HttpExchange exchange, List<?> all, boolean numbered) {
    int page = Integer.parseInt(query(exchange).getOrDefault("page", "1"));
    Map<String, String> next =
        numbered
            ? Map.of("X-Next-Page", "" + (page + 1))
            : Map.of(
                "Link",
                "<"
                    + url("/")
                    + ">; rel=\"first\", <"
                    + url(exchange.getRequestURI() + "&page=" + (page + 1))
                    + ">; rel=\"next\"");
    return new Answer(
        200,
        all.stream().skip((page - 1L) * PAGE).limit(PAGE).toList(),
        all.size() > page * PAGE ? next : Map.of());
  }

  private Map<String, Object> asGitHub(Pull pull) {
    Map<String, Object> json =
        new HashMap<>(
            Map.of(
                "number",
                pull.number,
                "html_url",
                url("/pull/" + pull.number),
                "title",
                pull.title,
                "body",
                pull.body,
                "draft",
                pull.draft,
                "head",
                Map.of("ref", pull.branch, "repo", Map.of("id", pull.fork ? 2 : 1)),
                "base",
                Map.of("ref", pull.base, "repo", Map.of("id", 1)),
                "labels",
                pull.labels.stream().map(label -> Map.of("name", label)).toList(),
                "requested_reviewers",
                pull.reviewers.stream()
                    .filter(name -> !name.startsWith("team "))
                    .map(name -> Map.of("login", name))
                    .toList(),
                "requested_teams",
                pull.reviewers.stream()
                    .filter(name -> name.startsWith("team "))
                    .map(name -> Map.of("slug", name.substring(5)))
                    .toList()));
    json.put("merged_at", pull.state.equals("merged") ? "2026-01-01T00:00:00Z" : null);
    return json;
  }

  private Map<String, Object> asGitLab(Pull pull) {
    Map<String, Object> json =
        new HashMap<>(
            Map.of(
                "iid",
                pull.number,
                "web_url",
                url("/-/merge_requests/" + pull.number),
                "title",
                pull.title,
                "description",
                pull.body.strip(),
                "draft",
                pull.draft,
                "source_branch",
                pull.branch,
                "target_branch",
                pull.base,
                "labels",
                pull.labels,
                "state",
                pull.state.replace("open", "opened")));
    json.putAll(
        Map.of(
            "source_project_id",
            pull.fork ? 2 : 1,
            "target_project_id",
            1,
            "reviewers",
            pull.reviewers.stream().map(name -> Map.of("username", name)).toList()));
    return json;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
