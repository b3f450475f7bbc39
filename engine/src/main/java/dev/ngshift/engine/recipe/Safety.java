package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;

/** How far a finding's fix can be trusted, from most to least. */
@Released
public enum Safety {
  /** Still compiles and behaves the same, as far as the workspace's source shows. */
  SAFE,
  /** Compiles, and may differ in a way that the finding names. */
  REVIEW,
  /** There is no fix. */
  MANUAL;

  /** The word that reports use. */
  public String label() {
    return Option.spell(this);
  }
}
