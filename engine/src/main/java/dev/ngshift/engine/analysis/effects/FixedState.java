package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells which variables and fields keep their value, and which objects their contents. */
public final class FixedState {
  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Map<Declaration, List<MemberUse>> writes = new HashMap<>();
  private final Map<Declaration, Boolean> unchanging = new HashMap<>();

  private FixedState(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
  }

  public static FixedState of(Snapshot snapshot) {
    return snapshot.shared(FixedState.class, FixedState::new);
  }

  /** Whether an expression means the same object whenever it is evaluated. */
  public boolean isStable(Node reference) {
    Node at = reference.unwrapped();
    List<Declaration> declared = graph.declarationsOf(at);
    return at.is(Kind.THIS_KEYWORD)
        || (!declared.isEmpty()
            && declared.stream().allMatch(this::isFixed)
            && (!(at instanceof MemberAccess access) || isStable(access.receiver())));
  }

  /** Whether a name keeps the value that its declaration, or its constructor, gave it. */
  public boolean isFixed(Declaration holder) {
    return switch (holder.kind()) {
      case CLASS_DECLARATION,
          ENUM_DECLARATION,
          ENUM_MEMBER,
          FUNCTION_DECLARATION,
          FUNCTION_EXPRESSION,
          METHOD_DECLARATION,
          MODULE_DECLARATION ->
          true;
      case VARIABLE_DECLARATION, BINDING_ELEMENT ->
          holder.isConst() || (!isAmbient(holder) && writesTo(holder).isEmpty());
      case PARAMETER, PROPERTY_DECLARATION ->
          (holder instanceof Parameter || holder.decorators().isEmpty())
              && (holder.has(Kind.READONLY_KEYWORD)
                  || (!isBound(holder)
                      && writesTo(holder).stream().allMatch(use -> initializes(use, holder))));
      default -> false;
    };
  }

  private boolean isBound(Declaration field) {
    return field.owner().isPresent()
        && Declarables.of(snapshot).publicName(field, true).isPresent();
  }

  private static boolean initializes(MemberUse write, Declaration field) {
    return field.owner().isPresent()
        && write instanceof MemberUse.InCode code
        && code.node() instanceof MemberAccess access
        && access.isOnThis()
        && Routine.around(access).node().is(Kind.CONSTRUCTOR);
  }

  /**
   * Whether a name is only declared, and stands for something that a script or the browser made.
   */
  static boolean isAmbient(Declaration holder) {
    return holder.script().path().endsWith(".d.ts")
        || holder.has(Kind.DECLARE_KEYWORD)
        || (holder.is(Kind.VARIABLE_DECLARATION)
            && holder.parent().parent().has(Kind.DECLARE_KEYWORD));
  }

  /** Whether a name holds a literal, in which nothing ever changes. */
  boolean isUnchanging(Declaration holder) {
    return holder
            .initializer()
            .map(Node::unwrapped)
            .filter(it -> it instanceof ObjectLiteral || it instanceof ArrayLiteral)
            .isPresent()
        && unchanging.computeIfAbsent(
            holder, key -> isFixed(holder) && !Aliases.in(snapshot, holder).mayChange());
  }

  /** Every value that a field is given; empty if one of them is not written out. */
  Optional<List<Node>> valuesOf(Declaration field) {
    if (!field.is(Kind.PROPERTY_DECLARATION) || !field.decorators().isEmpty() || isBound(field)) {
      return Optional.empty();
    }
    List<Node> values = new ArrayList<>(field.initializer().stream().toList());
    for (MemberUse write : writesTo(field)) {
      if (!(write.syntax() instanceof Node target
          && target.wrapped().parent() instanceof Binary assignment)) {
        return Optional.empty();
      }
      values.add(assignment.right());
    }
    return Optional.of(values);
  }

  private List<MemberUse> writesTo(Declaration holder) {
    return writes.computeIfAbsent(
        holder,
        key ->
            graph.usesOf(holder).stream()
                .filter(MemberUse::isWrite)
                .filter(use -> use.file() == holder.file() || !use.isInTest())
                .toList());
  }
}
