package dev.ngshift.cli.forge;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.cli.report.Printable;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * JSON over HTTP with what both forges ask of a client: paging, pacing, and waiting out rate
 * limits. Every request goes to the one origin.
 */
final class ForgeApi {
  private static final int ATTEMPTS = 5;
  private static final int MOST_PAGES = 500;
  private static final Duration TIMEOUT = Duration.ofSeconds(60);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

  /** GitHub asks for a second between writes when there are many. */
  private static final int WRITES_AT_ONCE = 20;

  private final URI base;
  private final Map<String, String> headers;
  private final UnaryOperator<String> hideToken;
  private final Consumer<String> tell;
  private final Consumer<Duration> sleep;
  private final ObjectMapper mapper = new ObjectMapper();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .connectTimeout(TIMEOUT)
          .build();
  private int writes;

  ForgeApi(
      URI base,
      Map<String, String> headers,
      UnaryOperator<String> hideToken,
      Consumer<String> tell,
      Consumer<Duration> sleep) {
    this.base = base;
    this.headers = headers;
    this.hideToken = hideToken;
    this.tell = tell;
    this.sleep = sleep;
  }

  static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  /** The entries of all pages of a list. The path has a query already. */
  List<JsonNode> list(String path) {
    List<JsonNode> all = new ArrayList<>();
    String first = base + path + "&per_page=100";
    Optional<String> page = Optional.of(first);
    for (int count = 0; page.isPresent(); count++) {
      HttpResponse<String> response = exchange("GET", sameOrigin(base, page.get()), "");
      JsonNode entries = parse(response);
      if (!entries.isArray() || count == MOST_PAGES) {
        throw failure(
            0,
            "the answer to GET "
                + response.uri().getPath()
                + (entries.isArray() ? " has no last page" : " is not a list; check --api-url"));
      }
      entries.forEach(all::add);
      page = Answers.nextPage(response, first);
    }
    return all;
  }

  JsonNode send(String method, String path, Map<String, ?> body) {
    if (++writes > WRITES_AT_ONCE) {
      sleep.accept(Duration.ofSeconds(1));
    }
    return parse(
        exchange(
            method, URI.create(base + path), mapper.valueToTree(new TreeMap<>(body)).toString()));
  }

  /**
   * Repeating a write is harmless: a second pull request for one branch is refused, and the callers
   * expect that.
   */
  private HttpResponse<String> exchange(String method, URI first, String body) {
    URI address = first;
    for (int attempt = 1; ; attempt++) {
      HttpResponse<String> response = request(method, address, body);
      int status = response.statusCode();
      if (status / 100 == 2) {
        return response;
      }
      Optional<String> moved =
          response.headers().firstValue("Location").filter(location -> status / 100 == 3);
      Optional<Duration> wait = Answers.waitBeforeRetry(response, attempt);
      if (attempt < ATTEMPTS && moved.isPresent()) {
        address = sameOrigin(address, moved.get());
      } else if (attempt < ATTEMPTS
          && wait.isPresent()
          && wait.get().compareTo(LONGEST_WAIT) <= 0) {
        tell.accept(
            "the forge answered " + status + "; trying again in " + wait.get().toSeconds() + " s");
        sleep.accept(wait.get());
      } else {
        String advice =
            wait.map(time -> "run again in " + (time.toMinutes() + 1) + " min to resume")
                .orElse(
                    status == 401 || status == 403 || status == 404
                        ? "check the token, its permissions and the repository, then run again to resume"
                        : "run again to resume");
        throw failure(
            status,
            "the forge answered "
                + status
                + " to "
                + method
                + " "
                + address.getRawPath()
                + ": "
                + complaint(response)
                + "; "
                + advice);
      }
    }
  }

  private HttpResponse<String> request(String method, URI address, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address)
            .timeout(TIMEOUT)
            .header("User-Agent", "ngshift")
            .header("Content-Type", "application/json")
            .method(
                method,
                body.isEmpty()
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(body));
    headers.forEach(request::header);
    try {
      return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw failure(
          0,
          "cannot reach "
              + base
              + ": "
              + Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName())
              + "; run again to resume");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure(0, "interrupted");
    }
  }

  private URI sameOrigin(URI from, String location) {
    try {
      URI target = from.resolve(location);
      if (base.getScheme().equals(target.getScheme())
          && base.getHost().equalsIgnoreCase(target.getHost())
          && port(base) == port(target)) {
        return target;
      }
      throw failure(
          0,
          "the forge points to "
              + target.getScheme()
              + "://"
              + target.getHost()
              + ":"
              + port(target)
              + ", and the token is sent only to "
              + base
              + "; check --api-url");
    } catch (IllegalArgumentException e) {
      throw failure(0, "the forge points to an address that is not valid");
    }
  }

  private static int port(URI address) {
    return address.getPort() >= 0
        ? address.getPort()
        : "https".equals(address.getScheme()) ? 443 : 80;
  }

  private JsonNode parse(HttpResponse<String> response) {
    try {
      return mapper.readTree(response.body());
    } catch (JsonProcessingException e) {
      throw failure(
          0, "the answer from " + response.uri().getPath() + " is not JSON; check --api-url");
    }
  }

  private String complaint(HttpResponse<String> response) {
    try {
      JsonNode json = mapper.readTree(response.body());
      String text =
          Stream.of("message", "error", "errors")
              .map(json::path)
              .flatMap(part -> part.isArray() ? part.valueStream() : Stream.of(part))
              .map(part -> part.has("message") ? part.get("message") : part)
              .filter(part -> !part.isMissingNode())
              .map(part -> part.isTextual() ? part.asText() : part.toString())
              .collect(Collectors.joining(": "));
      return text.isEmpty() ? "no reason given" : Printable.cut(hideToken.apply(text), 300);
    } catch (JsonProcessingException e) {
      return "no reason given";
    }
  }

  private ForgeException failure(int status, String message) {
    return new ForgeException(status, hideToken.apply(message));
  }

  static void sleep(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ForgeException(0, "interrupted");
    }
  }
}
