package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.streams.Arrival;
import dev.ngshift.engine.analysis.streams.Source;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Tells the turns after which only the zone had Angular check its views. */
final class ZoneTurns {
  /** A form calls these within a listener, a check, or a call that counts as a change itself. */
  private static final Set<String> BY_FORMS =
      Set.of(
          "writeValue",
          "setDisabledState",
          "registerOnChange",
          "registerOnTouched",
          "validate",
          "registerOnValidatorChange");

  private static final Set<Origin> TASKS =
      EnumSet.of(Origin.CLOCK, Origin.DOM_EVENT, Origin.PROMISE, Origin.CONSTANT);

  private final Snapshot snapshot;
  private final Triggers triggers;
  private final Map<Located, Boolean> outside = new HashMap<>();

  ZoneTurns(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.triggers = Triggers.of(snapshot);
  }

  /** Whether Angular neither starts a turn nor hears of it, but through the zone. */
  boolean isUnannounced(Trigger trigger) {
    return switch (trigger.cause()) {
      case TIMER, PROMISE, AWAIT, NATIVE_LISTENER, EFFECT -> true;
      case LIBRARY_CALLBACK, UNKNOWN ->
          trigger.receiver().filter(new HiddenObjects(snapshot)::isLoop).isEmpty();
      case EMISSION -> triggers.arrivalsOf(trigger).stream().anyMatch(this::isUnannounced);
      case CONTRACT -> !BY_FORMS.contains(trigger.hook());
      case LOAD,
          CONSTRUCTION,
          HOOK,
          INPUT,
          QUERY,
          LISTENER,
          RENDER,
          COMPUTED,
          AFTER_RENDER,
          DESTRUCTION,
          PUBLIC_API,
          SPEC ->
          false;
    };
  }

  /** Whether a turn may run outside the zone, so that entering it started a check. */
  boolean mayBeOutside(Trigger trigger) {
    return isUnannounced(trigger) || trigger.cause() == Cause.AFTER_RENDER;
  }

  /**
   * A control's value changes in a listener or by a call; its status also when a validator ends.
   */
  private boolean isUnannounced(Arrival arrival) {
    Source source = arrival.source();
    return switch (source.origin()) {
      case QUERY, DESTRUCTION -> false;
      case ZONE -> !source.facts().has(Refresh.FOLLOWS_CHECK);
      case FORM ->
          !(source.place() instanceof MemberAccess stream && stream.name().equals("valueChanges"));
      default -> arrival.when() != Arrival.When.UNSUBSCRIBING;
    };
  }

  /** Whether a turn ran outside Angular's zone, so that no check followed it there either. */
  boolean isOutside(Trigger trigger) {
    return isOutside(trigger, new HashSet<>());
  }

  private boolean isOutside(Trigger trigger, Set<Located> assumed) {
    boolean inherits =
        switch (trigger.cause()) {
          case TIMER, PROMISE, AWAIT, NATIVE_LISTENER -> true;
          case EMISSION ->
              trigger
                      .receiver()
                      .filter(call -> Streams.of(snapshot).is(call, StreamMethod.SUBSCRIBE))
                      .isPresent()
                  && triggers.arrivalsOf(trigger).stream()
                      .allMatch(it -> TASKS.contains(it.source().origin()));
          default -> false;
        };
    Located origin = trigger.origin().filter(it -> inherits).orElse(null);
    if (origin == null || !assumed.add(origin)) {
      // A timer that sets itself again stays where it began.
      return origin != null || trigger.cause() == Cause.AFTER_RENDER;
    }
    Boolean answer = outside.get(origin);
    if (answer == null) {
      boolean first = assumed.size() == 1;
      answer =
          mayHaveLeft(origin)
              && triggers.of(origin, step -> !runs(step, Refresh.LEAVES_ZONE)).stream()
                  .filter(it -> it.cause() != Cause.SPEC)
                  .allMatch(
                      it ->
                          it.path().stream().noneMatch(step -> runs(step, Refresh.ENTERS_ZONE))
                              && isOutside(it, assumed));
      if (first || !answer) {
        outside.put(origin, answer);
      }
    }
    return answer;
  }

  /** Code that nothing is seen to call runs in the zone, unless it has left that itself. */
  private boolean mayHaveLeft(Located origin) {
    return triggers.of(origin).stream().anyMatch(it -> it.cause() != Cause.SPEC)
        || (origin instanceof Node site
            && site.ancestor(
                    it ->
                        it.passedTo()
                            .filter(call -> Callees.of(snapshot).of(call).has(Refresh.LEAVES_ZONE))
                            .isPresent())
                .isPresent());
  }

  /** Whether a step is the callback of {@code run} or of {@code runOutsideAngular}. */
  boolean runs(Step step, Refresh how) {
    return step.way() == Step.Way.CALLBACK
        && step.node()
            .flatMap(Node::passedTo)
            .filter(call -> Callees.of(snapshot).of(call).has(how))
            .isPresent();
  }
}
