package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.edit.FormatSettings;
import dev.ngshift.engine.edit.Habits;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.TextEdit;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays out the lines of a script that a recipe has changed. Where Prettier keeps the file, they are
 * broken and joined as it would. Elsewhere a line is only broken, and only if it is longer than the
 * author's own.
 */
public final class ScriptLayout {
  /** So many long lines are taken for exceptions, such as addresses, and not for a habit. */
  private static final int STRAY_LONG_LINES = 2;

  private final Script before;
  private final Script script;
  private final Layout layout;
  private final Reflow reflow;
  private final Memo memo = new Memo();

  private ScriptLayout(Snapshot snapshot, Script before, Script script) {
    this.before = before;
    this.script = script;
    this.layout = Layout.of(snapshot, script.file());
    this.reflow = new Reflow(layout, Habits.of(snapshot).callCommas(script));
  }

  /**
   * The edits, in order. A part that lies in another that moves is left for the next call. Safe on
   * any thread.
   *
   * @param before the script before the recipe; empty if the recipe has created it
   */
  public static List<TextEdit> edits(Snapshot snapshot, Optional<Script> before, Script script) {
    Set<String> known =
        before.stream().flatMap(old -> old.text().lines()).collect(Collectors.toSet());
    boolean prettier = FormatSettings.of(snapshot.workspace()).prettier();
    int width = FormatSettings.of(snapshot.workspace()).width();
    List<Span> changed = new ArrayList<>();
    SourceFile file = script.file();
    for (int start = 0; start < file.text().length(); ) {
      int end = file.lineEnd(start);
      String line = file.text().substring(start, end);
      if (((prettier || end - start > width) && !known.contains(line))
          || (prettier && endsShorterList(before, file, start, end))) {
        changed.add(file.span(start, end));
      }
      int lineFeed = file.text().indexOf('\n', end);
      start = lineFeed < 0 ? file.text().length() : lineFeed + 1;
    }
    return changed.isEmpty()
        ? List.of()
        : new ScriptLayout(snapshot, before.orElse(script), script).edits(changed);
  }

  /** Whether a line is all that is left between parentheses, and so may now fit beside them. */
  private static boolean endsShorterList(
      Optional<Script> before, SourceFile file, int start, int end) {
    int above = start == 0 ? 0 : file.lineStart(start - 1);
    int below = file.text().indexOf('\n', end) + 1;
    return start > 0
        && below > 0
        && file.text().charAt(Math.max(0, file.lineEnd(above) - 1)) == '('
        && file.text().startsWith(")", below + file.indentAt(below).length())
        && before
            .filter(old -> !old.text().contains(file.text().substring(above, file.lineEnd(below))))
            .isPresent();
  }

  private List<TextEdit> edits(List<Span> lines) {
    Map<Node, List<TextEdit>> byUnit = new LinkedHashMap<>();
    Set<Node> seen = new HashSet<>();
    for (Span line : lines) {
      int first = line.start() + script.file().indentAt(line.start()).length();
      boolean tooLong = line.end() - line.start() > layout.width();
      Node whole =
          first < line.end() && layout.prettier()
              ? around(first, node -> isWhole(node) || isInCommentedArray(node))
              : null;
      // One line that fits is as the printer would leave it, unless it has callbacks.
      if (whole != null
          && (tooLong || whole.text().contains("\n") || whole.text().contains("=>"))
          && seen.add(whole)) {
        List<TextEdit> edits = reflow.of(whole);
        if (!edits.isEmpty() && isKeptByPrettier()) {
          byUnit.put(whole, edits);
        }
      }
      if (tooLong && !byUnit.containsKey(whole) && !isTolerated(line)) {
        Node part =
            around(
                first,
                node ->
                    isWhole(node) || node.role() == Role.ELEMENTS || node.role() == Role.ARGUMENTS);
        if (part != null) {
          byUnit.computeIfAbsent(part, reflow::of);
        }
      }
    }
    byUnit.values().removeIf(List::isEmpty);
    return Stream.concat(
            byUnit.entrySet().stream()
                .filter(unit -> unit.getKey().ancestor(byUnit::containsKey).isEmpty())
                .flatMap(unit -> unit.getValue().stream()),
            layout.prettier() ? headings(lines) : Stream.empty())
        .sorted(Comparator.comparingInt(TextEdit::start))
        .toList();
  }

  private Stream<TextEdit> headings(List<Span> lines) {
    return script.root().children(ClassDeclaration.class).stream()
        .map(type -> new ClassHeading(layout, type))
        .flatMap(
            heading ->
                heading
                    .span()
                    .filter(
                        span ->
                            lines.stream()
                                .anyMatch(
                                    line ->
                                        span.start() <= line.start() && line.start() < span.end()))
                    .flatMap(heading::edit)
                    .filter(edit -> isKeptByPrettier())
                    .stream());
  }

  /** The innermost node of some kind that has the line of an offset among its own. */
  private @Nullable Node around(int offset, Predicate<Node> kind) {
    Predicate<Node> fits =
        node -> kind.test(node) && CodeDocs.firstLine(node) <= offset && Reflow.hasOwnLines(node);
    Node node = script.nodeAt(offset);
    return fits.test(node) ? node : node.ancestor(fits).orElse(null);
  }

  /** Whether the breaks inside a node depend on nothing around it. */
  private static boolean isWhole(Node node) {
    return node.role() == Role.STATEMENTS
        || node.role() == Role.MEMBERS
        || node instanceof Decorator
        || node.role() == Role.PROPERTIES;
  }

  private static boolean isInCommentedArray(Node node) {
    return node.parent() instanceof ArrayLiteral array && CodeDocs.hasLooseText(array);
  }

  /** Many a workspace has settings for Prettier, and files that it has never seen. */
  private boolean isKeptByPrettier() {
    boolean isNew = before == script;
    return isNew
        || memo.get(
            Boolean.class,
            () -> {
              List<Node> units =
                  before.root().descendants().stream()
                      .filter(
                          node ->
                              isWhole(node)
                                  && !(node instanceof ImportDeclaration)
                                  && Reflow.hasOwnLines(node))
                      .toList();
              return units.stream().filter(unit -> !reflow.of(unit).isEmpty()).count() * 20
                  <= units.size();
            });
  }

  /**
   * Whether the line is long by a template literal, was too long before, or the author's own are as
   * long.
   */
  private boolean isTolerated(Span line) {
    Span old = line.original();
    return script.nodeAt(line.start() + layout.width()).is(Kind.NO_SUBSTITUTION_TEMPLATE_LITERAL)
        || old.source().lineEnd(old.start()) - old.source().lineStart(old.start()) > layout.width()
        || line.end() - line.start()
            <= memo.<Integer>get(
                Integer.class,
                () ->
                    before
                        .text()
                        .lines()
                        .map(String::length)
                        .sorted(Comparator.reverseOrder())
                        .skip(STRAY_LONG_LINES)
                        .findFirst()
                        .orElse(0));
  }
}
