package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.edit.TextEdit;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.source.Span;
import dev.ngshift.recipes.controlflow.Conversion;

/**
 * The new text of a range, put together from new pieces and old ones. Old pieces that keep their
 * order are not edited at all, so they keep their escapes and line ends, and findings in them their
 * places.
 */
final class Splice {
  private final Conversion conversion;
  private final Span range;
  private final String text;
  private final StringBuilder pending = new StringBuilder();
  private int done;

  Splice(Conversion conversion, Span range) {
    this.conversion = conversion;
    this.range = range;
    this.text = range.source().text();
    this.done = range.start();
  }

  /** Adds text that is already spelled for the file. */
  void write(String spelled) {
    pending.append(spelled);
  }

  /** Adds old text, with the conversion's patches, and with one indentation in place of another. */
  void copy(Span old, String from, String to) {
    if (!from.equals(to)) {
      conversion.claimSitesIn(old);
    }
    int at = old.start();
    for (TextEdit patch : conversion.patchesIn(old.start(), old.end())) {
      copyLines(at, patch.start(), from, to);
      write(patch.text());
      at = patch.end();
    }
    copyLines(at, old.end(), from, to);
  }

  private void copyLines(int start, int end, String from, String to) {
    int at = start;
    for (int line = text.indexOf('\n', start) + 1;
        !from.equals(to) && line > 0 && line <= end;
        line = text.indexOf('\n', line) + 1) {
      String indent = range.source().indentAt(line);
      boolean empty = range.source().lineEnd(line) == line + indent.length();
      if (!empty && !Whitespace.frozen(conversion.template.document()).get(line)) {
        keep(at, line);
        boolean regular = indent.startsWith(from) && line + from.length() <= end;
        write(regular ? to : to.startsWith(from) ? to.substring(from.length()) : "");
        at = regular ? line + from.length() : line;
      }
    }
    keep(at, end);
  }

  /**
   * The range's first and last characters are always rewritten, which keeps the edits of two
   * neighbours in order.
   */
  private void keep(int start, int end) {
    int first = Math.max(start, range.start() + 1);
    int last = Math.min(end, range.end() - 1);
    if (start < done || end > range.end() || first >= last) {
      quote(start, end);
      return;
    }
    quote(start, first);
    flush(first);
    done = last;
    quote(last, end);
  }

  private void quote(int start, int end) {
    write(conversion.spelled(range.source().span(start, end)));
  }

  private void flush(int upTo) {
    if (upTo > done || !pending.isEmpty()) {
      conversion.replace(done, upTo, pending.toString());
    }
    pending.setLength(0);
  }

  void finish() {
    flush(range.end());
  }
}
