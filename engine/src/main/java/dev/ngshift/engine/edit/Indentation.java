package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Lexical;

/** Shifts TypeScript left and right. Lines that continue a template literal stay as they are. */
public final class Indentation {
  private Indentation() {}

  /** Indents every line but the first, which the caller places. Empty lines stay empty. */
  public static String indent(String code, String prefix) {
    return shift(code, "", prefix);
  }

  /**
   * The text of a place with its own line's indentation taken off the following lines, so that it
   * can go elsewhere.
   */
  public static String dedent(Located place) {
    return shift(place.text(), place.span().source().indentAt(place.start()), "");
  }

  /** Replaces one prefix by another on every line but the first. */
  public static String shift(String code, String from, String to) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < code.length(); ) {
      char c = code.charAt(at);
      int end = code.startsWith("/*", at) ? at + 1 : Lexical.skipToken(code, at);
      out.append(code, at, end);
      at = end;
      if (c == '\n') {
        at += code.startsWith(from, at) ? from.length() : 0;
        out.append(
            at < code.length() && code.charAt(at) != '\n' && code.charAt(at) != '\r' ? to : "");
      }
    }
    return out.toString();
  }
}
