package dev.ngshift.engine.run;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.TemplateSyntax;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the code that {@code // ngshift-ignore [recipe]}, or its HTML form, tells recipes to leave
 * alone: the next node, with all in it.
 */
public final class IgnoreComments {
  private static final String WORD = "ngshift-ignore";
  private static final String NAME = "\\w++(?:[-./]\\w++)*+";
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "(?://|/\\*|<!--)[\\s*/]*"
              + WORD
              + "(?!\\w|-\\w)[:\\[ \\t]*("
              + NAME
              + "(?:[, \\t]+"
              + NAME
              + ")*+)?");

  /** A comment, the node after it, and the recipes that it names; none means all. */
  private record Region(Span comment, Span node, Set<String> recipes) {}

  private IgnoreComments() {}

  /** The comment that protects a place from a recipe. */
  public static Optional<Span> protecting(Snapshot snapshot, String recipe, Span place) {
    SourceFile file = place.file();
    List<Region> regions =
        file.memo()
            .get(
                IgnoreComments.class,
                () -> file.text().contains(WORD) ? regions(snapshot, file) : List.of());
    Span inFile = place.inFile();
    for (Region region : regions) {
      boolean touches =
          inFile.start() < region.node().end() && region.node().start() < inFile.end();
      if (touches && (region.recipes().isEmpty() || region.recipes().contains(recipe))) {
        return Optional.of(region.comment());
      }
    }
    return Optional.empty();
  }

  private static List<Region> regions(Snapshot snapshot, SourceFile file) {
    List<Region> regions = new ArrayList<>();
    BiConsumer<Span, Supplier<Optional<? extends Located>>> add =
        (comment, next) -> {
          Matcher directive = DIRECTIVE.matcher(comment.text());
          if (directive.lookingAt()) {
            next.get()
                .ifPresent(
                    node ->
                        regions.add(
                            new Region(
                                comment,
                                node.span().inFile(),
                                recipes(snapshot, Objects.toString(directive.group(1), "")))));
          }
        };
    Script script = snapshot.script(file.path()).orElse(null);
    if (script != null) {
      Stream.concat(
              Comments.between(file, 0, script.root().start()).stream(),
              Comments.inside(script.root()).stream())
          .forEach(comment -> add.accept(comment, () -> nodeAfter(script, comment)));
    }
    List<Document> documents =
        script == null
            ? List.of(Document.parse(file, TemplateSyntax.of(snapshot.version())))
            : Templates.of(snapshot).distinct().stream()
                .filter(template -> template.file() == file)
                .map(Template::document)
                .toList();
    documents.stream()
        .flatMap(document -> document.descendants(MarkupComment.class).stream())
        .forEach(
            comment ->
                add.accept(
                    comment.span(),
                    () ->
                        comment.parent().significantChildren().stream()
                            .filter(node -> node.start() >= comment.end())
                            .findFirst()));
    return regions;
  }

  /**
   * The largest node that starts after a comment. Between a decorator and what it decorates, that
   * is the whole declaration.
   */
  private static Optional<Node> nodeAfter(Script script, Span comment) {
    int next = Lexical.skipTrivia(script.file().text(), comment.end());
    if (next >= script.file().text().length()) {
      return Optional.empty();
    }
    Node node = script.nodeAt(next);
    while (!node.parent().is(Kind.SOURCE_FILE) && node.parent().start() == next) {
      node = node.parent();
    }
    Node declaration = node.start() == next ? node.parent() : node;
    boolean afterDecorator =
        declaration.children(Decorator.class).stream()
            .anyMatch(
                decorator -> Lexical.skipTrivia(script.file().text(), decorator.end()) == next);
    return afterDecorator && !(node instanceof Decorator)
        ? Optional.of(declaration)
        : Optional.of(node).filter(found -> found.start() == next);
  }

  /**
   * The recipes that some words name. Words that start with no recipe are a remark or a slip, and
   * the comment then holds for all: protecting too much is the smaller harm. A team's own recipes
   * are not known here, and are told by their hyphen or dot.
   */
  private static Set<String> recipes(Snapshot snapshot, String words) {
    RecipeCatalog catalog =
        snapshot.workspace().memo().get(IgnoreComments.class, RecipeCatalog::builtIn);
    List<String> names = List.of(words.split("[, \\t]+"));
    String first = names.get(0);
    if (first.equals("all")
        || !(catalog.recipe(first).isPresent()
            || catalog.sets().containsKey(first)
            || first.contains("-")
            || first.contains("."))) {
      return Set.of();
    }
    return names.stream()
        .flatMap(name -> catalog.sets().getOrDefault(name, List.of(name)).stream())
        .collect(Collectors.toSet());
  }
}
