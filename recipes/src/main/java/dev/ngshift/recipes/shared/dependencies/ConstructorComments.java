package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Hands the comments in a parameter list, and the {@code @param} tags above it, to the code that
 * replaces each parameter.
 */
public final class ConstructorComments {
  private static final Pattern PARAM_TAG =
      Pattern.compile(
          "@param\\s+(?:\\{(?<type>.*?)}\\s*)?\\[?(?<name>[\\w$]+)]?[\\s:-]*(?<text>.*)",
          Pattern.DOTALL);

  private static final Set<String> LISTING_TAGS =
      Set.of("@constructor", "@hidden", "@ignore", "@internal", "@docs-private");

  private final FunctionLike constructor;
  private final Map<Parameter, String> descriptions = new HashMap<>();
  private final List<String> remainingDoc = new ArrayList<>();
  private final Optional<Span> doc;
  private boolean docChanged;

  public ConstructorComments(FunctionLike constructor, Collection<Parameter> leaving) {
    this.constructor = constructor;
    this.doc =
        Comments.leading(constructor).stream().filter(DocComment::is).reduce((first, last) -> last);
    for (String block : doc.map(DocComment::of).map(DocComment::blocks).orElse(List.of())) {
      Matcher tag = PARAM_TAG.matcher(block.strip());
      Optional<Parameter> described = tag.matches() ? describedBy(tag, leaving) : Optional.empty();
      described.ifPresentOrElse(
          parameter ->
              descriptions.merge(
                  parameter, tag.group("text").strip(), (first, second) -> first + "\n" + second),
          () -> remainingDoc.add(block));
      docChanged |= described.isPresent();
    }
  }

  /** A tag often outlives a renaming, and then its type still tells. */
  private Optional<Parameter> describedBy(Matcher tag, Collection<Parameter> leaving) {
    return constructor.parameters().stream()
        .filter(it -> it.name().equalsIgnoreCase(tag.group("name")))
        .findFirst()
        .or(
            () ->
                constructor.parameters().stream()
                    .filter(
                        it ->
                            it.type()
                                .filter(type -> type.text().equals(tag.group("type")))
                                .isPresent())
                    .findFirst())
        .filter(leaving::contains);
  }

  /**
   * The code for a parameter, between its comments; a tag becomes a doc comment if the code is a
   * field.
   */
  public String around(Parameter parameter, String code, boolean field) {
    List<Parameter> all = constructor.parameters();
    int position = parameter.position();
    List<Span> before =
        new ArrayList<>(
            Comments.between(
                parameter.file(),
                position == 0 ? parameter.fullStart() : all.get(position - 1).end(),
                parameter.start()));
    before.removeAll(position == 0 ? List.of() : Comments.trailing(all.get(position - 1)));
    Comments.inside(parameter).stream()
        .filter(comment -> !code.contains(Indentation.dedent(comment)))
        .forEach(before::add);
    String description = descriptions.getOrDefault(parameter, "");
    StringBuilder text =
        new StringBuilder(
            description.isEmpty()
                ? ""
                : (field ? DocComment.around(description) : asLines(description)) + "\n");
    before.forEach(comment -> text.append(Indentation.dedent(comment)).append('\n'));
    text.append(code);
    List<Span> trailing = Comments.trailing(parameter);
    trailing.forEach(comment -> text.append(' ').append(Indentation.dedent(comment)));
    if (position == all.size() - 1) {
      int endOfList = constructor.body().orElseThrow().fullStart();
      Comments.between(parameter.file(), parameter.end(), endOfList).stream()
          .filter(comment -> !trailing.contains(comment))
          .forEach(comment -> text.append('\n').append(Indentation.dedent(comment)));
    }
    return text.toString();
  }

  /** Takes the tags that moved out of the doc comment of a constructor that stays. */
  public void trimDoc(Edits edits) {
    Span comment = doc.filter(it -> docChanged).orElse(null);
    if (comment != null && rest().isEmpty()) {
      String text = comment.file().text();
      edits.replace(
          comment
              .file()
              .span(
                  comment.start(),
                  text.length() - text.substring(comment.end()).stripLeading().length()),
          "");
    } else if (comment != null) {
      edits.replace(
          comment,
          Indentation.indent(DocComment.onLines(rest()), comment.file().indentAt(comment.start())));
    }
  }

  /** What was said of a constructor that goes, as plain comments that document no other member. */
  public List<String> orphans() {
    return Stream.concat(
            Comments.leading(constructor).stream(), Comments.trailing(constructor).stream())
        .map(
            comment ->
                doc.filter(comment::equals).isPresent()
                    ? (saysNothing() ? "" : asLines(rest()))
                    : Indentation.dedent(comment))
        .filter(comment -> !comment.isEmpty())
        .toList();
  }

  /**
   * Whether all that is left are tags that tell a documentation tool how to list the constructor.
   */
  private boolean saysNothing() {
    return remainingDoc.stream()
        .map(String::strip)
        .allMatch(block -> block.isEmpty() || LISTING_TAGS.contains(block));
  }

  private String rest() {
    return String.join("", remainingDoc).strip();
  }

  private static String asLines(String text) {
    return text.lines()
        .map(line -> ("// " + line).stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
