package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;
import java.util.stream.Stream;

/** Uses of a member that only the metadata of its class shows. */
public final class ListedMembers {
  private ListedMembers() {}

  /**
   * The entry that names a member under one of some keys, such as {@code inputs}, in its class or a
   * relative.
   */
  public static Optional<Node> entryOf(Snapshot snapshot, Declaration member, String... keys) {
    Constants constants = Constants.of(snapshot);
    return member.owner().stream()
        .flatMap(owner -> Hierarchy.of(snapshot).relatives(owner).stream())
        .flatMap(type -> AngularClasses.of(snapshot).get(type).stream())
        .flatMap(type -> Stream.of(keys).flatMap(key -> type.value(key).stream()))
        .flatMap(list -> constants.flatten(list).stream())
        .filter(
            entry -> UnreadFiles.find(constants.follow(entry).span(), member.name()).isPresent())
        .findFirst();
  }
}
