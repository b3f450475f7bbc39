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

  /** Whether an encoding only stands in for a code page, which a file does not tell. */
  public static boolean isGuessed(Encoding encoding) {
    return encoding == Encoding.WINDOWS_1252 || encoding == Encoding.ISO_8859_1;
  }

  /**
   * The end of a message on a syntax error in a line, counted from 1, that the encoding may have
   * caused; else empty. In Shift-JIS, Big5 and GBK, the second byte of a letter can be a backslash
   * or a brace.
   */
  public static String encodingAdvice(String text, Encoding encoding, int line) {
    boolean uncertain =
        isGuessed(encoding)
            && text.lines()
                .skip(Math.max(0, line - 1))
                .limit(1)
                .flatMapToInt(String::chars)
                .anyMatch(letter -> letter > 127);
    return uncertain
        ? "; the file is not in UTF-8, so the letters of this line may have been misread; save it as UTF-8"
        : "";
  }

  /** The text with its encoding; it fails as {@link #read} does. */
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
