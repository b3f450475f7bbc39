package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.Locale;

/**
 * Why a finding is not simply safe. Each recipe has an enum of these; their names are a contract
 * with users' scripts.
 */
@Released
public interface Reason {
  /** The enum constant's name. */
  String name();

  /** What is the matter, in one sentence. */
  String summary();

  /** The same for one workspace, without what holds only of older versions of Angular. */
  default String summary(AngularVersion version) {
    return summary();
  }

  /** What to do about it. */
  String advice();

  /** The name that reports and {@code explain} use, such as {@code needs-newer-angular}. */
  default String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
