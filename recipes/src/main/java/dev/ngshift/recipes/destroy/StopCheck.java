package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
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
        .or(new StopTiming(snapshot, stop, host, instantiable, fix)::finding)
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
}
