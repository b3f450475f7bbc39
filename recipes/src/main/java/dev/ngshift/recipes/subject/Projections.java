package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Mutations;
import dev.ngshift.engine.analysis.objects.NewObjects;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Moves;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges the functions that derive one value from another, as those of a {@code computed}. */
record Projections(Snapshot snapshot) {
  /** A second parameter of a {@code map} would count the values. */
  boolean isPure(Node projection) {
    Callee callee = Callees.of(snapshot).namedBy(projection);
    boolean takesOne =
        callee instanceof Callee.Workspace own
            ? (projection.is(Kind.ARROW_FUNCTION) || projection instanceof Identifier)
                && own.functions().stream().allMatch(it -> it.parameters().size() == 1)
            : Stream.of("Boolean", "Number", "String").anyMatch(it -> callee.is(Api.GLOBAL, it));
    return takesOne && Effects.of(snapshot).ofCalling(projection).firstImpurity().isEmpty();
  }

  /** The nodes of a projection, and of the functions that it runs. */
  private Stream<Node> codeOf(Node projection) {
    CallGraph graph = CallGraph.of(snapshot);
    return Stream.concat(
            projection.descendants().stream(),
            projection.descendants().stream()
                .flatMap(node -> graph.functionsNamedBy(node).stream())
                .flatMap(
                    function ->
                        graph.reachedFrom(new Routine.Code(function), link -> true).stream())
                .flatMap(routine -> ((Routine.Code) routine).ownNodes().stream()))
        .filter(node -> !node.isInType());
  }

  /**
   * A change in place to something that a projection reads. Each new subscriber ran it anew and saw
   * that, whereas a {@code computed} keeps its result.
   */
  Optional<Mutation> changedInPlace(Node projection) {
    return codeOf(projection).flatMap(node -> changesTo(node).stream()).findFirst();
  }

  private List<Mutation> changesTo(Node read) {
    Mutations mutations = Mutations.of(snapshot);
    Types types = Types.of(snapshot);
    if (read instanceof MemberAccess access && !access.isOnThis()) {
      Type holder = types.typeOf(access.receiver());
      return holder instanceof Type.Primitive || holder instanceof Type.Static
          ? List.of()
          : Stream.concat(
                  mutations.toProperty(holder, access.name()).stream(),
                  mutations.toWhole(holder).stream())
              .toList();
    }
    if (read.is(Kind.BINDING_ELEMENT) && read.parent().is(Kind.OBJECT_BINDING_PATTERN)) {
      return mutations.toProperty(Type.Opaque.UNKNOWN, read.children().get(0).text());
    }
    return read.is(Kind.SPREAD_ELEMENT) || read.is(Kind.FOR_OF_STATEMENT)
        ? mutations.toWhole(types.typeOf(read.get(Role.EXPRESSION)))
        : List.of();
  }

  /**
   * Each subscriber of a {@code map} had a result of its own, and all readers of a {@code computed}
   * share one.
   */
  boolean changesItsOwnCopy(Holder holder, Flow flow) {
    List<Node> made =
        flow.allProjections().stream()
            .flatMap(this::codeOf)
            .filter(it -> NewObjects.include(snapshot, it))
            .toList();
    boolean deep = made.stream().anyMatch(this::mayHoldNewObjects);
    return !made.isEmpty()
        && holder.withDownstream(it -> true).stream()
            .flatMap(it -> it.uses.stream())
            .anyMatch(
                use ->
                    use.consumer().isPresent()
                        || (use.sort() == Use.Sort.DISPLAY
                            && use.use() instanceof MemberUse.InTemplate shown
                            && Aliases.after(
                                    snapshot,
                                    List.of(
                                        new Term(
                                            new MemberUse.InTemplate(
                                                shown.owner(),
                                                shown.binding(),
                                                (Expr) use.whole(),
                                                true))),
                                    deep)
                                .mayChange()));
  }

  /** A list that is only known to hold what it was given has no new object in it. */
  private boolean mayHoldNewObjects(Node made) {
    if (made instanceof Call call) {
      Callee callee = Callees.of(snapshot).of(call);
      return call.isNew() || callee.has(Returns.FIRST_ARGUMENT) || !callee.has(Moves.ALONG);
    }
    return !(made instanceof ArrayLiteral || made instanceof Identifier);
  }
}
