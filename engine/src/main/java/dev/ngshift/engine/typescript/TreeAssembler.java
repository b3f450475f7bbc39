package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Puts a file's tree together from the trees of its {@link Shape}s. The result equals the
 * compiler's tree of the whole text; wherever that is in doubt, there is no result, and the caller
 * parses it whole.
 */
final class TreeAssembler {
  private static final Slot[] SLOTS = Slot.values();

  /** Words that go on with the statement before them, even after a semicolon or a closing brace. */
  private static final List<String> CONTINUATIONS =
      List.of(
          "else",
          "while",
          "catch",
          "finally",
          "as",
          "satisfies",
          "in",
          "instanceof",
          "from",
          "of",
          "extends",
          "implements");

  private final TokenList tokens;
  private final Function<Shape, FlatTree> trees;
  private int[] nodes;
  private int length;

  private TreeAssembler(TokenList tokens, Function<Shape, FlatTree> trees) {
    this.tokens = tokens;
    this.trees = trees;
    this.nodes = new int[(tokens.count + 8) * FlatTree.STRIDE];
  }

  static @Nullable FlatTree assemble(String text, Function<Shape, FlatTree> trees) {
    TokenList tokens = TokenList.of(text);
    if (tokens == null || dependsOnFunctionAround(tokens)) {
      return null;
    }
    TreeAssembler assembler = new TreeAssembler(tokens, trees);
    assembler.add(Kind.SOURCE_FILE.ordinal(), 0, text.length());
    return assembler.addList(Slot.STATEMENTS, 0, tokens.count, 1)
        ? new FlatTree(Arrays.copyOf(assembler.nodes, assembler.length), -1, "")
        : null;
  }

  /**
   * Before a word on the same line, {@code await} and {@code yield} are operators in any function.
   * Otherwise it takes the function to tell.
   */
  private static boolean dependsOnFunctionAround(TokenList tokens) {
    for (int i = 0; i < tokens.count; i++) {
      if (tokens.sorts[i] == TokenList.KEYWORD
          && (tokens.isWord(i, "await") || tokens.isWord(i, "yield"))
          && (i + 1 == tokens.count
              || tokens.sorts[i + 1] > TokenList.STRING
              || tokens.startsLine[i + 1])) {
        return true;
      }
    }
    return false;
  }

  private boolean addList(Slot slot, int from, int to, int depth) {
    for (int start = from; start < to; ) {
      int end =
          slot.separator == ','
              ? nextComma(start, to)
              : slot.separator == ';' ? endOfStatement(start, to) : to;
      if (!addElement(slot, start, end, depth)) {
        return false;
      }
      start = slot.separator == ',' ? end + 1 : end;
    }
    return true;
  }

  /** A comma after an open angle bracket may part type arguments, so the list is not cut there. */
  private int nextComma(int from, int to) {
    int angles = 0;
    int first = from;
    while (tokens.mark(first) == ',') {
      first++; // An omitted element stays with the one after it.
    }
    for (int token = first; token < to; token = next(token)) {
      char mark = tokens.mark(token);
      if (mark == ',' && angles == 0) {
        return token;
      }
      angles +=
          mark == '<' ? 1 : mark == '>' && angles > 0 && tokens.mark(token - 1) != '=' ? -1 : 0;
    }
    return to;
  }

  private int endOfStatement(int from, int to) {
    for (int token = from; token < to - 1; token = next(token)) {
      char mark = tokens.mark(token);
      int following = token + 1;
      boolean startsAnother =
          mark == '}'
              && tokens.startsLine[following]
              && (tokens.sorts[following] <= TokenList.KEYWORD || tokens.mark(following) == '@');
      if ((mark == ';' || startsAnother) && !continues(following)) {
        return following;
      }
    }
    return to;
  }

  private boolean continues(int token) {
    for (int i = 0; tokens.sorts[token] == TokenList.KEYWORD && i < CONTINUATIONS.size(); i++) {
      if (tokens.isWord(token, CONTINUATIONS.get(i))) {
        return true;
      }
    }
    return false;
  }

  private int next(int token) {
    return Math.max(token + 1, tokens.partners[token]);
  }

  private boolean addElement(Slot slot, int from, int to, int depth) {
    Shape shape = new Shape(tokens, slot, from, to);
    FlatTree tree = trees.apply(shape);
    if (tree.errorAt >= 0) {
      return false;
    }
    int[] rows = tree.nodes;
    int before = from == 0 ? 0 : tokens.ends[from - 1];
    for (int at = 0; at < rows.length; at += FlatTree.STRIDE) {
      int tag = rows[at];
      int first = rows[at + 1];
      int last = rows[at + 2];
      if (FlatTree.depth(tag) + depth > Limits.TREE_DEPTH) {
        return false;
      } else if (FlatTree.kind(tag) != Shape.HOLE) {
        add(
            tag + (depth << FlatTree.DEPTH_SHIFT),
            first == 0 ? before : tokens.ends[shape.indexes[first - 1]],
            last == 0 ? before : tokens.ends[shape.indexes[last - 1]]);
      } else if (!addList(
          SLOTS[FlatTree.role(tag)],
          shape.indexes[first] + 1,
          shape.indexes[first + 1],
          depth + FlatTree.depth(tag))) {
        return false;
      }
    }
    return true;
  }

  private void add(int tag, int fullStart, int end) {
    if (length == nodes.length) {
      nodes = Arrays.copyOf(nodes, length * 2);
    }
    nodes[length++] = tag;
    nodes[length++] = fullStart;
    nodes[length++] = end;
  }
}
