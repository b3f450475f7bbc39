package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Merges every intent for one file into plain edits. */
final class FileMerge {
  private final Snapshot snapshot;
  private final SourceFile file;
  private final Layout layout;
  private final List<Intent> intents;
  private final Map<Node, ContainerEdit> containers = new LinkedHashMap<>();
  private final List<TextEdit> edits = new ArrayList<>();
  private final String inserted;

  private FileMerge(
      Snapshot snapshot, SourceFile file, Layout layout, List<Intent> intents, String inserted) {
    this.snapshot = snapshot;
    this.file = file;
    this.layout = layout;
    this.intents = intents;
    this.inserted = inserted;
  }

  /**
   * The edits, in order.
   *
   * @param inserted all text that the same fixes write, in any file, without blanks; a comment
   *     found there has moved
   */
  static List<TextEdit> merge(
      Snapshot snapshot, SourceFile file, Collection<Intent> wishes, String inserted) {
    Layout layout = Layout.of(snapshot, file);
    List<Intent> intents = new ArrayList<>(wishes);
    intents.sort(Comparator.comparingInt(Intent::rank));
    snapshot
        .script(file.path())
        .ifPresent(
            script ->
                intents.addAll(
                    new ImportEdits(snapshot, script, layout, List.copyOf(intents)).resolve()));
    return new FileMerge(snapshot, file, layout, intents, inserted).edits();
  }

  private List<TextEdit> edits() {
    Map<List<Object>, List<Intent.AddUnderKey>> newKeys = new LinkedHashMap<>();
    for (Intent intent : intents) {
      if (intent instanceof Intent.Replace replace) {
        edits.add(
            new TextEdit(
                replace.footprint().start(), replace.footprint().end(), replace.inserted()));
      } else if (intent instanceof Intent.Remove removal) {
        remove(removal);
      } else if (intent instanceof Intent.Add addition) {
        container(addition.container()).add(addition);
      } else if (intent instanceof Intent.AddUnderKey addition) {
        newKeys
            .computeIfAbsent(List.of(addition.object(), addition.key()), key -> new ArrayList<>())
            .add(addition);
      }
    }
    newKeys.values().forEach(this::addKey);
    List.copyOf(containers.keySet()).forEach(this::removeIfEmptied);
    containers
        .values()
        .forEach(
            container ->
                container
                    .edits(this::isMoved, this::isReplacedWithin)
                    .forEach(edit -> edits.add(withLineEnds(edit).narrowed(file.text()))));
    return TextEdit.normalize(file.text(), edits.stream().map(this::withLineEnds).toList());
  }

  private ContainerEdit container(Node node) {
    return containers.computeIfAbsent(
        node,
        key ->
            new ContainerEdit(
                snapshot,
                Siblings.of(node)
                    .orElseThrow(() -> new IllegalArgumentException(node + " holds no list")),
                layout));
  }

  private void remove(Intent.Remove removal) {
    Node node = removal.node();
    if (Siblings.around(node).isPresent()) {
      container(node.parent()).remove(removal);
    } else if (node.role() == Role.MODIFIERS) {
      removeModifier(node);
    } else if (node.is(Kind.HERITAGE_CLAUSE)) {
      removeHeritage(node);
    } else if (node.role() == Role.THEN_STATEMENT
        || node.role() == Role.ELSE_STATEMENT
        || node.role() == Role.STATEMENT) {
      edits.add(new TextEdit(node.start(), node.end(), "{}"));
    } else {
      throw new IllegalArgumentException(
          node + " is not an element of a list, so it cannot be removed");
    }
  }

  /** A head that was broken into a line for each clause, and one for its brace, is joined again. */
  private void removeHeritage(Node clause) {
    int brace = Lexical.skipTrivia(file.text(), clause.end());
    boolean joins =
        file.startsLine(clause.start())
            && file.text().charAt(brace) == '{'
            && Comments.between(
                    file, clause.parent().children(Role.HERITAGE_CLAUSES).get(0).fullStart(), brace)
                .isEmpty();
    edits.add(
        new TextEdit(
            file.text().substring(0, clause.start()).stripTrailing().length(),
            joins ? brace : clause.end(),
            joins ? " " : ""));
    for (Node other : clause.parent().children(Role.HERITAGE_CLAUSES)) {
      if (joins && other != clause && file.startsLine(other.start())) {
        edits.add(new TextEdit(other.fullStart(), other.start(), " "));
      }
    }
  }

  /**
   * The blanks after a modifier go with it; those before it, if it ends a line that holds something
   * else.
   */
  private void removeModifier(Node modifier) {
    String text = file.text();
    int end = modifier.end();
    while (Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    boolean endsSharedLine =
        !file.startsLine(modifier.start())
            && file.lineEnd(modifier.end()) < end
            && modifier.parent().children().stream()
                .anyMatch(
                    other ->
                        other.end() <= modifier.start()
                            && !intents.contains(new Intent.Remove(other, false)));
    edits.add(
        endsSharedLine
            ? new TextEdit(
                text.substring(0, modifier.start()).stripTrailing().length(), modifier.end(), "")
            : new TextEdit(modifier.start(), end, ""));
  }

  private void addKey(List<Intent.AddUnderKey> additions) {
    Intent.AddUnderKey first = additions.get(0);
    Node present = first.object().value(first.key()).orElse(null);
    List<String> elements =
        Stream.concat(
                Stream.ofNullable(present).map(value -> "..." + Indentation.dedent(value)),
                additions.stream().map(Intent.AddUnderKey::inserted))
            .toList();
    Siblings siblings = Siblings.of(first.object()).orElseThrow();
    String key = layout.key(first.key()) + ": ";
    boolean lines =
        !first.array() && present == null && (siblings.isMultiline() || elements.size() > 1);
    String value =
        lines
            ? layout.lines("{}", elements)
            : layout.list(
                first.array() ? "[]" : "{}",
                elements,
                siblings.elementIndent(layout).length() + key.length());
    if (present == null) {
      container(first.object())
          .add(
              first
                  .after()
                  .map(property -> new Intent.Add(property, Intent.Side.AFTER, key + value))
                  .orElseGet(() -> new Intent.Add(first.object(), Intent.Side.LAST, key + value)));
    } else {
      Node property = present.parent();
      edits.add(
          new TextEdit(
              property.start(),
              property.end(),
              Indentation.indent(key + value, file.indentAt(property.start()))));
    }
  }

  /** An import, export, variable statement or heritage clause goes with its last element. */
  private void removeIfEmptied(Node node) {
    Node whole =
        switch (node.kind()) {
          case NAMED_IMPORTS ->
              node.parent().children().size() == 1 ? node.parent().parent() : null;
          case NAMED_EXPORTS, VARIABLE_DECLARATION_LIST -> node.parent();
          case HERITAGE_CLAUSE -> node;
          default -> null;
        };
    if (container(node).isEmptied() && (whole != null || node.is(Kind.NAMED_IMPORTS))) {
      containers.remove(node);
      if (whole != null) {
        remove(
            new Intent.Remove(
                whole, intents.contains(new Intent.Remove(node.children().get(0), true))));
      } else {
        edits.add(new TextEdit(node.parent().children().get(0).end(), node.end(), ""));
      }
    }
  }

  private boolean isMoved(Span comment) {
    return inserted.contains(withoutBlanks(comment.text()));
  }

  static String withoutBlanks(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.chars().filter(c -> c > ' ').forEach(c -> out.append((char) c));
    return out.toString();
  }

  private boolean isReplacedWithin(Span span) {
    return intents.stream()
        .anyMatch(intent -> intent instanceof Intent.Replace && span.contains(intent.footprint()));
  }

  /**
   * New line breaks follow the line that they are on, so that a file with mixed ones stays as it
   * was.
   */
  private TextEdit withLineEnds(TextEdit edit) {
    if (edit.text().indexOf('\n') < 0) {
      return edit;
    }
    int lineFeed = file.text().indexOf('\n', edit.start());
    boolean returns =
        lineFeed < 0
            ? layout.lineEnd().length() == 2
            : lineFeed > 0 && file.text().charAt(lineFeed - 1) == '\r';
    if (!returns) {
      return edit;
    }
    String text = edit.text().replace("\r\n", "\n").replace("\n", "\r\n");
    boolean afterReturn =
        text.startsWith("\r\n") && edit.start() > 0 && file.text().charAt(edit.start() - 1) == '\r';
    return new TextEdit(edit.start(), edit.end(), afterReturn ? text.substring(1) : text);
  }
}
