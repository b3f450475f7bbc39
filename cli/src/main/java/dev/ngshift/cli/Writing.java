package dev.ngshift.cli;

import dev.ngshift.engine.workspace.WorkspaceRoot;
import dev.ngshift.engine.write.StateFolder;
import dev.ngshift.engine.write.WriteSession;
import java.nio.file.Path;

/** The commands' way to the lock and journals of a workspace. */
final class Writing {
  private Writing() {}

  /** Takes the right to write the workspace around a folder. */
  static WriteSession open(Console console, Path folder) {
    return WriteSession.open(state(console, folder), console::tell);
  }

  /** Takes back a write that was killed, so that no command reads a half-written workspace. */
  static void recover(Console console, Path folder) {
    if (state(console, folder).hasOpenWrite()) {
      open(console, folder).close();
    }
  }

  private static StateFolder state(Console console, Path folder) {
    return StateFolder.of(WorkspaceRoot.of(folder), console.environment());
  }
}
