package dev.ngshift.engine.run;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.TemplateSyntax;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the code that {@code // ngshift-ignore [recipe]}, or its HTML form, tells recipes to leave
 * alone: the next node, with all in it.
 */
final class IgnoreComments {
  private static final String WORD = "ngshift-ignore";
  private static final Pattern DIRECTIVE =
      Pattern.compile(
          "(?://|/\\*+|<!--)\\s*"
              + WORD
              + "(?![\\w-])[ \\t]*\\[?([\\w.]+(?:-[\\w.]+)*(?:[, \\t]+[\\w.]+(?:-[\\w.]+)*)*)?");

  /** A comment, the node after it, and the recipes that it names; none means all. */
  private record Region(Span comment, Span node, List<String> recipes) {}

  private IgnoreComments() {}

  /** The comment that protects a place from a recipe. */
  static Optional<Span> protecting(Snapshot snapshot, String recipe, Span place) {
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
    Script script = snapshot.script(file.path()).orElse(null);
    List<Document> documents =
        script == null
            ? List.of(Document.parse(file, TemplateSyntax.of(snapshot.version())))
            : Templates.of(snapshot).distinct().stream()
                .filter(template -> template.file() == file)
                .map(Template::document)
                .toList();
    if (script != null) {
      for (Span comment : Comments.inside(script.root())) {
        int next = Lexical.skipTrivia(file.text(), comment.end());
        script.root().descendants().stream()
            .skip(1)
            .filter(node -> node.start() == next)
            .findFirst()
            .ifPresent(node -> add(regions, comment, node));
      }
    }
    for (MarkupComment comment :
        documents.stream()
            .flatMap(document -> document.descendants(MarkupComment.class).stream())
            .toList()) {
      comment.parent().significantChildren().stream()
          .filter(node -> node.start() >= comment.end())
          .findFirst()
          .ifPresent(node -> add(regions, comment.span(), node));
    }
    return regions;
  }

  private static void add(List<Region> regions, Span comment, Located node) {
    Matcher directive = DIRECTIVE.matcher(comment.text());
    if (directive.lookingAt()) {
      regions.add(
          new Region(
              comment,
              node.span().inFile(),
              directive.group(1) == null
                  ? List.of()
                  : List.of(directive.group(1).split("[, \\t]+"))));
    }
  }
}
