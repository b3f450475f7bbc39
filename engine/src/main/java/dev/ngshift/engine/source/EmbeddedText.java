package dev.ngshift.engine.source;

import java.util.function.UnaryOperator;

/** The decoded content of a string literal or attribute value, which maps back to its spelling. */
public final class EmbeddedText implements Text {
  private final Text outer;
  private final String text;
  private final int[] offsets;
  private final UnaryOperator<String> escape;
  private final boolean lineBreaks;

  /**
   * Creates the text.
   *
   * @param offsets for each character, and for the end, its offset in the outer text
   */
  public EmbeddedText(
      Text outer, String text, int[] offsets, UnaryOperator<String> escape, boolean lineBreaks) {
    this.outer = outer;
    this.text = text;
    this.offsets = offsets;
    this.escape = escape;
    this.lineBreaks = lineBreaks;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public SourceFile file() {
    return outer.file();
  }

  @Override
  public int toFile(int offset) {
    return outer.toFile(offsets[offset]);
  }

  @Override
  public String escape(String content) {
    return outer.escape(escape.apply(content));
  }

  @Override
  public boolean allowsLineBreaks() {
    return lineBreaks && outer.allowsLineBreaks();
  }
}
