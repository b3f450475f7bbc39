package dev.ngshift.engine.model.angular;

import java.util.Locale;

/**
 * One thing that an injector does for a module that it imports.
 *
 * @param id the same for the same effect, by whichever import it is reached
 * @param module the name of the module that it comes from
 * @param repeatable whether nothing in the workspace could tell if a second injector did it again
 */
public record Effect(Sort sort, String id, String module, boolean repeatable) {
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
