package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.objects.Responses;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.ByName;
import java.util.List;
import java.util.Set;

/**
 * Decides where a signal must tell its readers of a value that is the same as the last, as a
 * subject does.
 */
final class Repeats {
  private static final int MOST_CALLERS_DEEP = 3;

  private final Snapshot snapshot;
  private final Types types;
  private final CallGraph graph;

  Repeats(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
    this.graph = CallGraph.of(snapshot);
  }

  boolean matterForSubject(Holder subject, List<Use> shown) {
    List<Use> writes = subject.throughAliases(Use.Sort.WRITE);
    List<Use> old =
        writes.stream()
            .filter(
                write -> write.written().filter(value -> isNew(value, MOST_CALLERS_DEEP)).isEmpty())
            .toList();
    boolean bridged = subject.signal && subject.staysStream();
    if (old.isEmpty()
        || (!bridged
            && shown.stream().allMatch(use -> use.consumer().orElse(null) instanceof Sample))) {
      return false;
    }
    if ((bridged && new Subscribers(snapshot, subject).noticeRepeats())
        || new Marking(snapshot, old, shown).refreshesOwnView()) {
      return true;
    }
    Type type =
        subject
            .valueType()
            .map(types::written)
            .orElseGet(() -> types.typeOf(subject.creation().arguments().get(0)));
    boolean objects =
        old.stream()
            .anyMatch(
                write ->
                    write.written().filter(value -> isPrimitive(types.typeOf(value))).isEmpty());
    return objects
        && (type.isNullish()
            || Mutations.of(snapshot).mayChange(type)
            || (!isPrimitive(type)
                && subject.throughAliases(Use.Sort.READ).stream()
                    .anyMatch(
                        read ->
                            read.whole() instanceof Node value
                                && Aliases.after(snapshot, List.of(Term.of(value)), true)
                                    .mayChange())));
  }

  /** A view may rely on the mark that came with each value, or on a part that changed in place. */
  boolean matterForComputed(Holder holder) {
    if (!(holder.flow.orElseThrow() instanceof Flow.Piped piped) || piped.distinct()) {
      return false;
    }
    List<Use> writes =
        Closure.of(List.of(holder), (Holder at) -> at.upstream.values()).stream()
            .filter(Holder::isSubject)
            .flatMap(subject -> subject.throughAliases(Use.Sort.WRITE).stream())
            .toList();
    if (new Marking(snapshot, writes, holder.shown()).refreshesOwnView()) {
      return true;
    }
    Node last =
        piped.projections().isEmpty()
            ? null
            : piped.projections().get(piped.projections().size() - 1);
    List<Node> results =
        last == null
            ? List.of(piped.node())
            : (last instanceof FunctionLike function
                    ? List.of(function)
                    : graph.functionsNamedBy(last))
                .stream().flatMap(it -> it.returned().stream()).toList();
    return results.stream()
        .anyMatch(
            result ->
                !NewObjects.include(snapshot, result)
                    && !isEvidentlyPrimitive(result)
                    && Mutations.of(snapshot)
                        .mayChange(
                            holder
                                .valueType()
                                .map(types::written)
                                .orElseGet(() -> types.typeOf(result))));
  }

  @ByName("whatever has a member of one of these names gives a number, a string or a boolean")
  private boolean isEvidentlyPrimitive(Node result) {
    Node at = result.unwrapped();
    if (at instanceof Call call && call.methodName().equals("reduce")) {
      return call.argument(1)
          .filter(seed -> isPrimitive(types.typeOf(seed)) && !types.typeOf(seed).isNullish())
          .isPresent();
    }
    String name =
        at instanceof Call call
            ? call.methodName()
            : at instanceof MemberAccess access ? access.name() : "";
    return Set.of(
            "length",
            "size",
            "some",
            "every",
            "includes",
            "has",
            "join",
            "indexOf",
            "findIndex",
            "toFixed",
            "toString",
            "toUpperCase",
            "toLowerCase",
            "trim",
            "startsWith",
            "round",
            "floor",
            "ceil",
            "min",
            "max")
        .contains(name);
  }

  private static boolean isPrimitive(Type type) {
    return type.alternatives().stream().allMatch(Type.Primitive.class::isInstance);
  }

  /** Whether a value is an object that the subject cannot be holding already. */
  private boolean isNew(Node value, int depth) {
    if (NewObjects.include(snapshot, value)) {
      return true;
    }
    Parameter parameter =
        graph.declarationsOf(value).stream()
            .flatMap(it -> it.as(Parameter.class).stream())
            .filter(
                it ->
                    value.unwrapped() instanceof Identifier
                        && it.parent() == Routine.around(value).node())
            .findFirst()
            .orElse(null);
    List<Link> callers =
        parameter == null || depth == 0
            ? List.of()
            : graph.callers(new Routine.Code(parameter.parent()));
    return parameter != null
        && !callers.isEmpty()
        && callers.stream()
            .allMatch(
                link ->
                    link.site() instanceof Node site
                        && site.calledBy()
                            .map(
                                call ->
                                    call.argument(parameter.position())
                                        .filter(argument -> isNew(argument, depth - 1))
                                        .isPresent())
                            .orElseGet(
                                () ->
                                    CallGraph.receiverOf(site)
                                        .map(call -> call.passedTo().orElse(call))
                                        .flatMap(Call::receiver)
                                        .filter(stream -> Responses.includeTapped(snapshot, stream))
                                        .isPresent()));
  }
}
