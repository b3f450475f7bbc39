package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.typescript.Lexical;

/** Cuts pieces out of a bundle's text by its brackets. */
final class CompiledCode {
  private CompiledCode() {}

  /** The code under a key of an object. */
  static String valueOf(String object, String key) {
    for (int at = 1; at < object.length(); at = end(object, at)) {
      if (object.startsWith(key + ": ", at)) {
        return bracketed(object, at + key.length() + 2);
      }
    }
    return "";
  }

  /** Code without comments, spreads and what its calls are given. */
  static String withoutArguments(String code) {
    StringBuilder out = new StringBuilder();
    for (int at = Lexical.skipTrivia(code, 0);
        at < code.length();
        at = Lexical.skipTrivia(code, at)) {
      int next = code.charAt(at) == '(' ? end(code, at) : Lexical.skipToken(code, at);
      out.append(code.charAt(at) == '(' ? "()" : code.substring(at, next));
      at = next;
    }
    return out.toString().replace("...", "");
  }

  static String bracketed(String code, int start) {
    int end = end(code, start);
    while (end < code.length()
        && Character.isJavaIdentifierPart(code.charAt(end))
        && Character.isJavaIdentifierPart(code.charAt(end - 1))) {
      end++;
    }
    return code.substring(start, end);
  }

  /** The offset after a token or, if it opens a bracket, after the one that closes it. */
  static int end(String code, int start) {
    int depth = 0;
    int at = start;
    do {
      char c = code.charAt(at);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      at = Lexical.skipToken(code, at);
    } while (depth > 0 && at < code.length());
    return at;
  }
}
