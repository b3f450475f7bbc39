package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What runs while an instance is built, and so before its first check. */
public record Construction(Snapshot snapshot) {
  /** Whether a write always comes before its object is first checked, and so need notify nobody. */
  public boolean makes(MemberUse write) {
    if (!(write instanceof MemberUse.InCode code && code.node() instanceof MemberAccess access)) {
      return false;
    }
    if (!access.isOnThis()) {
      return NewObjects.include(snapshot, access.receiver()) || hasJustCreated(access);
    }
    Triggers triggers = Triggers.of(snapshot);
    Predicate<Step> inside = step -> step.way() != Step.Way.CONSTRUCTION;
    return triggers.of(write, inside).stream()
            .allMatch(it -> it.cause() == Cause.CONSTRUCTION && it.onOneInstance())
        && triggers.routinesBehind(write, inside).stream().noneMatch(this::mayServeOthers);
  }

  /** Code that nothing calls is there for someone, and so may be a method of a class handed out. */
  private boolean mayServeOthers(Routine routine) {
    return Triggers.of(snapshot).of(routine).isEmpty()
        || (routine instanceof Routine.Code code
            && code.node() instanceof FunctionLike method
            && !method.is(Kind.CONSTRUCTOR)
            && !method.isPrivate()
            && method.owner().filter(it -> !Escapes.of(snapshot).of(it).isEmpty()).isPresent());
  }

  /**
   * {@code ref.instance.x = 1} in the turn that created the component comes before its first check.
   */
  public static boolean hasJustCreated(MemberAccess write) {
    return write.receiver().unwrapped() instanceof MemberAccess instance
        && instance.name().equals("instance")
        && Routine.around(write).ownNodes().stream()
            .anyMatch(
                it ->
                    it instanceof Call call
                        && call.methodName().equals("createComponent")
                        && call.end() <= write.start()
                        && Timing.within(call) == Timing.within(write)
                        && call.ancestor(at -> at.is(Kind.BLOCK))
                            .filter(block -> block.contains(write))
                            .isPresent());
  }

  /** The uses of a field that an earlier field's initialiser or a base's construction can run. */
  public List<MemberUse> beforeDeclarationOf(Declaration field, List<MemberUse> uses) {
    Set<Located> earlier =
        Hierarchy.of(snapshot).lineage(field.owner().orElseThrow()).stream()
            .flatMap(type -> membersUsingThis(type).stream())
            .filter(
                member ->
                    member.is(Kind.PROPERTY_DECLARATION)
                        ? member.parent() != field.parent() || member.start() < field.start()
                        : member.is(Kind.CONSTRUCTOR) && member.parent() != field.parent())
            .collect(Collectors.toSet());
    return uses.stream()
        .filter(
            use ->
                !earlier.isEmpty()
                    && Triggers.of(snapshot)
                        .withOwnEmissions(use, step -> step.way() != Step.Way.POSSIBLY)
                        .stream()
                        .anyMatch(it -> earlier.contains(it.place())))
        .toList();
  }

  private static List<Declaration> membersUsingThis(ClassDeclaration type) {
    return type.file()
        .memo()
        .get(
            List.of(Construction.class, type),
            () ->
                type.members().stream()
                    .filter(
                        member ->
                            member.descendants().stream().anyMatch(it -> it.is(Kind.THIS_KEYWORD)))
                    .toList());
  }
}
