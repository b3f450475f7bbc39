package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A read with the properties that are taken from it, as in {@code user.address.city}: the
 * references that a type checker narrows.
 *
 * @param steps the read itself, then one step for each property
 * @param test what the code around the last step finds out about it
 */
record Chain(Read read, List<Step> steps, Test test) {
  /** What happens to the value of a step. */
  enum Demand {
    /** It is tested, compared or shown, which any type allows. */
    NONE,
    /** It is cast, which takes a type that overlaps. */
    CAST,
    /** A property is taken from it with {@code ?.}. */
    OPTIONAL_ACCESS,
    /** It is passed on, unless {@code ||} or {@code ??} gives something in its place. */
    DEFAULTED,
    /** It is passed on if {@code &&} finds it falsy. */
    CONJOINED,
    ACCESS,
    /** It goes where a certain type may be expected. */
    PASSED
  }

  /** How a condition or an assignment narrows a reference. */
  enum Test {
    NONE,
    TRUTH,
    NULLNESS,
    EQUALITY,
    TYPE
  }

  /**
   * One reference of the chain.
   *
   * @param written its type as the source spells it, where that is known
   */
  record Step(Located place, String name, Type type, Optional<Node> written, Demand demand) {
    boolean mayBeNullish() {
      return written.filter(it -> it.is(Kind.ANY_KEYWORD)).isEmpty()
          && !name.equals("length")
          && type.alternatives().stream()
              .anyMatch(part -> part.isNullish() || part instanceof Type.Opaque);
    }

    boolean needsValue() {
      return demand == Demand.ACCESS || demand == Demand.PASSED;
    }

    boolean isUnion(Types types) {
      return type.nonNull() instanceof Type.Several
          && written
              .map(it -> mayBeUnion(types.written(it).nonNull()) && !isIntersection(it, types))
              .orElse(true);
    }

    private static boolean mayBeUnion(Type type) {
      return type instanceof Type.Several || type instanceof Type.Opaque;
    }

    /** Whether a type is spelled as an intersection, nothing aside, with no union in it. */
    private static boolean isIntersection(Node type, Types types) {
      List<Node> parts =
          type.children().stream().filter(it -> !types.written(it).isNullish()).toList();
      return switch (type.kind()) {
        case UNION_TYPE, PARENTHESIZED_TYPE ->
            parts.size() == 1 && isIntersection(parts.get(0), types);
        case INTERSECTION_TYPE ->
            parts.stream()
                .allMatch(
                    it ->
                        !(types.written(it) instanceof Type.Several) || isIntersection(it, types));
        default ->
            type instanceof TypeReference wrapper
                && Set.of("Partial", "Readonly", "Required").contains(wrapper.target().text())
                && type.child(Role.TYPE_ARGUMENTS)
                    .filter(it -> isIntersection(it, types))
                    .isPresent();
      };
    }

    /**
     * Whether a test of its truth can tell its parts apart, as it cannot those that are objects.
     */
    boolean hasFalsyPart() {
      return type.nonNull().alternatives().stream()
          .anyMatch(it -> it instanceof Type.Primitive || it instanceof Type.Opaque);
    }

    /**
     * Whether a test of a property can tell its parts apart, which takes a literal type, or a name
     * that may stand for one.
     */
    boolean isToldBy(String property, Types types) {
      List<Declaration> declared = types.membersOf(type.nonNull(), property);
      return declared.isEmpty()
          || type.alternatives().stream().anyMatch(Type.Opaque.class::isInstance)
          || (declared.size() > 1
              && declared.stream()
                  .anyMatch(
                      it -> it.type().map(written -> mayBeLiteral(written, types)).orElse(true)));
    }

    private static boolean mayBeLiteral(Node type, Types types) {
      return type.is(Kind.UNION_TYPE)
          ? type.children().stream().allMatch(it -> mayBeLiteral(it, types))
          : !type.is(Kind.STRING_KEYWORD)
              && !type.is(Kind.NUMBER_KEYWORD)
              && !type.is(Kind.ANY_KEYWORD)
              && !(types.written(type) instanceof Type.Named
                  || types.written(type) instanceof Type.Shape);
    }

    /** Whether a test of its truth rules out a literal, as in {@code Level | ''}. */
    boolean hasFalsyChoice(Types types) {
      return Closure.<Node>of(written.stream().toList(), it -> partsOf(it, types)).stream()
          .anyMatch(it -> it.is(Kind.LITERAL_TYPE) && it.text().matches("0|''|\"\"|``"));
    }

    private static List<Node> partsOf(Node type, Types types) {
      return type instanceof TypeReference name
          ? types.aliasedBy(name).stream().toList()
          : type.children();
    }

    boolean isUnknown() {
      return written.filter(it -> it.is(Kind.UNKNOWN_KEYWORD)).isPresent();
    }

    boolean isPlainPrimitive() {
      return type.nonNull() instanceof Type.Primitive && !isChoice();
    }

    /** Whether it may be one of several literals or enum members. */
    boolean isChoice() {
      return type.nonNull() instanceof Type.Primitive
          && written.stream()
              .flatMap(it -> it.descendants().stream())
              .anyMatch(
                  it ->
                      it instanceof TypeReference
                          || it instanceof StringLiteral
                          || it.is(Kind.NUMERIC_LITERAL));
    }
  }

  /** What a step relies on, from the least to the most that a repair must give back. */
  enum Reliance {
    NOT_NULL,
    CHOICE,
    TYPE
  }

  /** A step whose type a guard has narrowed. */
  record Narrowed(Chain guard, Chain chain, Step step, Reliance reliance) {}

  /** The steps of this chain that compile only because of a guard that comes before it. */
  List<Narrowed> narrowedBy(Chain guard, Types types, boolean strictNulls) {
    List<Narrowed> found = new ArrayList<>();
    int last = guard.steps.size() - 1;
    for (int i = 0;
        i <= last && i < steps.size() && steps.get(i).name().equals(guard.steps.get(i).name());
        i++) {
      Step step = steps.get(i);
      boolean discriminated =
          i == last - 1
              && guard.test != Test.TYPE
              && guard.test != Test.NONE
              && step.isUnion(types)
              && step.isToldBy(guard.steps.get(last).name(), types);
      boolean tested = i == last && guard.test != Test.NONE;
      boolean sorted =
          tested
              && (guard.test == Test.TYPE
                  ? step.written().filter(it -> it.is(Kind.ANY_KEYWORD)).isEmpty()
                      && !(step.isPlainPrimitive() && guard.leavesAsItIs(step))
                  : guard.test != Test.NULLNESS
                      && (step.isUnion(types) || (guard.test == Test.EQUALITY && step.isUnknown()))
                      && (guard.test != Test.TRUTH || step.hasFalsyPart()));
      if ((discriminated || sorted)
          && step.demand() != Demand.NONE
          && (step.demand() != Demand.CAST || (guard.test == Test.TYPE && !step.isUnion(types)))
          && !showsCommonMember(i, types)) {
        found.add(new Narrowed(guard, this, step, Reliance.TYPE));
      } else if (tested
          && (guard.test == Test.EQUALITY
              || (guard.test == Test.TRUTH && step.hasFalsyChoice(types)))
          && Set.of(Demand.PASSED, Demand.DEFAULTED, Demand.CONJOINED).contains(step.demand())
          && (step.isChoice() || (step.isPlainPrimitive() && guard.comparesWithLiteral()))) {
        found.add(new Narrowed(guard, this, step, Reliance.CHOICE));
      }
      if (strictNulls
          && (step.needsValue()
              || step.demand() == Demand.CONJOINED
              || (step.place() instanceof Node code && CodeChains.passesOnUndefined(code)))
          && step.mayBeNullish()
          && (tested
              || (guard.test != Test.NONE
                  && guard.steps.get(i).demand() == Demand.OPTIONAL_ACCESS))) {
        found.add(new Narrowed(guard, this, step, Reliance.NOT_NULL));
      }
    }
    return found;
  }

  /**
   * Whether this test of a primitive's type is nothing to a later step. A {@code typeof} can only
   * make it {@code never}, which has no property but may be passed anywhere.
   */
  private boolean leavesAsItIs(Step later) {
    return steps.get(steps.size() - 1).demand() == Demand.NONE
        && (later.demand() == Demand.ACCESS || later.demand() == Demand.OPTIONAL_ACCESS);
  }

  /** Such a test makes a literal type even of a plain string or number. */
  private boolean comparesWithLiteral() {
    Located tested = steps.get(steps.size() - 1).place();
    return test == Test.EQUALITY
        && (!(tested instanceof Node code) || CodeChains.isComparedWithLiteral(code));
  }

  private boolean showsCommonMember(int index, Types types) {
    return index == steps.size() - 2
        && steps.get(index + 1).demand() == Demand.NONE
        && steps.get(index).type().nonNull().alternatives().stream()
            .noneMatch(part -> types.membersOf(part, steps.get(index + 1).name()).isEmpty());
  }

  /** The written type of a property, if one declaration gives it. */
  static Optional<Node> writtenType(Types types, Type receiver, String name) {
    List<Declaration> members = types.membersOf(receiver, name);
    return members.size() == 1 ? members.get(0).type() : Optional.empty();
  }
}
