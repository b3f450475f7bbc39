package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads what starts with an at sign: the headers of blocks, and {@code @let}. What is incomplete
 * becomes text, with an error.
 */
final class BlockParser {
  private static final List<String> STARTS =
      List.of(
          "@if",
          "@else",
          "@for",
          "@empty",
          "@switch",
          "@case",
          "@default",
          "@defer",
          "@placeholder",
          "@loading",
          "@error");
  private static final Set<String> INDEPENDENT =
      Set.of("if", "for", "switch", "defer", "boundary", "content");
  private static final Set<String> CASES = Set.of("case", "default", "default never");
  private static final Map<String, Set<String>> FOLLOWS =
      Map.of(
          "else if",
          Set.of("if", "else if"),
          "else",
          Set.of("if", "else if"),
          "empty",
          Set.of("for"),
          "placeholder",
          Set.of("defer", "loading", "error"),
          "loading",
          Set.of("defer", "placeholder", "error"),
          "error",
          Set.of("defer", "placeholder", "loading", "boundary", "error"));

  private final Cursor in;
  private final List<Block> read = new ArrayList<>();

  BlockParser(Cursor in) {
    this.in = in;
  }

  boolean seesBlock() {
    return in.peek(0) == '@'
        && in.syntax.blocks()
        && (STARTS.stream().anyMatch(in::sees)
            || (in.syntax.content() && in.sees("@content"))
            || (in.syntax.boundaries() && in.sees("@boundary")));
  }

  boolean seesLet() {
    return in.syntax.let() && in.sees("@let");
  }

  /** Reads up to and including the opening brace, if the block has a body. */
  Markup block(boolean bindable) {
    int start = in.at++;
    in.skipWhile(c -> Cursor.isLetter(c) || Character.isDigit(c) || c == '_' || Cursor.isBlank(c));
    String name = String.join(" ", in.from(start + 1).text().strip().split("[\\s\\u00A0]+"));
    List<Span> parameters = in.take("(") ? parameters() : List.of();
    int headerEnd = in.at;
    in.skipBlanks();
    // Consecutive cases share the body of the last, and an exhaustive default has none.
    boolean complete =
        name.equals("default never")
            ? in.take(";")
            : in.take("{") || (CASES.contains(name) && seesBlock());
    if (!complete) {
      in.error(
          start,
          "the block @" + name + " has no opening brace; as text an at sign is written &#64;");
      in.at = headerEnd;
      return new TextNode(in.from(start), List.of());
    }
    if (!bindable) {
      return new Block(name, in.from(start), BlockHeader.NONE);
    }
    Block block =
        new Block(
            name, in.from(start), BlockHeader.parse(name, in.from(start), parameters, in.errors));
    read.add(block);
    return block;
  }

  private List<Span> parameters() {
    List<Span> parameters = new ArrayList<>();
    while (true) {
      in.skipWhile(c -> c == ';' || Cursor.isBlank(c));
      if (in.atEnd() || in.take(")")) {
        return parameters;
      }
      int start = in.at;
      in.at = endOfParameter(in.text, start);
      parameters.add(in.source.span(start, start + in.from(start).text().stripTrailing().length()));
    }
  }

  static int endOfParameter(String text, int start) {
    int at = start;
    for (int parentheses = 0; at < text.length(); ) {
      char c = text.charAt(at);
      if (c == ';' || (c == ')' && parentheses == 0)) {
        break;
      }
      parentheses += c == '(' ? 1 : c == ')' ? -1 : 0;
      at = c == '\\' ? Math.min(at + 2, text.length()) : Quotes.skip(text, at);
    }
    return at;
  }

  Markup let(boolean bindable) {
    int start = in.at;
    in.take("@let");
    boolean parted = Cursor.isBlank(in.peek(0));
    in.skipBlanks();
    int nameStart = in.at;
    in.skipWhile(
        c ->
            Cursor.isLetter(c)
                || (Character.isDigit(c) && in.at > nameStart)
                || c == '_'
                || c == '$');
    Span name = in.from(nameStart);
    in.skipBlanks();
    boolean assigned = parted && in.take("=");
    int valueStart = in.at;
    while (assigned && !in.atEnd() && in.peek(0) != ';') {
      in.at = Quotes.skip(in.text, in.at);
    }
    Span value = in.from(valueStart);
    if (!assigned || !in.take(";")) {
      in.error(start, "a @let declaration needs a name, a value and a semicolon");
    } else if (bindable) {
      return new LetDeclaration(in.from(start), name, ExpressionParser.value(value, in.errors));
    }
    return new TextNode(in.from(start), List.of());
  }

  /** Reports the blocks that stand where they may not, once the tree is whole. */
  void checkPlaces() {
    for (Block block : read) {
      if (!isInPlace(block)) {
        in.errors.add(
            new TemplateError(block.header(), "there can be no block @" + block.name() + " here"));
      }
      if (block.name().equals("switch")) {
        checkCases(block);
      }
    }
  }

  private static boolean isInPlace(Block block) {
    if (CASES.contains(block.name())) {
      return block.parent() instanceof Block around && around.name().equals("switch");
    }
    Set<String> leaders = FOLLOWS.getOrDefault(block.name(), Set.of());
    return INDEPENDENT.contains(block.name())
        || block.previousBlock().filter(before -> leaders.contains(before.name())).isPresent();
  }

  private void checkCases(Block block) {
    boolean hasDefault = false;
    for (Markup child : block.children()) {
      if (child instanceof Block branch && CASES.contains(branch.name())) {
        if (hasDefault && !branch.name().equals("case")) {
          in.errors.add(new TemplateError(branch.header(), "@switch can have only one @default"));
        }
        hasDefault |= !branch.name().equals("case");
      } else if (!Block.mayPartBlocks(child)) {
        in.errors.add(
            new TemplateError(child.span(), "@switch can hold only @case and @default blocks"));
      }
    }
  }
}
