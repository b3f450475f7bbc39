package dev.ngshift.cli.git;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the top of a repository without git, which reports and {@code init} must do without. */
public final class RepositoryTop {
  private RepositoryTop() {}

  /** The top of the repository at or above a folder; the folder itself if there is none. */
  public static Path of(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent)
        .filter(at -> Files.exists(at.resolve(".git")))
        .findFirst()
        .orElse(folder);
  }

  /** The way from the top to a folder: empty, or ending in a slash. */
  public static String wayTo(Path folder) {
    Path top = of(folder);
    return top.equals(folder)
        ? ""
        : top.relativize(folder).toString().replace(File.separatorChar, '/') + "/";
  }
}
