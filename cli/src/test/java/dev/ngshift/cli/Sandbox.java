package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.engine.verify.Subprocess;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A workspace on disk, with state of its own, on which tests run commands in process. */
public final class Sandbox {
  /** What a command printed, and its exit status. */
  public record Ran(int status, String out, String err) {
    public Ran ok() {
      assertThat(status).as(out + err).isZero();
      return this;
    }

    /** Checks for a failure that is explained on one line. */
    public Ran fails(int expected, String... words) {
      assertThat(status).as(out + err).isEqualTo(expected);
      assertThat(err.lines().reduce("", (first, last) -> last))
          .startsWith("ngshift: ")
          .contains(words)
          .doesNotContain("internal error");
      return this;
    }

    public JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }

    /** Each finding of a JSON report, as the first word of its symbol, and its reason. */
    public List<String> verdicts() throws IOException {
      return json()
          .path("findings")
          .valueStream()
          .map(
              finding ->
                  finding.path("symbol").asText().split(" ")[0]
                      + " "
                      + finding.path("reason").asText())
          .toList();
    }
  }

  public final Path root;
  public final Map<String, String> environment = new HashMap<>();
  private final Path home;

  /** A workspace at a path below a temporary folder. */
  public Sandbox(Path folder, String path) throws IOException {
    home = folder.toRealPath();
    root = home.resolve(path);
    environment.putAll(
        Map.of(
            "PATH",
            System.getenv("PATH"),
            "HOME",
            home.resolve("home").toString(),
            "NGSHIFT_STATE_DIR",
            home.resolve("state").toString(),
            "GIT_CONFIG_NOSYSTEM",
            "1",
            "LC_ALL",
            "C.UTF-8"));
    write("package.json", "{\"dependencies\": {\"@angular/core\": \"21.2.0\"}}\n");
    write("tsconfig.json", "{}\n");
  }

  public Sandbox(Path folder) throws IOException {
    this(folder, "app");
  }

  /** A directive with one site for {@code host-metadata}. */
  public static String directive(String name) {
    return """
        import { Directive, HostBinding } from '@angular/core';

        @Directive({
          selector: '[app%s]',
        })
        export class %s {
          @HostBinding('class.open') open = false;
        }
        """
        .formatted(name, name);
  }

  /** What {@code host-metadata} makes of {@link #directive}. */
  public static String converted(String name) {
    return """
        import { Directive } from '@angular/core';

        @Directive({
          selector: '[app%s]',
          host: {
            '[class.open]': 'open',
          },
        })
        export class %s {
          open = false;
        }
        """
        .formatted(name, name);
  }

  /** Adds a directive for each name, in {@code src/name.ts}. */
  public Sandbox withDirectives(String... names) throws IOException {
    for (String name : names) {
      write("src/" + name.toLowerCase(Locale.ROOT) + ".ts", directive(name));
    }
    return this;
  }

  public Path write(String path, String text) throws IOException {
    return write(path, text.getBytes(StandardCharsets.UTF_8));
  }

  public Path write(String path, byte[] bytes) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    return Files.write(root.resolve(path), bytes);
  }

  public String read(String path) throws IOException {
    return Files.readString(root.resolve(path));
  }

  /** Every file of the workspace outside {@code .git}, byte for byte. */
  public Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file :
          all.filter(path -> Files.isRegularFile(path) && !path.startsWith(root.resolve(".git")))
              .toList()) {
        files.put(
            root.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }

  /** Runs a command with the recipe {@code host-metadata}. */
  public Ran host(String command, String... options) {
    return run(
        command,
        Stream.concat(Stream.of("-r", "host-metadata"), Stream.of(options)).toArray(String[]::new));
  }

  public Ran run(String command, String... options) {
    return answering("", command, options);
  }

  public Ran answering(String input, String command, String... options) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false,
            environment);
    int status =
        Main.run(
            console,
            Stream.concat(Stream.of(command, root.toString()), Stream.of(options))
                .toArray(String[]::new));
    return new Ran(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs git in the workspace, and returns what it prints. */
  public String git(String... arguments) {
    Subprocess.Ended ended =
        new Subprocess(root, environment, Duration.ofMinutes(2))
            .run("git", Stream.concat(Stream.of("git"), Stream.of(arguments)).toList(), "");
    assertThat(ended.status()).as(ended.err() + ended.out()).isZero();
    return ended.out().strip();
  }
}
