package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.streams.Arrival;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds all that can start the code at a site, by going back through its callers until a turn
 * begins. A caller that is not certain counts, and what cannot be followed is {@link
 * Cause#UNKNOWN}, so only code that never runs has no trigger.
 */
public final class Triggers {
  private final Leads leads;
  private final Deliveries deliveries;
  private final Map<Located, List<Trigger>> near = new HashMap<>();
  private final Map<Located, List<Trigger>> tracking = new HashMap<>();

  private Triggers(Snapshot snapshot) {
    this.leads = Leads.of(snapshot);
    this.deliveries = new Deliveries(snapshot);
  }

  public static Triggers of(Snapshot snapshot) {
    return snapshot.shared(Triggers.class, Triggers::new);
  }

  /**
   * The triggers of a site, nearest first. The search ends at a subscriber and at a spec.
   *
   * @param site a {@link Node}, a {@link MemberUse}, or a {@link Routine} for its beginning
   */
  public List<Trigger> of(Located site) {
    return near.computeIfAbsent(site, key -> of(site, step -> true));
  }

  /** The triggers that reach a site by steps which all pass a test. */
  public List<Trigger> of(Located site, Predicate<Step> follow) {
    return new Search(follow, false).from(site);
  }

  /**
   * The triggers of a site with all that is on the stack: the search goes on from a subscriber to
   * the code that makes its stream emit, and into specs.
   */
  public List<Trigger> behindEmissions(Located site) {
    return behindEmissions(site, step -> true);
  }

  /** The same, by steps which all pass a test. */
  public List<Trigger> behindEmissions(Located site, Predicate<Step> follow) {
    return new Search(follow, true).from(site);
  }

  /** The triggers of a site, also behind the emissions that its own instance makes. */
  public List<Trigger> withOwnEmissions(Located site, Predicate<Step> follow) {
    return behindEmissions(
        site,
        step ->
            (step.way() != Step.Way.EMISSION || step.keepsThis())
                && !step.site().isInTest()
                && follow.test(step));
  }

  /**
   * For an emission that {@link #behindEmissions} gives, the occasions that no code of the
   * workspace accounts for: those of a library's source, and of one that is not known.
   */
  public List<Arrival> arrivalsOf(Trigger emission) {
    return deliveries.arrivalsAt(emission.place()).stream()
        .filter(arrival -> !deliveries.isFollowed(arrival))
        .toList();
  }

  /** Whether an effect or a {@code computed} would notice a signal that is read at a site. */
  public boolean isTracked(Located site) {
    return leads.hasTrackedCode()
        && tracking(site).stream().anyMatch(trigger -> trigger.cause() != Cause.RENDER);
  }

  /** The renderings, {@code computed}s and effects that are tracking signals when a site runs. */
  public List<Trigger> tracking(Located site) {
    return tracking.computeIfAbsent(
        site,
        key ->
            behindEmissions(site, step -> step.way() != Step.Way.UNTRACKED).stream()
                .filter(
                    it -> Set.of(Cause.RENDER, Cause.COMPUTED, Cause.EFFECT).contains(it.cause()))
                .toList());
  }

  /**
   * The triggers of a site, those of the code that set each of them up, and so on: for a site in a
   * timer that a constructor starts, the timer and the construction.
   */
  public List<Trigger> withOrigins(Located site) {
    return List.copyOf(
        Closure.of(of(site), trigger -> trigger.origin().map(this::of).orElse(List.of())));
  }

  /** The routines that can be running when a site is evaluated, by steps which all pass a test. */
  public Set<Routine> routinesBehind(Located site, Predicate<Step> follow) {
    Search search = new Search(follow, false);
    search.from(site);
    return search.running;
  }

  /** A way from a step to the site. */
  private record Trail(Step step, @Nullable Trail rest, boolean onOneInstance) {
    List<Step> steps() {
      List<Step> steps = new ArrayList<>();
      for (Trail at = this; at != null; at = at.rest) {
        steps.add(at.step);
      }
      return List.copyOf(steps);
    }
  }

  private record Visit(Located place, @Nullable Cause cause, boolean onOneInstance) {}

  private final class Search {
    private final Predicate<Step> follow;
    private final boolean deep;
    private final Set<Visit> seen = new HashSet<>();
    private final Deque<Trail> open = new ArrayDeque<>();
    private final List<Trigger> found = new ArrayList<>();
    private final Set<Routine> running = new LinkedHashSet<>();

    Search(Predicate<Step> follow, boolean deep) {
      this.follow = follow;
      this.deep = deep;
    }

    List<Trigger> from(Located site) {
      if (site instanceof MemberUse.Unread) {
        return List.of(new Trigger(Cause.UNKNOWN, site, Optional.empty(), List.of(), false));
      }
      Step last =
          site instanceof MemberUse use
              ? Step.at(use, Step.Way.END, true).orElseThrow()
              : site instanceof Routine routine
                  ? new Step(routine, routine, Step.Way.END, true, true)
                  : Step.at((Node) site, Step.Way.END, true, true);
      for (open.add(new Trail(last, null, true)); !open.isEmpty(); ) {
        Trail trail = open.pop();
        if (follow.test(trail.step())) {
          visit(trail);
        }
      }
      return List.copyOf(found);
    }

    private void visit(Trail trail) {
      Step step = trail.step();
      if (!deep && step.site().isInTest()) {
        add(new Lead.Start(Cause.SPEC, step.site()), trail);
        return;
      }
      if (step.routine() instanceof Routine.Bound bound) {
        running.add(bound);
        add(new Lead.Start(causeOf(bound, step), bound), trail);
        return;
      }
      if (step.node()
          .flatMap(it -> it.ancestor(Decorator.class))
          .filter(it -> !it.contains(step.routine()))
          .isPresent()) {
        add(new Lead.Start(Cause.LOAD, step.site()), trail);
        return;
      }
      Timing timing = step.node().map(Triggers::timingOf).orElse(Timing.NOW);
      if (timing != Timing.NOW) {
        add(new Lead.Start(Cause.AWAIT, Timing.pauseBefore(effectOf((Node) step.site()))), trail);
      }
      if (timing == Timing.LATER
          || !seen.add(new Visit(step.routine(), null, trail.onOneInstance()))) {
        return;
      }
      running.add(step.routine());
      for (Lead lead : leads.to((Routine.Code) step.routine(), deep)) {
        if (lead instanceof Step before) {
          open.add(new Trail(before, trail, trail.onOneInstance() && before.keepsThis()));
        } else {
          add((Lead.Start) lead, trail);
        }
      }
    }

    private void add(Lead.Start start, Trail trail) {
      boolean same = trail.onOneInstance() && start.keepsThis();
      boolean bySpec =
          Set.of(Cause.UNKNOWN, Cause.LIBRARY_CALLBACK, Cause.LOAD).contains(start.cause())
              && start.place().isInTest();
      Cause cause = bySpec ? Cause.SPEC : start.cause();
      if (seen.add(new Visit(start.place(), cause, same))) {
        found.add(new Trigger(cause, start.place(), start.receiver(), trail.steps(), same));
      }
    }
  }

  /** A two-way binding reads while it is rendered, and writes in its listener. */
  private static Cause causeOf(Routine.Bound bound, Step step) {
    boolean writes =
        step.way() != Step.Way.CALL
            && step.site() instanceof Expr part
            && bound.binding().writes(part);
    return writes || bound.binding().isHandler() ? Cause.LISTENER : Cause.RENDER;
  }

  /** In {@code this.rows.push(await row)} the field is read before the pause and changed after. */
  private static Timing timingOf(Node site) {
    Timing effect = Timing.within(effectOf(site));
    boolean onlyEffect = site.isWritten() || site.calledBy().isPresent();
    return effect == Timing.NOW || onlyEffect || Timing.within(site) == effect
        ? effect
        : Timing.EITHER;
  }

  /**
   * The call or assignment that an expression starts, which has its effect only after any {@code
   * await} in it.
   */
  public static Node effectOf(Node start) {
    Node at = start.wrapped();
    boolean leads =
        at.parent() instanceof Binary
            ? at.isWritten()
            : at.role() == Role.EXPRESSION
                && (at.parent() instanceof MemberAccess || at.parent() instanceof Call);
    return leads ? effectOf(at.parent()) : at;
  }
}
