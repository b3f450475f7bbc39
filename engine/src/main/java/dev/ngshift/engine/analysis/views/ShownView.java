package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.model.angular.AngularClass;
import java.util.List;
import java.util.Set;

/**
 * What one class adds to a check.
 *
 * @param changes every change to what it shows, also those after which the view is checked
 * @param below the parts that are checked only when it is
 * @param names those of all members and properties that it reads, of whatever object
 */
public record ShownView(
    Part part,
    List<Change> changes,
    List<BlindSpot> blindSpots,
    List<Part> below,
    Set<String> names) {
  /**
   * A class's own template, or else what the view around it runs of it: host bindings and hooks, or
   * a pipe's {@code transform}.
   */
  public record Part(AngularClass type, boolean isTemplate) {}
}
