package dev.ngshift.engine.write;

import dev.ngshift.engine.source.Home;
import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where one workspace's lock and journals are kept: with the user's state, apart from the workspace
 * and from any cache.
 */
public final class StateFolder {
  private static final String VARIABLE = "NGSHIFT_STATE_DIR";
  private static final String BELOW_HOME = ".local/state/ngshift";
  private static final Pattern APPLIED = Pattern.compile("apply-(\\d{9})\\.json");

  private final Path workspace;
  private final Path folder;
  private final boolean chosen;

  private StateFolder(Path workspace, Path states, boolean chosen) {
    this.workspace = workspace;
    this.folder =
        states
            .toAbsolutePath()
            .normalize()
            .resolve("workspaces")
            .resolve(nameFor(workspace.toString()));
    this.chosen = chosen;
  }

  /** The folder for the workspace with this real path. Nothing is created yet. */
  public static StateFolder of(Path workspace, Map<String, String> environment) {
    Function<String, Optional<Path>> variable =
        name ->
            Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    Optional<Path> chosen = variable.apply(VARIABLE);
    Path states =
        chosen
            .or(
                () ->
                    variable
                        .apply("XDG_STATE_HOME")
                        .filter(Path::isAbsolute)
                        .map(it -> it.resolve("ngshift")))
            .or(() -> variable.apply("LOCALAPPDATA").map(data -> data.resolve("ngshift-state")))
            .or(
                () ->
                    Optional.of(Path.of(System.getProperty("user.home"), BELOW_HOME))
                        .filter(StateFolder::isLeftByFirstRelease))
            .orElseGet(() -> Home.of(environment).resolve(BELOW_HOME));
    return new StateFolder(workspace, states, chosen.isPresent());
  }

  /** For a user without a home, 0.1.0 kept journals below the current folder, in one named "?". */
  private static boolean isLeftByFirstRelease(Path states) {
    return !states.isAbsolute() && Files.isDirectory(states);
  }

  /** A short file name that stands for a path. */
  static String nameFor(String path) {
    return UUID.nameUUIDFromBytes(path.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** Whether a write has started and not ended: it is under way, or was killed. */
  public boolean hasOpenWrite() {
    return Files.exists(pending());
  }

  Path workspace() {
    return workspace;
  }

  Path lock() {
    return folder.resolve("lock");
  }

  Path pending() {
    return folder.resolve("pending.json");
  }

  Path unrestored() {
    return folder.resolve("unrestored.json");
  }

  /** Creates it for the user alone, as journals hold source code. */
  void create() throws IOException {
    if (chosen && folder.startsWith(workspace)) {
      throw new UsageException(VARIABLE + ": the journal must be kept outside the workspace");
    }
    boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    Files.createDirectories(
        folder,
        posix
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
            }
            : new FileAttribute<?>[0]);
  }

  /** The journals of the applies that can be undone, oldest first. */
  List<Path> applied() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> APPLIED.matcher(file.getFileName().toString()).matches())
          .sorted()
          .toList();
    }
  }

  Path nextApplied() throws IOException {
    int last =
        applied().stream()
            .mapToInt(
                file ->
                    Integer.parseInt(
                        APPLIED.matcher(file.getFileName().toString()).replaceFirst("$1")))
            .max()
            .orElse(0);
    return folder.resolve(String.format(Locale.ROOT, "apply-%09d.json", last + 1));
  }

  WriteException unusable(IOException cause) {
    return new WriteException(
        WriteException.cannot("keep a journal in " + folder, cause).getMessage()
            + "; "
            + VARIABLE
            + " names another place",
        cause);
  }
}
