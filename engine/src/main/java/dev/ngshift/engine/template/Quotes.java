package dev.ngshift.engine.template;

/** Steps over the strings of template expressions. */
final class Quotes {
  private Quotes() {}

  static boolean isQuote(char c) {
    return c == '"' || c == '\'' || c == '`';
  }

  /** The offset after the string that starts here, or after one character if none does. */
  static int skip(String text, int offset) {
    char quote = text.charAt(offset);
    if (!isQuote(quote)) {
      return offset + 1;
    }
    int at = offset + 1;
    while (at < text.length() && text.charAt(at) != quote) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + 1, text.length());
  }
}
