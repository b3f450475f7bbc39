package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.TextNode;
import java.util.List;
import java.util.Optional;

/** Whether an element has an accessible name. What cannot be seen from the source counts as one. */
final class Names {
  private static final List<String> LABELS = List.of("aria-label", "aria-labelledby", "title");
  private static final List<String> CONTENT_SETTERS =
      List.of(
          "innerHTML",
          "innerText",
          "textContent",
          "translate",
          "transloco",
          "label",
          "ngTemplateOutlet",
          "ngComponentOutlet",
          "ng-bind",
          "ng-bind-html",
          "ng-bind-template",
          "ng-transclude",
          "ng-include");

  private Names() {}

  static boolean isLabelled(Tag tag) {
    return LABELS.stream().anyMatch(tag::hasFilled);
  }

  /** For buttons, links and the like, which take their name from what is in them. */
  static boolean isNamed(Tag tag) {
    return isLabelled(tag) || tag.hasFilled("alt") || (!tag.isIcon() && hasText(tag));
  }

  static boolean hasText(Tag tag) {
    boolean ownComponent =
        tag.directives().stream()
            .anyMatch(
                directive ->
                    directive.isComponent()
                        && !directive.isFromLibrary()
                        && tag.element().children().isEmpty());
    return ownComponent
        || CONTENT_SETTERS.stream().anyMatch(tag::has)
        || tag.element().children().stream().anyMatch(child -> speaks(tag.page(), child));
  }

  private static boolean speaks(Page page, Markup node) {
    if (node instanceof TextNode text) {
      return !text.text().replace("&nbsp;", "").isBlank();
    }
    if (!(node instanceof Element element)) {
      return node.children().stream().anyMatch(child -> speaks(page, child));
    }
    Tag tag = page.tag(element);
    if (tag.isAriaHidden() || tag.isIcon()) {
      // Material hides its icons, labelled or not, unless they say otherwise.
      return !tag.isAriaHidden()
          && isLabelled(tag)
          && (!tag.is("mat-icon") || tag.has("aria-hidden"));
    }
    boolean outlet = element.structural().filter(it -> it.key().endsWith("Outlet")).isPresent();
    return outlet
        || (!tag.isNative() && !element.isContainer() && !element.isTemplate())
        || isNamed(tag);
  }

  /** For form controls: a label around it or pointing at it, or a wrapper that supplies one. */
  static boolean hasFieldLabel(Tag field) {
    if (isLabelled(field) || field.hasFilled("placeholder") || field.has("formlyAttributes")) {
      return true;
    }
    Optional<Attribute> id = field.attribute("id");
    boolean pointedAt =
        field
            .value("id")
            .map(
                fixed ->
                    field.page().tags().stream()
                        .anyMatch(
                            label ->
                                label.is("label")
                                    && (label.has("htmlFor")
                                        || (label.has("for")
                                            && label.value("for").orElse(fixed).equals(fixed)))))
            .orElse(field.has("id"));
    return pointedAt
        || (id.isPresent()
            && field.page().tags().stream()
                .anyMatch(other -> !other.isNative() && other.has("for")))
        || field
            .ancestors()
            .anyMatch(
                around ->
                    around.is("label")
                        || (!around.isNative() && (around.has("label") || suppliesLabel(around))));
  }

  private static boolean suppliesLabel(Tag wrapper) {
    if (wrapper.name().endsWith("form-field") || wrapper.is("md-input-container", "ion-item")) {
      return wrapper
          .descendants()
          .anyMatch(tag -> tag.name().endsWith("label") || tag.is("mat-placeholder"));
    }
    Snapshot snapshot = wrapper.page().snapshot();
    return wrapper.directives().stream()
        .flatMap(directive -> Templates.of(snapshot).behind(directive).stream())
        .anyMatch(
            template ->
                template.elements().stream().anyMatch(element -> element.name().equals("label")));
  }
}
