package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.typescript.Lexical;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Reads CSS, SCSS and Less as far as it takes to tell the elements in selectors from all other
 * words.
 */
final class Stylesheet {
  private static final Set<String> AT_RULES_WITH_SELECTORS =
      Set.of("extend", "at-root", "scope", "nest");

  /** What may precede a parenthesis that holds selectors. */
  private static final Set<String> SELECTOR_FUNCTIONS =
      Set.of(
          "",
          "not",
          "is",
          "where",
          "has",
          "matches",
          "host",
          "host-context",
          "slotted",
          "extend",
          "nth-child",
          "nth-last-child");

  /**
   * An element that a selector names.
   *
   * @param uncertain whether the text there cannot simply be replaced, as where {@code &} splices
   *     names
   */
  record TypeSelector(String name, Span span, boolean uncertain) {}

  private final Text source;
  private final String text;
  private final List<TypeSelector> found = new ArrayList<>();

  private Stylesheet(Text source) {
    this.source = source;
    this.text = source.text();
  }

  /** The elements in the rules of a stylesheet. */
  static List<TypeSelector> inRules(Text source) {
    Stylesheet sheet = new Stylesheet(source);
    sheet.readRules();
    return sheet.found;
  }

  /** The elements in a range that is all selectors. */
  static List<TypeSelector> inSelector(Span selectors) {
    Stylesheet sheet = new Stylesheet(selectors.source());
    sheet.readSelectors(selectors.start(), selectors.end(), List.of());
    return sheet.found;
  }

  private void readRules() {
    // For each open block, the elements that a suffix to & would lengthen.
    Deque<List<TypeSelector>> parents = new ArrayDeque<>(List.of(List.of()));
    for (int start = skipBlanks(0); start < text.length(); ) {
      int end = start;
      while (end < text.length() && "{};".indexOf(text.charAt(end)) < 0) {
        end = skip(end);
      }
      boolean opens = charAt(end) == '{';
      int word = wordEnd(start + 1);
      List<TypeSelector> parent = parents.element();
      if (text.charAt(start) == '@' && charAt(start + 1) != '{') {
        if (AT_RULES_WITH_SELECTORS.contains(text.substring(start + 1, word))) {
          parent = readSelectors(word, end, parent);
        }
      } else if (opens && !isNestedProperty(word)) {
        parent = readSelectors(start, end, parent);
      }
      if (opens) {
        parents.push(parent);
      } else if (charAt(end) == '}' && parents.size() > 1) {
        parents.pop();
      }
      start = skipBlanks(end + 1);
    }
  }

  /** As in {@code font: bold { size: 1em }}; a pseudo-class has no blank after its colon. */
  private boolean isNestedProperty(int nameEnd) {
    return charAt(nameEnd) == ':' && (charAt(nameEnd + 1) <= ' ' || charAt(nameEnd + 1) == '{');
  }

  /** Reads a list of selectors, and returns the elements that end one. */
  private List<TypeSelector> readSelectors(int start, int end, List<TypeSelector> parents) {
    List<TypeSelector> last = new ArrayList<>();
    for (int at = start; at < end; ) {
      char c = text.charAt(at);
      boolean startsCompound =
          at == start || charAt(at - 1) <= ' ' || ">+~,(/".indexOf(charAt(at - 1)) >= 0;
      int next = wordEnd(c == '&' ? at + 1 : at);
      List<TypeSelector> here = List.of();
      if (c == '&') {
        here = lengthened(parents, source.span(at, next));
      } else if (next == at) {
        next = c == '(' && SELECTOR_FUNCTIONS.contains(wordBefore(at)) ? at + 1 : skip(at);
      } else if (startsCompound) {
        here = List.of(new TypeSelector(text.substring(at, next), source.span(at, next), false));
        found.addAll(here);
      }
      if (!here.isEmpty() && (skipBlanks(next) >= end || charAt(skipBlanks(next)) == ',')) {
        last.addAll(here);
      }
      at = next;
    }
    return last;
  }

  private List<TypeSelector> lengthened(List<TypeSelector> parents, Span reference) {
    String suffix = reference.text().substring(1);
    if (suffix.isEmpty()) {
      return parents;
    }
    List<TypeSelector> longer =
        parents.stream()
            .map(parent -> new TypeSelector(parent.name() + suffix, reference, true))
            .toList();
    parents.forEach(parent -> found.add(new TypeSelector(parent.name(), reference, true)));
    found.addAll(longer);
    return longer;
  }

  /**
   * The offset after the comment, string, address, interpolation or brackets that start here, else
   * after one character.
   */
  private int skip(int at) {
    char c = text.charAt(at);
    if (c == '(' && wordBefore(at).equals("url") && "'\"".indexOf(charAt(skipSpaces(at + 1))) < 0) {
      int close = text.indexOf(')', at);
      return close < 0 ? text.length() : close + 1;
    }
    boolean interpolation = (c == '#' || c == '@') && charAt(at + 1) == '{';
    if (interpolation || c == '(' || c == '[') {
      char close = interpolation ? '}' : c == '(' ? ')' : ']';
      int inside = at + (interpolation ? 2 : 1);
      while (inside < text.length() && text.charAt(inside) != close) {
        inside = skip(inside);
      }
      return Math.min(inside + 1, text.length());
    }
    // Comments and strings are written as in TypeScript.
    return c == '\\' ? Math.min(at + 2, text.length()) : Lexical.skipToken(text, at);
  }

  private int skipBlanks(int at) {
    return Lexical.skipTrivia(text, at);
  }

  private int skipSpaces(int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  private int wordEnd(int start) {
    int at = start;
    while (isInWord(charAt(at))) {
      at++;
    }
    return at;
  }

  private String wordBefore(int end) {
    int at = end;
    while (at > 0 && isInWord(charAt(at - 1))) {
      at--;
    }
    return text.substring(at, end);
  }

  private static boolean isInWord(char c) {
    return c == '-' || c == '_' || Character.isLetterOrDigit(c);
  }

  private char charAt(int at) {
    return at < text.length() ? text.charAt(at) : 0;
  }
}
