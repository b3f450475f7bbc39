package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.TextEdit;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.List;
import java.util.Optional;

/** What stands between the name of a class and its opening brace. */
record ClassHeading(Layout layout, ClassDeclaration type) {
  /** The line of the name, up to the brace; empty where there is more to it than clauses. */
  Optional<Span> span() {
    List<Node> clauses = type.children(Role.HERITAGE_CLAUSES);
    SourceFile file = type.file();
    Node name = type.nameNode().orElse(null);
    if (name == null || type.child(Role.TYPE_PARAMETERS).isPresent() || type.members().isEmpty()) {
      return Optional.empty();
    }
    int brace =
        file.text()
            .indexOf('{', (clauses.isEmpty() ? name : clauses.get(clauses.size() - 1)).end());
    return Optional.of(file.span(file.lineStart(name.start()), brace + 1))
        .filter(it -> it.text().matches("[\\w$.,<>\\[\\]\\s]*\\{"));
  }

  /** One line if it fits; else a line for each clause, or for each type argument of a lone base. */
  Optional<TextEdit> edit(Span heading) {
    Node name = type.nameNode().orElseThrow();
    String indent = type.file().indentAt(name.start());
    CodeDocs docs = new CodeDocs(layout, false);
    List<Doc> clauses =
        type.children(Role.HERITAGE_CLAUSES).stream().map(it -> clause(docs, it)).toList();
    Doc doc =
        type.implemented().isEmpty()
            ? Doc.row(Doc.text(clauses.isEmpty() ? "" : " "), Doc.row(clauses), Doc.text(" {"))
            : Doc.group(
                docs.indent(Doc.LINE, Doc.joined(clauses, Doc.LINE)), Doc.LINE, Doc.text("{"));
    String text = DocPrinter.print(doc, indent, name.end() - heading.start(), layout.width());
    return Optional.of(new TextEdit(name.end(), heading.end(), text))
        .filter(
            it -> !text.equals(type.file().span(it.start(), it.end()).text().replace("\r", "")));
  }

  private static Doc clause(CodeDocs docs, Node clause) {
    List<Doc> names =
        clause.children(TypeReference.class).stream()
            .map(
                it -> Doc.row(Doc.text(it.target().text()), docs.typeArguments(it.typeArguments())))
            .toList();
    Doc list = Doc.joined(names, Doc.row(Doc.text(","), Doc.LINE));
    return clause.text().startsWith("extends")
        ? Doc.row(Doc.text("extends "), list)
        : Doc.row(
            Doc.text("implements"),
            names.size() == 1
                ? Doc.row(Doc.text(" "), list)
                : Doc.group(docs.indent(Doc.LINE, list)));
  }
}
