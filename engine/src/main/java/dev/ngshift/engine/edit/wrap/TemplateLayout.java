package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.TextEdit;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.TemplateSyntax;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lays out what a recipe has changed in a template as Prettier would, if Prettier has formatted
 * that template before.
 */
public final class TemplateLayout {
  /** A formatted template may have one piece in so many that would be laid out otherwise here. */
  private static final int PIECES_PER_SURPRISE = 10;

  /** A piece with a text that differs from the one that it has. */
  private record Change(MarkupDocs.Piece piece, String text) {
    /**
     * Whether it puts a tag whose closing bracket had a line of its own on one line, which suits a
     * template of any style.
     */
    boolean joinsTag() {
      String lastLine =
          piece.span().text().substring(piece.span().text().lastIndexOf('\n') + 1).strip();
      return !text.contains("\n") && (lastLine.startsWith(">") || lastLine.startsWith("/>"));
    }
  }

  private final Snapshot snapshot;
  private final SourceFile file;
  private final Layout layout;
  private final List<Change> changes;

  /**
   * Finds what to lay out in a file that holds templates, given an earlier version of it. What that
   * had already stays as it is. Safe on any thread.
   */
  public TemplateLayout(Snapshot snapshot, SourceFile before, SourceFile file) {
    this.snapshot = snapshot;
    this.file = file;
    this.layout = Layout.of(snapshot, file);
    this.changes = layout.prettier() ? since(before) : List.of();
  }

  private List<Change> since(SourceFile before) {
    List<Change> all =
        textsIn(file)
            .filter(text -> !before.text().contains(text.text()))
            .flatMap(this::pieces)
            .filter(
                piece ->
                    !fitsItsLine(piece.span().inFile())
                        && !before.text().contains(withItsLines(piece.span().inFile())))
            .flatMap(piece -> change(piece).stream())
            .toList();
    return all.isEmpty() || isFormatted(before.span(0, 0).original().file())
        ? all
        : all.stream().filter(Change::joinsTag).toList();
  }

  /** The edits. This asks the model, and so belongs on its thread. */
  public List<TextEdit> edits() {
    if (changes.isEmpty()) {
      return List.of();
    }
    Templates templates = Templates.of(snapshot);
    List<AngularClass> components =
        templates.all().stream()
            .filter(template -> template.file().path().equals(file.path()))
            .map(Template::component)
            .toList();
    if (components.isEmpty()
        || components.stream()
            .anyMatch(component -> component.value("interpolation").isPresent())) {
      return List.of();
    }
    boolean preserved = components.stream().anyMatch(templates::preservesWhitespace);

    return changes.stream()
        .filter(change -> !(preserved && change.piece().movesSpaces()))
        .map(
            change ->
                new TextEdit(
                    change.piece().span().inFile().start(),
                    change.piece().span().inFile().end(),
                    change.text()))
        .toList();
  }

  private boolean isFormatted(SourceFile version) {
    List<MarkupDocs.Piece> pieces = textsIn(version).flatMap(this::pieces).toList();
    return pieces.stream().filter(piece -> change(piece).isPresent()).count() * PIECES_PER_SURPRISE
        <= pieces.size();
  }

  /** The file itself, or the templates in backticks in it. */
  private Stream<? extends Text> textsIn(SourceFile version) {
    if (!Workspace.isScript(version.path())) {
      return Stream.of(version);
    }
    return snapshot.parser().parse(version).identifiers("template").stream()
        .filter(key -> key.ancestor(Decorator.class).isPresent())
        .flatMap(
            key ->
                key
                    .parent()
                    .child(Role.INITIALIZER)
                    .flatMap(value -> value.as(StringLiteral.class))
                    .stream())
        .map(StringLiteral::content)
        .filter(Text::allowsLineBreaks);
  }

  private Stream<MarkupDocs.Piece> pieces(Text text) {
    Document document = Document.parse(text, TemplateSyntax.of(snapshot.version()));
    return document.errors().isEmpty()
        ? new MarkupDocs(document, layout).pieces().stream()
        : Stream.empty();
  }

  private boolean fitsItsLine(Span span) {
    Text source = span.source();
    return source.lineEnd(span.start()) >= span.end()
        && span.end() - source.lineStart(span.start()) <= layout.width();
  }

  private static String withItsLines(Span span) {
    Text source = span.source();
    return source
        .text()
        .substring(Math.max(0, source.lineStart(span.start()) - 1), source.lineEnd(span.end()));
  }

  /**
   * The new text of a piece; empty if it is laid out already, or has something that its doc would
   * lose or misplace.
   */
  private Optional<Change> change(MarkupDocs.Piece piece) {
    Span span = piece.span().inFile();
    Text source = span.source();
    String old = span.text().replace("\r\n", "\n");
    int column = span.start() - source.lineStart(span.start());
    if (fitsItsLine(span)) {
      return Optional.empty();
    }
    Doc doc = piece.doc().get();
    String text = DocPrinter.print(doc, source.indentAt(span.start()), column, layout.width());
    boolean sameTokens =
        withoutWhitespace(text).equals(withoutWhitespace(old))
            && !old.contains(" //")
            && text.split("}}", -1).length == old.split("}}", -1).length;
    return sameTokens && !text.equals(old) && !holdsLineBreak(doc)
        ? Optional.of(new Change(piece, text))
        : Optional.empty();
  }

  private static String withoutWhitespace(String text) {
    return text.replaceAll("\\s+", "");
  }

  /**
   * Whether some text of several lines was taken over as it is, and so would not move with the
   * rest.
   */
  private static boolean holdsLineBreak(Doc doc) {
    if (doc instanceof Doc.Row row) {
      return row.parts().stream().anyMatch(TemplateLayout::holdsLineBreak);
    } else if (doc instanceof Doc.Group group) {
      return holdsLineBreak(group.content());
    } else if (doc instanceof Doc.Indent indent) {
      return holdsLineBreak(indent.content());
    } else if (doc instanceof Doc.Choice choice) {
      return holdsLineBreak(choice.forms().get(0));
    }
    return doc instanceof Doc.Text text && text.text().contains("\n");
  }
}
