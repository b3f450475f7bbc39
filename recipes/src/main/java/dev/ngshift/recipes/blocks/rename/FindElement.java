package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.DeclaredReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.template.Selector;
import dev.ngshift.engine.template.SelectorTarget;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reports the elements that fit a selector. */
public final class FindElement implements BuildingBlock {
  /**
   * Angular's parser passes over what it does not know, such as a combinator, and the rest would
   * match the wrong elements.
   */
  private static final String PART = "(?:[.#]?[\\w-]++|\\[[^\\[\\]~|^*=]++(?:=[^\\[\\]]*+)?])";

  private static final Pattern SELECTOR =
      Pattern.compile("(?:" + PART + "|:not\\(" + PART + "++\\)| *, *)++");

  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
        "find-element",
        "Reports elements that fit a selector",
        """
        `selector` is written and matched as a directive's is: names, classes, attributes, `:not()` and commas, with bindings
        counting as attributes. Each match is a manual finding with the step's `message`.
        """);
  }

  @Override
  public List<String> keys() {
    return List.of("selector");
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    String text =
        settings
            .get("selector")
            .text(
                SELECTOR.asMatchPredicate(), "a selector as a directive has, without combinators");
    Selector selector = Selector.parse(text);
    return snapshot ->
        Finding.all(
            Templates.of(snapshot).distinct(),
            template ->
                template.elements().stream()
                    .filter(
                        element ->
                            SelectorTarget.allOf(element).stream().anyMatch(selector::matches))
                    .map(
                        element ->
                            Finding.manual(
                                    Site.of(
                                        element.startTag(),
                                        template.component().name() + " " + text),
                                    DeclaredReason.DECLARED_MANUAL)
                                .saying("This element matches " + text + "."))
                    .toList());
  }
}
