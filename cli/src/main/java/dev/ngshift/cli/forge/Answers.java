package dev.ngshift.cli.forge;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the headers by which both forges steer a client. */
final class Answers {
  private static final Pattern NEXT = Pattern.compile("<([^>]*)>\\s*;\\s*rel=\"?next\\b");

  private Answers() {}

  /** The address of the page that follows, in a list whose first page has this address. */
  static Optional<String> nextPage(HttpResponse<String> response, String first) {
    // A GitLab behind a proxy links to its inner address, but also gives the bare number.
    Matcher link = NEXT.matcher(String.join(",", response.headers().allValues("Link")));
    return number(response, "X-Next-Page")
        .map(next -> first + "&page=" + next)
        .or(() -> link.find() ? Optional.of(link.group(1)) : Optional.empty());
  }

  /** How long to wait before trying again; empty if that would not help. */
  static Optional<Duration> waitBeforeRetry(HttpResponse<String> response, int attempt) {
    int status = response.statusCode();
    long backoff = 1L << (attempt - 1);
    Optional<Duration> told = number(response, "Retry-After").map(Duration::ofSeconds);
    if (status >= 500) {
      return Optional.of(told.orElse(Duration.ofSeconds(backoff)));
    }
    boolean spent = rateLimit(response, "Remaining").filter(left -> left == 0).isPresent();
    boolean limited =
        status == 429
            || (status == 403
                && (spent || told.isPresent() || response.body().contains("rate limit")));
    if (!limited) {
      return Optional.empty();
    }
    Optional<Duration> untilReset =
        rateLimit(response, "Reset")
            .filter(reset -> spent)
            .map(
                reset ->
                    Duration.ofSeconds(Math.max(0, reset - Instant.now().getEpochSecond()) + 1));
    return Optional.of(told.or(() -> untilReset).orElse(Duration.ofMinutes(backoff)));
  }

  private static Optional<Long> rateLimit(HttpResponse<String> response, String field) {
    return number(response, "X-RateLimit-" + field)
        .or(() -> number(response, "RateLimit-" + field));
  }

  private static Optional<Long> number(HttpResponse<String> response, String header) {
    return response
        .headers()
        .firstValue(header)
        .filter(value -> value.matches("\\d{1,12}"))
        .map(Long::valueOf);
  }
}
