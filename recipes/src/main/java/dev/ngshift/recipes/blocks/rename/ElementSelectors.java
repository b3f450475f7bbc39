package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.rename.Stylesheet.TypeSelector;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The places that name an element without being one of a template: stylesheets, slots, the page
 * that boots the application, and queries.
 */
record ElementSelectors(Snapshot snapshot, Names names, Changes changes) {
  private static final List<String> QUERIES =
      List.of(
          "css",
          "querySelector",
          "querySelectorAll",
          "closest",
          "matches",
          "createElement",
          "getElementsByTagName");
  private static final List<String> TAG_PROPERTIES = List.of("tagName", "nodeName", "localName");

  /** The name in a directive's selector: not part of a longer word, a class or an attribute. */
  Pattern tag() {
    return Pattern.compile("(?<![\\w.#\\[='\"-])" + Pattern.quote(names.from()) + "(?![\\w-])");
  }

  /** Where the old name stays on other elements, nothing tells which of them a selector means. */
  void rename(boolean ambiguous) {
    for (TypeSelector use :
        Stream.of(inFiles(), inSlots(), inCode(), inNegations(), inComparisons())
            .flatMap(uses -> uses)
            .filter(it -> it.name().equals(names.from()))
            .toList()) {
      Site site = Site.of(use.span(), names.from());
      if (ambiguous || use.uncertain()) {
        changes.block(
            site, ambiguous ? BlockReason.NAME_IS_SHARED : BlockReason.SPELLING_CANNOT_BE_RENAMED);
      } else {
        changes.replace(
            site,
            use.span(),
            use.span().text().equals(names.from())
                ? names.to()
                : names.to().toUpperCase(Locale.ROOT));
      }
    }
  }

  private Stream<TypeSelector> inFiles() {
    Set<String> templates =
        Templates.of(snapshot).all().stream()
            .map(template -> template.file().path())
            .collect(Collectors.toSet());
    return snapshot.workspace().paths().stream()
        .filter(
            path ->
                path.matches("(?s).*(\\.(css|scss|less|sass)|(^|/)index[\\w.-]*\\.html)")
                    && !templates.contains(path))
        .flatMap(path -> snapshot.file(path).stream())
        .filter(file -> file.access() != Access.GENERATED)
        .flatMap(this::inFile);
  }

  private Stream<TypeSelector> inFile(SourceFile file) {
    if (file.path().endsWith(".html")) {
      return Pattern.compile("(?<=<|</)" + Pattern.quote(names.from()) + "(?![\\w-])")
          .matcher(file.text())
          .results()
          .map(tag -> new TypeSelector(tag.group(), file.span(tag.start(), tag.end()), false));
    }
    // Sass without braces does not show which lines are selectors.
    return file.path().endsWith(".sass")
        ? Stylesheet.inSelector(file.span(0, file.text().length())).stream()
            .map(word -> new TypeSelector(word.name(), word.span(), true))
        : Stylesheet.inRules(file).stream();
  }

  private Stream<TypeSelector> inSlots() {
    return Templates.of(snapshot).distinct().stream()
        .filter(template -> template.source().text().contains(names.from()))
        .flatMap(template -> template.elements().stream())
        .flatMap(
            element ->
                element
                    .attribute(
                        Attribute.Form.PLAIN,
                        element.localName().equals("ng-content") ? "select" : "ngProjectAs")
                    .stream())
        .flatMap(attribute -> attribute.valueSpan().stream())
        .flatMap(selector -> Stylesheet.inSelector(selector).stream());
  }

  /**
   * The directives that the element must not match; those that it matches are renamed as
   * declarations.
   */
  private Stream<TypeSelector> inNegations() {
    return AngularClasses.of(snapshot).all().stream()
        .filter(
            type ->
                Declarables.of(snapshot).get(type.declaration()).stream()
                    .flatMap(it -> it.selector().alternatives().stream())
                    .noneMatch(simple -> simple.element().equals(names.from())))
        .flatMap(
            type ->
                type
                    .value("selector")
                    .map(Constants.of(snapshot)::follow)
                    .flatMap(value -> value.as(StringLiteral.class))
                    .stream())
        .flatMap(selector -> Stylesheet.inSelector(selector.valueSpan()).stream());
  }

  /** As in {@code node.tagName === 'APP-CARD'}, with or without a change of case. */
  private Stream<TypeSelector> inComparisons() {
    return TAG_PROPERTIES.stream()
        .flatMap(this::named)
        .flatMap(
            name ->
                name
                    .ancestor(at -> !(at instanceof MemberAccess || at instanceof Call))
                    .flatMap(at -> at.as(Binary.class))
                    .stream())
        .flatMap(comparison -> comparison.children(StringLiteral.class).stream())
        .filter(tag -> tag.value().equalsIgnoreCase(names.from()))
        .map(tag -> new TypeSelector(names.from(), tag.valueSpan(), false));
  }

  private Stream<Identifier> named(String name) {
    return snapshot.scriptsMentioning(name).stream()
        .flatMap(script -> script.identifiers(name).stream());
  }

  private Stream<TypeSelector> inCode() {
    Stream<TypeSelector> queries =
        QUERIES.stream()
            .flatMap(this::named)
            .flatMap(
                name ->
                    name
                        .parent()
                        .calledBy()
                        .flatMap(call -> call.argument(0))
                        .flatMap(first -> first.as(StringLiteral.class))
                        .stream())
            .flatMap(selector -> Stylesheet.inSelector(selector.valueSpan()).stream());
    Stream<TypeSelector> styles =
        AngularClasses.of(snapshot).all().stream()
            .flatMap(type -> type.value("styles").stream())
            .flatMap(value -> value.descendants(StringLiteral.class).stream())
            .flatMap(sheet -> Stylesheet.inRules(sheet.content()).stream());
    return Stream.concat(queries, styles);
  }
}
