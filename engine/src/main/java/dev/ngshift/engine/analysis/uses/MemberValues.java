package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.stream.Stream;

/** The expressions that give a member its value, as far as its own class shows them. */
public final class MemberValues {
  private MemberValues() {}

  /**
   * What a method or getter returns; for a field, what it starts with and what its class assigns to
   * it.
   */
  public static List<Node> of(Declaration member) {
    if (member instanceof FunctionLike function) {
      return function.returned();
    }
    Stream<Node> assigned =
        member.script().mentions(member.name()).stream()
            .map(Node::parent)
            .filter(
                node ->
                    node instanceof MemberAccess access
                        && access.isOnThis()
                        && node.role() == Role.LEFT
                        && node.isWritten()
                        && member.owner().filter(owner -> owner.contains(node)).isPresent())
            .map(node -> node.parent().get(Role.RIGHT));
    return Stream.concat(member.initializer().stream(), assigned).toList();
  }
}
