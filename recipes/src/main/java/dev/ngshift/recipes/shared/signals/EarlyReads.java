package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds out whether a read can happen in a certain phase of a directive's start, before a value is
 * there.
 */
public final class EarlyReads {
  private final Snapshot snapshot;

  public EarlyReads(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /**
   * The routines that can be running when a use is evaluated, as far as the links pass a test.
   * Specs are left out.
   */
  public Stream<Routine> leadingTo(MemberUse use, Predicate<Link> follow) {
    boolean waits =
        use instanceof MemberUse.InCode code && Timing.within(code.node()) == Timing.LATER;
    return Routine.around(use).filter(start -> !waits).stream()
        .flatMap(
            start ->
                CallGraph.of(snapshot)
                    .reaching(
                        start,
                        link ->
                            link.certain()
                                && follow.test(link)
                                && !Workspace.isTest(link.from().file().path()))
                    .stream());
  }

  /** The uses that an earlier field's initialiser or a base class's construction can run. */
  List<MemberUse> beforeDeclarationOf(Declaration field, List<MemberUse> uses) {
    Set<Routine> early =
        Hierarchy.of(snapshot).lineage(field.owner().orElseThrow()).stream()
            .flatMap(type -> type.members().stream())
            .filter(
                member ->
                    member.parent() != field.parent()
                        ? constructs(new Routine.Code(member))
                        : member.is(Kind.PROPERTY_DECLARATION) && member.start() < field.start())
            .filter(
                member ->
                    !uses.isEmpty()
                        && member.descendants().stream()
                            .anyMatch(node -> node.is(Kind.THIS_KEYWORD)))
            .flatMap(
                member ->
                    CallGraph.of(snapshot)
                        .reachedFrom(new Routine.Code(member), EarlyReads::runsAtOnce)
                        .stream())
            .collect(Collectors.toSet());
    return uses.stream()
        .filter(
            use ->
                use instanceof MemberUse.InCode code
                    && early.contains(Routine.around(code.node()))
                    && Timing.within(code.node()) != Timing.LATER)
        .toList();
  }

  /** Of the callbacks that may run at once, only a subscriber is likely to. */
  private static boolean runsAtOnce(Link link) {
    return link.timing() == Timing.NOW
        || (link.canBeSynchronous()
            && CallGraph.receiverOf((Node) link.site())
                .filter(call -> call.methodName().equals("subscribe"))
                .isPresent());
  }

  /** Whether a routine runs while an instance is built. */
  public static boolean constructs(Routine routine) {
    return routine instanceof Routine.Code code
        && (code.node().is(Kind.CONSTRUCTOR) || code.node().is(Kind.PROPERTY_DECLARATION));
  }

  /** Whether Angular runs a routine to hand over an input or a query's result. */
  public static boolean receivesValue(Routine routine) {
    return routine instanceof Routine.Code code
        && code.node() instanceof FunctionLike setter
        && setter.is(Kind.SET_ACCESSOR)
        && setter.owner().stream()
            .flatMap(type -> type.members().stream())
            .anyMatch(
                member -> member.name().equals(setter.name()) && !member.decorators().isEmpty());
  }

  /** Whether a routine is a method with one of some names. */
  public static boolean isHook(Routine routine, Set<String> names) {
    return routine instanceof Routine.Code code
        && code.node() instanceof FunctionLike method
        && names.contains(method.name());
  }
}
