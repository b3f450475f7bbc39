package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.DeclaredReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.ModuleName;
import java.util.List;
import java.util.function.Function;

/** Replaces the code that fits a pattern. */
public final class ReplaceCode implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "replace-code",
            "Replaces TypeScript that fits a pattern",
            """
        Finds code as `find-code` does, and writes `with` in its place, with each metavariable filled in. `imports` maps
        the names that the new code needs to their modules. Parentheses are added where precedence needs them, and
        comments are kept. Where no alternative of `safeIf` holds, the fix is for review.
        """)
        .withReasons(
            BlockReason.MATCH_TYPE_UNKNOWN,
            BlockReason.MATCH_HAS_MORE_SYNTAX,
            BlockReason.REPLACEMENT_DOES_NOT_FIT,
            BlockReason.REPLACEMENT_REPEATS_EFFECT);
  }

  @Override
  public List<String> keys() {
    return List.of("pattern", "with", "where", "safeIf", "imports");
  }

  @Override
  public List<String> names(YamlValue settings) {
    return CodeSearch.names(settings);
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    CodeSearch search = new CodeSearch(settings);
    YamlValue with = settings.get("with");
    String message =
        with.text().isBlank()
            ? "Removes " + search.spelled() + "."
            : "Replaces "
                + search.spelled()
                + " with "
                + with.text().strip().replaceAll("\\s+", " ")
                + ".";
    List<YamlValue.Entry> imports =
        settings.find("imports").map(YamlValue::entries).orElse(List.of());
    imports.forEach(entry -> ModuleName.of(entry.value()));
    Memo memo = new Memo();
    return snapshot -> {
      Replacement replacement =
          memo.get(Replacement.class, () -> Replacement.of(snapshot, search, with, imports));
      return Finding.all(
          search.hits(snapshot),
          hit ->
              replacement.hasProduced(snapshot, hit.node())
                  ? List.of()
                  : List.of(judge(snapshot, search, replacement, hit, message)));
    };
  }

  private static Finding judge(
      Snapshot snapshot,
      CodeSearch search,
      Replacement replacement,
      CodeSearch.Hit hit,
      String message) {
    Fit fit = new Fit(replacement, hit);
    Fix fix = Fix.of(edits -> new Substitution(snapshot, replacement, hit, edits).write());
    return hit.doubt()
        .or(fit::obstacle)
        .or(
            () ->
                search
                    .unproven(snapshot, hit)
                    .map(
                        code ->
                            Finding.review(hit.site(), DeclaredReason.DECLARED_FOR_REVIEW, fix)
                                .blockedBy(code)))
        .or(
            () ->
                fit.repeatedEffect()
                    .map(
                        effect ->
                            Finding.review(hit.site(), BlockReason.REPLACEMENT_REPEATS_EFFECT, fix)
                                .blockedBy(effect)))
        .orElseGet(() -> Finding.safe(hit.site(), message, fix));
  }
}
