package dev.ngshift.engine.edit.wrap;

import java.util.ArrayList;
import java.util.List;

/** Text with the places at which it may be broken. */
sealed interface Doc {
  Doc NOTHING = text("");

  /** A blank, or a line break if its group is broken. */
  Doc LINE = line(" ");

  /** Nothing, or a line break if its group is broken. */
  Doc SOFT_LINE = line("");

  /** Characters without a line break. */
  record Text(String text) implements Doc {}

  /**
   * Several lines that keep their breaks, and move sideways together from the indentation that they
   * had.
   */
  record Lines(String text, String indent) implements Doc {}

  /** A place for a line break, and what stands there otherwise. */
  record Line(String flat) implements Doc {}

  /** One text if its group is broken, and another if it is not. */
  record IfBroken(String text, String otherwise) implements Doc {
    IfBroken(String text) {
      this(text, "");
    }
  }

  /** Parts, one after the other. */
  record Row(List<Doc> parts, boolean spansLines) implements Doc {}

  /** Content whose lines start further right. */
  record Indent(Doc content, String by) implements Doc {}

  /** Content whose own lines are all broken, or none. */
  record Group(Doc content, boolean spansLines) implements Doc {}

  /** The first form whose first line fits, or else the last. */
  record Choice(List<Doc> forms, boolean spansLines) implements Doc {}

  /**
   * A value that goes on the next line, indented, only if even its start does not fit on this one.
   */
  record Hanging(Doc value, String by) implements Doc {}

  /** Whether it takes several lines, whatever the width. */
  default boolean spansLines() {
    return this instanceof Lines
        || (this instanceof Indent indent && indent.content().spansLines())
        || (this instanceof Hanging hanging && hanging.value().spansLines());
  }

  static Doc text(String text) {
    return new Text(text);
  }

  private static Doc line(String flat) {
    return new Line(flat);
  }

  static Doc row(Doc... parts) {
    return row(List.of(parts));
  }

  static Doc row(List<Doc> parts) {
    return new Row(parts, parts.stream().anyMatch(Doc::spansLines));
  }

  static Doc group(Doc... parts) {
    Doc content = row(parts);
    return new Group(content, content.spansLines());
  }

  /** The same group, with its lines broken whether or not it fits. */
  static Doc broken(Doc group) {
    return new Group(group instanceof Group inner ? inner.content() : group, true);
  }

  /** Items with a separator and a line between them. */
  static Doc joined(List<Doc> items, Doc separator) {
    List<Doc> parts = new ArrayList<>();
    for (Doc item : items) {
      if (!parts.isEmpty()) {
        parts.add(separator);
      }
      parts.add(item);
    }
    return row(parts);
  }
}
