package dev.ngshift.engine.typescript;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Steps over the parts of TypeScript text that hold no code: blanks, comments and strings. */
public final class Lexical {
  private static final Set<String> RESERVED =
      Stream.concat(
              Stream.of(Kind.values()).filter(Kind::isReservedWord).map(Kind::keyword),
              Stream.of("await", "arguments", "eval"))
          .collect(Collectors.toSet());

  private Lexical() {}

  /** The first offset at or after this one that is neither blank nor in a comment. */
  public static int skipTrivia(String text, int offset) {
    int at = offset;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '/' || (c == '#' && at == 0)) {
        int end = commentEnd(text, at);
        if (end == at) {
          break;
        }
        at = end;
      } else if (c <= ' '
          || (c > 127
              && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == '\u0085'))) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  /** The end of the comment that starts at an offset, or the offset itself if none does. */
  public static int commentEnd(String text, int at) {
    if (text.startsWith("//", at) || (at == 0 && text.startsWith("#!"))) {
      int end = at;
      while (end < text.length() && !isLineBreak(text.charAt(end))) {
        end++;
      }
      return end;
    }
    if (text.startsWith("/*", at)) {
      int close = text.indexOf("*/", at + 2);
      return close < 0 ? text.length() : close + 2;
    }
    return at;
  }

  static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029';
  }

  /**
   * The offset after the comment, string or template literal that starts here, else after one
   * character. It does not know regular expressions, so it suits fragments and estimates.
   */
  public static int skipToken(String text, int offset) {
    char quote = text.charAt(offset);
    if (quote == '/') {
      return Math.max(offset + 1, commentEnd(text, offset));
    }
    if (quote != '\'' && quote != '"' && quote != '`') {
      return offset + 1;
    }
    for (int at = offset + 1; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == quote) {
        return at + 1;
      } else if (c == '\\') {
        at++;
      } else if (quote == '`' && text.startsWith("${", at)) {
        at = endOfSubstitution(text, at + 2);
      } else if (c == '\n' && quote != '`') {
        break;
      }
    }
    return offset + 1;
  }

  private static int endOfSubstitution(String text, int start) {
    int at = start;
    for (int depth = 0;
        at < text.length() && (depth > 0 || text.charAt(at) != '}');
        at = skipToken(text, at)) {
      depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
    }
    return at;
  }

  /**
   * The names that a fragment of code may refer to: its words, but for properties, strings and
   * comments.
   */
  public static Set<String> names(String code) {
    Set<String> names = new HashSet<>();
    collectNames(code, 0, false, names);
    return names;
  }

  /**
   * Reads to the end of the code, or of the substitution that it is in; the result is the offset
   * after that.
   */
  private static int collectNames(
      String code, int start, boolean inSubstitution, Set<String> names) {
    int depth = 0;
    int at = start;
    while (at < code.length() && (!inSubstitution || depth >= 0)) {
      int end = at;
      while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
        end++;
      }
      if (end > at && (at == 0 || code.charAt(at - 1) != '.' || code.startsWith("...", at - 3))) {
        names.add(code.substring(at, end));
      } else if (end == at) {
        char c = code.charAt(at);
        depth += c == '{' ? 1 : c == '}' ? -1 : 0;
        end = c == '`' ? collectFromTemplate(code, at + 1, names) : skipToken(code, at);
      }
      at = end;
    }
    return at;
  }

  private static int collectFromTemplate(String code, int start, Set<String> names) {
    int at = start;
    while (at < code.length() && code.charAt(at) != '`') {
      at =
          code.startsWith("${", at)
              ? collectNames(code, at + 2, true, names)
              : at + (code.charAt(at) == '\\' ? 2 : 1);
    }
    return at + 1;
  }

  /** Whether a word can name a property, but no variable of a module. */
  public static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  /** Whether a text can be written as a name without quotes. */
  public static boolean isIdentifier(String text) {
    return !text.isEmpty()
        && Character.isJavaIdentifierStart(text.charAt(0))
        && text.chars().allMatch(Character::isJavaIdentifierPart);
  }
}
