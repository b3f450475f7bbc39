package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tokens of an expression, read one at a time. */
final class Tokens {
  /** What a token is. */
  enum Sort {
    WORD,
    NUMBER,
    STRING,
    MARK,
    END
  }

  /** A fault in an expression, which ends its parse. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Fault(String message) {
      super(message, null, false, false);
    }
  }

  private static final List<String> LONG_MARKS =
      List.of(
          "===", "!==", "**=", "&&=", "||=", "??=", "...", "==", "!=", "<=", ">=", "&&", "||", "??",
          "?.", "**", "+=", "-=", "*=", "/=", "%=", "=>");

  private static final Pattern MALFORMED_NUMBER =
      Pattern.compile("(?<!\\d)_|_(?!\\d)|[eE](?![-+]?\\d)");

  private final Text source;
  private final String text;
  private final int limit;
  Sort sort = Sort.END;
  String value = "";
  int start;
  int end;

  /** The end of the token before the current one. */
  int previousEnd;

  Tokens(Span span) {
    this.source = span.source();
    this.text = source.text();
    this.limit = span.end();
    resumeAt(span.start());
  }

  /** Takes everything before an offset as read. */
  void resumeAt(int offset) {
    end = offset;
    advance();
  }

  void advance() {
    previousEnd = end;
    start = end;
    while (start < limit && (text.charAt(start) <= ' ' || text.charAt(start) == '\u00A0')) {
      start++;
    }
    char c = charAt(start);
    end = start + 1;
    if (start >= limit || (c == '/' && charAt(end) == '/')) {
      sort = Sort.END;
      end = start;
    } else if (startsWord(c)) {
      sort = Sort.WORD;
      while (startsWord(charAt(end)) || isDigit(charAt(end))) {
        end++;
      }
    } else if (isDigit(c) || (c == '.' && isDigit(charAt(end)))) {
      number();
    } else if (c == '"' || c == '\'') {
      sort = Sort.STRING;
      end = after(c, end);
    } else {
      mark();
    }
    value = text.substring(start, end);
  }

  private void number() {
    sort = Sort.NUMBER;
    for (char c = charAt(end);
        isDigit(c) || c == '.' || c == '_' || c == 'e' || c == 'E';
        c = charAt(end)) {
      end += (c == 'e' || c == 'E') && (charAt(end + 1) == '-' || charAt(end + 1) == '+') ? 2 : 1;
    }
    if (end - start > 1 && MALFORMED_NUMBER.matcher(text).region(start, end).find()) {
      throw new Fault("a number is malformed");
    }
  }

  private void mark() {
    sort = Sort.MARK;
    for (String mark : LONG_MARKS) {
      if (text.startsWith(mark, start)
          && start + mark.length() <= limit
          && !(mark.equals("?.") && isDigit(charAt(start + 2)))) {
        end = start + mark.length();
        return;
      }
    }
  }

  /** The offset after the next unescaped occurrence of a closing character. */
  int after(char close, int from) {
    for (int at = from; at < limit; at += charAt(at) == '\\' ? 2 : 1) {
      if (charAt(at) == close) {
        return at + 1;
      }
    }
    throw new Fault("a string is not closed");
  }

  /** The character at an offset, or 0 past the end of the expression. */
  char charAt(int offset) {
    return offset < limit ? text.charAt(offset) : 0;
  }

  boolean within(int offset) {
    return offset < limit;
  }

  private static boolean startsWord(char c) {
    return Cursor.isLetter(c) || c == '_' || c == '$';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  boolean atEnd() {
    return sort == Sort.END;
  }

  boolean sees(String expected) {
    return value.equals(expected);
  }

  boolean take(String expected) {
    boolean found = sees(expected);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String expected) {
    if (!take(expected)) {
      throw unexpected();
    }
  }

  /** Reads the current token, which must be of a sort. */
  Span take(Sort expected) {
    if (sort != expected) {
      throw unexpected();
    }
    Span span = source.span(start, end);
    advance();
    return span;
  }

  /**
   * Reads {@code ++} or {@code --}. They are no tokens, as before Angular 22 {@code a--b} is a
   * subtraction.
   */
  Optional<String> takeUpdate() {
    if (!(sees("+") || sees("-")) || charAt(end) != value.charAt(0)) {
      return Optional.empty();
    }
    String operator = value.repeat(2);
    resumeAt(end + 1);
    return Optional.of(operator);
  }

  /** Reads up to and including the arrow, if an arrow function starts here. */
  @Nullable List<Span> takeArrowParameters() {
    if (sort != Sort.WORD && !sees("(")) {
      return null;
    }
    int resume = previousEnd;
    boolean listed = take("(");
    List<Span> parameters = new ArrayList<>();
    if (sort == Sort.WORD) {
      parameters.add(take(Sort.WORD));
      while (listed && take(",")) {
        parameters.add(take(Sort.WORD));
      }
    }
    if ((!listed || take(")")) && take("=>")) {
      return parameters;
    }
    resumeAt(resume);
    return null;
  }

  /** Reads a regular expression, from its first slash, which is the current token. */
  Span takeRegularExpression() {
    int first = start;
    int at = first + 1;
    while (charAt(at) != '/') {
      if (!within(at)) {
        throw new Fault("a regular expression is not closed");
      }
      at = charAt(at) == '[' ? after(']', at) : at + (charAt(at) == '\\' ? 2 : 1);
    }
    do {
      at++;
    } while (Cursor.isLetter(charAt(at)));
    resumeAt(at);
    return from(first);
  }

  Fault unexpected() {
    return new Fault(
        atEnd() ? "the expression ends too early" : "unexpected " + value + " in an expression");
  }

  /** From an offset to the end of the last token read. */
  Span from(int offset) {
    return source.span(offset, Math.max(offset, previousEnd));
  }

  /** The value of a string token. */
  static String unquote(String token) {
    StringBuilder value = new StringBuilder();
    for (int at = 1; at < token.length() - 1; at++) {
      char c = token.charAt(at);
      if (c != '\\') {
        value.append(c);
      } else if (token.charAt(++at) == 'u') {
        if (at + 5 >= token.length()
            || !token.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
          throw new Fault("a unicode escape needs four hexadecimal digits");
        }
        value.append((char) HexFormat.fromHexDigits(token, at + 1, at + 5));
        at += 4;
      } else {
        int known = "nfrtv".indexOf(token.charAt(at));
        value.append(known < 0 ? token.charAt(at) : "\n\f\r\t\u000B".charAt(known));
      }
    }
    return value.toString();
  }
}
