package dev.ngshift.engine.source;

import dev.ngshift.engine.api.Released;

/** Anything that has a place in the source. */
@Released
public interface Located {
  /** Where it stands. */
  Span span();

  /** Its source text. */
  default String text() {
    Span span = span();
    return span.source().text().substring(span.start(), span.end());
  }

  /** The file that holds it. */
  default SourceFile file() {
    return span().source().file();
  }

  /** Whether it stands in a spec or a story. */
  default boolean isInTest() {
    return file().isTest();
  }

  /** Its first offset, in the text that its span points into. */
  default int start() {
    return span().start();
  }

  /** The offset after it, in the text that its span points into. */
  default int end() {
    return span().end();
  }

  /** Whether another place lies within this one. */
  default boolean contains(Located other) {
    Span outer = span().inFile();
    Span inner = other.span().inFile();
    return outer.source() == inner.source()
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }
}
