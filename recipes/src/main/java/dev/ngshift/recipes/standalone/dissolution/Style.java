package dev.ngshift.recipes.standalone.dissolution;

import java.util.ArrayList;
import java.util.List;

/**
 * One way to write modules out.
 *
 * @param takesRoutes whether the calls of {@code RouterModule} become one table of routes
 * @param replaces whether functions take the place of Angular's own modules
 */
record Style(boolean takesRoutes, boolean replaces, Calls calls) {
  /**
   * Where a call such as {@code forRoot()} goes. Angular walks its module in place, but takes its
   * providers after all the modules of the list.
   */
  enum Calls {

    /** After the modules, unless its own module does something. */
    IN_PLACE,
    AFTER_MODULES,
    /** Its module in place, and the call after the modules. */
    SPLIT
  }

  /** All, from the one that reads best. */
  static List<Style> all() {
    List<Style> styles = new ArrayList<>();
    for (boolean takesRoutes : List.of(true, false)) {
      for (boolean replaces : List.of(true, false)) {
        for (Calls calls : List.of(Calls.AFTER_MODULES, Calls.IN_PLACE, Calls.SPLIT)) {
          styles.add(new Style(takesRoutes, replaces, calls));
        }
      }
    }
    return styles;
  }
}
