package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.InjectionContexts;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.model.usage.MemberUses;
import dev.ngshift.engine.model.usage.Routine;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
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
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Judges one operator: what forbids its conversion, and else what a reviewer should know. */
final class StopCheck {
  private final Snapshot snapshot;
  private final Stop stop;
  private final ClassDeclaration host;
  private final Fix fix;
  private final InjectionContexts contexts;
  private final List<ClassDeclaration> instantiable;

  private StopCheck(Snapshot snapshot, Stop stop, ClassDeclaration host) {
    this.snapshot = snapshot;
    this.stop = stop;
    this.host = host;
    this.fix = Fix.of(edits -> new Conversion(snapshot, stop, host).state(edits));
    this.contexts = InjectionContexts.of(snapshot);
    List<ClassDeclaration> all = Hierarchy.of(snapshot).withDescendants(host);
    this.instantiable =
        all.stream()
            .filter(type -> !type.isAbstract() || Hierarchy.of(snapshot).subclasses(type).isEmpty())
            .toList();
  }

  static Finding judge(Snapshot snapshot, Stop stop) {
    return stop.host()
        .map(host -> new StopCheck(snapshot, stop, host).finding())
        .orElseGet(() -> Finding.manual(stop.site(), DestroyReason.NOTIFIER_OF_ANOTHER_OBJECT));
  }

  private Finding finding() {
    return creation()
        .or(this::otherJobs)
        .or(this::callsByHand)
        .or(this::doubts)
        .or(this::timing)
        .orElseGet(
            () -> Finding.safe(stop.site(), "Ends the stream with takeUntilDestroyed.", fix));
  }

  private Optional<Finding> manual(Reason reason, List<? extends Located> blockers) {
    return blockers.isEmpty()
        ? Optional.empty()
        : Optional.of(Finding.manual(stop.site(), reason).blockedBy(blockers));
  }

  private Finding review(Reason reason, Located blocker) {
    return Finding.review(stop.site(), reason, fix).blockedBy(blocker);
  }

  private Optional<Notifiers.Notifier> notifier() {
    return stop.notifier().map(Notifiers.of(snapshot)::get);
  }

  private static boolean isInSpec(Located place) {
    return Workspace.isTest(place.file().path());
  }

  private boolean isElsewhere(Located place) {
    return isInSpec(place) && !isInSpec(stop);
  }

  private Optional<Finding> creation() {
    if (!contexts.isCreatedByAngular(host)) {
      return manual(DestroyReason.OWNER_NOT_CREATED_BY_ANGULAR, List.of(Site.of(host)));
    }
    // An object that a field of another one creates would get that one's DestroyRef.
    List<Call> byHand =
        contexts.constructionsOf(host).stream()
            .filter(
                call ->
                    !contexts.contain(call)
                        || !(isInSpec(call) || contexts.isFactory(Routine.around(call).node())))
            .toList();
    return manual(DestroyReason.OWNER_NOT_CREATED_BY_ANGULAR, byHand).or(this::foreignService);
  }

  private Optional<Finding> foreignService() {
    Optional<Declaration> field = stop.notifier().filter(it -> stop.sort() == Stop.Sort.SERVICE);
    List<ClassDeclaration> providing =
        field
            .flatMap(it -> Types.of(snapshot).declared(it).instanceOf())
            .map(Lifetimes.of(snapshot)::providing)
            .orElse(instantiable);
    boolean skipsSelf =
        field
            .filter(
                it ->
                    !Symbols.of(snapshot).decorators(it, "SkipSelf").isEmpty()
                        || it.initializer()
                            .filter(value -> !value.descendants(ObjectLiteral.class).isEmpty())
                            .isPresent())
            .isPresent();
    return manual(
        DestroyReason.NOTIFIER_OF_ANOTHER_OBJECT,
        instantiable.stream()
            .filter(type -> skipsSelf || !providing.contains(type))
            .map(Site::of)
            .toList());
  }

  private Optional<Finding> otherJobs() {
    if (stop.sort() == Stop.Sort.DECORATOR) {
      return manual(
          DestroyReason.NOTIFIER_HAS_SECOND_JOB, stop.call().argument(1).stream().toList());
    }
    return manual(
        DestroyReason.NOTIFIER_HAS_SECOND_JOB,
        notifier().orElseThrow().otherJobs().stream()
            .filter(job -> !isElsewhere(job) && mayConcernHost(job))
            .toList());
  }

  /** What a sibling class does to an inherited member, it does to its own instances. */
  private boolean mayConcernHost(Located use) {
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
                            .filter(
                                access ->
                                    access.name().equals(Teardown.HOOK)
                                        || stop.notifier()
                                            .filter(field -> field.name().equals(access.name()))
                                            .isPresent())
                            .findFirst())
                .flatMap(access -> Types.of(snapshot).typeOf(access.receiver()).instanceOf());
    return holder.map(Hierarchy.of(snapshot).relatives(host)::contains).orElse(true);
  }

  private Optional<Finding> callsByHand() {
    List<Located> calls = new ArrayList<>();
    for (Declaration hook :
        instantiable.stream()
            .flatMap(type -> Hierarchy.of(snapshot).member(type, Teardown.HOOK).stream())
            .distinct()
            .toList()) {
      calls.addAll(hook.decorators());
      MemberUses.of(snapshot).of(hook).stream()
          .filter(
              use -> !(use instanceof MemberUse.Unread) && !isChained(use) && mayConcernHost(use))
          .forEach(calls::add);
    }
    notifier()
        .ifPresent(it -> it.otherJobs().stream().filter(this::mayConcernHost).forEach(calls::add));
    return manual(
            DestroyReason.DESTROY_HOOK_CALLED_BY_HAND,
            calls.stream().filter(call -> !isElsewhere(call)).distinct().toList())
        .or(
            () ->
                calls.stream()
                    .findFirst()
                    .map(call -> review(DestroyReason.SPEC_FAKES_DESTRUCTION, call)));
  }

  private static boolean isChained(MemberUse use) {
    return use instanceof MemberUse.InCode code
        && code.node() instanceof MemberAccess access
        && access.receiver().is(Kind.SUPER_KEYWORD)
        && Teardown.isHook(Routine.around(access));
  }

  private Optional<Finding> doubts() {
    if (stop.sort() == Stop.Sort.FLAG) {
      return Optional.of(review(DestroyReason.FLAG_ENDS_STREAM_LATER, stop.signal()));
    }
    if (!snapshot.version().atLeast(new AngularVersion(16, 0, 2))) {
      return Optional.of(Finding.review(stop.site(), DestroyReason.UNRELIABLE_DESTROY_REF, fix));
    }
    return notifier()
        .flatMap(it -> it.escapes().stream().filter(this::mayConcernHost).findFirst())
        .map(
            use ->
                review(
                    use instanceof MemberUse.Unread
                        ? CommonReason.UNREAD_FILE
                        : isElsewhere(use)
                            ? DestroyReason.SPEC_FAKES_DESTRUCTION
                            : DestroyReason.NOTIFIER_ESCAPES,
                    use))
        .or(
            () ->
                contexts.constructionsOf(host).stream()
                    .filter(call -> !isInSpec(call) && !isInEnvironmentProvider(call))
                    .findFirst()
                    .map(
                        call ->
                            review(DestroyReason.NOTIFIER_NEVER_FIRES, call)
                                .because(
                                    "Angular does not call ngOnDestroy on what a component's factory makes, so this subscription may leak.")));
  }

  private boolean isInEnvironmentProvider(Call construction) {
    return construction
        .ancestor(Decorator.class)
        .map(Symbols.of(snapshot)::resolve)
        .filter(decorator -> decorator.isCore("NgModule") || decorator.isCore("Injectable"))
        .isPresent();
  }

  private Optional<Finding> timing() {
    DestructionWindow window = new DestructionWindow(snapshot, stop.call());
    for (ClassDeclaration type : instantiable) {
      List<Node> rest = afterNotifier(new Teardown(snapshot, type)).orElse(null);
      if (rest == null) {
        return Optional.of(
            review(
                    DestroyReason.NOTIFIER_NEVER_FIRES,
                    Site.of(Hierarchy.of(snapshot).member(type, Teardown.HOOK).orElse(type)))
                .because(
                    "Destroying "
                        + type.name()
                        + " does not always fire the notifier, so this subscription leaks."));
      }
      Optional<Finding> noticed =
          window
              .heardAmong(rest)
              .map(work -> review(DestroyReason.WORK_AFTER_NOTIFIER, work))
              .or(
                  () ->
                      window
                          .movedWork(rest)
                          .map(work -> review(DestroyReason.WORK_ON_COMPLETION, work)));
      if (noticed.isPresent()) {
        return noticed;
      }
    }
    boolean lateIsSame =
        (stop.replays()
                && notifier().orElseThrow().assignments().stream()
                    .noneMatch(LazyCreation::isCreation)
                && snapshot.version().atLeast(20, 1))
            || instantiable.stream().allMatch(Lifetimes.of(snapshot)::isSingleton);
    return (lateIsSame ? Optional.<Node>empty() : LateStarts.of(snapshot, stop.call()))
        .map(place -> review(DestroyReason.MAY_SUBSCRIBE_AFTER_DESTRUCTION, place))
        .or(
            () ->
                window
                    .heardFromNeighbours(host)
                    .map(write -> review(DestroyReason.NEIGHBOUR_HOOK_EMITS, write)));
  }

  /** The statements of a teardown that run once the stream has ended; empty if it may not end. */
  private Optional<List<Node>> afterNotifier(Teardown teardown) {
    if (stop.sort() == Stop.Sort.SERVICE) {
      return Optional.of(teardown.steps());
    }
    if (stop.sort() == Stop.Sort.DECORATOR) {
      return Optional.of(List.of());
    }
    Notifiers.Notifier notifier = notifier().orElseThrow();
    if (notifier.fires().stream().anyMatch(Notifiers.of(snapshot)::isInDestroyCallback)) {
      return Optional.of(List.of());
    }
    return teardown
        .after(notifier.fires())
        .flatMap(
            rest ->
                stop.sort() == Stop.Sort.ASYNC_SUBJECT
                    ? teardown.after(notifier.closes())
                    : Optional.of(rest))
        .map(
            rest ->
                rest.stream()
                    .filter(step -> Teardown.callIn(step).filter(this::isNotifying).isEmpty())
                    .toList());
  }

  private boolean isNotifying(Call call) {
    return call.receiver().stream()
        .flatMap(receiver -> CallGraph.of(snapshot).declarationsOf(receiver).stream())
        .anyMatch(Stops.of(snapshot)::isNotifier);
  }
}
