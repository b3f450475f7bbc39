package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.recipes.controlflow.Conversion;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes blocks in place of some nodes: on lines of their own where those had them, and never with
 * whitespace that would show.
 */
public final class BlockWriter {
  private static final List<String> PRAGMAS = List.of("disable-next-line", "prettier-ignore");

  private final Conversion conversion;
  private final Text source;
  private final Markup last;
  private final Splice out;
  private final boolean preserved;
  private final boolean exact;
  private final boolean onLines;
  private String indent;

  /** A comment that is meant for the line of the element, and so moves into the block. */
  private final @Nullable Markup pragma;

  /** Starts to replace the siblings from one to another. */
  public BlockWriter(Conversion conversion, Markup first, Markup last) {
    this.conversion = conversion;
    this.source = conversion.source();
    this.last = last;
    Span range = first.span().to(last);

    this.preserved = conversion.preservesIn(first.parent());
    this.exact = preserved || Whitespace.messageAround(first).isPresent();
    this.onLines = !exact && source.allowsLineBreaks() && standsOnItsOwnLines(first, range);
    this.indent = source.indentAt(first.start());
    this.pragma = onLines && first == last ? pragmaAbove(first).orElse(null) : null;
    this.out = new Splice(conversion, pragma == null ? range : pragma.span().to(last));
    first
        .previous()
        .filter(previous -> !Tags.impliedEnd(previous).isEmpty())
        .ifPresent(
            previous -> {
              conversion.claim(previous);
              out.write(Tags.impliedEnd(previous));
            });
  }

  private Optional<Markup> pragmaAbove(Markup node) {
    boolean stays =
        node instanceof Element element
            && !element.isContainer()
            && element.structural().isPresent()
            && conversion.directive.input("ngIfThen").isEmpty()
            && conversion.directive.input("ngForTemplate").isEmpty();
    return Whitespace.commentAbove(node)
        .filter(comment -> stays && PRAGMAS.stream().anyMatch(comment.text()::contains));
  }

  private boolean standsOnItsOwnLines(Markup first, Span range) {
    int lineEnd = source.lineEnd(range.start());
    if (first instanceof Block) {
      return lineEnd < range.end();
    }
    String rest = lineEnd < range.end() ? "" : source.span(range.end(), lineEnd).text().strip();
    return first.file().startsLine(source.toFile(range.start()))
        && (rest.isEmpty() || rest.startsWith("<!--"));
  }

  /** An expression for a block's header, without parentheses that it no longer needs. */
  public String expression(Expr expression) {
    Expr inner =
        expression instanceof Expr.Parenthesized parenthesized ? parenthesized.inner() : expression;
    String text = conversion.spelled(inner);
    return onLines && text.contains("\n") && inner.span().source() == source
        ? Indentation.shift(text, source.indentAt(inner.start()), "")
        : text;
  }

  /** A header. Parameters that take several lines are laid out as Prettier does it. */
  public String header(String name, List<String> parameters) {
    String line = "@" + name + " (" + String.join("; ", parameters) + ")";
    Layout layout = conversion.layout();
    boolean hangs =
        parameters
            .get(0)
            .lines()
            .skip(1)
            .findFirst()
            .filter(second -> !Character.isWhitespace(second.isEmpty() ? ' ' : second.charAt(0)))
            .isPresent();
    boolean tooLong =
        layout.prettier()
            && (line.contains("\n")
                || indent.length() + line.length() + " {".length() > layout.width());
    return onLines && (hangs || tooLong)
        ? "@"
            + name
            + " ("
            + Indentation.indent("\n" + String.join(";\n", parameters), conversion.indent())
            + "\n)"
        : line;
  }

  void write(String spelled) {
    out.write(onLines ? Indentation.indent(spelled, indent) : spelled);
  }

  /** Parts two things that follow each other. */
  public void next() {
    out.write(onLines ? "\n" + indent : exact ? "" : " ");
  }

  /** Leaves a line empty if some old blank text did. */
  public void blankLineAsIn(Markup blank) {
    out.write(onLines && blank.text().chars().filter(c -> c == '\n').count() > 1 ? "\n" : "");
  }

  public void let(String name, String value) {
    write("@let " + name + " = " + value + ";");
    next();
  }

  public void comment(Markup comment) {
    copy(comment.span());
  }

  public void block(String header, Runnable content) {
    nest(header + " {", content, "}");
  }

  public void block(String header, Body body) {
    block(header, List.of(), body);
  }

  /** A block with comments that have moved here with its body. */
  public void block(String header, List<? extends Markup> comments, Body body) {
    if (body instanceof Body.Content content
        && comments.isEmpty()
        && isVerbatim(content.element())) {
      write(header + " {");
      copy(content.element().content(), source.indentAt(content.element().start()));
      out.write("}");
      return;
    }
    block(
        header,
        () -> {
          for (Markup comment : comments) {
            comment(comment);
            next();
          }
          body(body);
        });
  }

  /** Three braces in a row are hard to read, so an interpolation keeps a container around it. */
  private boolean isVerbatim(Element holder) {
    String content = holder.content().text();
    return exact
        || content.isEmpty()
        || (!hasLooseEnds(holder) && !content.startsWith("{") && !content.endsWith("}"));
  }

  private boolean hasLooseEnds(Element holder) {
    return conversion.reflows || Whitespace.hasLooseEnds(holder);
  }

  /** Puts something in a container if it needs one; the text is that of its attributes. */
  public void container(Optional<String> attributes, Runnable content) {
    attributes.ifPresentOrElse(
        text -> nest("<ng-container" + source.escape(text) + ">", content, "</ng-container>"),
        content);
  }

  private void nest(String open, Runnable content, String close) {
    String outer = indent;
    write(open);
    indent = outer + conversion.indent();
    next();
    content.run();
    indent = outer;
    next();
    out.write(close);
  }

  private void body(Body body) {
    if (body instanceof Body.Whole whole) {
      element(whole);
    } else if (body instanceof Body.Outlet outlet) {
      conversion.needOutlet();
      write(
          source.escape(
              "<ng-container"
                  + Tags.attribute(
                      "*ngTemplateOutlet",
                      outlet.template()
                          + (outlet.context().isEmpty() ? "" : "; context: " + outlet.context()))
                  + " />"));
    } else if (body instanceof Body.Content content && hasLooseEnds(content.element())) {
      List<Markup> children = content.element().children();
      copy(Whitespace.trimmed(content.element().content()));
      out.write(children.isEmpty() ? "" : Tags.impliedEnd(children.get(children.size() - 1)));
    } else if (body instanceof Body.Content content) {
      out.write("<ng-container>");
      copy(content.element().content());
      out.write("</ng-container>");
    }
  }

  private void element(Body.Whole whole) {
    Element element = whole.element();
    if (pragma != null && element == last) {
      comment(pragma);
      next();
    }
    Tags.removals(element, whole.dropped()).forEach(range -> conversion.patch(range, ""));
    if (whole.asContainer()) {
      String name = element.name().replace("ng-template", "ng-container");
      conversion.patch(element.nameSpan(), name);
      element.endTag().ifPresent(tag -> conversion.patch(tag, "</" + name + ">"));
    }
    copy(element.span());
    out.write(Tags.impliedEnd(element));
  }

  private void copy(Span old) {
    copy(old, source.indentAt(old.start()));
  }

  private void copy(Span old, String from) {
    out.copy(old, from, onLines ? indent : from);
  }

  /** Ends after an {@code @if} or {@code @for}, which would take the spaces behind it. */
  public void finishConditional() {
    out.write(Whitespace.isSwallowedAfter(last, preserved) ? "<ng-container />" : "");
    finish();
  }

  public void finish() {
    out.finish();
  }
}
