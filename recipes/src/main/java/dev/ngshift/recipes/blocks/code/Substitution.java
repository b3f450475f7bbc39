package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Rewrite;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.blocks.ModuleName;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a replacement in the place of one match, in the file's own style. */
final class Substitution {
  private final Snapshot snapshot;
  private final Replacement replacement;
  private final Match match;
  private final Node target;
  private final Edits edits;
  private final String indent;

  /** The parts of the old code that the new code holds, with their comments. */
  private final List<Span> kept = new ArrayList<>();

  Substitution(Snapshot snapshot, Replacement replacement, CodeSearch.Hit hit, Edits edits) {
    this.snapshot = snapshot;
    this.replacement = replacement;
    this.match = hit.match();
    this.target = replacement.target(hit.node());
    this.edits = edits;
    this.indent = target.file().indentAt(target.start());
  }

  void write() {
    List<Node> roots = replacement.template().roots();
    boolean soleBody =
        target.role() == Role.THEN_STATEMENT
            || target.role() == Role.ELSE_STATEMENT
            || target.role() == Role.STATEMENT;
    if (roots.isEmpty() && !soleBody) {
      edits.remove(target);
      return;
    }
    String code = roots.isEmpty() ? "" : filled(roots);
    if (replacement.template().isExpression() && replacement.pattern().isExpression()) {
      Node root = roots.get(0);
      Node value =
          Metavariable.of(root)
              .map(variable -> match.get(variable.name()))
              .filter(parts -> parts.size() == 1)
              .map(parts -> parts.get(0))
              .orElse(root);
      code =
          target.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
              ? target.text() + ": " + code
              : Precedence.enclosed(code, value, target);
    } else if (replacement.template().isExpression()) {
      code += edits.layout(target).semicolon();
    } else if (soleBody && (roots.size() != 1 || !roots.get(0).is(Kind.EXPRESSION_STATEMENT))) {
      String level = edits.layout(target).indent();
      code = code.isEmpty() ? "{}" : "{\n" + level + Indentation.indent(code, level) + "\n}";
    }
    replaceKeepingComments(continuesPreviousLine(code) ? ";" + code : code);
  }

  /** Without semicolons, a line that starts with a bracket belongs to the one before. */
  private boolean continuesPreviousLine(String code) {
    boolean startsStatement =
        Stream.concat(
                Stream.of(target), target.ancestor(at -> at.role() == Role.STATEMENTS).stream())
            .anyMatch(
                at ->
                    at.role() == Role.STATEMENTS
                        && at.start() == target.start()
                        && at.parent().children(Role.STATEMENTS).get(0) != at);
    return startsStatement
        && "([`+-/".indexOf(code.charAt(0)) >= 0
        && (edits.layout(target).semicolon().isEmpty() ? ";" : ";}")
                .indexOf(target.file().text().charAt(target.fullStart() - 1))
            < 0;
  }

  /**
   * A comment between the matched tokens has no place in the new code, and goes on a line above the
   * statement, where it can cut nothing off.
   */
  private void replaceKeepingComments(String code) {
    Node line =
        Stream.iterate(target, Node::parent)
            .filter(
                at ->
                    at.role() == Role.STATEMENTS
                        || at.role() == Role.MEMBERS
                        || (at.file().startsLine(at.start())
                            && (at.role() == Role.PROPERTIES || at.role() == Role.ELEMENTS)))
            .findFirst()
            .orElseThrow();
    String comments =
        Comments.inside(target).stream()
            .filter(comment -> kept.stream().noneMatch(part -> part.contains(comment)))
            .map(
                comment ->
                    comment.text().replace("\r\n", "\n")
                        + "\n"
                        + line.file().indentAt(line.start()))
            .collect(Collectors.joining());
    boolean apart = line.start() < target.start();
    if (apart && !comments.isEmpty()) {
      edits.prefix(line, comments);
    }
    edits.replace(target, (apart ? "" : comments) + Indentation.indent(code, indent));
  }

  private String filled(List<Node> roots) {
    Rewrite text = new Rewrite(roots.get(0).span().to(roots.get(roots.size() - 1)));
    roots.forEach(root -> fill(root, text));
    return text.text();
  }

  private void fill(Node node, Rewrite text) {
    Metavariable variable = Metavariable.of(node).orElse(null);
    if (variable != null) {
      List<Node> parts = match.get(variable.name());
      text.replace(
          parts.isEmpty() ? withSeparator(node) : node,
          parts.isEmpty() ? "" : captured(node, parts));
    } else if (node instanceof Identifier word && word.isReference()) {
      String name = spelled(word.name());
      text.replace(
          word,
          word.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT) && !name.equals(word.name())
              ? word.name() + ": " + name
              : name);
    } else if (node instanceof StringLiteral literal
        && literal.quote() != '`'
        && !literal.text().contains("\\")) {
      text.replace(literal, edits.layout(target).string(literal.value()));
    } else {
      node.children().forEach(child -> fill(child, text));
    }
  }

  /** A name as this file knows it. */
  private String spelled(String name) {
    ModuleName module = replacement.imports().get(name);
    if (module == null) {
      return match.get(name).stream().map(Node::text).findFirst().orElse(name);
    }
    return module
            .file(snapshot, target.script())
            .filter(file -> file == target.script())
            .isPresent()
        ? name
        : edits.use(target, module.spelledIn(snapshot, target.script()), name);
  }

  /**
   * An empty run takes the comma after it along; or, if nothing but empty runs follows, the one
   * before.
   */
  private Span withSeparator(Node run) {
    List<Node> siblings = run.parent().children(run.role());
    int index = siblings.indexOf(run);
    boolean last =
        siblings.stream()
            .skip(index)
            .allMatch(
                other ->
                    Metavariable.of(other)
                        .filter(variable -> match.get(variable.name()).isEmpty())
                        .isPresent());
    return !last
        ? run.file().span(run.start(), siblings.get(index + 1).start())
        : run.file().span(index == 0 ? run.start() : siblings.get(index - 1).end(), run.end());
  }

  private String captured(Node slot, List<Node> parts) {
    Node first = parts.get(0);
    Node last = parts.get(parts.size() - 1);
    boolean lines = first.role() == Role.STATEMENTS || first.role() == Role.MEMBERS;
    List<Span> trailing = Comments.trailing(last);
    Span run =
        !lines
            ? first.span().to(last)
            : Comments.withLeading(first)
                .to(
                    trailing.isEmpty() || !endsLine(slot)
                        ? last
                        : trailing.get(trailing.size() - 1));
    kept.add(run);
    String own = first.file().indentAt(first.start());
    String slotIndent = slot.file().indentAt(slot.start());
    boolean ownLines =
        parts.size() > 1
            && first.file().startsLine(run.start())
            && !slot.file().startsLine(slot.start());
    String code = run.text().replace("\r\n", "\n");
    if (ownLines) {
      // A list that had a line for each element keeps that shape.
      String deeper = slotIndent + edits.layout(target).indent();
      boolean closes =
          slot.parent().children(slot.role()).stream()
              .noneMatch(other -> other.start() > slot.start());
      return "\n"
          + deeper
          + Indentation.shift(code, own, deeper)
          + (closes
              ? (!lines && first.file().text().startsWith(",", last.end()) ? "," : "")
                  + "\n"
                  + slotIndent
              : "");
    }
    code = Indentation.shift(code, own, slotIndent);
    return parts.size() > 1 || lines || replacement.template().roots().contains(slot)
        ? code
        : Precedence.enclosed(code, first, slot);
  }

  private static boolean endsLine(Node slot) {
    return slot.file().lineEnd(slot.end()) == slot.end()
        && slot.end() < slot.file().text().length();
  }
}
