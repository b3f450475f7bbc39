package dev.ngshift.recipes.outputs;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Hosts;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.Emit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds what makes {@code output()} reach other listeners than an emitter did. It walks its list
 * while that changes, and is silent once an earlier call has destroyed its owner.
 */
record ListenerTraffic(DecoratedField output, List<Call> subscriptions) {
  private Snapshot snapshot() {
    return output.snapshot();
  }

  /** A subscription that may end or start while the output is being emitted. */
  Optional<Call> changeDuringEmit() {
    return subscriptions.stream().filter(it -> mayEndEarly(it) || mayStartLate(it)).findFirst();
  }

  /** The listener after one that leaves is skipped. Those of templates come first, and stay. */
  private boolean mayEndEarly(Call subscription) {
    boolean repeated =
        subscriptions.size() > 1
            || Triggers.of(snapshot()).of(subscription).stream()
                .anyMatch(
                    it ->
                        it.cause() != Cause.HOOK
                            && it.cause() != Cause.CONSTRUCTION
                            && it.cause() != Cause.SPEC);
    return repeated
        && !subscription.parent().is(Kind.EXPRESSION_STATEMENT)
        && listeners()
            .anyMatch(
                listener ->
                    Effects.of(snapshot())
                        .ofCalling(listener)
                        .first(it -> it.is(Touch.Sort.ENDS) || it.is(Touch.Sort.UNKNOWN))
                        .isPresent());
  }

  /** A listener that is added meanwhile hears the value that is under way. */
  private boolean mayStartLate(Call subscription) {
    return Triggers.of(snapshot()).routinesBehind(subscription, step -> true).stream()
        .anyMatch(
            routine ->
                routine instanceof Routine.Bound bound
                    ? bound.binding().isHandler()
                        && bound
                            .binding()
                            .attribute()
                            .filter(it -> it.key().equals(output.publicName()))
                            .isPresent()
                    : listeners().anyMatch(((Routine.Code) routine).node()::equals));
  }

  private Stream<FunctionLike> listeners() {
    return subscriptions.stream()
        .flatMap(
            call -> CallGraph.of(snapshot()).functionsPassedAs(call.arguments().get(0)).stream());
  }

  /** A call that comes before an emit in the same turn, and that may destroy the owner. */
  Optional<Located> destructionBefore(Emit emit) {
    return Triggers.of(snapshot()).of(emit.use()).stream()
        .filter(trigger -> trigger.cause() != Cause.SPEC)
        .flatMap(trigger -> trigger.path().stream())
        .distinct()
        .filter(this::isInOwner)
        .flatMap(step -> callsIn(step.routine()).filter(call -> comesBefore(call, step.site())))
        .filter(call -> mayDestroy(call, new HashSet<>(), true))
        .<Located>map(call -> call)
        .findFirst();
  }

  private boolean isInOwner(Step step) {
    Optional<ClassDeclaration> owner =
        step.routine() instanceof Routine.Bound bound
            ? Optional.of(bound.owner().declaration())
            : step.node().flatMap(it -> it.ancestor(ClassDeclaration.class));
    return owner.filter(Hierarchy.of(snapshot()).relatives(output.owner())::contains).isPresent();
  }

  /** Of the two branches of an {@code if}, neither comes before the other. */
  private static boolean comesBefore(Term call, Located site) {
    return call.end() <= site.start()
        && !(call.syntax() instanceof Node node
            && node.ancestor(at -> at.contains(site))
                .filter(
                    at -> at.child(Role.THEN_STATEMENT).filter(it -> it.contains(node)).isPresent())
                .isPresent()
            && !node.ancestor(at -> at.contains(site))
                .orElseThrow()
                .get(Role.THEN_STATEMENT)
                .contains(site));
  }

  private static Stream<Term> callsIn(Routine routine) {
    return routine instanceof Routine.Bound bound
        ? bound.binding().expression().descendants(Expr.Invocation.class).stream()
            .map(it -> Term.of(bound.owner(), bound.binding(), it))
        : ((Routine.Code) routine).ownNodes().stream().filter(Call.class::isInstance).map(Term::of);
  }

  /**
   * Whether a call leads to one that destroys a view, also through the listeners of an emitter.
   *
   * @param own whether it is the owner's code, whose own destroying calls are meant for its
   *     children
   */
  private boolean mayDestroy(Term call, Set<Routine> seen, boolean own) {
    Callee callee = call.runs(snapshot());
    Term method = call.callee().orElse(call);
    Stream<Routine> next =
        callee instanceof Callee.Workspace code
            ? code.functions().stream().map(Routine.Code::new)
            : method.receiver().stream()
                .flatMap(it -> it.declarations(snapshot()).stream())
                .flatMap(this::listenersOf);
    boolean stays = own && method.isOnSelf();
    return (callee.has(Hosts.DESTROYS) && !own)
        || next.filter(seen::add)
            .anyMatch(routine -> callsIn(routine).anyMatch(it -> mayDestroy(it, seen, stays)));
  }

  /** What runs when a member emits: the subscribers in code, and the listeners in templates. */
  private Stream<Routine> listenersOf(Declaration emitter) {
    if (emitter.owner().isEmpty()) {
      return Stream.empty();
    }
    Stream<Routine> inCode =
        MemberUses.of(snapshot()).of(emitter).stream()
            .filter(use -> !use.isInTest())
            .flatMap(
                use ->
                    use.syntax() instanceof Node node
                        ? node.accessedBy().flatMap(Node::calledBy).map(Pipeline::endOf).stream()
                        : Stream.empty())
            .map(end -> end.accessedBy().flatMap(Node::calledBy).<Node>map(it -> it).orElse(end))
            .flatMap(end -> end.children(Role.ARGUMENTS).stream())
            .flatMap(argument -> CallGraph.of(snapshot()).functionsPassedAs(argument).stream())
            .map(Routine.Code::new);
    Stream<Routine> inTemplates =
        Declarables.of(snapshot()).publicName(emitter, false).stream()
            .flatMap(
                name ->
                    DirectiveUses.of(snapshot()).withDescendants(emitter.owner().get()).stream()
                        .flatMap(
                            use ->
                                use.template().views().bindings().stream()
                                    .filter(
                                        it ->
                                            it.isHandler()
                                                && it.owner().orElse(null) == use.element()
                                                && it.attribute().orElseThrow().key().equals(name))
                                    .map(it -> new Routine.Bound(use.template().component(), it))));
    return Stream.concat(inCode, inTemplates);
  }
}
