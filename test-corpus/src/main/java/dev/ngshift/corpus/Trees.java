package dev.ngshift.corpus;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists, copies and deletes directory trees. Links are never followed. */
public final class Trees {
  private static final Set<String> NOT_SOURCE =
      Set.of("node_modules", ".git", ".angular", "out-tsc");

  private Trees() {}

  /** The files below a directory, sorted, without packages, build output and git's own. */
  public static List<Path> sources(Path root) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
            return directory.equals(root) || isSource(directory)
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (isSource(file)) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    Collections.sort(files);
    return files;
  }

  private static boolean isSource(Path path) {
    boolean builtByMaven = path.endsWith("target") && Files.exists(path.resolveSibling("pom.xml"));
    return !builtByMaven && !NOT_SOURCE.contains(path.getFileName().toString());
  }

  /** Copies the {@link #sources} of one directory into another. */
  public static void copy(Path from, Path to) throws IOException {
    for (Path file : sources(from)) {
      Path copy = to.resolve(from.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy, LinkOption.NOFOLLOW_LINKS);
    }
  }

  /** Deletes a directory and all in it, if it exists. */
  public static void delete(Path root) throws IOException {
    if (Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
