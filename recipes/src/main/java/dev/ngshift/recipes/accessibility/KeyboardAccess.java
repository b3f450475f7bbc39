package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a mouse can reach and a keyboard cannot, or in the wrong order. */
public final class KeyboardAccess implements Audit {
  /** Roles of elements that are not operated themselves, or whose container handles the keys. */
  private static final Set<String> PASSIVE_ROLES =
      Set.of(
          "presentation",
          "none",
          "dialog",
          "alertdialog",
          "option",
          "menuitem",
          "menuitemcheckbox",
          "menuitemradio",
          "tab",
          "treeitem",
          "gridcell",
          "row",
          "radio");

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "keyboard-access",
              "Finds what cannot be used by keyboard",
              """
      Reports `(click)` and `routerLink` on elements that lack a role, focus or key handling, whether of their own
      or from a directive; controls inside buttons and links; positive `tabindex`; and focusable content under
      `aria-hidden`. Backdrops, handlers that only stop an event, and containers of real controls are left alone.

      The `review` fix adds what is missing of the three, where the element has a name and no role of its own to
      lose, and its handler does not read the mouse event. For AngularJS it only reports.
      """)
          .withReasons(
              Barrier.CLICK_WITHOUT_KEYBOARD,
              Barrier.NESTED_CLICK_TARGET,
              Barrier.POSITIVE_TABINDEX,
              Barrier.FOCUSABLE_BUT_HIDDEN)
          .withExamples(
              Audit.example(
                  "<span\n  class=\"more\"\n  (click)=\"expand()\"\n>More</span>\n",
                  "<span\n  class=\"more\"\n  (click)=\"expand()\"\n  role=\"button\"\n  tabindex=\"0\"\n  (keydown.enter)=\"expand()\"\n  (keydown.space)=\"$event.preventDefault(); expand()\"\n>More</span>\n"));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public Stream<Finding> inspect(Tag tag) {
    return Stream.of(
            click(tag),
            tabOrder(tag),
            Audit.when(isFocusable(tag) && isHiddenButLive(tag), tag, Barrier.FOCUSABLE_BUT_HIDDEN))
        .flatMap(findings -> findings);
  }

  private static Stream<Finding> click(Tag tag) {
    Optional<Attribute> handler =
        tag.element().attribute(Attribute.Form.EVENT, "click").or(() -> tag.attribute("ng-click"));
    boolean clickable =
        handler.filter(it -> !onlyStopsTheEvent(it)).isPresent()
            || tag.attribute("routerLink").isPresent();
    if (!(clickable || tag.isNativeControl())
        || !(tag.isNative() || tag.isIcon())
        || tag.isNeverShown()) {
      return Stream.of();
    }
    if (tag.renderedAncestors()
        .anyMatch(
            around ->
                around.is("button")
                    || (around.is("a") && around.isNativeControl())
                    || around.role().equals("button"))) {
      return Stream.of(
          Finding.manual(tag.site(Barrier.NESTED_CLICK_TARGET), Barrier.NESTED_CLICK_TARGET));
    }
    if (tag.isNativeControl() || isExempt(tag)) {
      return Stream.of();
    }
    boolean role = tag.has("role");
    boolean focus = tag.has("tabindex") || tag.has("routerLink");
    boolean keys = tag.listensTo("keydown", "keyup", "keypress");
    if (focus && keys && (role || tag.is("tr", "td", "th", "li"))) {
      return Stream.of();
    }
    Site site = tag.site(Barrier.CLICK_WITHOUT_KEYBOARD);
    String lacks =
        Stream.of(role ? "" : "a role", focus ? "" : "focus", keys ? "" : "key handling")
            .filter(it -> !it.isEmpty())
            .collect(Collectors.joining(", "));
    Finding finding =
        handler
            .filter(it -> canBecomeButton(tag, it))
            .map(
                it ->
                    Finding.review(
                        site,
                        Barrier.CLICK_WITHOUT_KEYBOARD,
                        tag.adding(missing(it, role, focus, keys))))
            .orElseGet(() -> Finding.manual(site, Barrier.CLICK_WITHOUT_KEYBOARD));
    return Stream.of(finding.because("The element reacts to clicks, but lacks " + lacks + "."));
  }

  private static boolean onlyStopsTheEvent(Attribute handler) {
    return Stream.of(handler.value().split(";"))
        .map(String::strip)
        .allMatch(
            it ->
                it.isEmpty()
                    || it.equals("$event.stopPropagation()")
                    || it.equals("$event.preventDefault()"));
  }

  private static boolean isExempt(Tag tag) {
    return tag.is("label", "option", "form", "dialog", "details")
        || tag.has("contenteditable")
        || tag.isAriaHidden()
        || PASSIVE_ROLES.contains(tag.role())
        || tag.isLibraryControl()
        || (tag.page().hasNgAria() && !tag.is("a"))
        || tag.classes().stream()
            .anyMatch(name -> name.contains("backdrop") || name.contains("overlay"))
        || tag.renderedAncestors()
            .anyMatch(
                around ->
                    around.is("label")
                        || around.listensTo("click")
                        || around.name().endsWith("-option"))
        || tag.descendants()
            .anyMatch(
                inner ->
                    (inner.isNativeControl()
                            || inner.has("tabindex")
                            || inner.name().matches(".*-(checkbox|radio-button|toggle)"))
                        && !(tag.is("tr") && inner.listensTo("click")));
  }

  private static boolean canBecomeButton(Tag tag, Attribute handler) {
    Expr statement = handler.expression().orElse(null);
    return statement != null
        && tag.is("div", "span", "a", "i", "img")
        && (tag.role().isEmpty() || tag.role().equals("button"))
        && !tag.has("routerLink")
        && Names.isNamed(tag)
        && tag.descendants()
            .noneMatch(
                inner ->
                    inner.listensTo("click")
                        || (!inner.isNative() && !inner.isIcon() && !inner.element().isContainer()))
        && statement.descendants(Expr.Name.class).stream()
            .filter(name -> name.name().equals("$event"))
            .allMatch(
                event ->
                    statement.parentOf(event).orElse(null) instanceof Expr.Property method
                        && Set.of("preventDefault", "stopPropagation").contains(method.name()));
  }

  private static List<String> missing(
      Attribute handler, boolean role, boolean focus, boolean keys) {
    String quote = handler.text().endsWith("'") ? "'" : "\"";
    String statement = handler.valueSpan().orElseThrow().text().strip();
    List<String> attributes =
        new ArrayList<>(role ? List.of() : List.of("role=" + quote + "button" + quote));
    if (!focus) {
      attributes.add("tabindex=" + quote + "0" + quote);
    }
    if (!keys) {
      attributes.add("(keydown.enter)=" + quote + statement + quote);
      attributes.add(
          "(keydown.space)="
              + quote
              + (statement.contains("$event.preventDefault()") ? "" : "$event.preventDefault(); ")
              + statement
              + quote);
    }
    return attributes;
  }

  private static Stream<Finding> tabOrder(Tag tag) {
    return tag
        .attribute("tabindex")
        .filter(it -> it.value().strip().matches("0*[1-9]\\d*"))
        .flatMap(Attribute::valueSpan)
        .stream()
        .map(
            value ->
                Finding.review(
                    tag.site(Barrier.POSITIVE_TABINDEX),
                    Barrier.POSITIVE_TABINDEX,
                    Fix.of(edits -> edits.replace(value, "0"))));
  }

  private static boolean isFocusable(Tag tag) {
    return tag.attribute("tabindex").isPresent()
        ? tag.value("tabindex").filter(index -> !index.startsWith("-")).isPresent()
        : tag.isNativeControl() && !tag.has("disabled") && !tag.has("ng-disabled");
  }

  /** Bootstrap's script takes aria-hidden off a modal or a panel as it opens. */
  private static boolean isHiddenButLive(Tag tag) {
    return tag.withAncestors()
            .anyMatch(
                around ->
                    around.isAriaHidden()
                        && Stream.of("modal", "collapse", "offcanvas")
                            .noneMatch(around.classes()::contains))
        && !tag.isNeverShown()
        && tag.withAncestors().noneMatch(around -> around.has("inert"));
  }
}
