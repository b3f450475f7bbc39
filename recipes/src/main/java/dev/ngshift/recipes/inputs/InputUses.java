package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberValues;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldReads;
import dev.ngshift.recipes.shared.signals.SignalReads;
import dev.ngshift.recipes.shared.writes.InstanceWrite;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The uses of one input, sorted by what becomes of them. */
final class InputUses {
  final List<MemberUse> reads = new ArrayList<>();

  /** The writes that are known to mean the input. */
  final List<MemberUse> writes = new ArrayList<>();

  /** Those of them that {@code setInput} can take over, and the others. */
  final List<InstanceWrite> instanceWrites = new ArrayList<>();

  final List<MemberUse> directWrites = new ArrayList<>();

  private final DecoratedField field;
  private final Declaration holder;

  /**
   * Sorts the uses.
   *
   * @param holder the field that holds the value
   */
  InputUses(DecoratedField field, Declaration holder, List<MemberUse> uses) {
    this.field = field;
    this.holder = holder;
    for (MemberUse use : uses) {
      if (!use.isWrite()) {
        reads.add(use);
      } else if (use.certain()) {
        writes.add(use);
        InstanceWrite.of(field.snapshot(), use)
            .ifPresentOrElse(instanceWrites::add, () -> directWrites.add(use));
      }
    }
  }

  /** Plans the calls for the reads that pass a test. */
  FieldReads calls(Predicate<MemberUse> stays) {
    boolean nullable = heldType().alternatives().stream().anyMatch(Type::isNullish);
    FieldReads calls =
        new FieldReads(
            field,
            reads.stream().filter(stays).toList(),
            holder.type(),
            read -> nullable && followsWrite(read));
    return directWrites.isEmpty()
        ? calls
        : calls.changedBy(
            node ->
                node instanceof Call || writes.stream().anyMatch(write -> write.syntax() == node));
  }

  private Type heldType() {
    return Types.of(field.snapshot()).declared(holder);
  }

  /**
   * An assignment narrows the reads after it in its function or listener, which a call of set or
   * setInput does not.
   */
  private boolean followsWrite(MemberUse read) {
    return writes.stream()
        .anyMatch(
            write ->
                endOf(write) <= read.start()
                    && Routine.around(read).filter(routine -> routine.contains(write)).isPresent());
  }

  private static int endOf(MemberUse write) {
    return write instanceof MemberUse.InTemplate bound
        ? bound.parent().orElse(bound.expression()).end()
        : ((Node) write.syntax()).parent().end();
  }

  /**
   * The reads that rely on an assignment to pick one part of a union. An expectation or a cast
   * takes any part.
   */
  List<MemberUse> narrowedByWrite() {
    boolean union = heldType().nonNull() instanceof Type.Several;
    return reads.stream()
        .filter(
            read ->
                followsWrite(read)
                    && (union
                        ? !takesAnyPart(read)
                        : SignalReads.needsOneLiteral(field.snapshot(), field.member(), read)))
        .toList();
  }

  private boolean takesAnyPart(MemberUse read) {
    return read.syntax() instanceof Node node
        && (node.parent().is(Kind.AS_EXPRESSION)
            || node.passedTo()
                .filter(call -> Specs.of(field.snapshot()).does(call, Testing.ASSERTS))
                .isPresent());
  }

  /** A function with a {@code this} of its own that the input may hold, if the input is called. */
  Optional<Site> methodCalledThroughIt() {
    if (reads.stream().noneMatch(MemberUse::isCalled)) {
      return Optional.empty();
    }
    Snapshot snapshot = field.snapshot();
    Stream<Declaration> bound =
        DirectiveUses.of(snapshot).withDescendants(field.owner()).stream()
            .flatMap(
                use ->
                    use.bound(field.publicName()).stream()
                        .flatMap(
                            value ->
                                Hierarchy.of(snapshot)
                                    .member(use.template().component().declaration(), value.text())
                                    .stream()));
    Stream<Declaration> own =
        MemberValues.of(holder).stream()
            .flatMap(value -> value.descendants().stream())
            .filter(value -> value.calledBy().isEmpty() && value.accessedBy().isEmpty())
            .flatMap(
                value ->
                    Stream.concat(
                        value.as(FunctionLike.class).stream(),
                        CallGraph.of(snapshot).functionsNamedBy(value).stream()));
    return Stream.concat(bound, own)
        .filter(
            function ->
                (function.is(Kind.METHOD_DECLARATION) || function.is(Kind.FUNCTION_EXPRESSION))
                    && function.descendants().stream().anyMatch(node -> node.is(Kind.THIS_KEYWORD)))
        .findFirst()
        .map(Site::of);
  }
}
