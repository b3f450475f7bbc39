package dev.ngshift.engine.typescript;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One statement, member or list element with all that the grammar ignores taken out: names and
 * strings are placeholders, comments are gone, and inner brackets are left empty, as holes. So
 * {@code this.cart.add(item);} has the shape {@code this.a.a();}, and one parse serves every such
 * line.
 *
 * <p>A shape's tree counts positions in tokens. Each hole is a row of its own, with the kind {@link
 * #HOLE} and its {@link Slot} in place of a role.
 */
final class Shape {
  static final int HOLE = (1 << FlatTree.ROLE_SHIFT) - 1;
  private static final Kind[] KINDS = Kind.values();

  private final TokenList tokens;
  private final Slot slot;
  private final int from;
  private final StringBuilder code = new StringBuilder(48);
  private int size;

  /** For each of its tokens, the index in the file. */
  int[] indexes;

  /** For each of its tokens, where it ends in the code. */
  private int[] ends;

  Shape(TokenList tokens, Slot slot, int from, int to) {
    this.tokens = tokens;
    this.slot = slot;
    this.from = from;
    this.indexes = new int[Math.min(to - from, 16)];
    this.ends = new int[indexes.length];
    code.append(slot.opening);
    for (int token = from; token < to; token = isHole(token) ? tokens.partners[token] : token + 1) {
      add(token);
    }
    code.append(slot.closing);
  }

  /** The code that the compiler parses. */
  String code() {
    return code.toString();
  }

  /**
   * What the cache knows it by. The slot is part of it, as a statement can read like another slot's
   * code.
   */
  String key() {
    return code.toString() + (char) ('A' + slot.ordinal());
  }

  /**
   * Brackets are emptied only where the code around them parses the same way with and without
   * content.
   */
  private boolean isHole(int token) {
    if (tokens.partners[token] == 0) {
      return false;
    }
    return switch (tokens.mark(token)) {
      case '{' -> !isMappedType(token);
      case '(' ->
          token > from
              && (tokens.sorts[token - 1] == TokenList.NAME
                  || tokens.isWord(token - 1, "constructor")
                  || tokens.isWord(token - 1, "super"));
      case '[' ->
          token == from
              ? slot == Slot.ARGUMENTS || slot == Slot.ELEMENTS
              : ":=(".indexOf(tokens.mark(token - 1)) >= 0;
      default -> false;
    };
  }

  private boolean isMappedType(int brace) {
    int at = brace + 1;
    at += tokens.mark(at) == '+' || tokens.mark(at) == '-' ? 1 : 0;
    at += tokens.isWord(at, "readonly") ? 1 : 0;
    return tokens.mark(at) == '[' && tokens.isWord(at + 2, "in");
  }

  private void add(int token) {
    if (size > 0) {
      separate(indexes[size - 1], token);
    }
    String text = tokens.text;
    int start = tokens.starts[token];
    int end = tokens.ends[token];
    switch (tokens.sorts[token]) {
      case TokenList.NAME -> code.append('a');
      case TokenList.MARK -> code.append(text.charAt(start));
      case TokenList.REGEX -> code.append("/a/");
      case TokenList.STRING, TokenList.TEMPLATE -> addLiteral(start, end);
      default -> {
        boolean plainNumber =
            tokens.sorts[token] == TokenList.NUMBER
                && text.charAt(start) != '0'
                && isDigits(start, end);
        code.append(plainNumber ? "0" : text.substring(start, end));
      }
    }
    if (size == indexes.length) {
      indexes = Arrays.copyOf(indexes, size * 2);
      ends = Arrays.copyOf(ends, size * 2);
    }
    indexes[size] = token;
    ends[size++] = code.length();
  }

  private boolean isDigits(int start, int end) {
    for (int at = start; at < end; at++) {
      if (tokens.text.charAt(at) < '0' || tokens.text.charAt(at) > '9') {
        return false;
      }
    }
    return true;
  }

  /**
   * The parser reads a literal only for escapes that can be invalid, and for a member called {@code
   * 'constructor'}.
   */
  private void addLiteral(int start, int end) {
    String text = tokens.text;
    boolean matters =
        end - start == "'constructor'".length() && text.startsWith("constructor", start + 1);
    for (int at = start + 1; at < end - 1 && !matters; at++) {
      matters = text.charAt(at) == '\\' && "xu0123456789".indexOf(text.charAt(++at)) >= 0;
    }
    char last = text.charAt(end - 1);
    if (matters) {
      code.append(text, start, end);
    } else if (last == '"' || last == '\'') {
      code.append("''");
    } else {
      code.append(text.charAt(start)).append(last == '{' ? "${" : "`");
    }
  }

  /**
   * Keeps the line breaks that can end a statement, and the blanks without which two tokens would
   * be one.
   */
  private void separate(int previous, int token) {
    char left = tokens.mark(previous);
    char right = tokens.mark(token);
    if (tokens.ends[previous] == tokens.starts[token]
        || left == '('
        || left == '['
        || left == '{'
        || left == ','
        || right == ')'
        || right == ']') {
      return;
    }
    if (tokens.startsLine[token] && right != '.') {
      code.append('\n');
    } else if (isFragile(previous)
        || isFragile(token)
        || ((left == 0) == (right == 0)
            && "()[]{},;:".indexOf(left) < 0
            && "()[]{},;:".indexOf(right) < 0)
        || left == '#') {
      code.append(' ');
    }
  }

  private boolean isFragile(int token) {
    return tokens.sorts[token] == TokenList.REGEX
        || (tokens.sorts[token] == TokenList.NUMBER
            && (tokens.mark(token + 1) == '.'
                || tokens.text.charAt(tokens.starts[token]) == '.'
                || tokens.mark(token - 1) == '.'));
  }

  /**
   * Turns the compiler's tree of {@link #code} into the shape's own. It fails wherever the two
   * disagree on a token.
   */
  FlatTree learn(FlatTree parsed) {
    FlatTree failure = FlatTree.failed(0, "");
    int[] boundaries = new int[code.length() + 1];
    Arrays.fill(boundaries, -1);
    boundaries[slot.opening.length()] = 0;
    for (int i = 0; i < size; i++) {
      boundaries[ends[i]] = i + 1;
    }
    List<int[]> rows = new ArrayList<>();
    int top = -1;
    int regexes = 0;
    for (int at = FlatTree.STRIDE; at < parsed.nodes.length; at += FlatTree.STRIDE) {
      int tag = parsed.nodes[at];
      if (parsed.nodes[at + 1] >= slot.opening.length() && parsed.nodes[at + 2] <= ends[size - 1]) {
        int first = boundaries[parsed.nodes[at + 1]];
        int last = boundaries[parsed.nodes[at + 2]];
        boolean regex = FlatTree.kind(tag) == Kind.REGULAR_EXPRESSION_LITERAL.ordinal();
        if (first < 0
            || last < 0
            || (regex && (last != first + 1 || tokens.sorts[indexes[first]] != TokenList.REGEX))) {
          return failure;
        }
        regexes += regex ? 1 : 0;
        top = top < 0 ? FlatTree.depth(tag) : top;
        rows.add(new int[] {tag - (top << FlatTree.DEPTH_SHIFT), first, last});
      }
    }
    for (int i = 0; i < size; i++) {
      regexes -= tokens.sorts[indexes[i]] == TokenList.REGEX ? 1 : 0;
      if (isHole(indexes[i]) && !addHole(rows, i)) {
        return failure;
      }
    }
    return parsed.errorAt >= 0 || regexes != 0 || rows.isEmpty()
        ? failure
        : new FlatTree(rows.stream().flatMapToInt(Arrays::stream).toArray(), -1, "");
  }

  /**
   * A hole's content belongs to the innermost node around its brackets, after what precedes them.
   */
  private boolean addHole(List<int[]> rows, int open) {
    int[] owner = null;
    int place = 0;
    for (; place < rows.size() && rows.get(place)[1] <= open; place++) {
      owner = rows.get(place)[2] >= open + 2 ? rows.get(place) : owner;
    }
    Slot content =
        owner == null ? null : Slot.of(KINDS[FlatTree.kind(owner[0])], tokens.mark(indexes[open]));
    if (owner != null && content != null) {
      rows.add(
          place,
          new int[] {
            HOLE
                | (content.ordinal() << FlatTree.ROLE_SHIFT)
                | ((FlatTree.depth(owner[0]) + 1) << FlatTree.DEPTH_SHIFT),
            open,
            open
          });
    }
    return content != null;
  }
}
