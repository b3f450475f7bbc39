package dev.ngshift.cli.forge;

import dev.ngshift.engine.workspace.UsageException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the user said about the forge. The rest follows from the remote's address.
 *
 * @param repository such as {@code owner/name}
 */
public record ForgeChoice(
    Optional<Product> product, Optional<String> apiUrl, Optional<String> repository) {
  private static final Pattern REMOTE =
      Pattern.compile("(?:[a-z+]+://(?:[^/]*@)?([^/:]*)(?::\\d*)?/|(?:[^/@]*@)?([^/:]{2,}):)(.*)");
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(?:\\.\\d{1,3}){3}|\\[::1]");

  /** The kinds of forge. */
  public enum Product {
    GITHUB("github.com", "https://api.github.com"),
    GITLAB("gitlab.com", "https://gitlab.com/api/v4");

    private final String host;
    private final String api;

    Product(String host, String api) {
      this.host = host;
      this.api = api;
    }

    String variable() {
      return name() + "_TOKEN";
    }
  }

  /** Where requests go. */
  record Address(Product product, URI api, String repository) {}

  /**
   * A client for the forge of a remote. It sends nothing yet.
   *
   * @param tell is told of each wait for a rate limit
   */
  public Forge connect(String remoteUrl, Map<String, String> environment, Consumer<String> tell) {
    return connect(remoteUrl, environment, tell, ForgeApi::sleep);
  }

  Forge connect(
      String remoteUrl,
      Map<String, String> environment,
      Consumer<String> tell,
      Consumer<Duration> sleep) {
    Address address = address(remoteUrl, environment);
    String variable = address.product().variable();
    String token = environment.getOrDefault(variable, "").strip();
    if (!token.matches("\\p{Graph}+")) {
      throw new UsageException(
          "--open-prs: "
              + variable
              + (token.isEmpty() ? " is not set" : " holds characters that no token has"));
    }
    Map<String, String> headers =
        address.product() == Product.GITHUB
            ? Map.of(
                "Authorization",
                "Bearer " + token,
                "Accept",
                "application/vnd.github+json",
                "X-GitHub-Api-Version",
                "2022-11-28")
            : Map.of("PRIVATE-TOKEN", token, "Accept", "application/json");
    ForgeApi api =
        new ForgeApi(
            address.api(), headers, text -> Tokens.hiddenIn(text, environment), tell, sleep);
    return address.product() == Product.GITHUB
        ? new GitHub(api, address.repository(), tell)
        : new GitLab(api, address.repository());
  }

  /**
   * A public service's address is used only for a remote on that service, so a token for another
   * host never goes there.
   */
  Address address(String remoteUrl, Map<String, String> environment) {
    Matcher remote = REMOTE.matcher(remoteUrl);
    boolean hosted = remote.matches();
    String host =
        hosted
            ? Objects.requireNonNullElse(remote.group(1), remote.group(2)).toLowerCase(Locale.ROOT)
            : "";
    Optional<Product> service =
        Stream.of(Product.values())
            .filter(it -> host.equals(it.host) && product.orElse(it) == it)
            .findFirst();
    URI api =
        checked(
            apiUrl
                .or(() -> service.map(it -> it.api))
                .orElseThrow(
                    () ->
                        new UsageException(
                            "--open-prs: the remote is not on github.com or gitlab.com; give its API with --api-url, such as https://HOST/api/v3 for GitHub or https://HOST/api/v4 for GitLab")));
    Product chosen =
        product
            .or(() -> productAt(api))
            .or(() -> service)
            .or(() -> onlyToken(environment))
            .orElseThrow(
                () ->
                    new UsageException(
                        "--open-prs: set one of GITHUB_TOKEN and GITLAB_TOKEN, or choose with --forge"));

    List<String> parts =
        Stream.of(
                repository
                    .orElse(
                        (hosted ? belowSite(remote.group(3), remoteUrl, api) : remoteUrl)
                            .replaceFirst("\\.git/*$", ""))
                    .split("[/\\\\]"))
            .filter(part -> !part.isEmpty() && !part.matches("\\.\\.?"))
            .toList();
    if (parts.size() < 2) {
      throw new UsageException(
          "--open-prs: cannot tell which repository the remote is; name it with --repo OWNER/NAME");
    }
    // Only GitLab has groups within groups.
    boolean nested = chosen == Product.GITLAB && (!host.isEmpty() || repository.isPresent());
    return new Address(
        chosen,
        api,
        String.join("/", nested ? parts : parts.subList(parts.size() - 2, parts.size())));
  }

  /**
   * A forge at {@code https://HOST/gitlab} has that path in its web addresses, and not over SSH.
   */
  private static String belowSite(String path, String remoteUrl, URI api) {
    String site = api.getPath().replaceFirst("api/v\\d$", "");
    return remoteUrl.startsWith("http") && site.endsWith("/") && ("/" + path).startsWith(site)
        ? path.substring(site.length() - 1)
        : path;
  }

  private static Optional<Product> productAt(URI api) {
    return api.getPath().endsWith("/api/v4")
        ? Optional.of(Product.GITLAB)
        : api.getPath().endsWith("/api/v3") || api.getHost().equals("api.github.com")
            ? Optional.of(Product.GITHUB)
            : Optional.empty();
  }

  private static Optional<Product> onlyToken(Map<String, String> environment) {
    List<Product> set =
        Stream.of(Product.values())
            .filter(it -> !environment.getOrDefault(it.variable(), "").isBlank())
            .toList();
    return set.size() == 1 ? Optional.of(set.get(0)) : Optional.empty();
  }

  /** The message does not repeat the address, which may hold a password. */
  private static URI checked(String url) {
    String malformed = "--api-url: not an address of the form https://HOST/PATH";
    try {
      URI api = new URI(url.replaceFirst("/+$", ""));
      if (api.getHost() == null
          || api.getPort() > 0xFFFF
          || api.getUserInfo() != null
          || api.getQuery() != null
          || api.getFragment() != null) {
        throw new UsageException(malformed);
      }
      if (!"https".equals(api.getScheme())
          && !("http".equals(api.getScheme()) && LOOPBACK.matcher(api.getHost()).matches())) {
        throw new UsageException(
            "--api-url: the token is sent only over https, or over http to this machine");
      }
      return api;
    } catch (URISyntaxException e) {
      throw new UsageException(malformed);
    }
  }
}
