package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.bundles.CompiledClass;
import dev.ngshift.engine.typescript.Node;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thing that an injector does for a module that it imports.
 *
 * @param id the same for the same effect, by whichever import it is reached
 * @param module the name of the module that it comes from
 * @param repeatable whether its library means it to be repeated, and the workspace names nothing
 *     that it provides
 * @param code in the workspace, all the providers, the call that adds them, or the class that is
 *     created
 * @param library the module of a library that it comes from
 * @param tokens the names of what such a module provides
 */
public record ModuleEffect(
    Sort sort,
    String id,
    String module,
    boolean repeatable,
    Optional<Node> code,
    Optional<CompiledClass> library,
    Set<String> tokens) {
  /** An effect of the workspace's code, or one of which nothing more is known. */
  ModuleEffect(Sort sort, String id, String module, Optional<Node> code) {
    this(sort, id, module, false, code, Optional.empty(), Set.of());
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

  public boolean is(Sort wanted) {
    return sort == wanted;
  }

  /** As a message names it, such as "the providers of CartModule". */
  public String describe() {
    return (sort == Sort.UNKNOWN
            ? "whatever comes with "
            : "the " + sort.name().toLowerCase(Locale.ROOT) + " of ")
        + module;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModuleEffect effect && sort == effect.sort && id.equals(effect.id);
  }

  @Override
  public int hashCode() {
    return 31 * id.hashCode() + sort.ordinal();
  }
}
