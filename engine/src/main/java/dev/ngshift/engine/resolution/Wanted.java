package dev.ngshift.engine.resolution;

import java.util.List;
import java.util.Set;

/** The sorts of file that one pass of a search accepts. */
enum Wanted {
  ANY_CODE(
      ".ts", ".tsx", ".d.ts", ".mts", ".d.mts", ".cts", ".d.cts", ".js", ".jsx", ".mjs", ".cjs"),
  TYPESCRIPT(".ts", ".tsx", ".d.ts", ".mts", ".d.mts", ".cts", ".d.cts"),
  DECLARATIONS(".d.ts", ".d.mts", ".d.cts"),
  JAVASCRIPT(".js", ".jsx", ".mjs", ".cjs"),
  TSCONFIG(".json");

  @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an immutable set.
  private final Set<String> endings;

  Wanted(String... endings) {
    this.endings = Set.of(endings);
  }

  boolean accepts(String ending) {
    return endings.contains(ending);
  }

  /** Types anywhere come before JavaScript nearby, so some searches go round twice. */
  List<Wanted> passes() {
    return this == ANY_CODE ? List.of(TYPESCRIPT, JAVASCRIPT) : List.of(this);
  }
}
