package dev.ngshift.engine.recipe;

import java.util.Set;

/**
 * The names that no team's recipe could ever have. A name that ngshift took after 0.1.0 may be in
 * use in a stored file, so this list never grows.
 */
final class ReservedNames {
  private static final Set<String> NAMES =
      Set.of(
          "accessible-names",
          "aria-widgets",
          "class-style-bindings",
          "control-flow",
          "focus-management",
          "form-errors",
          "functional-guards",
          "functional-interceptors",
          "host-metadata",
          "inject",
          "keyboard-access",
          "lazy-routes",
          "leaks",
          "loading-cost",
          "member-modifiers",
          "on-push",
          "optimized-images",
          "provided-in-root",
          "rendering-cost",
          "self-closing-tags",
          "signal-inputs",
          "signal-outputs",
          "signal-queries",
          "standalone",
          "subject-to-signal",
          "take-until-destroyed",
          "unused-imports",
          "valid-aria",
          "accessibility",
          "all",
          "core",
          "performance");

  private ReservedNames() {}

  static boolean contains(String name) {
    return NAMES.contains(name);
  }
}
