package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import java.util.List;
import java.util.Optional;

/**
 * Recognises one kind of legacy code. A recipe is immutable and is found through {@link
 * java.util.ServiceLoader}.
 *
 * <p>The engine asks it again after applying its fixes, until none is left, so fixes that overlap
 * need no care: one of them waits.
 */
@Released
public interface Recipe {
  /** Its name, options, reasons and examples. */
  RecipeInfo info();

  /**
   * Exactly one finding for each site that it recognises, in an order that is the same in every
   * run.
   */
  List<Finding> find(Snapshot snapshot, Options options);

  /**
   * Whether its fixes make way for more of its own, which should be in before the next recipe
   * starts.
   */
  default boolean worksInStages() {
    return false;
  }

  /** Whether it judges the code as all other recipes leave it, and so follows them in any list. */
  default boolean runsLast() {
    return false;
  }

  /** What a later Angular does to its sites, for an upgrade inventory. */
  default Optional<BreakingChange> breakingChange() {
    return Optional.empty();
  }

  /** The places that already have the form that this recipe produces, for reports of progress. */
  default List<? extends Located> modernSites(Snapshot snapshot) {
    return List.of();
  }
}
