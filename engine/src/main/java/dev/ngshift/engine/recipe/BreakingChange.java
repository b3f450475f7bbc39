package dev.ngshift.engine.recipe;

import dev.ngshift.engine.workspace.AngularVersion;
import java.util.List;
import java.util.Optional;

/**
 * What a version of Angular does to the code that a step finds.
 *
 * @param api what an upgrade inventory calls that code
 */
public record BreakingChange(String api, Sort sort, AngularVersion version) {
  /** What becomes of the code. */
  public enum Sort {
    /** It no longer compiles. */
    REMOVED,
    /** It compiles, and does something else. */
    CHANGED
  }

  static BreakingChange of(YamlValue value) {
    value.withKeys(List.of("api", "removed", "changed"));
    Optional<YamlValue> removed = value.find("removed");
    if (removed.isPresent() == value.find("changed").isPresent()) {
      throw value.fault("upgrade needs either removed or changed");
    }
    return new BreakingChange(
        value.get("api").text(),
        removed.isPresent() ? Sort.REMOVED : Sort.CHANGED,
        VersionRange.single(removed.orElseGet(() -> value.get("changed"))));
  }

  /** Whether an upgrade has to reckon with it. What is gone already still has to go. */
  public boolean concerns(AngularVersion current, AngularVersion target) {
    return target.atLeast(version) && (sort == Sort.REMOVED || !current.atLeast(version));
  }
}
