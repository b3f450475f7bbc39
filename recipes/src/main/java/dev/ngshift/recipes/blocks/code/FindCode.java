package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.DeclaredReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.recipes.blocks.BlockReason;
import java.util.List;
import java.util.function.Function;

/** Reports the code that fits a pattern. */
public final class FindCode implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "find-code",
            "Reports TypeScript that fits a pattern",
            """
        In `pattern`, `$ONE` stands for one piece of code and `$$$MANY` for any number. `where` constrains them by text,
        type, module, callee or effects. Each match is a manual finding with the step's `message`.
        """)
        .withReasons(BlockReason.MATCH_TYPE_UNKNOWN);
  }

  @Override
  public List<String> keys() {
    return List.of("pattern", "where");
  }

  @Override
  public List<String> names(YamlValue settings) {
    return CodeSearch.names(settings);
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    CodeSearch search = new CodeSearch(settings);
    return snapshot ->
        Finding.each(
            search.hits(snapshot),
            hit ->
                hit.doubt()
                    .orElseGet(
                        () ->
                            Finding.manual(hit.site(), DeclaredReason.DECLARED_MANUAL)
                                .saying("This matches " + search.spelled() + ".")));
  }
}
