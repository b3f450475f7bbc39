package dev.ngshift.cli;

import dev.ngshift.engine.write.WriteException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Standard output that fails aloud. {@code System.out} swallows errors, and a report that met a
 * full disk would be lost with status 0.
 */
final class StandardOutput extends OutputStream {
  private final FileOutputStream out;

  StandardOutput(FileOutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int single) {
    write(new byte[] {(byte) single}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      if (isFile() && !String.valueOf(e.getMessage()).contains("pipe")) {
        throw WriteException.cannot("write to standard output", e);
      }
    }
  }

  /** A pipe fails only because its reader has seen enough, as {@code head} does. */
  private boolean isFile() {
    try {
      return out.getChannel().position() >= 0;
    } catch (IOException e) {
      return false;
    }
  }
}
