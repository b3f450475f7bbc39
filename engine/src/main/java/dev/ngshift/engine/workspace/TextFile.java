package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files of settings, without which a command cannot go on. */
public final class TextFile {
  private TextFile() {}

  /**
   * The text, in whichever encoding it was saved. A failure is a {@link UsageException} that calls
   * the file by a name.
   */
  public static String read(Path file, String shownAs) {
    return decode(file, shownAs).text();
  }

  /** The same with the encoding. */
  public static Encoding.Decoded decode(Path file, String shownAs) {
    try {
      return Encoding.decode(Files.readAllBytes(file))
          .orElseThrow(() -> new UsageException(shownAs + ": not a text file"));
    } catch (IOException e) {
      throw new UsageException(
          shownAs + (Files.exists(file) ? ": cannot be read" : ": no such file"), e);
    }
  }
}
