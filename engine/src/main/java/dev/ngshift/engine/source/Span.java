package dev.ngshift.engine.source;

import dev.ngshift.engine.api.Released;

/** A range of a text, from {@code start} up to but not including {@code end}. */
@Released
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

  /** The same place in the first version of its file, as nearly as the edits since allow. */
  public Span original() {
    Span at = inFile();
    SourceFile.Origin origin = at.file().origin();
    if (origin == null) {
      return at;
    }
    String before = origin.before().text();
    String words = at.text();
    int first = Math.min(origin.offsetBefore(at.start, words), before.length());
    int last =
        before.startsWith(words, first) ? first + words.length() : origin.offsetBefore(at.end, "");
    return origin.before().span(first, Math.max(first, Math.min(last, before.length()))).original();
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
