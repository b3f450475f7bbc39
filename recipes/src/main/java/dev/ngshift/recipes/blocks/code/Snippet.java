package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TypeScriptParser;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A pattern or a replacement, parsed.
 *
 * @param roots one expression, class member or decorator, or any number of statements
 */
record Snippet(List<Node> roots, boolean isExpression) {
  static Snippet parse(TypeScriptParser parser, YamlValue value) {
    String code = value.text().strip();
    Script plain = parse(parser, code);
    List<Node> statements = plain.statements();
    boolean bare =
        statements.size() == 1
            && statements.get(0).is(Kind.EXPRESSION_STATEMENT)
            && !statements.get(0).text().endsWith(";");
    if (bare) {
      return new Snippet(statements.get(0).children(), true);
    }
    if (plain.syntaxError().isEmpty() && !code.startsWith("{")) {
      return new Snippet(statements, false);
    }
    return inside(parser, "(\n", code, "\n)")
        .map(expression -> new Snippet(List.of(expression), true))
        .or(
            () ->
                Optional.of(new Snippet(statements, false))
                    .filter(block -> plain.syntaxError().isEmpty()))
        .or(
            () ->
                inside(parser, "class A {\n", code, "\n}")
                    .or(() -> inside(parser, "", code, "\nclass A {}"))
                    .map(part -> new Snippet(List.of(part), false)))
        .orElseThrow(
            () ->
                value.fault(
                    "this is no TypeScript expression, statement, class member or decorator: "
                        + plain.syntaxError().orElseThrow().message()));
  }

  /** The node that some code is when it stands between two texts. */
  private static Optional<Node> inside(
      TypeScriptParser parser, String before, String code, String after) {
    return parse(parser, before + code + after).root().descendants().stream()
        .filter(
            node ->
                node.start() == before.length() && node.end() == before.length() + code.length())
        .findFirst();
  }

  private static Script parse(TypeScriptParser parser, String code) {
    return parser.parse(SourceFile.of("pattern.ts", code));
  }

  Stream<Node> nodes() {
    return roots.stream().flatMap(root -> root.descendants().stream());
  }

  Stream<Identifier> identifiers() {
    return nodes().flatMap(node -> node.as(Identifier.class).stream());
  }

  /** Each occurrence of a metavariable. */
  List<Metavariable> metavariables() {
    return identifiers().flatMap(name -> Metavariable.of(name).stream()).toList();
  }

  /** The identifiers that are no metavariables. */
  Stream<Identifier> words() {
    return identifiers().filter(name -> Metavariable.of(name).isEmpty());
  }
}
