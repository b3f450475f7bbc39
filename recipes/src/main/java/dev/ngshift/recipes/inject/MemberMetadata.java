package dev.ngshift.recipes.inject;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.Declaration;

/** Uses of a member that only its class's metadata shows. */
public final class MemberMetadata {
  private MemberMetadata() {}

  /** Whether {@code inputs} or {@code outputs}, in its class or a relative, lists the member. */
  public static boolean isListed(Snapshot snapshot, Declaration member, String key) {
    Constants constants = Constants.of(snapshot);
    return member.owner().stream()
        .flatMap(owner -> Hierarchy.of(snapshot).relatives(owner).stream())
        .flatMap(
            type -> AngularClasses.of(snapshot).get(type).flatMap(it -> it.value(key)).stream())
        .flatMap(inputs -> constants.flatten(inputs).stream())
        .anyMatch(
            entry -> UnreadFiles.find(constants.follow(entry).span(), member.name()).isPresent());
  }
}
