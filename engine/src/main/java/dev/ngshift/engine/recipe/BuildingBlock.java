package dev.ngshift.engine.recipe;

import dev.ngshift.engine.model.Snapshot;
import java.util.List;
import java.util.function.Function;

/**
 * A kind of step that declared recipes configure, such as {@code replace-code}. It is found through
 * {@link java.util.ServiceLoader}.
 */
public interface BuildingBlock {
  /** Its name, what it does, and its reasons. */
  RecipeInfo info();

  /** The keys that it takes, beside {@link #commonKeys}. */
  List<String> keys();

  /** The keys that every block takes. A block's own key of the same name goes first. */
  static List<String> commonKeys() {
    return List.of("message", "safety", "reason", "needs", "when", "upgrade");
  }

  /**
   * Names that a file with a site mentions, all of them, as far as they are known without a parser.
   */
  default List<String> names(YamlValue settings) {
    return List.of();
  }

  /**
   * The search for one use. Faults in the settings are thrown, here or, where it takes the parser
   * to see them, by the search.
   */
  Function<Snapshot, List<Finding>> configure(YamlValue settings);
}
