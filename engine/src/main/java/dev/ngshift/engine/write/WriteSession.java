package dev.ngshift.engine.write;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.source.PathList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The sole right to write a workspace. Each write is journalled first, and is whole or taken back.
 */
public final class WriteSession implements AutoCloseable {
  private static final int APPLIES_KEPT = 10;

  private final StateFolder state;
  private final WorkspaceLock lock;
  private final ChangeWriter writer;
  private boolean tookBackApply;

  private WriteSession(StateFolder state, WorkspaceLock lock, ChangeWriter.Watcher watcher) {
    this.state = state;
    this.lock = lock;
    this.writer = new ChangeWriter(state.workspace(), watcher);
  }

  /**
   * Takes the lock, and takes back any write that was killed.
   *
   * @param tell is told of such a recovery
   */
  public static WriteSession open(StateFolder state, Consumer<String> tell) {
    return open(state, tell, path -> {});
  }

  static WriteSession open(StateFolder state, Consumer<String> tell, ChangeWriter.Watcher watcher) {
    WriteSession session;
    try {
      session =
          new WriteSession(
              state,
              WorkspaceLock.take(state)
                  .orElseThrow(
                      () ->
                          new WriteException(
                              "another ngshift run is writing "
                                  + state.workspace()
                                  + "; try again when it has ended",
                              null)),
              watcher);
    } catch (IOException e) {
      throw state.unusable(e);
    }
    try {
      if (state.hasOpenWrite()) {
        session.recover(tell);
      }
      return session;
    } catch (RuntimeException e) {
      session.close();
      throw e;
    }
  }

  private void recover(Consumer<String> tell) {
    Journal journal = Journal.read(state.pending());
    try {
      long written =
          journal.files().stream().filter(file -> file.isDone(state.workspace())).count();
      tookBackApply = !isUndo(journal);
      List<String> edited = writer.restore(journal);
      tell.accept(
          (tookBackApply
                  ? "an earlier run was interrupted while writing; restored the workspace from its journal ("
                  : "an earlier undo was interrupted; the files are again as the apply left them (")
              + written
              + " of "
              + journal.files().size()
              + " files had been written)");
      if (edited.isEmpty()) {
        Files.delete(state.pending());
      } else {
        Files.move(state.pending(), state.unrestored(), StandardCopyOption.REPLACE_EXISTING);
        tell.accept(
            "not restored, because edited since: "
                + PathList.abridged(edited)
                + "; the earlier content is in "
                + state.unrestored());
      }
    } catch (IOException e) {
      throw WriteException.cannot(
          "restore the workspace from " + state.pending() + " after an interrupted run", e);
    }
  }

  private boolean isUndo(Journal pending) throws IOException {
    List<Path> applied = state.applied();
    try {
      return !applied.isEmpty() && pending.reverses(Journal.read(applied.get(applied.size() - 1)));
    } catch (WriteException e) {
      return false; // No undo has started from a journal that cannot be read.
    }
  }

  /** Whether opening it took back an apply that had been killed. */
  public boolean tookBackApply() {
    return tookBackApply;
  }

  /** Writes all changes or none, so that {@link #undo} can take them back. */
  public void apply(List<FileChange> changes) {
    if (changes.isEmpty()) {
      return;
    }
    try {
      List<Path> earlier = state.applied();
      write(
          changes.stream().map(change -> Replacement.of(state.workspace(), change)).toList(),
          Optional.of(state.nextApplied()));
      for (Path old : earlier.subList(0, Math.max(0, earlier.size() + 1 - APPLIES_KEPT))) {
        boolean unused = old.toFile().delete(); // One that stays goes the next time.
      }
    } catch (IOException e) {
      throw state.unusable(e);
    }
  }

  /**
   * Takes back the last apply, and returns the paths that it restored; empty if there is no apply
   * to undo.
   */
  public Optional<List<String>> undo() {
    try {
      List<Path> applied = state.applied();
      if (applied.isEmpty()) {
        return Optional.empty();
      }
      Path last = applied.get(applied.size() - 1);
      Journal journal = Journal.read(last);
      List<Replacement> due =
          journal.files().stream()
              .map(Replacement::reversed)
              .filter(file -> !file.isDone(state.workspace()))
              .toList();
      List<String> edited =
          due.stream()
              .filter(file -> !file.isDue(state.workspace()))
              .map(Replacement::path)
              .toList();
      if (!edited.isEmpty()) {
        throw new WriteException(
            "undo would overwrite later edits in "
                + PathList.abridged(edited)
                + "; nothing was restored",
            null);
      }
      write(due, Optional.empty());
      writer.removeIfEmpty(journal.folders());
      Files.delete(last);
      return Optional.of(due.stream().map(Replacement::path).toList());
    } catch (IOException e) {
      throw state.unusable(e);
    }
  }

  /**
   * The write counts once its journal is no longer the pending one, which is a single operation.
   */
  private void write(List<Replacement> files, Optional<Path> keptAs) throws IOException {
    writer.check(files);
    Journal journal = Journal.of(state.workspace(), files);
    journal.save(state.pending());
    try {
      writer.replace(files);
      if (keptAs.isPresent()) {
        Files.move(state.pending(), keptAs.get(), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.delete(state.pending());
      }
    } catch (IOException e) {
      throw rollBack(journal, state.unusable(e));
    } catch (WriteException e) {
      throw rollBack(journal, e);
    }
  }

  private WriteException rollBack(Journal journal, WriteException cause) {
    try {
      writer.restore(journal);
      Files.delete(state.pending());
      return new WriteException(cause.getMessage() + "; nothing was written", cause);
    } catch (IOException e) {
      cause.addSuppressed(e);
      return new WriteException(
          cause.getMessage()
              + "; some files are written, and the next ngshift command restores them",
          cause);
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw state.unusable(e);
    }
  }
}
