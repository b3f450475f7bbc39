package dev.ngshift.engine.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.Map;
import java.util.stream.Stream;

/** The folder below which a user's caches and journals are kept. */
public final class Home {
  private Home() {}

  /**
   * The user's home. One who has none, as under {@code docker run --user}, gets a folder of their
   * own among the temporary files.
   */
  public static Path of(Map<String, String> environment) {
    return Stream.of(environment.getOrDefault("HOME", ""), System.getProperty("user.home"))
        .map(Path::of)
        .filter(Path::isAbsolute)
        .findFirst()
        .orElseGet(() -> standIn(Path.of(System.getProperty("java.io.tmpdir"))));
  }

  static Path standIn(Path temporary) {
    try {
      // A new folder is private, and tells who the user is where nothing else does.
      Path fresh = Files.createTempDirectory(temporary, "ngshift");
      UserPrincipal user = Files.getOwner(fresh);
      Path home = temporary.resolve("ngshift-home-" + user.getName().replaceAll("\\W", "_"));
      if (!fresh.toFile().renameTo(home.toFile())) {
        Files.delete(fresh);
      }
      if (!Files.getOwner(home, LinkOption.NOFOLLOW_LINKS).equals(user)) {
        throw new IOException(home + " belongs to somebody else");
      }
      return home;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "set HOME, as there is no other place for a cache and a journal", e);
    }
  }
}
