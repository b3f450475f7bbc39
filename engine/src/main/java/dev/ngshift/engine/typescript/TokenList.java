package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A text cut into tokens, with its brackets paired. It knows no grammar: punctuation is one token a
 * character, and where it guesses at a regular expression, {@link Shape} checks the guess.
 */
final class TokenList {
  static final byte NAME = 0;
  static final byte KEYWORD = 1;
  static final byte NUMBER = 2;
  static final byte STRING = 3;
  static final byte TEMPLATE = 4;
  static final byte REGEX = 5;
  static final byte MARK = 6;

  private static final Set<String> BEFORE_OPERAND =
      Set.of("return", "typeof", "case", "in", "void", "delete", "throw", "else", "await", "yield");
  private static final String[][] KEYWORDS_BY_LETTER = new String[26][];

  static {
    List<String> keywords =
        Stream.of(Kind.values()).filter(Kind::isKeyword).map(Kind::keyword).toList();
    Arrays.setAll(
        KEYWORDS_BY_LETTER,
        letter ->
            keywords.stream()
                .filter(word -> word.charAt(0) == 'a' + letter)
                .toArray(String[]::new));
  }

  final String text;
  int count;
  byte[] sorts;
  int[] starts;
  int[] ends;

  /**
   * For a token that opens a bracket or a substitution, the index of the one that closes it; else
   * 0.
   */
  int[] partners;

  boolean[] startsLine;

  private TokenList(String text) {
    this.text = text;
    int capacity = text.length() / 3 + 16;
    sorts = new byte[capacity];
    starts = new int[capacity];
    ends = new int[capacity];
    partners = new int[capacity];
    startsLine = new boolean[capacity];
  }

  /**
   * Null if the text is malformed, nests too deeply, or holds a character that only the compiler
   * can judge.
   */
  static @Nullable TokenList of(String text) {
    TokenList tokens = new TokenList(text);
    return tokens.read() ? tokens : null;
  }

  /** The character of a punctuation token; 0 for any other, and past either end. */
  char mark(int token) {
    return token >= 0 && token < count && sorts[token] == MARK ? text.charAt(starts[token]) : 0;
  }

  boolean isWord(int token, String word) {
    return token >= 0
        && token < count
        && ends[token] - starts[token] == word.length()
        && text.startsWith(word, starts[token]);
  }

  private boolean read() {
    int[] open = new int[Limits.NESTING];
    int depth = 0;
    boolean lineBreak = false;
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      if (c == ' ' || c == '\n' || c == '\t' || c == '\r') {
        lineBreak |= c == '\n' || c == '\r';
        at++;
        continue;
      }
      int end = c == '/' || c == '#' ? Lexical.commentEnd(text, at) : at;
      if (end > at) {
        boolean block = text.charAt(at + 1) == '*';
        if (block && (end - at < 4 || !text.startsWith("*/", end - 2))) {
          return false;
        }
        for (; block && !lineBreak && at < end; at++) {
          lineBreak = Lexical.isLineBreak(text.charAt(at));
        }
        at = end;
        continue;
      }
      boolean closes = c == ')' || c == ']' || c == '}';
      boolean resumesTemplate = c == '}' && depth > 0 && sorts[open[depth - 1]] == TEMPLATE;
      if (closes
          && !resumesTemplate
          && (depth == 0 || mark(open[depth - 1]) != (c == ')' ? '(' : c - 2))) {
        return false;
      }
      if (closes) {
        partners[open[--depth]] = count;
      }
      if (!readToken(at, resumesTemplate ? '`' : c, lineBreak)) {
        return false;
      }
      at = ends[count - 1];
      lineBreak = false;
      if (c == '('
          || c == '['
          || c == '{'
          || (sorts[count - 1] == TEMPLATE && text.charAt(at - 1) == '{')) {
        if (depth == open.length) {
          return false;
        }
        open[depth++] = count - 1;
      }
    }
    return depth == 0;
  }

  private boolean readToken(int start, char c, boolean lineBreak) {
    byte sort = MARK;
    int end = start + 1;
    if (isDigit(c)
        || (c == '.'
            && end < text.length()
            && isDigit(text.charAt(end))
            && mark(count - 1) != '.')) {
      sort = NUMBER;
      end = numberEnd(end);
    } else if (isWordPart(c)) {
      while (end < text.length() && isWordPart(text.charAt(end))) {
        end++;
      }
      sort = isKeyword(start, end) && !followsDot(lineBreak) ? KEYWORD : NAME;
    } else if (c == '\'' || c == '"' || c == '`') {
      sort = c == '`' ? TEMPLATE : STRING;
      end = literalEnd(end, c);
    } else if (c == '/' && expectsOperand()) {
      sort = REGEX;
      end = regexEnd(end);
    } else if (c == '\\' || c < ' ' || c > '~') {
      return false;
    }
    add(sort, start, end, lineBreak);
    return end > start;
  }

  private void add(byte sort, int start, int end, boolean lineBreak) {
    if (count == sorts.length) {
      sorts = Arrays.copyOf(sorts, count * 2);
      starts = Arrays.copyOf(starts, count * 2);
      ends = Arrays.copyOf(ends, count * 2);
      partners = Arrays.copyOf(partners, count * 2);
      startsLine = Arrays.copyOf(startsLine, count * 2);
    }
    sorts[count] = sort;
    starts[count] = start;
    ends[count] = end;
    startsLine[count++] = lineBreak;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(char c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || isDigit(c)
        || c == '_'
        || c == '$'
        || (c > 127 && Character.isLetter(c));
  }

  private boolean isKeyword(int start, int end) {
    int letter = text.charAt(start) - 'a';
    if (letter >= 0 && letter < KEYWORDS_BY_LETTER.length) {
      for (String keyword : KEYWORDS_BY_LETTER[letter]) {
        if (keyword.length() == end - start && text.startsWith(keyword, start)) {
          return true;
        }
      }
    }
    return false;
  }

  /** After a dot every word is a plain name, but in a spread and in {@code import.defer}. */
  private boolean followsDot(boolean lineBreak) {
    return !lineBreak
        && mark(count - 1) == '.'
        && mark(count - 2) != '.'
        && !isWord(count - 2, "import");
  }

  private int numberEnd(int from) {
    int at = from;
    boolean hexadecimal = at < text.length() && (text.charAt(at) == 'x' || text.charAt(at) == 'X');
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean sign =
          (c == '+' || c == '-')
              && !hexadecimal
              && Character.toLowerCase(text.charAt(at - 1)) == 'e';
      if (!isWordPart(c) && c != '.' && !sign) {
        break;
      }
    }
    return at;
  }

  /**
   * The end of a string, or of a template's text up to its next substitution; -1 if it has none.
   */
  private int literalEnd(int from, char quote) {
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == quote) {
        return at + 1;
      } else if (c == '\\') {
        at += text.startsWith("\r\n", at + 1) ? 2 : 1;
      } else if (quote == '`' && c == '$' && text.startsWith("{", at + 1)) {
        return at + 2;
      } else if (quote != '`' && (c == '\n' || c == '\r')) {
        break;
      }
    }
    return -1;
  }

  private boolean expectsOperand() {
    int last = count - 1;
    if (last < 0 || sorts[last] == MARK) {
      return ")]}".indexOf(mark(last)) < 0;
    }
    return sorts[last] == TEMPLATE
        ? text.charAt(ends[last] - 1) == '{'
        : sorts[last] == KEYWORD
            && BEFORE_OPERAND.contains(text.substring(starts[last], ends[last]));
  }

  private int regexEnd(int from) {
    boolean inClass = false;
    for (int at = from; at < text.length() && !Lexical.isLineBreak(text.charAt(at)); at++) {
      char c = text.charAt(at);
      if (c == '/' && !inClass) {
        do {
          at++;
        } while (at < text.length() && isWordPart(text.charAt(at)));
        return at;
      }
      inClass = c == '[' || (inClass && c != ']');
      at +=
          c == '\\' && at + 1 < text.length() && !Lexical.isLineBreak(text.charAt(at + 1)) ? 1 : 0;
    }
    return -1;
  }
}
