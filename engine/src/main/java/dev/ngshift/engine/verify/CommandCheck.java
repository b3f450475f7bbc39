package dev.ngshift.engine.verify;

import dev.ngshift.engine.edit.FileChange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Judges changes by the exit status of a user's command. */
final class CommandCheck {
  private final String command;
  private final Scratch scratch;
  private final Consumer<String> progress;
  private final Map<Map<String, Optional<String>>, List<Fault>> done = new HashMap<>();

  CommandCheck(String command, Scratch scratch, Consumer<String> progress) {
    this.command = command;
    this.scratch = scratch;
    this.progress = progress;
  }

  /** A command that fails anyway can say nothing about a fix. */
  void requirePassOnUnchangedCode() {
    for (Fault fault : faults(List.of())) {
      throw new VerificationException("--verify-with fails before any change: " + fault.quote());
    }
  }

  List<Fault> faults(List<FileChange> changes) {
    return done.computeIfAbsent(
        Scratch.texts(changes),
        key -> {
          progress.accept("Running " + command + " (run " + (done.size() + 1) + ")");
          Subprocess.Ended ended = scratch.show(changes).shell(command, List.of());
          return ended.status() == 0
              ? List.of()
              : List.of(
                  Fault.withoutPlace(
                      "'" + command + "' ended with status " + ended.status(),
                      scratch.withoutPlace(ended.complaint())));
        });
  }
}
