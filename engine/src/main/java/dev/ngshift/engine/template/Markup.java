package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A node of a template. Children cover their parent's content without gaps. Nodes are compared by
 * identity.
 */
@Released
public abstract sealed class Markup implements Located
    permits Document, Element, TextNode, MarkupComment, Block, LetDeclaration, IcuMessage, IcuCase {
  private final Text source;
  private final int start;
  private final List<Markup> children = new ArrayList<>(0);
  private @Nullable Markup parent;
  private int index;
  private int end;

  Markup(Span span) {
    this.source = span.source();
    this.start = span.start();
    this.end = span.end();
  }

  final void add(Markup child) {
    child.parent = this;
    child.index = children.size();
    children.add(child);
  }

  final void endAt(int offset) {
    end = offset;
  }

  @Override
  public final Span span() {
    return new Span(source, start, end);
  }

  /** The node around this one; the document is its own parent. */
  public final Markup parent() {
    return parent == null ? this : parent;
  }

  public final List<Markup> children() {
    return Collections.unmodifiableList(children);
  }

  /** The children other than comments and blank text. */
  public final List<Markup> significantChildren() {
    return children.stream().filter(child -> !child.isTrivia()).toList();
  }

  /** Whether this is a comment or blank text. */
  public final boolean isTrivia() {
    return this instanceof MarkupComment || (this instanceof TextNode text && text.isBlank());
  }

  public final Optional<Markup> previous() {
    return parent == null || index == 0
        ? Optional.empty()
        : Optional.of(parent.children.get(index - 1));
  }

  public final Optional<Markup> next() {
    return parent == null || index + 1 == parent.children.size()
        ? Optional.empty()
        : Optional.of(parent.children.get(index + 1));
  }

  /** The nodes around this one, innermost first. */
  public final List<Markup> ancestors() {
    List<Markup> found = new ArrayList<>();
    for (Markup at = parent; at != null; at = at.parent) {
      found.add(at);
    }
    return found;
  }

  /** The elements around this node, innermost first. */
  public final List<Element> elementsAround() {
    return ancestors().stream().filter(Element.class::isInstance).map(Element.class::cast).toList();
  }

  /** Whether it stands in a plural or select message. */
  public final boolean isInIcuMessage() {
    return ancestors().stream().anyMatch(IcuCase.class::isInstance);
  }

  /** This node and everything in it that is of a type, in source order. */
  public final <T extends Markup> List<T> descendants(Class<T> type) {
    List<T> found = new ArrayList<>();
    collect(type, found);
    return found;
  }

  private <T extends Markup> void collect(Class<T> type, List<T> found) {
    if (type.isInstance(this)) {
      found.add(type.cast(this));
    }
    for (Markup child : children) {
      child.collect(type, found);
    }
  }

  /** The expressions that this node holds itself; an element's are those of its attributes. */
  public List<Expr> expressions() {
    return List.of();
  }

  @Override
  public final String toString() {
    return getClass().getSimpleName() + " at " + span();
  }
}
