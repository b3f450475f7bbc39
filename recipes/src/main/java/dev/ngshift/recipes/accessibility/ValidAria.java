package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.template.Attribute;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks roles and ARIA attributes against WAI-ARIA. */
public final class ValidAria implements Audit {
  private static final Map<String, String> NATIVE =
      Map.ofEntries(
          Map.entry("navigation", "nav"),
          Map.entry("main", "main"),
          Map.entry("complementary", "aside"),
          Map.entry("article", "article"),
          Map.entry("banner", "header"),
          Map.entry("contentinfo", "footer"),
          Map.entry("heading", "h1 to h6"),
          Map.entry("link", "a"));
  private static final Map<String, String> IMPLICIT =
      Map.of(
          "button",
          "button",
          "nav",
          "navigation",
          "main",
          "main",
          "article",
          "article",
          "img",
          "img",
          "textarea",
          "textbox",
          "dialog",
          "dialog");

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "valid-aria",
              "Checks roles and ARIA attributes",
              """
      Reports unknown roles and `aria-*` names, values that an attribute does not take, roles that lack a
      required state, and roles where a native element would do. The roles and attributes come from the package
      `aria-query`. As `review` fixes it removes a role that the element has anyway, and, before Angular 20.2,
      adds `attr.` to an `aria-*` binding that no directive takes as an input.
      """)
          .withReasons(
              Barrier.UNKNOWN_ROLE,
              Barrier.UNKNOWN_ARIA_ATTRIBUTE,
              Barrier.BAD_ARIA_VALUE,
              Barrier.MISSING_ARIA_STATE,
              Barrier.REDUNDANT_ROLE,
              Barrier.NATIVE_ELEMENT_WOULD_DO,
              Barrier.ARIA_BOUND_AS_PROPERTY)
          .withExamples(
              Audit.example(
                  "<nav role=\"navigation\" aria-label=\"Shop\"></nav>\n",
                  "<nav aria-label=\"Shop\"></nav>\n"));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public Stream<Finding> inspect(Tag tag) {
    return Stream.concat(
        tag
            .element()
            .attribute(Attribute.Form.PLAIN, "role")
            .filter(
                role -> !role.isInterpolated() && !role.value().isBlank() && !isInput(tag, "role"))
            .flatMap(role -> role(tag, role))
            .stream(),
        tag.element().attributes().stream()
            .flatMap(attribute -> attribute(tag, attribute).stream()));
  }

  private static boolean isInput(Tag tag, String name) {
    return tag.directives().stream().anyMatch(directive -> directive.inputs().containsKey(name))
        || (!tag.isNative() && tag.directives().isEmpty());
  }

  private static Optional<Finding> role(Tag tag, Attribute attribute) {
    AriaTable aria = AriaTable.of(tag.page().snapshot());
    String role =
        Stream.of(attribute.value().toLowerCase(Locale.ROOT).strip().split("\\s+"))
            .filter(aria.roles()::contains)
            .findFirst()
            .orElse(null);
    if (role == null) {
      return Optional.of(
          manual(
              tag,
              Barrier.UNKNOWN_ROLE,
              "There is no role '"
                  + attribute.value()
                  + "'"
                  + end(Suggestions.didYouMean(attribute.value(), aria.roles()))));
    }
    if (role.equals(tag.is("a") && tag.isNativeControl() ? "link" : IMPLICIT.get(tag.name()))
        && attribute.value().strip().equals(role)) {
      return Optional.of(
          Finding.review(
              tag.site(Barrier.REDUNDANT_ROLE),
              Barrier.REDUNDANT_ROLE,
              Fix.of(edits -> edits.remove(attribute))));
    }
    if (tag.is("div", "span") && NATIVE.containsKey(role)) {
      return Optional.of(
          manual(
              tag,
              Barrier.NATIVE_ELEMENT_WOULD_DO,
              "The element " + NATIVE.get(role) + " has the role " + role + " by itself."));
    }
    boolean supplied =
        !tag.isNative()
            || tag.is("input", "select", "meter", "progress")
            || tag.directives().stream()
                .anyMatch(it -> it.isFromLibrary() && !it.name().startsWith("Ng"))
            || tag.isLibraryControl()
            || (tag.page().hasNgAria() && (tag.has("ng-model") || tag.has("ng-checked")));
    // ARIA 1.2 lets a tree do without selection, and a closed combobox without its popup.
    List<String> missing =
        aria.requiredStates(role).stream()
            .filter(
                state ->
                    !supplied
                        && !tag.has(state)
                        && !role.equals("treeitem")
                        && !(role.equals("combobox") && state.equals("aria-controls")))
            .toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            manual(
                tag,
                Barrier.MISSING_ARIA_STATE,
                "The role " + role + " needs " + String.join(" and ", missing) + "."));
  }

  private static Optional<Finding> attribute(Tag tag, Attribute attribute) {
    String key = attribute.key();
    String name =
        (key.startsWith("attr.") ? key.substring("attr.".length()) : key).toLowerCase(Locale.ROOT);
    boolean bound = attribute.form() == Attribute.Form.PROPERTY || attribute.isInterpolated();
    if (!name.startsWith("aria-")
        || !(bound || attribute.form() == Attribute.Form.PLAIN)
        || isInput(tag, key)) {
      return Optional.empty();
    }
    Snapshot snapshot = tag.page().snapshot();
    AriaTable aria = AriaTable.of(snapshot);
    if (!aria.attributes().contains(name)) {
      return Optional.of(
          manual(
              tag,
              Barrier.UNKNOWN_ARIA_ATTRIBUTE,
              "There is no attribute "
                  + name
                  + end(Suggestions.didYouMean(name, aria.attributes()))));
    }
    if (!bound) {
      return aria.expectedInsteadOf(name, attribute.value())
          .map(
              expected ->
                  manual(
                      tag,
                      Barrier.BAD_ARIA_VALUE,
                      name + " takes " + expected + ", not '" + attribute.value() + "'."));
    }
    boolean needsPrefix =
        key.startsWith("aria-")
            && !snapshot.version().atLeast(20, 2)
            && tag.page()
                .component()
                .filter(
                    component ->
                        Scopes.of(snapshot).of(component).unknown().isEmpty()
                            || !tag.isLibraryControl())
                .isPresent();
    return !needsPrefix
        ? Optional.empty()
        : Optional.of(
            Finding.review(
                tag.site(Barrier.ARIA_BOUND_AS_PROPERTY),
                Barrier.ARIA_BOUND_AS_PROPERTY,
                Fix.of(edits -> edits.prefix(attribute.keySpan(), "attr."))));
  }

  private static String end(String suggestion) {
    return suggestion.isEmpty() ? "." : suggestion;
  }

  private static Finding manual(Tag tag, Barrier barrier, String sentence) {
    return Finding.manual(tag.site(barrier), barrier).because(sentence);
  }
}
