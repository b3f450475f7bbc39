package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.TemplateSyntax;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A template to audit: a component's, or an HTML file of AngularJS, which has no component. */
final class Page implements Located {
  private static final TemplateSyntax ANGULAR_JS = TemplateSyntax.of(AngularVersion.of(1, 0));

  private final Snapshot snapshot;
  private final Document document;
  private final Optional<AngularClass> component;
  private final Map<Element, Tag> tags = new HashMap<>();

  private Page(Snapshot snapshot, Document document, Optional<AngularClass> component) {
    this.snapshot = snapshot;
    this.document = document;
    this.component = component;
  }

  /** The pages of a snapshot, and whether the application loads {@code ngAria}. */
  private record All(List<Page> pages, boolean ngAria) {}

  /** Every page that users see: those of specs and stories are left out. */
  static List<Page> allIn(Snapshot snapshot) {
    return all(snapshot).pages();
  }

  private static All all(Snapshot snapshot) {
    return snapshot.shared(All.class, Page::find);
  }

  private static All find(Snapshot snapshot) {
    List<Template> templates = Templates.of(snapshot).distinct();
    Set<String> taken =
        templates.stream().map(template -> template.file().path()).collect(Collectors.toSet());
    List<Page> old =
        snapshot.workspace().paths().stream()
            .filter(path -> path.endsWith(".html") && !taken.contains(path) && !isVendored(path))
            .flatMap(path -> snapshot.file(path).stream())
            .map(file -> new Page(snapshot, Document.parse(file, ANGULAR_JS), Optional.empty()))
            .filter(page -> snapshot.version().major() == 1 || page.usesAngularJsDirectives())
            .toList();
    Stream<Page> own =
        templates.stream()
            .filter(template -> !template.component().isInTest())
            .map(
                template ->
                    new Page(snapshot, template.document(), Optional.of(template.component())));
    return new All(
        Stream.concat(own, old.stream()).toList(), !old.isEmpty() && loadsNgAria(snapshot));
  }

  private boolean usesAngularJsDirectives() {
    return tags().stream()
        .anyMatch(
            tag ->
                Stream.of("ng-click", "ng-model", "ng-repeat", "ng-controller").anyMatch(tag::has));
  }

  private static boolean isVendored(String path) {
    return Stream.of("bower_components/", "vendor/", ".min.", "angular-aria")
        .anyMatch(path::contains);
  }

  /**
   * JavaScript is not parsed, so the module's name is looked for as a quoted word. Material for
   * AngularJS loads it too.
   */
  private static boolean loadsNgAria(Snapshot snapshot) {
    return snapshot.workspace().paths().stream()
        .filter(path -> (path.endsWith(".js") || path.endsWith(".ts")) && !isVendored(path))
        .flatMap(path -> snapshot.file(path).stream())
        .anyMatch(
            file ->
                Stream.of(
                        "'ngAria'",
                        "\"ngAria\"",
                        "'ngMaterial'",
                        "\"ngMaterial\"",
                        "from 'angular-aria'")
                    .anyMatch(file.text()::contains));
  }

  @Override
  public Span span() {
    return document.span();
  }

  Snapshot snapshot() {
    return snapshot;
  }

  Optional<AngularClass> component() {
    return component;
  }

  boolean isAngularJs() {
    return component.isEmpty();
  }

  boolean hasNgAria() {
    return isAngularJs() && all(snapshot).ngAria();
  }

  List<Tag> tags() {
    return document.elements().stream().map(this::tag).toList();
  }

  Tag tag(Element element) {
    return tags.computeIfAbsent(element, key -> new Tag(this, element));
  }

  /**
   * Whether the component's own file has a name, as evidence that its code does what the markup
   * does not show.
   */
  boolean codeMentions(String... names) {
    return component
        .filter(
            type ->
                Stream.of(names)
                    .anyMatch(name -> !type.declaration().script().mentions(name).isEmpty()))
        .isPresent();
  }
}
