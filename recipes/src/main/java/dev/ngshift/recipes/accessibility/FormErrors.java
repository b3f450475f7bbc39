package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds validation messages that a screen reader does not say. */
public final class FormErrors implements Audit {
  private static final Set<String> VALIDITY = Set.of("errors", "hasError", "getError", "invalid");
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "form-errors",
              "Finds error messages that are not tied to their control",
              """
      An error message is an element with text that is shown on a control's `errors`, `hasError` or `invalid`.
      It is reported unless it is a live region, or a control points at it with `aria-describedby` or
      `aria-errormessage`; a control that does so is reported if it lacks `aria-invalid`. `mat-error`, and
      `ng-messages` under `ngAria`, do this by themselves. The `review` fix adds `role="alert"`.
      """)
          .withReasons(Barrier.ERROR_NOT_ANNOUNCED, Barrier.INVALID_STATE_NOT_EXPOSED)
          .withExamples(
              Audit.example(
                  "<input aria-label=\"City\" ngModel required #city=\"ngModel\" />\n<p *ngIf=\"city.invalid\">Name a city</p>\n",
                  "<input aria-label=\"City\" ngModel required #city=\"ngModel\" />\n<p *ngIf=\"city.invalid\" role=\"alert\">Name a city</p>\n"));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public Stream<Finding> inspect(Tag tag) {
    if (!isMessage(tag) || tag.ancestors().anyMatch(FormErrors::isMessage)) {
      return Stream.of();
    }
    List<Tag> parts = Stream.concat(tag.withAncestors(), tag.descendants()).toList();
    List<Tag> controls =
        tag.page().tags().stream()
            .filter(control -> parts.stream().anyMatch(part -> describes(part, control)))
            .toList();
    if (!controls.isEmpty()) {
      return controls.stream()
          .limit(1)
          .flatMap(
              control ->
                  Audit.when(
                      control.is("input", "select", "textarea")
                          && !control.has("aria-invalid")
                          && !control.has("matInput")
                          && !tag.page().hasNgAria(),
                      control,
                      Barrier.INVALID_STATE_NOT_EXPOSED));
    }
    if (parts.stream().anyMatch(FormErrors::announces)) {
      return Stream.of();
    }
    Site site = tag.site(Barrier.ERROR_NOT_ANNOUNCED);
    return Stream.of(
        tag.is("div", "span", "p", "small") && !tag.has("role")
            ? Finding.review(
                site, Barrier.ERROR_NOT_ANNOUNCED, tag.adding(List.of("role=\"alert\"")))
            : Finding.manual(site, Barrier.ERROR_NOT_ANNOUNCED));
  }

  private static boolean announces(Tag tag) {
    return tag.has("aria-live")
        || Set.of("alert", "status").contains(tag.role())
        || tag.is("mat-error", "mat-hint")
        || tag.has("matError")
        || (tag.page().hasNgAria() && tag.has("ng-messages"));
  }

  /** Where either side is computed, they are taken to agree. */
  private static boolean describes(Tag message, Tag control) {
    return message.attribute("id").isPresent()
        && Stream.of("aria-describedby", "aria-errormessage")
            .flatMap(name -> control.attribute(name).stream())
            .anyMatch(
                pointer ->
                    message.value("id").map(id -> pointer.value().contains(id)).orElse(true));
  }

  private static boolean isMessage(Tag tag) {
    return isShownOnError(tag)
        && tag.isNative()
        && !tag.isIcon()
        && !tag.isNativeControl()
        && Names.hasText(tag)
        && tag.descendants().noneMatch(Tag::isNativeControl);
  }

  private static boolean isShownOnError(Tag tag) {
    if (tag.page().isAngularJs()) {
      return tag.has("ng-messages")
          || Stream.of("ng-show", "ng-if")
              .flatMap(name -> tag.attribute(name).stream())
              .map(Attribute::value)
              .anyMatch(
                  condition ->
                      !condition.startsWith("!")
                          && (condition.contains(".$error") || condition.contains(".$invalid")));
    }
    Markup parent = tag.element().parent();
    Stream<Expr> around =
        parent instanceof Block block && block.name().endsWith("if")
            ? block.expression().stream()
            : parent instanceof Element wrapper && wrapper.isContainer()
                ? conditions(wrapper)
                : Stream.of();
    return Stream.concat(conditions(tag.element()), around).anyMatch(FormErrors::meansInvalid)
        && tag.page().tags().stream()
            .anyMatch(
                other ->
                    Stream.of("ngModel", "formControl", "formControlName")
                        .anyMatch(name -> other.attribute(name).isPresent()));
  }

  private static Stream<Expr> conditions(Element element) {
    return element.structural().filter(it -> it.key().equals("ngIf")).stream()
        .flatMap(it -> it.expressions().stream().limit(1));
  }

  private static boolean meansInvalid(Expr condition) {
    return !(condition instanceof Expr.Prefix)
        && ((condition instanceof Expr.Property property && VALIDITY.contains(property.name()))
            || condition.children().stream().anyMatch(FormErrors::meansInvalid));
  }
}
