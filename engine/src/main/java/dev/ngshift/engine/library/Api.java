package dev.ngshift.engine.library;

import java.util.Set;

/**
 * A function, constant or member of a library.
 *
 * @param module the entry point that exports it, or {@link #GLOBAL}
 * @param owner its class, interface or object; empty for an export itself
 * @param member its name, or {@link #NEW} or {@link #CALLED}
 */
public record Api(String module, String owner, String member) {
  /** The module of the language and the DOM. */
  public static final String GLOBAL = "global";

  /** In place of a module, owner or member: any. */
  public static final String ANY = "*";

  /** The member that stands for a constructor. */
  public static final String NEW = "new";

  /** The member that stands for calling an instance, as a signal is read. */
  public static final String CALLED = "()";

  /** The operators whose names mean other functions in {@code rxjs} itself. */
  private static final Set<String> ONLY_OPERATORS =
      Set.of("combineLatest", "concat", "merge", "onErrorResumeNext", "partition", "race", "zip");

  /** An export, under the one entry point by which the catalogue knows it. */
  public static Api exported(String module, String name) {
    if (module.startsWith("rxjs/")
        && !(module.equals("rxjs/operators") && ONLY_OPERATORS.contains(name))) {
      return new Api("rxjs", "", name);
    }
    if (module.equals("lodash") || module.equals("lodash-es")) {
      return new Api("lodash", "", name);
    }
    for (String prefix : Set.of("lodash/", "lodash-es/", "lodash.")) {
      // One function is all that such a module exports, whatever the import calls it.
      if (module.startsWith(prefix) && !module.startsWith("lodash/fp")) {
        return new Api("lodash", "", module.substring(prefix.length()).replace(".js", ""));
      }
    }
    return new Api(module, "", name);
  }

  public static Api global(String name) {
    return new Api(GLOBAL, "", name);
  }

  /** A member of some object of the language or the DOM. */
  public static Api onAnyBuiltIn(String member) {
    return new Api(GLOBAL, ANY, member);
  }

  /** A member of an object of which nothing is known but that the workspace does not define it. */
  public static Api onAnything(String member) {
    return new Api(ANY, ANY, member);
  }

  /** A member of this export. The members of a whole module or of the window are exports. */
  public Api dot(String name) {
    boolean container =
        module.equals(GLOBAL)
            ? Set.of("window", "Window", "globalThis", "self").contains(member)
            : member.equals(ANY) || (module.equals("lodash") && member.equals("default"));
    return new Api(module, container ? "" : member, name);
  }

  /** Whether this is a certain export. */
  public boolean is(String inModule, String name) {
    return is(inModule, "", name);
  }

  public boolean is(String inModule, String ofOwner, String name) {
    return module.equals(inModule) && owner.equals(ofOwner) && member.equals(name);
  }

  @Override
  public String toString() {
    return module + ":" + (owner.isEmpty() ? "" : owner + ".") + member;
  }
}
