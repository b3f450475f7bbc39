package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.blocks.BlockReason;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The places outside templates that name an element: stylesheets, the page that boots the
 * application, and queries. No parser here knows these, so they are read as text.
 */
record ElementSelectors(Snapshot snapshot, Names names, Changes changes) {
  private static final List<String> QUERIES =
      List.of("css", "querySelector", "querySelectorAll", "closest", "matches");

  /**
   * The name as a type selector: not part of a longer word, a class, a variable, a path or an
   * attribute.
   */
  Pattern tag() {
    return Pattern.compile(
        "(?<![\\w.#$@%&/\\[='\"-])" + Pattern.quote(names.from()) + "(?![\\w-])");
  }

  /** Where the old name stays on other elements, nothing tells which of them a selector means. */
  void rename(boolean ambiguous) {
    for (Span place : Stream.concat(inFiles(), inCode()).toList()) {
      Site site = Site.of(place, names.from());
      if (ambiguous) {
        changes.block(site, BlockReason.NAME_IS_SHARED);
      } else {
        changes.replace(site, place, names.to());
      }
    }
  }

  private Stream<Span> inFiles() {
    Set<String> templates =
        Templates.of(snapshot).all().stream()
            .map(template -> template.file().path())
            .collect(Collectors.toSet());
    return snapshot.workspace().paths().stream()
        .filter(
            path ->
                path.matches("(?s).*(\\.(css|scss|less)|(^|/)index[\\w.-]*\\.html)")
                    && !templates.contains(path))
        .flatMap(path -> snapshot.file(path).stream())
        .filter(file -> file.access() != Access.GENERATED)
        .flatMap(
            file ->
                file.path().endsWith(".html")
                    ? found(
                        file,
                        Pattern.compile("(?<=<|</)" + Pattern.quote(names.from()) + "(?![\\w-])"))
                    : inStyles(file));
  }

  private Stream<Span> inCode() {
    Stream<Span> queries =
        QUERIES.stream()
            .flatMap(
                query ->
                    snapshot.scriptsMentioning(query).stream()
                        .flatMap(script -> script.identifiers(query).stream()))
            .flatMap(
                name ->
                    name
                        .parent()
                        .calledBy()
                        .flatMap(call -> call.argument(0))
                        .flatMap(first -> first.as(StringLiteral.class))
                        .stream())
            .flatMap(selector -> found(selector.content(), tag()));
    Stream<Span> styles =
        AngularClasses.of(snapshot).all().stream()
            .flatMap(type -> type.value("styles").stream())
            .flatMap(value -> value.descendants(StringLiteral.class).stream())
            .flatMap(sheet -> inStyles(sheet.content()));
    return Stream.concat(queries, styles);
  }

  /** A selector is what a brace follows before a declaration or block ends. */
  private Stream<Span> inStyles(Text sheet) {
    return found(sheet, Pattern.compile(tag().pattern() + "(?=[^;{}]*\\{)"));
  }

  private static Stream<Span> found(Text text, Pattern name) {
    return name.matcher(text.text()).results().map(found -> text.span(found.start(), found.end()));
  }
}
