package dev.ngshift.recipes.shared.destruction;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.teardown.DestructionWindow;
import dev.ngshift.engine.analysis.teardown.Lifetimes;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.recipes.shared.specs.SpecConstruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Judges whether the {@code DestroyRef} of a class can take over from its hook for one site.
 *
 * @param leak the recipe's reason for a subscription that the hook does not always end
 * @param laterWork its reason for one that would hear the rest of the hook
 */
public record Takeover(
    Snapshot snapshot, ClassDeclaration host, Site site, Fix fix, Reason leak, Reason laterWork) {
  public Optional<Finding> manual(Reason reason, List<? extends Located> blockers) {
    return blockers.isEmpty()
        ? Optional.empty()
        : Optional.of(Finding.manual(site, reason).blockedBy(blockers));
  }

  public Finding review(Reason reason, Located blocker) {
    return Finding.review(site, reason, fix).blockedBy(blocker);
  }

  /** The host and those of its descendants that can have instances. */
  public List<ClassDeclaration> instantiable() {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    return hierarchy.withDescendants(host).stream()
        .filter(type -> !type.isAbstract() || hierarchy.subclasses(type).isEmpty())
        .toList();
  }

  /** Whether a place is in a spec, and the site is not. */
  public boolean isInSpec(Located place) {
    return place.isInTest() && !site.isInTest();
  }

  /**
   * An instance that has no {@code DestroyRef}, or would get that of the object that creates it.
   */
  public Optional<Finding> creation() {
    InjectionContexts contexts = InjectionContexts.of(snapshot);
    return manual(
        EndReason.OWNER_NOT_CREATED_BY_ANGULAR,
        !contexts.isCreatedByAngular(host)
            ? List.of(Site.of(host))
            : Stream.concat(
                    contexts.constructionsOf(host).stream()
                        .filter(call -> !call.isInTest())
                        .filter(
                            call ->
                                !contexts.contain(call)
                                    || !contexts.isFactory(Routine.around(call).node())),
                    SpecConstruction.beyondReach(snapshot, host).stream())
                .distinct()
                .toList());
  }

  /** What a sibling class does to a member that both inherit, it does to its own instances. */
  public boolean mayConcernHost(Located use, String member) {
    Node node =
        use instanceof MemberUse.InCode code
            ? code.node()
            : use instanceof Node plain ? plain : null;
    Optional<ClassDeclaration> holder =
        use instanceof MemberUse.InTemplate bound && bound.expression() instanceof Expr.Name
            ? Optional.of(bound.owner().declaration())
            : Optional.ofNullable(node)
                .flatMap(
                    it ->
                        it.descendants(MemberAccess.class).stream()
                            .filter(access -> access.name().equals(member))
                            .findFirst())
                .flatMap(access -> Types.of(snapshot).typeOf(access.receiver()).instanceOf());
    return holder.map(Hierarchy.of(snapshot).relatives(host)::contains).orElse(true);
  }

  /**
   * A call of the hook that is not Angular's.
   *
   * @param alike other places that fake destruction
   */
  public Optional<Finding> callsByHand(List<Located> alike) {
    List<Located> calls = new ArrayList<>();
    for (Declaration hook :
        instantiable().stream()
            .flatMap(type -> Hierarchy.of(snapshot).member(type, Teardown.HOOK).stream())
            .distinct()
            .toList()) {
      calls.addAll(hook.decorators());
      MemberUses.of(snapshot).of(hook).stream()
          .filter(use -> !(use instanceof MemberUse.Unread) && !isChained(use))
          .filter(use -> mayConcernHost(use, Teardown.HOOK))
          .forEach(calls::add);
    }
    calls.addAll(alike);
    return manual(
            EndReason.DESTROY_HOOK_CALLED_BY_HAND,
            calls.stream().filter(call -> !isInSpec(call)).distinct().toList())
        .or(
            () ->
                calls.stream()
                    .findFirst()
                    .map(call -> review(EndReason.SPEC_FAKES_DESTRUCTION, call)));
  }

  private static boolean isChained(MemberUse use) {
    return use instanceof MemberUse.InCode code
        && code.node() instanceof MemberAccess access
        && access.receiver().is(Kind.SUPER_KEYWORD)
        && Teardown.isHook(Routine.around(access));
  }

  /**
   * What the subscription would notice of ending later.
   *
   * @param afterEnd the statements of a teardown that run once it has ended; empty if it may not
   * @param lateStart the place from which it can start after destruction
   */
  public Stream<Finding> timing(
      DestructionWindow window,
      Function<Teardown, Optional<List<Node>>> afterEnd,
      Supplier<Optional<Located>> lateStart) {
    boolean singleton = instantiable().stream().allMatch(Lifetimes.of(snapshot)::isSingleton);
    return Stream.of(
            Stream.of(Finding.review(site, EndReason.UNRELIABLE_DESTROY_REF, fix))
                .filter(it -> !snapshot.version().atLeast(new AngularVersion(16, 0, 2))),
            madeByFactory().stream(),
            instantiable().stream().flatMap(type -> inHook(type, window, afterEnd)),
            (singleton ? Optional.<Located>empty() : lateStart.get())
                .map(place -> review(EndReason.MAY_SUBSCRIBE_AFTER_DESTRUCTION, place)).stream(),
            window
                .heardFromNeighbours(host)
                .map(write -> review(EndReason.NEIGHBOUR_HOOK_EMITS, write))
                .stream())
        .flatMap(doubts -> doubts);
  }

  /** The first refusal among some findings; else the first doubt, which names the others too. */
  public Finding verdict(Stream<Finding> findings, String whenSafe) {
    List<Finding> all = findings.toList();
    return all.stream()
        .filter(it -> it.safety() == Safety.MANUAL)
        .findFirst()
        .or(
            () ->
                all.stream()
                    .findFirst()
                    .map(first -> first.alsoFor(all.stream().map(Finding::reason).toList())))
        .orElseGet(() -> Finding.safe(site, whenSafe, fix));
  }

  private Stream<Finding> inHook(
      ClassDeclaration type,
      DestructionWindow window,
      Function<Teardown, Optional<List<Node>>> afterEnd) {
    List<Node> rest = afterEnd.apply(new Teardown(snapshot, type)).orElse(null);
    if (rest == null) {
      return Stream.of(
          review(leak, Site.of(Hierarchy.of(snapshot).member(type, Teardown.HOOK).orElse(type)))
              .because(
                  "Destroying "
                      + type.name()
                      + " does not always end this subscription, so it leaks."));
    }
    return Stream.concat(
        window.heardAmong(rest).map(work -> review(laterWork, work)).stream(),
        window
            .movedWork(rest, type)
            .map(work -> review(EndReason.WORK_ON_COMPLETION, work))
            .stream());
  }

  private Optional<Finding> madeByFactory() {
    return InjectionContexts.of(snapshot).constructionsOf(host).stream()
        .filter(call -> !call.isInTest() && !isInEnvironmentProvider(call))
        .findFirst()
        .map(
            call ->
                review(leak, call)
                    .because(
                        "Angular does not call ngOnDestroy on what a component's factory makes, so this subscription may leak."));
  }

  private boolean isInEnvironmentProvider(Call construction) {
    return construction
        .ancestor(Decorator.class)
        .map(Symbols.of(snapshot)::resolve)
        .filter(decorator -> decorator.isCore("NgModule") || decorator.isCore("Injectable"))
        .isPresent();
  }
}
