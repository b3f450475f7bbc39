package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.NodeMap;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells what a call in a spec is for, whichever runner and testing library it is written with. */
public final class Specs {
  private final Snapshot snapshot;
  private final Catalogue catalogue;
  private final NodeMap<Facts> facts = new NodeMap<>();
  private final Map<Script, Spec> specs = new HashMap<>();

  private Specs(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.catalogue = Catalogue.of(snapshot.workspace());
  }

  public static Specs of(Snapshot snapshot) {
    return snapshot.shared(Specs.class, Specs::new);
  }

  public Spec spec(Script script) {
    return specs.computeIfAbsent(script, key -> new Spec(snapshot, script));
  }

  /** Whether a node is a call that is itself for a purpose. */
  public boolean does(Node node, Testing purpose) {
    return node instanceof Call call && about(call).has(purpose);
  }

  /** Whether a call is known to a testing library at all. */
  public boolean knows(Call call) {
    return about(call).answer(Testing.class).isPresent();
  }

  /** Whether a call, or one that it is chained to, is for a purpose. */
  public boolean continues(Call call, Testing purpose) {
    for (Node at = call;
        at instanceof Call || at instanceof MemberAccess;
        at = at.get(Role.EXPRESSION).unwrapped()) {
      if (does(at, purpose)) {
        return true;
      }
    }
    return false;
  }

  /** The test, set-up or tear-down around some code. */
  public Optional<Call> stepAround(Node code) {
    return code.ancestor(this::isStep).map(Call.class::cast);
  }

  boolean isStep(Node node) {
    return node instanceof Call call
        && !(call.parent() instanceof Call outer && outer.callee() == call)
        && (does(call, Testing.TEST)
            || does(call, Testing.SET_UP)
            || does(call, Testing.TEAR_DOWN));
  }

  /** The code for which a call is made first, if it stands in a set-up. */
  public Optional<Node> suiteOf(Node call) {
    return stepAround(call).filter(step -> does(step, Testing.SET_UP)).map(Specs::suiteAround);
  }

  /** The function of the suite in which a step stands, or else its file. */
  public static Node suiteAround(Node step) {
    return step.ancestor(FunctionLike.class::isInstance).orElse(step.script().root());
  }

  private Facts about(Call call) {
    Facts known = facts.get(call);
    if (known == null) {
      known = find(call);
      facts.put(call, known);
    }
    return known;
  }

  private Facts find(Call call) {
    Facts runner = ofRunner(call);
    if (runner.answer(Testing.class).isPresent()) {
      return runner;
    }
    Callee callee = Callees.of(snapshot).of(call);
    if (callee instanceof Callee.Workspace || callee.facts().answer(Testing.class).isPresent()) {
      return callee.facts();
    }
    // Spectator's factories give the function that creates the component.
    if (Constants.of(snapshot).follow(call.callee()) instanceof Call factory
        && factory.end() <= call.start()
        && does(factory, Testing.BUILDS_MODULE)) {
      return about(factory);
    }
    return call.methodName().isEmpty()
        ? Facts.NONE
        : catalogue.about(Api.onAnything(call.methodName()));
  }

  /** {@code it.only(...)} and {@code test.each(table)(...)} are what their first name is. */
  private Facts ofRunner(Call call) {
    Node first = call;
    while (first instanceof Call || first instanceof MemberAccess) {
      first = first.get(Role.EXPRESSION);
    }
    return Types.export(Symbols.of(snapshot).resolve(first))
        .map(catalogue::about)
        .filter(
            it ->
                Stream.of(Testing.TEST, Testing.SUITE, Testing.SET_UP, Testing.TEAR_DOWN)
                    .anyMatch(it::has))
        .orElse(Facts.NONE);
  }

  /**
   * A place in a spec that can lead to a use before the first change detection of the component
   * that the spec has created.
   */
  public Optional<Node> reachingUnchecked(MemberUse use) {
    return Triggers.of(snapshot).of(use).stream()
        .filter(trigger -> trigger.cause() == Cause.SPEC)
        .flatMap(trigger -> trigger.place() instanceof Node node ? Stream.of(node) : Stream.empty())
        .filter(place -> spec(place.script()).mayBeUnchecked(place))
        .findFirst();
  }
}
