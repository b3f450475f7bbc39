package dev.ngshift.engine.recipe;

import dev.ngshift.engine.model.Snapshot;
import java.util.List;

/**
 * A recipe whose fixes make way for more of its own, and whose full search is costly. The engine
 * first goes through its stages, each until it has nothing left to apply, and searches in full only
 * for what is left in the end.
 */
public interface StagedRecipe extends Recipe {
  /** A search for some of the fixes that {@link Recipe#find} would give. */
  interface Stage {
    /** The findings with those fixes. Whatever is less safe than wanted may be left out. */
    List<Finding> find(Snapshot snapshot, Options options, Safety wanted);
  }

  /** The stages, in the order in which their fixes should go in. */
  List<Stage> stages();

  @Override
  default boolean worksInStages() {
    return true;
  }
}
