package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All removals from and additions to one list, class body, block or file, turned into edits of the
 * gaps between its elements.
 */
final class ContainerEdit {
  private final Snapshot snapshot;
  private final Siblings siblings;
  private final Layout layout;
  private final Map<Node, Intent.Remove> removed = new HashMap<>();
  private final List<Intent.Add> added = new ArrayList<>();

  ContainerEdit(Snapshot snapshot, Siblings siblings, Layout layout) {
    this.snapshot = snapshot;
    this.siblings = siblings;
    this.layout = layout;
  }

  void remove(Intent.Remove removal) {
    removed.put(removal.node(), removal);
  }

  void add(Intent.Add addition) {
    added.add(addition);
  }

  /** Whether nothing will be left in it. */
  boolean isEmptied() {
    return added.isEmpty() && removed.size() == siblings.elements().size();
  }

  /**
   * The edits.
   *
   * @param moved says of a comment whether it is written elsewhere, and so need not stay
   * @param otherwiseEdited says whether something else changes a span
   */
  List<TextEdit> edits(Predicate<Span> moved, Predicate<Span> otherwiseEdited) {
    List<Gap> gaps = gaps(moved);
    List<TextEdit> reflowed =
        siblings.commas() && siblings.hasBrackets() ? reflow(gaps, otherwiseEdited) : List.of();
    if (!reflowed.isEmpty()) {
      return reflowed;
    }
    GapWriter writer = new GapWriter(siblings, layout);
    return gaps.stream().filter(Gap::isChanged).map(gap -> edit(gap, writer.write(gap))).toList();
  }

  private TextEdit edit(Gap gap, String text) {
    return new TextEdit(
        gap.before == null ? siblings.open() : gap.before.end(),
        gap.after == null ? siblings.close() : gap.after.start(),
        text);
  }

  private List<Gap> gaps(Predicate<Span> moved) {
    List<Gap> gaps = new ArrayList<>();
    Set<Span> dropped = new HashSet<>();
    for (Intent.Remove removal : removed.values()) {
      Stream.concat(
              Comments.leading(removal.node()).stream(), Comments.trailing(removal.node()).stream())
          .filter(comment -> comment.start() > 0 && (removal.withComments() || moved.test(comment)))
          .forEach(dropped::add);
    }
    Gap gap = new Gap(null);
    gap.following.addAll(additions(siblings.container(), Intent.Side.FIRST));
    int at = siblings.open();
    for (Node element : siblings.elements()) {
      addTrivia(gap, at, element.start(), dropped);
      Intent.Remove removal = removed.get(element);
      // What takes the place of a removed element stays in that element's paragraph.
      boolean endsParagraph =
          removal != null
              && gap.before != null
              && gap.preceding.isEmpty()
              && Gap.breaks(siblings.file().text().substring(at, element.start())) < 2;
      (endsParagraph ? gap.following : gap.preceding)
          .addAll(additions(element, Intent.Side.BEFORE));
      if (removal == null) {
        gap.after = element;
        gaps.add(gap);
        gap = new Gap(element);
      } else if (!removal.withComments()) {
        keepComments(gap, element, moved);
      }
      (gap.preceding.isEmpty() ? gap.following : gap.preceding)
          .addAll(additions(element, Intent.Side.AFTER));
      at = element.end();
      if (removal != null && !gap.preceding.isEmpty() && isFollowedByBlankLine(element)) {
        gap.preceding.add(gap.preceding.remove(gap.preceding.size() - 1) + "\n");
      }
    }
    addTrivia(gap, at, siblings.close(), dropped);
    gap.preceding.addAll(additions(siblings.container(), Intent.Side.LAST));
    gaps.add(gap);
    return gaps;
  }

  private boolean isFollowedByBlankLine(Node element) {
    SourceFile file = siblings.file();
    int nextLine = file.text().indexOf('\n', element.end()) + 1;
    return nextLine > 0 && file.text().substring(nextLine, file.lineEnd(nextLine)).isBlank();
  }

  private void keepComments(Gap gap, Node element, Predicate<Span> moved) {
    String lineBreak = "\n" + siblings.file().indentAt(element.start());
    for (Span comment : Comments.inside(element)) {
      if (!moved.test(comment)) {
        gap.addTrivia(
            Indentation.indent(Indentation.dedent(comment), lineBreak.substring(1)) + lineBreak);
      }
    }
  }

  private List<String> additions(Node anchor, Intent.Side side) {
    List<String> texts =
        added.stream()
            .filter(addition -> addition.anchor() == anchor && addition.side() == side)
            .map(Intent.Add::inserted)
            .collect(Collectors.toList());
    if (side == Intent.Side.FIRST && anchor instanceof ClassDeclaration && !texts.isEmpty()) {
      texts.add(texts.remove(texts.size() - 1) + "\n");
    }
    return texts;
  }

  /**
   * Adds a range without its comma. A dropped comment parts it in two, as a removed element would.
   */
  private void addTrivia(Gap gap, int start, int end, Set<Span> dropped) {
    String text = siblings.file().text();
    StringBuilder piece = new StringBuilder();
    for (int at = start; at < end; ) {
      int next = Math.max(at + 1, Lexical.commentEnd(text, at));
      if (next > at + 1 && dropped.contains(siblings.file().span(at, next))) {
        gap.addTrivia(piece.toString());
        piece.setLength(0);
      } else if (text.charAt(at) != ',') {
        piece.append(text, at, next);
      }
      at = next;
    }
    gap.addTrivia(piece.toString());
  }

  /**
   * Breaks a list that has outgrown its line, and under Prettier joins one that no longer needs its
   * breaks; empty if it keeps its shape.
   */
  private List<TextEdit> reflow(List<Gap> gaps, Predicate<Span> otherwiseEdited) {
    List<String> items = new ArrayList<>();
    for (Gap gap : gaps) {
      Stream.concat(gap.following.stream(), gap.preceding.stream())
          .map(String::strip)
          .forEach(items::add);
      if (!gap.trivia().isBlank() || (gap.after != null && gap.after.text().contains("\n"))) {
        return List.of();
      }
      if (gap.after != null) {
        items.add(gap.after.text());
      }
    }
    SourceFile file = siblings.file();
    String padding = siblings.hasBraces() && layout.spacedBraces() ? " " : "";
    String line = String.join(", ", items);
    boolean fits = fits(padding + line + padding);
    boolean isCall = siblings.container() instanceof Call;
    if (items.isEmpty()
        || items.stream().anyMatch(item -> item.contains("//") && !item.contains("\n"))) {
      return List.of();
    } else if (siblings.isMultiline()) {
      boolean joins =
          fits
              && layout.prettier()
              && (siblings.container() instanceof ArrayLiteral
                  || siblings.container().is(Kind.NAMED_IMPORTS))
              && !line.contains("{")
              && !fits(
                  siblings.elements().stream()
                      .map(Node::text)
                      .collect(Collectors.joining(", ", padding, padding)))
              && !otherwiseEdited.test(file.span(siblings.open(), siblings.close()));
      return joins ? rewrite(gaps, padding, ", ", padding, "") : List.of();
    }
    if (fits
        || added.isEmpty()
        || isLongImport()
        || isInListOnItsLine()
        || (isCall && items.size() == 1)
        || (siblings.container().is(Kind.NAMED_IMPORTS) && items.size() == 1)) {
      return List.of();
    }
    String indent = siblings.outerIndent() + layout.indent();
    return rewrite(
        gaps,
        "\n" + indent,
        ",\n" + indent,
        ((isCall
                    ? Habits.of(snapshot).callCommas(siblings.container().script())
                    : layout.trailingCommas())
                ? ","
                : "")
            + "\n"
            + siblings.outerIndent(),
        indent);
  }

  /**
   * Its author does not break imports. A single name shows nothing, as a formatter leaves it too.
   */
  private boolean isLongImport() {
    return siblings.container().is(Kind.NAMED_IMPORTS)
        && siblings.elements().size() > 1
        && !fits(siblings.file().span(siblings.open(), siblings.close()).text());
  }

  /** The outer list would have to break first, which is left to the layout of whole lines. */
  private boolean isInListOnItsLine() {
    int lineStart = siblings.file().lineStart(siblings.open());
    return siblings
        .container()
        .ancestor(
            at ->
                (at instanceof ArrayLiteral || at instanceof ObjectLiteral)
                    && at.start() >= lineStart)
        .isPresent();
  }

  /** Whether the list would keep within the width, with this between its brackets. */
  private boolean fits(String content) {
    SourceFile file = siblings.file();
    int around =
        siblings.open()
            - file.lineStart(siblings.open())
            + file.lineEnd(siblings.close())
            - siblings.close();
    return around + content.length() <= layout.width() && !content.contains("\n");
  }

  private List<TextEdit> rewrite(
      List<Gap> gaps, String opening, String separator, String closing, String indent) {
    List<TextEdit> edits = new ArrayList<>();
    for (Gap gap : gaps) {
      StringBuilder text = new StringBuilder();
      String lead = gap.before == null ? opening : separator;
      for (String item : Stream.concat(gap.following.stream(), gap.preceding.stream()).toList()) {
        text.append(lead).append(Indentation.indent(item.strip(), indent));
        lead = separator;
      }
      edits.add(edit(gap, text + (gap.after == null ? closing : lead)));
    }
    return edits;
  }
}
