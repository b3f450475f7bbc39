package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Optional;

/** The shortcuts for a change that is not made by the shown instance to itself. */
record OutsideChanges(Snapshot snapshot, AngularClass owner, List<ClassDeclaration> lineage) {
  private static final int MOST_STEPS = 40;

  /** What a spec does to other objects matters only if it has to do with this class. */
  Optional<SilentStart> bySpec(Node step) {
    boolean concerned =
        !step.script().mentions(owner.name()).isEmpty()
            || (step instanceof MemberAccess access
                && Types.of(snapshot)
                    .typeOf(access.receiver())
                    .instanceOf()
                    .filter(lineage::contains)
                    .isPresent());
    return Optional.of(new SilentStart(SilentStart.Sort.SPEC, step, Optional.empty()))
        .filter(it -> concerned && Specs.of(snapshot).spec(step.script()).mayCheckAround(step));
  }

  /** Whether no application that has the class imports some code, as none does a stub. */
  boolean isLeftOut(Node code) {
    return Applications.of(snapshot).leavesOut(code.script(), owner.declaration().script());
  }

  /** Such code meets the class only in specs. */
  List<SilentStart> bySpecsThatReach(Node code) {
    return Triggers.of(snapshot).of(code).stream()
        .flatMap(trigger -> trigger.outermost(Node::isInTest).flatMap(Step::node).stream())
        .flatMap(step -> bySpec(step).stream())
        .toList();
  }

  /** Code that much of the application leads to is not started by this class alone. */
  boolean isNearby(MemberUse change) {
    int[] steps = {0};
    Triggers.of(snapshot).of(change, step -> ++steps[0] <= MOST_STEPS);
    return steps[0] <= MOST_STEPS;
  }

  /** The one instance of a service that the class injects is built before the class is. */
  boolean buildsDependency(MemberUse change) {
    ClassDeclaration service =
        change.syntax() instanceof Node node && Routine.around(node).node().is(Kind.CONSTRUCTOR)
            ? node.ancestor(ClassDeclaration.class).orElse(null)
            : null;
    return service != null
        && AngularClasses.of(snapshot)
            .get(service)
            .flatMap(it -> it.value("providedIn"))
            .isPresent()
        && lineage.stream()
            .flatMap(it -> it.properties().stream())
            .filter(it -> it instanceof Parameter || it.initializer().isPresent())
            .anyMatch(
                it ->
                    Types.of(snapshot)
                        .declared(it)
                        .instanceOf()
                        .filter(service::equals)
                        .isPresent());
  }
}
