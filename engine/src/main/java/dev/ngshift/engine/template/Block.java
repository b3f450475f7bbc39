package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import java.util.List;
import java.util.Optional;

/**
 * A block such as {@code @if}. Connected blocks, such as its {@code @else}, are its next siblings.
 */
@Released
public final class Block extends Markup {
  private final String name;
  private final Span header;
  private final BlockHeader parsed;

  /**
   * A name that a block gives to a value.
   *
   * @param meaning {@code $implicit} for a loop's item, {@code as} for an alias, else a loop
   *     variable such as {@code $index}
   */
  public record Variable(Span span, String name, String meaning) implements Located {}

  Block(String name, Span header, BlockHeader parsed) {
    super(header);
    this.name = name;
    this.header = header;
    this.parsed = parsed;
  }

  /** Whether a text would be read as one whole parameter of a block. */
  public static boolean canHold(String text) {
    return BlockParser.endOfParameter(text + ")", 0) == text.length();
  }

  /** The name without the at sign, such as {@code for} or {@code else if}. */
  public String name() {
    return name;
  }

  /** From the at sign to the opening brace, inclusive. */
  public Span header() {
    return header;
  }

  /** Whether it is {@code @default never}, or a switch that has one. */
  public boolean provesExhaustive() {
    return name.equals("default never")
        || (name.equals("switch")
            && children().stream()
                .anyMatch(child -> child instanceof Block branch && branch.provesExhaustive()));
  }

  /** Whether it stands under {@code ngNonBindable}. */
  boolean isShownAsText() {
    return parsed == BlockHeader.NONE;
  }

  /** The block before this one, if only comments and blanks stand between them. */
  Optional<Block> previousBlock() {
    Optional<Markup> before = previous();
    while (before.isPresent() && mayPartBlocks(before.get())) {
      before = before.get().previous();
    }
    return before.filter(Block.class::isInstance).map(Block.class::cast);
  }

  /** Whether a node may stand between connected blocks; a no-break space may. */
  static boolean mayPartBlocks(Markup node) {
    return node.isTrivia()
        || (node instanceof TextNode
            && Entities.decode(node.span())
                .text()
                .chars()
                .allMatch(c -> c == 0xA0 || TextNode.isCollapsible((char) c)));
  }

  /** Its condition, collection, switch value or case value. */
  public Optional<Expr> expression() {
    return parsed.main();
  }

  /** A loop's {@code track} expression. */
  public Optional<Expr> track() {
    return parsed.track();
  }

  public List<Variable> variables() {
    return parsed.variables();
  }

  @Override
  public List<Expr> expressions() {
    return parsed.expressions();
  }
}
