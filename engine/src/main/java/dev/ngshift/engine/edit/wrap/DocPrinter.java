package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.edit.Indentation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the line breaks of a {@link Doc}, outermost first, so that its lines keep within a width.
 */
final class DocPrinter {
  /** A part that is still to be written, and all that follows it. */
  private record Pending(Doc doc, String indent, boolean flat, @Nullable Pending rest) {}

  private final int width;
  private final StringBuilder out = new StringBuilder();
  private int column;

  private DocPrinter(int width, int column) {
    this.width = width;
    this.column = column;
  }

  /** The text of a doc that starts in a column, on a line with an indentation. */
  static String print(Doc doc, String indent, int column, int width) {
    DocPrinter printer = new DocPrinter(width, column);
    for (Pending next = new Pending(doc, indent, false, null); next != null; ) {
      next = printer.write(next);
    }
    return printer.out.toString();
  }

  private @Nullable Pending write(Pending next) {
    Doc doc = next.doc();
    if (doc instanceof Doc.Text text) {
      append(text.text());
    } else if (doc instanceof Doc.Lines lines) {
      append(Indentation.shift(lines.text(), lines.indent(), next.indent()));
    } else if (doc instanceof Doc.Line line) {
      append(next.flat() ? line.flat() : "\n" + next.indent());
    } else if (doc instanceof Doc.IfBroken text) {
      append(next.flat() ? text.otherwise() : text.text());
    } else if (doc instanceof Doc.Group group) {
      Pending flat = with(next, group.content(), true);
      return !group.spansLines() && fits(flat) ? flat : with(next, group.content(), false);
    } else if (doc instanceof Doc.Choice choice) {
      return choose(next, choice);
    } else if (doc instanceof Doc.Hanging hanging && !fits(opened(next))) {
      return with(next, new Doc.Indent(Doc.row(Doc.LINE, hanging.value()), hanging.by()), false);
    } else {
      return opened(next);
    }
    return next.rest();
  }

  private void append(String text) {
    out.append(text);
    int lineFeed = text.lastIndexOf('\n');
    column = lineFeed < 0 ? column + text.length() : text.length() - lineFeed - 1;
  }

  private Pending choose(Pending next, Doc.Choice choice) {
    List<Doc> forms = choice.forms();
    return forms.subList(0, forms.size() - 1).stream()
        .map(form -> with(next, form, true))
        .filter(this::fits)
        .findFirst()
        .orElseGet(() -> with(next, forms.get(forms.size() - 1), false));
  }

  private static Pending with(Pending place, Doc doc, boolean flat) {
    return new Pending(doc, place.indent(), flat, place.rest());
  }

  /** Puts the parts of a doc in its place, without deciding anything. */
  private static @Nullable Pending opened(Pending next) {
    Doc doc = next.doc();
    if (doc instanceof Doc.Row row) {
      Pending first = next.rest();
      for (int i = row.parts().size() - 1; i >= 0; i--) {
        first = new Pending(row.parts().get(i), next.indent(), next.flat(), first);
      }
      return first;
    } else if (doc instanceof Doc.Indent indent) {
      return new Pending(indent.content(), next.indent() + indent.by(), next.flat(), next.rest());
    } else if (doc instanceof Doc.Group group) {
      return with(next, group.content(), next.flat() && !group.spansLines());
    } else if (doc instanceof Doc.Choice choice) {
      return with(
          next, choice.forms().get(next.flat() ? 0 : choice.forms().size() - 1), next.flat());
    } else if (doc instanceof Doc.Hanging hanging) {
      return with(next, Doc.row(Doc.text(" "), hanging.value()), next.flat());
    }
    return next.rest();
  }

  /** Whether the text up to the first place at which the line can end keeps within the width. */
  private boolean fits(@Nullable Pending first) {
    int left = width - column;
    for (Pending next = first; next != null && left >= 0; next = opened(next)) {
      Doc doc = next.doc();
      if (doc instanceof Doc.Text text) {
        left -= text.text().length();
      } else if (doc instanceof Doc.IfBroken text) {
        left -= (next.flat() ? text.otherwise() : text.text()).length();
      } else if (doc instanceof Doc.Lines lines) {
        return lines.text().lines().findFirst().orElse("").length() <= left;
      } else if (!next.flat() && (doc instanceof Doc.Line || doc instanceof Doc.Hanging)) {
        return true;
      } else if (doc instanceof Doc.Line line) {
        left -= line.flat().length();
      }
    }
    return left >= 0;
  }
}
