package dev.ngshift.engine.write;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The operating system's lock on a workspace, which ends with its process however that ends. */
final class WorkspaceLock implements AutoCloseable {
  /**
   * Closing any channel to a file drops a process's lock on it, so a second one must not be opened.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private WorkspaceLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Empty if another run has it. */
  static Optional<WorkspaceLock> take(StateFolder state) throws IOException {
    state.create();
    if (!HELD.add(state.lock())) {
      return Optional.empty();
    }
    FileChannel channel = null;
    WorkspaceLock lock = null;
    try {
      channel = FileChannel.open(state.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() != null) {
        // The folder's name is a hash; this tells a person whose journals it holds.
        channel.write(StandardCharsets.UTF_8.encode(state.workspace() + "\n"));
        lock = new WorkspaceLock(state.lock(), channel);
      }
      return Optional.ofNullable(lock);
    } finally {
      if (lock == null) {
        release(state.lock(), channel);
      }
    }
  }

  private static void release(Path file, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD.remove(file);
    }
  }

  @Override
  public void close() throws IOException {
    release(file, channel);
  }
}
