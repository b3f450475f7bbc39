package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.views.Fixtures;
import dev.ngshift.engine.analysis.views.ShownView;
import dev.ngshift.engine.analysis.views.SilentStart;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Keeps a component's own specs working: where one changes what the view shows between two checks,
 * it marks the view, as a binding or a listener would have.
 */
final class SpecMarks {
  private final Snapshot snapshot;
  private final Fixtures fixtures;
  private final Map<Node, Declaration> fixtureByStatement = new LinkedHashMap<>();

  SpecMarks(Snapshot snapshot, AngularClass component) {
    this.snapshot = snapshot;
    this.fixtures = new Fixtures(snapshot, component);
  }

  /** Takes on the steps that change data or mocks which some views read. */
  void coverData(List<ShownView> views) {
    fixtures
        .stepsOn(views.stream().flatMap(it -> it.names().stream()).distinct().toList())
        .forEach(this::cover);
  }

  /** A fixture refreshes the host bindings of an OnPush component only when that is marked. */
  void coverHost(ShownView host) {
    coverData(List.of(host));
    host.changes().stream()
        .flatMap(change -> change.silent().stream())
        .filter(start -> start.sort() == SilentStart.Sort.SPEC)
        .forEach(start -> cover((Node) start.place()));
  }

  /** Takes on a step, if it has the fixture at hand. */
  boolean cover(Node step) {
    Node statement = step.ancestor(at -> at.role() == Role.STATEMENTS).orElse(null);
    Declaration fixture = fixtures.at(step).orElse(null);
    if (statement == null
        || fixture == null
        || statement.is(Kind.RETURN_STATEMENT)
        || !Routine.around(step).equals(Routine.around(statement))) {
      return false;
    }
    fixtureByStatement.put(
        statement.parent().children(Role.STATEMENTS).stream()
            .filter(it -> it.start() > statement.start())
            .takeWhile(this::onlyPrepares)
            .reduce(statement, (first, next) -> next),
        fixture);
    return true;
  }

  /** One mark does for a run of statements that neither check nor wait. */
  private boolean onlyPrepares(Node statement) {
    return statement.is(Kind.EXPRESSION_STATEMENT)
        && statement.descendants().stream()
            .noneMatch(
                it -> it.is(Kind.AWAIT_EXPRESSION) || (it instanceof Call call && mayCheck(call)));
  }

  private boolean mayCheck(Call call) {
    Specs specs = Specs.of(snapshot);
    return Stream.of(Testing.CHECKS, Testing.WAITS, Testing.CREATES, Testing.KEEPS_CHECKING)
            .anyMatch(it -> specs.does(call, it))
        || (call.callee() instanceof Identifier
            && !(Callees.of(snapshot).of(call) instanceof Callee.Library));
  }

  void applyTo(Edits edits) {
    fixtureByStatement.forEach(
        (statement, fixture) ->
            edits.addAfter(
                statement,
                fixture.name()
                    + ".componentRef.injector.get("
                    + edits.use(statement, "@angular/core", "ChangeDetectorRef")
                    + ").markForCheck()"
                    + edits.layout(statement).semicolon()));
  }
}
