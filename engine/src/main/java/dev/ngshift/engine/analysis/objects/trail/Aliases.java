package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Declaration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All that is found by following one object: who holds it, who changes it, and where its trail is
 * lost.
 */
public final class Aliases {
  /** An object with more ways than this is one that cannot be followed. */
  private static final int MOST_STEPS = 800;

  /**
   * How far the search goes where only the changes nearby are of interest, as once the trail is
   * lost.
   */
  private static final int NEARBY = 80;

  private static final class Known {

    final Map<Object, Aliases> answers = new HashMap<>();
  }

  private final List<Mutation> mutations = new ArrayList<>();
  private final List<Mutation> certain = new ArrayList<>();
  private final Set<Declaration> holders = new HashSet<>();
  private final List<Type> types = new ArrayList<>();
  private final Set<Step.Mark> marks = EnumSet.noneOf(Step.Mark.class);
  private Optional<Span> unknown = Optional.empty();

  private Optional<Span> carried = Optional.empty();
  private boolean foreign;

  private Aliases() {}

  /**
   * Follows every object that an expression can give, from where it is made.
   *
   * @param deep whether what lies in it is followed too
   */
  public static Aliases of(Snapshot snapshot, Term value, boolean deep) {
    return of(snapshot, value, deep, MOST_STEPS);
  }

  /** The same, but gives up early, for a caller who needs no proof. */
  public static Aliases near(Snapshot snapshot, Term value, boolean deep) {
    return of(snapshot, value, deep, NEARBY);
  }

  private static Aliases of(Snapshot snapshot, Term value, boolean deep, int most) {
    // Every read of a template's variable, or of one's own member, gives the same.
    List<Declaration> own = value.isOnSelf() ? value.declarations(snapshot) : List.of();
    Object key =
        value.variable().isPresent() ? value.variable().get().span() : own.isEmpty() ? value : own;
    return snapshot
        .shared(Known.class, it -> new Known())
        .answers
        .computeIfAbsent(
            List.of(key, deep, most),
            it ->
                search(
                    snapshot,
                    List.of(new Step.From(value, new Nesting(List.of(), deep))),
                    List.of(value),
                    deep,
                    most));
  }

  /** Follows the values of some expressions only from there on. */
  public static Aliases after(Snapshot snapshot, List<Term> values, boolean deep) {
    return search(
        snapshot,
        values.stream().map(it -> new Step.Onward(it, new Nesting(List.of(), deep))).toList(),
        values,
        deep,
        MOST_STEPS);
  }

  /** Follows what a variable or member holds, with all that lies in it. */
  public static Aliases in(Snapshot snapshot, Declaration holder) {
    return search(
        snapshot,
        List.of(new Step.Filled(holder, new Nesting(List.of(), true))),
        List.of(holder),
        true,
        MOST_STEPS);
  }

  private static Aliases search(
      Snapshot snapshot,
      List<? extends Step> first,
      List<? extends Located> values,
      boolean deep,
      int most) {

    Aliases found = new Aliases();
    Set<Step> seen = new HashSet<>(first);
    Deque<Step> open = new ArrayDeque<>(first);
    while (!open.isEmpty() && seen.size() < (found.unknown.isEmpty() ? most : NEARBY)) {
      Step step = open.pop();
      found.note(step, deep);
      for (Step next : Trail.after(snapshot, step)) {
        if (next instanceof Step.Carried end) {
          found.noteEnd(end, step);
        } else if (seen.add(next)) {
          open.add(next);
        }
      }
    }
    if (!open.isEmpty()) {
      found.note(new Step.Unknown(values.get(0).span()), deep);
    }
    return found;
  }

  /**
   * A call or binding that is only given the object cannot supply it, unless it is read from what
   * they get.
   */
  private void noteEnd(Step.Carried end, Step before) {
    foreign |=
        !(before instanceof Step.Onward onward)
            || onward.nesting().deep()
            || onward.nesting().keys().stream().anyMatch(Nesting.Key::sought);
    carried = carried.or(() -> Optional.of(end.place()));
  }

  private void note(Step step, boolean deep) {
    if (step instanceof Step.Changed changed) {
      mutations.add(changed.mutation());
      if (!marks.contains(Step.Mark.APPROXIMATE)) {
        certain.add(changed.mutation());
      }
    } else if (step instanceof Step.Filled filled) {
      holders.add(filled.holder());
    } else if (step instanceof Step.Typed typed) {
      types.add(typed.type());
    } else if (step instanceof Step.Mark mark) {
      marks.add(mark);
    } else if (step instanceof Step.Unknown lost && unknown.isEmpty()) {
      unknown = Optional.of(lost.place());
    } else if (step instanceof Step.Onward onward && onward.nesting().deep() && !deep) {
      marks.add(Step.Mark.APPROXIMATE);
    }
  }

  /**
   * The changes in place that it reaches, nearest first. Those that only build a new object are
   * left out.
   */
  public List<Mutation> mutations() {
    return Collections.unmodifiableList(mutations);
  }

  /**
   * The nearest place where it comes from or goes to code that is not followed, and that may change
   * it.
   */
  public Optional<Span> unknown() {
    return unknown;
  }

  /** Whether its whole way is known, so that only the {@link #mutations} change it. */
  public boolean isComplete() {
    return unknown.isEmpty() && !marks.contains(Step.Mark.LOOSE);
  }

  /** The nearest place from or to which Angular or RxJS carries it. */
  public Optional<Span> carried() {
    return carried;
  }

  /** Whether it may come from where the search could not look, and not only go there. */
  public boolean mayComeFromElsewhere() {
    return foreign || unknown.isPresent();
  }

  /** Whether it is not proved to stay as it is. */
  public boolean mayChange() {
    return !mutations.isEmpty() || !isComplete();
  }

  /**
   * Whether it comes through an input or from another object, so that other instances may have it
   * too.
   */
  public boolean isShared() {
    return marks.contains(Step.Mark.SHARED);
  }

  /**
   * Whether one of the {@link #mutations} was reached without a step that may have led to another
   * object.
   */
  public boolean isCertain(Mutation mutation) {
    return certain.contains(mutation);
  }

  /** The types that it has on its way. */
  public List<Type> types() {
    return Collections.unmodifiableList(types);
  }

  /** Whether it can come from a variable or member. */
  public boolean comesFrom(Declaration holder) {
    return holders.contains(holder);
  }
}
