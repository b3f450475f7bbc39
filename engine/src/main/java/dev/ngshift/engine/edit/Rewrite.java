package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;

/** The text of a place with parts of it replaced, for code that moves and changes at once. */
public final class Rewrite {
  private final Span whole;
  private final List<TextEdit> edits = new ArrayList<>();

  public Rewrite(Located whole) {
    this.whole = whole.span();
  }

  /** Replaces a part, which must point into the same text or into one embedded in the same file. */
  public Rewrite replace(Located part, String text) {
    Span span = part.span();
    boolean same = span.source() == whole.source();
    int start = same ? span.start() : offsetOf(span.inFile().start());
    int end = same ? span.end() : offsetOf(span.inFile().end());
    if (!whole.contains(span)) {
      throw new IllegalArgumentException(span + " is not part of " + whole);
    }
    edits.add(new TextEdit(start - whole.start(), end - whole.start(), text));
    return this;
  }

  private int offsetOf(int inFile) {
    int offset = whole.start();
    while (offset < whole.end() && whole.source().toFile(offset) < inFile) {
      offset++;
    }
    return offset;
  }

  public String text() {
    return TextEdit.apply(whole.text(), TextEdit.normalize(whole.text(), edits));
  }

  /** The text with the place's own indentation taken off its following lines. */
  public String dedented() {
    return Indentation.shift(text(), whole.source().indentAt(whole.start()), "");
  }
}
