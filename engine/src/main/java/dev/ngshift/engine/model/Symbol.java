package dev.ngshift.engine.model;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Script;
import java.util.Optional;

/** What a name stands for, after following imports and re-exports. */
@Released
public sealed interface Symbol {
  /** The name that it is declared or exported under. */
  String name();

  /** Declared in source that was read. */
  record Declared(Declaration declaration) implements Symbol {
    @Override
    public String name() {
      return declaration.name();
    }
  }

  /** An export of a package or an asset. The name {@code *} is the whole module. */
  record Imported(String module, String name) implements Symbol {}

  /**
   * Imported from a module that cannot be found, or that has no such export. It may be anything,
   * the workspace's own code too.
   */
  record Unresolved(String module, String name) implements Symbol {}

  /** A whole source file, as {@code import * as} gives it. */
  record Namespace(Script script) implements Symbol {
    @Override
    public String name() {
      return "*";
    }
  }

  /**
   * Declared nowhere in the source: a global such as {@code Array}. The name is empty for what is
   * no name at all.
   */
  record Global(String name) implements Symbol {}

  /**
   * Whether this is an export of a package. All entry points of {@code rxjs} count as {@code rxjs}.
   */
  default boolean is(String module, String exported) {
    return isFrom(module) && name().equals(exported);
  }

  /** Whether this is any export of a package. */
  default boolean isFrom(String module) {
    return this instanceof Imported imported
        && (imported.module().equals(module)
            || (module.equals("rxjs") && imported.module().startsWith("rxjs/")));
  }

  /** Whether this is an export of {@code @angular/core}. */
  default boolean isCore(String exported) {
    return is("@angular/core", exported);
  }

  /** The declaration, if it is in source that was read and is of a type. */
  default <T extends Declaration> Optional<T> declaredAs(Class<T> type) {
    return this instanceof Declared declared ? declared.declaration().as(type) : Optional.empty();
  }
}
