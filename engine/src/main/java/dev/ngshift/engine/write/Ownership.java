package dev.ngshift.engine.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps files with the people who work on them, whoever runs ngshift: root in a container, or
 * another member of their group.
 */
public final class Ownership {
  private Ownership() {}

  /** Creates the folders that are missing, each for the owner of the one around it. */
  public static void createFolders(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      createFolders(Objects.requireNonNull(folder.toAbsolutePath().getParent()));
      Files.createDirectories(folder);
      giveToFolderOwner(folder);
    }
  }

  /** Gives a new file to the owner of its folder, which only root can do. */
  public static void giveToFolderOwner(Path created) throws IOException {
    PosixFileAttributeView view = view(created);
    if (view != null) {
      PosixFileAttributes folder =
          Files.readAttributes(
              Objects.requireNonNull(created.toAbsolutePath().getParent()),
              PosixFileAttributes.class);
      if (!folder.owner().equals(view.getOwner())
          && isAllowed(() -> view.setOwner(folder.owner()))) {
        view.setGroup(folder.group());
      }
    }
  }

  /**
   * Gives a file the mode of the one that it replaces, and as far as this user may, its owner and
   * group. Copying attributes gives up on all three once it cannot set the owner.
   */
  public static void copy(Path original, Path replacement) throws IOException {
    PosixFileAttributeView view = view(replacement);
    if (view != null) {
      PosixFileAttributes wanted = Files.readAttributes(original, PosixFileAttributes.class);
      PosixFileAttributes given = view.readAttributes();
      if (!given.owner().equals(wanted.owner())) {
        isAllowed(() -> view.setOwner(wanted.owner()));
      }
      if (!given.group().equals(wanted.group())) {
        isAllowed(() -> view.setGroup(wanted.group()));
      }
      if (!given.permissions().equals(wanted.permissions())) {
        view.setPermissions(wanted.permissions());
      }
    }
  }

  private interface Change {
    void make() throws IOException;
  }

  private static boolean isAllowed(Change change) {
    try {
      change.make();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static @Nullable PosixFileAttributeView view(Path file) {
    return Files.getFileAttributeView(
        file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
  }
}
