package dev.ngshift.engine.verify;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Copies a workspace so that tools work in the copy as they do at home. Installed packages, and in
 * a larger repository the folders around the workspace, are linked and not copied.
 */
final class WorkspaceCopy {
  /** Left out, so that nothing run in the copy can reach the repository or spoil a cache. */
  private static final Set<String> LEFT_OUT = Set.of(".git", ".angular", ".nx", ".cache", ".vite");

  private final Path root;
  private final Path top;
  private final Path into;

  private WorkspaceCopy(Path root, Path into) {
    this.root = root;
    this.top = top(root);
    this.into = into;
  }

  /** Copies into an empty folder, and returns the place of the workspace in it. */
  static Path make(Path root, Path into) throws IOException {
    WorkspaceCopy copy = new WorkspaceCopy(root, into);
    copy.folder(copy.top);
    return copy.placeOf(root);
  }

  /** The outermost folder from which the workspace may take packages or settings. */
  private static Path top(Path root) {
    Path top = root;
    boolean inRepository = true;
    for (Path at = root; at != null; at = at.getParent()) {
      Path here = at;
      if (Stream.of("node_modules", "package.json", "tsconfig.json", "tsconfig.base.json")
          .anyMatch(name -> Files.exists(here.resolve(name)))) {
        top = at;
      }
      if (inRepository && Files.exists(at.resolve(".git"))) {
        top = at;
        inRepository = false;
      }
    }
    return top;
  }

  private Path placeOf(Path original) {
    return into.resolve(Objects.toString(top.getFileName(), "top"))
        .resolve(top.relativize(original));
  }

  private void folder(Path folder) throws IOException {
    Files.createDirectories(placeOf(folder));
    for (Path entry : entries(folder)) {
      if (entry.endsWith("node_modules") && Files.isDirectory(entry)) {
        packages(entry);
      } else if (!root.startsWith(entry)
          && (!entry.startsWith(root) || Files.isSymbolicLink(entry))) {
        link(entry);
      } else if (Files.isDirectory(entry)) {
        folder(entry);
      } else if (Files.isRegularFile(entry) && Files.isReadable(entry)) {
        Files.copy(entry, placeOf(entry), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  /**
   * A link for each package: one that is really a folder of the workspace then leads to the changed
   * code.
   */
  private void packages(Path folder) throws IOException {
    Files.createDirectories(placeOf(folder));
    for (Path entry : entries(folder)) {
      if (entry.getFileName().toString().startsWith("@")
          && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        packages(entry);
      } else {
        link(entry);
      }
    }
  }

  private void link(Path entry) throws IOException {
    if (!Files.exists(entry)) {
      return; // It dangles, or is a loop.
    }
    Path target = entry.toRealPath();
    boolean copied =
        target.startsWith(root)
            && StreamSupport.stream(root.relativize(target).spliterator(), false)
                .noneMatch(part -> part.toString().equals("node_modules"));
    Files.createSymbolicLink(placeOf(entry), copied ? placeOf(target) : target);
  }

  private List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(
              entry ->
                  root.startsWith(entry)
                      || (!LEFT_OUT.contains(entry.getFileName().toString())
                          && !entry.equals(into)))
          .toList();
    } catch (AccessDeniedException e) {
      return root.startsWith(folder) && !root.equals(folder)
          ? List.of(folder.resolve(folder.relativize(root).getName(0)))
          : List.of();
    }
  }
}
