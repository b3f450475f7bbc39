package dev.ngshift.engine.source;

/** A range of a text, from {@code start} up to but not including {@code end}. */
public record Span(Text source, int start, int end) implements Located {
  public Span {
    if (start < 0 || end < start || end > source.text().length()) {
      throw new IllegalArgumentException(
          "no range " + start + ".." + end + " in " + source.file().path());
    }
  }

  @Override
  public Span span() {
    return this;
  }

  /** The same range in the offsets of the file. */
  public Span inFile() {
    return source instanceof SourceFile
        ? this
        : new Span(source.file(), source.toFile(start), source.toFile(end));
  }

  /** From the start of this span to the end of a later place in the same text. */
  public Span to(Located last) {
    return new Span(source, start, last.end());
  }

  /** Where the span starts in its file. */
  public Position position() {
    return source.file().position(source.toFile(start));
  }

  @Override
  public String toString() {
    return position().toString();
  }
}
