package dev.ngshift.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A set of npm packages at exact versions. Each is installed on first use into the user's cache,
 * without running any package's scripts, and is shared by every later run: treat it as read-only.
 */
public enum Toolchain {
  /** Angular 21.2 with its compiler, Jasmine and a simulated browser. */
  LEGACY_SHOP("legacy-shop"),
  /** {@code @nebular/theme} and Angular 17.1 with its compiler. */
  NEBULAR("toolchains/nebular"),
  /** Angular 22's template parser. */
  ORACLE("toolchains/oracle"),
  /** Angular 22's migrations, and a Node that can run them. */
  PEER("toolchains/peer"),
  /** The typings of Angular 14 and RxJS 6. */
  TYPINGS_14("toolchains/typings/14"),
  /** The typings of Angular 17 and RxJS 7. */
  TYPINGS_17("toolchains/typings/17"),
  /** The typings of Angular 19 and RxJS 7. */
  TYPINGS_19("toolchains/typings/19"),
  /** The typings of Angular 22 and RxJS 7. */
  TYPINGS_22("toolchains/typings/22"),
  /** Playwright and axe. */
  BROWSER("toolchains/browser"),
  /** ESLint and TypeScript. */
  LINT("toolchains/lint");

  private final String folder;

  Toolchain(String folder) {
    this.folder = folder;
  }

  /** The {@code package.json} that lists the packages. */
  public Path manifest() {
    return Checkout.resolve("test-corpus").resolve(folder).resolve("package.json");
  }

  /** The directory that holds the installed {@code node_modules}. */
  public synchronized Path home() {
    try {
      String manifest = Files.readString(manifest());
      Path home =
          cache()
              .resolve("%s-%08x".formatted(name().toLowerCase(Locale.ROOT), manifest.hashCode()));
      Path installed = Files.createDirectories(home).resolve("installed");
      try (FileChannel channel =
          FileChannel.open(
              home.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        channel.lock();
        if (!Files.exists(installed)) {
          // What an interrupted install left behind may look complete to npm.
          Trees.delete(home.resolve("node_modules"));
          Files.writeString(home.resolve("package.json"), manifest);
          Execution.of(
                  home,
                  "npm",
                  "install",
                  "--ignore-scripts",
                  "--no-package-lock",
                  "--legacy-peer-deps",
                  "--no-audit",
                  "--no-fund")
              .orThrow();
          Files.createFile(installed);
        }
      }
      return home;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A path inside the installed {@code node_modules}. */
  public Path module(String path) {
    return home().resolve("node_modules").resolve(path);
  }

  /** Runs one of the project's scripts where it finds these packages. */
  public Execution node(String script, String... arguments) {
    List<String> command = new ArrayList<>(List.of("node", Checkout.resolve(script).toString()));
    command.addAll(List.of(arguments));
    return Execution.of(home(), command.toArray(String[]::new));
  }

  /** Gives a workspace these packages, as a link named {@code node_modules}. */
  public void linkInto(Path workspace) throws IOException {
    Files.createSymbolicLink(workspace.resolve("node_modules"), home().resolve("node_modules"));
  }

  private static Path cache() {
    String configured = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    return (configured.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(configured))
        .resolve("ngshift-test-corpus");
  }
}
