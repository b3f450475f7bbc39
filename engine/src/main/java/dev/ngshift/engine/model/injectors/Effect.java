package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.typescript.Node;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * One thing that an injector does for a module that it imports.
 *
 * @param id the same for the same effect, by whichever import it is reached
 * @param module the name of the module that it comes from
 * @param repeatable whether nothing in the workspace could tell if a second injector did it again
 * @param idempotent whether doing it again leaves things as they were, although its place among the
 *     others counts
 * @param providers the list, if these are all the providers of a module of the workspace
 * @param tokens the names of what a library's module provides
 */
public record Effect(
    Sort sort,
    String id,
    String module,
    boolean repeatable,
    boolean idempotent,
    Optional<Node> providers,
    Set<String> tokens) {
  /** An effect of which nothing more is known. */
  Effect(Sort sort, String id, String module) {
    this(sort, id, module, false, false, Optional.empty(), Set.of());
  }

  /** What is done. */
  public enum Sort {
    /** Providers are registered. */
    PROVIDERS,
    /** Routes are added to the router's configuration. */
    ROUTES,
    /** The module's constructor runs. */
    CONSTRUCTOR,
    /** The module could not be read. */
    UNKNOWN
  }

  /** As a message names it, such as "the providers of CartModule". */
  public String describe() {
    return (sort == Sort.UNKNOWN
            ? "whatever comes with "
            : "the " + sort.name().toLowerCase(Locale.ROOT) + " of ")
        + module;
  }
}
