package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Changes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A change of an object or array in place.
 *
 * @param target the object that changes, as a use in code or in a template
 * @param property the property that is assigned; empty for a computed key, {@code Object.assign} or
 *     a method such as {@code push}
 */
public record Mutation(MemberUse target, String property) implements Located {
  @Override
  public Span span() {
    return target.span();
  }

  /** How the code directly around an expression changes its value, if it does. */
  public static Optional<Mutation> of(Snapshot snapshot, Node value) {
    MemberAccess access = value.accessedBy().orElse(null);
    if (access != null && access.isWritten()) {
      String name = access.name().equals("length") ? "" : access.name();
      return Optional.of(new Mutation(new MemberUse.InCode(value, true), name));
    }
    boolean changed =
        access != null
            ? access.calledBy().filter(call -> changesReceiver(snapshot, Term.of(call))).isPresent()
            : value
                .passedTo()
                .filter(
                    call ->
                        changesArgument(snapshot, call, call.arguments().indexOf(value.wrapped())))
                .isPresent();
    return changed
        ? Optional.of(new Mutation(new MemberUse.InCode(value, true), ""))
        : Optional.empty();
  }

  /** How the binding directly around an expression changes its value, if it does. */
  public static Optional<Mutation> of(Snapshot snapshot, MemberUse.InTemplate value) {
    Expr access =
        value
            .parent()
            .filter(
                it ->
                    (it instanceof Expr.Property || it instanceof Expr.Index)
                        && it.children().get(0) == value.expression())
            .orElse(null);
    if (access != null && value.binding().writes(access)) {
      return Optional.of(
          new Mutation(value, access instanceof Expr.Property property ? property.name() : ""));
    }
    return Optional.ofNullable(access)
        .flatMap(it -> Term.of(value.owner(), value.binding(), it).calledBy())
        .filter(call -> changesReceiver(snapshot, call))
        .map(call -> new Mutation(value, ""));
  }

  /** A method that is not known is taken to do what its name does on the language's objects. */
  private static boolean changesReceiver(Snapshot snapshot, Term call) {
    Callee callee = call.runs(snapshot);
    return !(callee instanceof Callee.Workspace)
        && callee
            .facts()
            .answer(Changes.class)
            .map(it -> it == Changes.RECEIVER)
            .orElseGet(() -> isNamedLikeChange(snapshot, call.callee().orElseThrow().name()));
  }

  private static boolean isNamedLikeChange(Snapshot snapshot, String method) {
    return Catalogue.of(snapshot.workspace()).about(Api.onAnything(method)).has(Changes.RECEIVER);
  }

  private static boolean changesArgument(Snapshot snapshot, Call call, int position) {
    // As in Array.prototype.push.apply(list, more), which gives a method another receiver.
    if (Set.of("apply", "call").contains(call.methodName())) {
      return position == 0
          && call.receiver().orElseThrow() instanceof MemberAccess method
          && isNamedLikeChange(snapshot, method.name());
    }
    return Callees.of(snapshot)
        .of(call)
        .facts()
        .value(Changes.ARGUMENTS)
        .filter(positions -> List.of(positions.split(" ")).contains(Integer.toString(position)))
        .isPresent();
  }
}
