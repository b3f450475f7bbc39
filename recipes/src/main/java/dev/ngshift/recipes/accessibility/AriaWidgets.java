package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds hand-made composite widgets, and names the directives of {@code @angular/aria} that replace
 * them.
 */
public final class AriaWidgets implements Audit {
  private static final Map<String, String> BY_ROLE =
      Map.of(
          "tablist",
          "ngTabs, ngTabList, ngTab and ngTabPanel from @angular/aria/tabs",
          "listbox",
          "ngListbox and ngOption from @angular/aria/listbox",
          "combobox",
          "ngCombobox from @angular/aria/combobox",
          "menu",
          "ngMenu, ngMenuItem and ngMenuTrigger from @angular/aria/menu",
          "menubar",
          "ngMenuBar and ngMenuItem from @angular/aria/menu",
          "toolbar",
          "ngToolbar and ngToolbarWidget from @angular/aria/toolbar",
          "tree",
          "ngTree and ngTreeItem from @angular/aria/tree",
          "grid",
          "ngGrid, ngGridRow and ngGridCell from @angular/aria/grid",
          "accordion",
          "ngAccordionGroup, ngAccordionTrigger and ngAccordionPanel from @angular/aria/accordion");

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "aria-widgets",
              "Names the @angular/aria directives that replace hand-made widgets",
              """
      Reports tabs, listboxes, comboboxes, menus, toolbars, trees and grids by their role, and tabs and accordions
      also by their class where they handle clicks themselves. An element that a library's directive drives is left
      alone. It changes nothing.
      """)
          .withReasons(Barrier.HAND_MADE_WIDGET)
          .withExamples(
              Audit.example("<ul role=\"tablist\"></ul>\n", "<ul role=\"tablist\"></ul>\n"));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public Stream<Finding> inspect(Tag tag) {
    String widget = tag.attribute("role").isPresent() ? tag.role() : byClass(tag);
    if (!BY_ROLE.containsKey(widget)
        || tag.page().isAngularJs()
        || !tag.isNative()
        || isDriven(tag)) {
      return Stream.of();
    }
    return Stream.of(
        Finding.manual(tag.site(Barrier.HAND_MADE_WIDGET), Barrier.HAND_MADE_WIDGET)
            .because(
                "This "
                    + widget
                    + " is hand-made; "
                    + BY_ROLE.get(widget)
                    + " would handle its keys and focus."));
  }

  private static String byClass(Tag tag) {
    String widget =
        tag.classes().contains("accordion")
            ? "accordion"
            : tag.classes().contains("nav-tabs") || tag.classes().contains("tabs") ? "tablist" : "";
    return !widget.isEmpty()
            && tag.descendants()
                .anyMatch(inner -> inner.listensTo("click") && !inner.has("routerLink"))
        ? widget
        : "";
  }

  private static boolean isDriven(Tag tag) {
    return tag.isLibraryControl()
        || tag.directives().stream()
            .anyMatch(
                it ->
                    it.isFromLibrary()
                        && !it.declaration()
                            .script()
                            .path()
                            .matches(".*/@angular/(common|forms|router)/.*"))
        || tag.element().attributes().stream()
            .anyMatch(
                it ->
                    it.key()
                        .matches("ng(Tab|Listbox|Combobox|Menu|Toolbar|Tree|Grid|Accordion).*"));
  }
}
