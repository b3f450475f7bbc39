package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.recipes.shared.dependencies.ConstructorComments;
import dev.ngshift.recipes.shared.dependencies.DocComment;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts code in the place of a class, with every comment of the class that the code does not hold.
 *
 * @param first the method whose function opens the code
 */
record ClassReplacement(ClassDeclaration type, FunctionLike first) {
  /** The comments above a member, each with its line break. */
  static String commentsAbove(Declaration member) {
    return Comments.leading(member).stream()
        .map(comment -> Indentation.dedent(comment) + "\n")
        .collect(Collectors.joining());
  }

  /**
   * The doc comments of the class and of its first method become one, as an editor shows only the
   * last.
   */
  void write(String preamble, String code, Edits edits) {
    String loose = looseComments(preamble + commentsAbove(first) + code);
    if (!preamble.isEmpty()) {
      edits.prefix(Comments.withLeading(type), preamble + "\n\n");
    }
    Span classDoc =
        Comments.leading(type).stream()
            .reduce((earlier, last) -> last)
            .filter(DocComment::is)
            .orElse(null);
    List<Span> ofMethod = Comments.leading(first);
    if (classDoc != null && ofMethod.size() == 1 && DocComment.is(ofMethod.get(0))) {
      edits.replace(
          classDoc.to(type),
          loose + DocComment.of(classDoc).mergedWith(DocComment.of(ofMethod.get(0))) + "\n" + code);
    } else {
      edits.replace(type, loose + commentsAbove(first) + code);
    }
  }

  private String looseComments(String code) {
    List<Span> ofConstructor =
        type.constructor().stream()
            .flatMap(
                constructor ->
                    Stream.concat(
                        Comments.leading(constructor).stream(),
                        Comments.trailing(constructor).stream()))
            .toList();
    Stream<String> orphans =
        type.constructor().stream()
            .flatMap(
                constructor ->
                    new ConstructorComments(constructor, constructor.parameters())
                        .orphans().stream());
    String written = Site.compact(code);
    Stream<String> others =
        Comments.inside(type).stream()
            .filter(
                comment ->
                    !ofConstructor.contains(comment)
                        && !written.contains(Site.compact(comment.text())))
            .map(Indentation::dedent);
    return Stream.concat(orphans, others)
        .map(comment -> comment + "\n")
        .collect(Collectors.joining());
  }
}
