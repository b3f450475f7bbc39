package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds images, buttons, links and form controls that have no name, and icons that should have
 * none.
 */
public final class AccessibleNames implements Audit {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "accessible-names",
              "Finds images and controls without a name",
              """
      Reports images without `alt`, buttons and links with nothing but an icon, and form controls without a
      label. A name may come from a binding, from a directive's `host`, or from a wrapper such as
      `mat-form-field`; content that another component renders counts as a name. It never invents text. An
      icon font beside the text that it decorates is hidden from screen readers, as a `review` fix.
      """)
          .withReasons(
              Barrier.IMAGE_WITHOUT_ALT,
              Barrier.CONTROL_WITHOUT_NAME,
              Barrier.FIELD_WITHOUT_LABEL,
              Barrier.DECORATIVE_ICON_EXPOSED)
          .withExamples(
              Audit.example(
                  "<button><i class=\"fa fa-save\"></i> Save</button>\n",
                  "<button><i class=\"fa fa-save\" aria-hidden=\"true\"></i> Save</button>\n"));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public Stream<Finding> inspect(Tag tag) {
    String type = tag.value("type").orElse(tag.has("type") ? "bound" : "text");
    boolean image =
        tag.is("img")
            || (tag.is("input") && type.equals("image"))
            || (tag.is("area") && tag.has("href"));
    boolean command =
        tag.is("button")
            || (tag.is("a") && tag.isNativeControl())
            || (tag.isNative() && Set.of("button", "link").contains(tag.role()));
    boolean field =
        tag.is("select", "textarea", "mat-select")
            || (tag.is("input")
                && !Set.of("hidden", "submit", "reset", "button", "image").contains(type));
    if (!(image || command || field || tag.isIconFont())
        || tag.isNeverShown()
        || tag.withAncestors().anyMatch(Tag::isAriaHidden)) {
      return Stream.of();
    } else if (image) {
      return Audit.when(
          !tag.has("alt")
              && !Names.isLabelled(tag)
              && !Set.of("presentation", "none").contains(tag.role()),
          tag,
          Barrier.IMAGE_WITHOUT_ALT);
    } else if (command) {
      return Audit.when(!Names.isNamed(tag), tag, Barrier.CONTROL_WITHOUT_NAME);
    } else if (field) {
      return Audit.when(!Names.hasFieldLabel(tag), tag, Barrier.FIELD_WITHOUT_LABEL);
    }
    return isDecoration(tag)
        ? Stream.of(
            Finding.review(
                tag.site(Barrier.DECORATIVE_ICON_EXPOSED),
                Barrier.DECORATIVE_ICON_EXPOSED,
                tag.adding(List.of("aria-hidden=\"true\""))))
        : Stream.of();
  }

  private static boolean isDecoration(Tag icon) {
    boolean meaningful =
        Names.isLabelled(icon)
            || Stream.of("role", "tabindex", "aria-hidden", "routerLink").anyMatch(icon::has)
            || icon.listensTo("click")
            || icon.element().attributes().stream()
                .anyMatch(it -> it.key().matches("(?i).*(tooltip|popover).*"))
            || icon.descendants().findAny().isPresent()
            || (Names.hasText(icon)
                && icon.classes().stream().noneMatch(name -> name.startsWith("material-")));
    return !meaningful
        && icon.renderedAncestors()
            .filter(around -> !around.element().isContainer())
            .findFirst()
            .filter(Names::hasText)
            .isPresent();
  }
}
