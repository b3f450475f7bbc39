package dev.ngshift.engine.edit;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a file is formatted, by the workspace's written settings, and else by the file's own habits.
 *
 * @param indent one level of indentation
 * @param trailingCommas whether lists that span lines end in a comma
 * @param width the length that a line should not pass
 * @param prettier whether Prettier formats the workspace, which joins lists that fit on a line
 */
@Released
public record Layout(
    String indent,
    String lineEnd,
    char quote,
    boolean semicolons,
    boolean spacedBraces,
    boolean trailingCommas,
    int width,
    boolean prettier) {

  /** The layout of a file of a snapshot. */
  public static Layout of(Snapshot snapshot, SourceFile file) {
    return file.memo().get(Layout.class, () -> detect(snapshot, file));
  }

  private static Layout detect(Snapshot snapshot, SourceFile file) {
    String text = file.text();
    FormatSettings settings = FormatSettings.of(snapshot.workspace(), file.path());
    Script script = snapshot.script(file.path()).orElse(null);
    ImportDeclaration first =
        script == null || script.imports().isEmpty() ? null : script.imports().get(0);
    char quote =
        first != null && first.get(Role.MODULE_SPECIFIER) instanceof StringLiteral module
            ? module.quote()
            : '\'';
    // A list of several lines says nothing of spaces.
    boolean spaced =
        Stream.ofNullable(script)
            .flatMap(it -> it.imports().stream())
            .flatMap(it -> it.namedImports().stream())
            .filter(list -> !list.children().isEmpty() && !list.text().contains("\n"))
            .map(list -> list.children().get(0).start() > list.start() + 1)
            .findFirst()
            .orElse(true);
    return new Layout(
        indentOf(text),
        count(text, '\r') * 2 > count(text, '\n') ? "\r\n" : "\n",
        settings
            .singleQuotes()
            .filter(it -> script != null)
            .map(single -> single ? '\'' : '"')
            .orElse(quote),
        settings.semicolons().orElse(first == null || first.text().endsWith(";")),
        settings.spacedBraces().orElse(spaced),
        script != null && settings.trailingCommas().or(() -> trailingCommas(script)).orElse(true),
        settings.width(),
        settings.prettier());
  }

  private static int count(String text, char wanted) {
    int count = 0;
    for (int at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
      count++;
    }
    return count;
  }

  /** The commonest step by which a line is indented further than the one before. */
  private static String indentOf(String text) {
    int[] steps = new int[9];
    int tabs = 0;
    int spaces = 0;
    int previous = 0;
    for (int start = 0; start < text.length(); ) {
      int at = start;
      while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
        at++;
      }
      if (at < text.length() && "\r\n*".indexOf(text.charAt(at)) < 0) {
        int step = at - start - previous;
        tabs += text.charAt(start) == '\t' ? 1 : 0;
        spaces += text.charAt(start) == ' ' ? 1 : 0;
        steps[step > 1 && step < steps.length ? step : 0]++;
        previous = at - start;
      }
      int lineEnd = text.indexOf('\n', at);
      start = lineEnd < 0 ? text.length() : lineEnd + 1;
    }
    int best = 2;
    for (int step = 3; step < steps.length; step++) {
      best = steps[step] > steps[best] ? step : best;
    }
    return tabs > spaces ? "\t" : " ".repeat(best);
  }

  private static Optional<Boolean> trailingCommas(Script script) {
    String text = script.text();
    int balance = 0;
    for (Node node : script.root().descendants()) {
      if (node instanceof ObjectLiteral
          || node instanceof ArrayLiteral
          || node.is(Kind.NAMED_IMPORTS)) {
        List<Node> elements = node.children();
        int end = elements.isEmpty() ? node.end() : elements.get(elements.size() - 1).end();
        balance +=
            script.file().lineEnd(end) >= node.end()
                ? 0
                : text.charAt(Lexical.skipTrivia(text, end)) == ',' ? 1 : -1;
      }
    }
    return balance == 0 ? Optional.empty() : Optional.of(balance > 0);
  }

  /** A string literal in this file's quotes, or in the other kind where that saves escapes. */
  public String string(String value) {
    char other = quote == '\'' ? '"' : '\'';
    char chosen = value.indexOf(quote) >= 0 && value.indexOf(other) < 0 ? other : quote;
    return chosen + StringLiteral.escape(value, chosen) + chosen;
  }

  /** A key of an object literal, in quotes only if it needs them. */
  public String key(String name) {
    return Lexical.isIdentifier(name) ? name : string(name);
  }

  /** Content in braces on one line. */
  public String braces(String content) {
    return content.isEmpty() ? "{}" : spacedBraces ? "{ " + content + " }" : "{" + content + "}";
  }

  /** What ends a statement. */
  public String semicolon() {
    return semicolons ? ";" : "";
  }

  /**
   * A list in brackets or braces: on one line if that fits after so many columns, else an element a
   * line.
   *
   * @param brackets two characters, such as {@code "[]"}
   */
  public String list(String brackets, List<String> elements, int column) {
    String joined = String.join(", ", elements);
    String line =
        brackets.equals("{}") ? braces(joined) : brackets.charAt(0) + joined + brackets.charAt(1);
    return elements.isEmpty() || (column + line.length() < width && !joined.contains("\n"))
        ? line
        : lines(brackets, elements);
  }

  /** A list with an element a line, indented from column 0. */
  public String lines(String brackets, List<String> elements) {
    return brackets.charAt(0)
        + Indentation.indent("\n" + String.join(",\n", elements), indent)
        + (trailingCommas ? "," : "")
        + "\n"
        + brackets.charAt(1);
  }
}
