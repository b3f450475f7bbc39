package dev.ngshift.engine.write;

import dev.ngshift.engine.edit.FileChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Puts new contents in place. All are first written beside their files and only then renamed over
 * them, so a full disk shows before anything has changed, no file is ever half written, and a hard
 * link elsewhere keeps the old content.
 */
public final class ChangeWriter {
  /** Is told before each operation on the disk, which lets tests fail or stop a write anywhere. */
  interface Watcher {
    void before(String path) throws IOException;
  }

  private final Path root;
  private final Watcher watcher;

  ChangeWriter(Path root, Watcher watcher) {
    this.root = root;
    this.watcher = watcher;
  }

  /**
   * Writes without a journal, for folders that are thrown away. {@link WriteSession} writes a
   * workspace.
   */
  public static void write(Path root, List<FileChange> changes) {
    List<Replacement> files = changes.stream().map(change -> Replacement.of(root, change)).toList();
    ChangeWriter writer = new ChangeWriter(root, path -> {});
    writer.check(files);
    writer.replace(files);
  }

  /** Refuses what can be seen to fail, or to lose somebody's edit. */
  void check(List<Replacement> files) {
    for (Replacement file : files) {
      Path target = root.resolve(file.path());
      String obstacle =
          file.isLinked(root)
              ? " is a link, or lies behind one"
              : !file.isDue(root)
                  ? " changed during the run"
                  : file.before().isPresent() && !Files.isWritable(target) ? " is read-only" : null;
      if (obstacle != null) {
        throw new WriteException(file.path() + obstacle + "; nothing was written", null);
      }
    }
  }

  /** Writes the files. If it fails, {@link #restore} takes back what it did. */
  void replace(List<Replacement> files) {
    String path = "";
    try {
      for (Replacement file : files) {
        path = file.path();
        watcher.before(path);
        stage(file);
      }
      for (Replacement file : files) {
        path = file.path();
        watcher.before(path);
        if (!file.isDue(root)) {
          throw new IOException("it changed during the run");
        }
        commit(file);
      }
    } catch (IOException e) {
      throw WriteException.cannot("write " + path, e);
    }
  }

  /**
   * Takes back a write that stopped anywhere; the result names the files that were edited since,
   * which stay.
   */
  List<String> restore(Journal journal) throws IOException {
    List<String> edited = new ArrayList<>();
    for (Replacement file : journal.files()) {
      if (!file.isLinked(root) && Files.exists(staged(file), LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(staged(file));
      }
    }
    for (Replacement file : journal.files()) {
      if (file.isDone(root)) {
        stage(file.reversed());
        commit(file.reversed());
      } else if (!file.isDue(root)) {
        edited.add(file.path());
      }
    }
    removeIfEmpty(journal.folders());
    return edited;
  }

  /** Removes folders, given from the outside in, unless something has been put there. */
  void removeIfEmpty(List<String> folders) {
    for (int i = folders.size() - 1; i >= 0; i--) {
      Path folder = root.resolve(folders.get(i)).normalize();
      if (folder.startsWith(root) && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
        boolean unused = folder.toFile().delete();
      }
    }
  }

  private void stage(Replacement file) throws IOException {
    if (file.after().isEmpty()) {
      return;
    }
    Path staged = staged(file);
    stage(root.resolve(file.path()), staged, file.after().get().bytes());
    PosixFileAttributeView view = Files.getFileAttributeView(staged, PosixFileAttributeView.class);
    if (view != null && file.mode().isPresent()) {
      view.setPermissions(PosixFilePermissions.fromString(file.mode().get()));
    }
  }

  /** Writes the content that is to take a file's place beside it. */
  static void stage(Path target, Path staged, byte[] content) throws IOException {
    Ownership.createFolders(Objects.requireNonNull(target.getParent()));
    Files.deleteIfExists(staged);
    if (Files.exists(target)) {
      Files.copy(target, staged, StandardCopyOption.COPY_ATTRIBUTES); // For extended attributes.
      Files.write(staged, content);
      Ownership.copy(target, staged);
    } else {
      Files.write(staged, content, StandardOpenOption.CREATE_NEW);
      Ownership.giveToFolderOwner(staged);
    }
  }

  private void commit(Replacement file) throws IOException {
    if (file.after().isPresent()) {
      Files.move(staged(file), root.resolve(file.path()), StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.delete(root.resolve(file.path()));
    }
  }

  /**
   * The name follows from the path, so that recovery finds it, and is short whatever the file is
   * called.
   */
  private Path staged(Replacement file) {
    return root.resolve(file.path())
        .resolveSibling(".ngshift-" + StateFolder.nameFor(file.path()) + ".tmp");
  }
}
