package dev.ngshift.recipes.inject;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.Declaration;

/** Assignments to a member that no code shows. */
public final class MemberAssignments {
  private MemberAssignments() {}

  /**
   * Whether Angular sets the member because the {@code inputs} of its class, or of a subclass, list
   * it.
   */
  public static boolean isInput(Snapshot snapshot, Declaration member) {
    Constants constants = Constants.of(snapshot);
    return member.owner().stream()
        .flatMap(owner -> Hierarchy.of(snapshot).relatives(owner).stream())
        .flatMap(
            type ->
                AngularClasses.of(snapshot).get(type).flatMap(it -> it.value("inputs")).stream())
        .flatMap(inputs -> constants.flatten(inputs).stream())
        .anyMatch(
            entry -> UnreadFiles.find(constants.follow(entry).span(), member.name()).isPresent());
  }
}
