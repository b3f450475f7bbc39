package dev.ngshift.engine.model.usage;

import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import java.util.HashSet;
import java.util.Set;

/** Tells the writes that come before an instance is first checked, and so need notify nobody. */
public record ConstructionWrites(CallGraph graph) {
  public boolean includes(MemberUse write) {
    if (!(write instanceof MemberUse.InCode code && code.node() instanceof MemberAccess access)) {
      return false;
    }
    return access.isOnThis()
        ? Timing.within(access) == Timing.NOW && constructs(Routine.around(access), new HashSet<>())
        : NewObjects.include(access.receiver()) || isJustCreated(access);
  }

  /** Whether a routine is a constructor, or a private method that only constructors call. */
  private boolean constructs(Routine routine, Set<Routine> open) {
    return routine instanceof Routine.Code code
        && (code.node().is(Kind.CONSTRUCTOR)
            || (code.node().has(Kind.PRIVATE_KEYWORD)
                && open.add(routine)
                && graph.callers(routine).stream()
                    .allMatch(
                        link -> link.timing() == Timing.NOW && constructs(link.from(), open))));
  }

  /**
   * {@code ref.instance.x = 1} in the turn that created the component comes before its first check.
   */
  public static boolean isJustCreated(MemberAccess write) {
    return write.receiver().unwrapped() instanceof MemberAccess instance
        && instance.name().equals("instance")
        && Routine.around(write).ownNodes().stream()
            .anyMatch(
                it ->
                    it instanceof Call call
                        && call.methodName().equals("createComponent")
                        && call.end() <= write.start()
                        && call.ancestor(at -> at.is(Kind.BLOCK))
                            .filter(block -> block.contains(write))
                            .isPresent());
  }
}
