package dev.ngshift.engine.source;

/** Characters that spans point into: a whole file, or the decoded content of a string in one. */
public sealed interface Text permits SourceFile, EmbeddedText {
  /** The characters, with any escapes resolved. */
  String text();

  /** The file that holds this text. */
  SourceFile file();

  /** The offset in {@link #file()} of an offset in this text. */
  int toFile(int offset);

  /** Spells new content as it must be written in the file. */
  String escape(String content);

  /** Whether a line break can be written as itself, which a quoted string does not allow. */
  boolean allowsLineBreaks();

  /** The span between two offsets. */
  default Span span(int start, int end) {
    return new Span(this, start, end);
  }

  /** The offset at which the line around an offset starts. */
  default int lineStart(int offset) {
    return text().lastIndexOf('\n', offset - 1) + 1;
  }

  /** The offset of the line end at or after an offset, before any carriage return. */
  default int lineEnd(int offset) {
    int end = text().indexOf('\n', offset);
    if (end < 0) {
      return text().length();
    }
    return end > offset && text().charAt(end - 1) == '\r' ? end - 1 : end;
  }

  /** The blanks that start the line around an offset. */
  default String indentAt(int offset) {
    String text = text();
    int start = lineStart(offset);
    int end = start;
    while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    return text.substring(start, end);
  }

  /** Whether only blanks precede an offset on its line. */
  default boolean startsLine(int offset) {
    return lineStart(offset) + indentAt(offset).length() >= offset;
  }
}
