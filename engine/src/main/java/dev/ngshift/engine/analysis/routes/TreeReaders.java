package dev.ngshift.engine.analysis.routes;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Routing;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the code that could notice one more level of routes, with an empty path and no component.
 */
public final class TreeReaders {
  private static final String ROUTER = "@angular/router";

  private final Snapshot snapshot;
  private final Catalogue catalogue;
  private final List<Node> all = new ArrayList<>();

  private TreeReaders(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.catalogue = Catalogue.of(snapshot.workspace());
    List<Api> listed =
        Catalogue.listed().stream()
            .filter(api -> api.module().equals(ROUTER))
            .sorted(Comparator.comparing(Api::toString))
            .toList();
    for (Api api : listed) {
      Facts facts = catalogue.about(api);
      if (api.owner().isEmpty() && facts.has(Routing.PER_LEVEL)) {
        References.of(snapshot).uses(ROUTER, api.member()).stream()
            .filter(use -> !onlyEndsAStream(use))
            .forEach(all::add);
      } else if (api.owner().equals("ActivatedRoute") && facts.has(Routing.LEVELS)) {
        accesses(api.member()).filter(access -> !passesEmptyLevels(access)).forEach(all::add);
      } else if (api.owner().equals("ActivatedRoute") && facts.has(Routing.PARENT)) {
        accesses(api.member()).filter(this::looksAtLevel).forEach(all::add);
      }
    }
  }

  public static TreeReaders of(Snapshot snapshot) {
    return snapshot.shared(TreeReaders.class, TreeReaders::new);
  }

  /** The first such place that may run with a file. */
  public Optional<Node> near(Script routes) {
    return all.stream()
        .filter(
            place ->
                !place.isInTest() && Applications.of(snapshot).mayRunWith(place.script(), routes))
        .findFirst();
  }

  private Stream<MemberAccess> accesses(String member) {
    return snapshot.scriptsMentioning(member).stream()
        .flatMap(script -> script.identifiers(member).stream())
        .flatMap(
            name -> name.parent().as(MemberAccess.class).filter(it -> it.key() == name).stream())
        .filter(this::mayBeOnRoute);
  }

  /** A receiver without a type counts in a file that has to do with the router's state. */
  private boolean mayBeOnRoute(MemberAccess access) {
    if (Callees.of(snapshot).accessed(access) instanceof Callee.Library library) {
      return library.facts().answer(Routing.class).isPresent();
    }
    return Types.of(snapshot).typeOf(access.receiver()).nonNull() == Type.Opaque.UNKNOWN
        && access.script().imports().stream().anyMatch(it -> it.module().equals(ROUTER))
        && (!access.name().equals("children")
            || access
                .receiver()
                .text()
                .toLowerCase(Locale.ROOT)
                .matches(".*(route|root|snapshot)!?"));
  }

  /** The new level has its parent's parameters and data, and links from it lead to the same. */
  private boolean looksAtLevel(MemberAccess parent) {
    Optional<MemberAccess> next = parent.accessedBy();
    if (next.filter(it -> it.name().equals("snapshot")).isPresent()) {
      next = next.flatMap(Node::accessedBy);
    }
    return next.map(member -> !isInherited(member))
        .orElseGet(
            () ->
                parent.wrapped().parent() instanceof Binary step && step.operator().isAssignment());
  }

  private boolean isInherited(MemberAccess access) {
    return catalogue.about(new Api(ROUTER, "ActivatedRoute", access.name())).has(Routing.INHERITED);
  }

  /** The event for the new level comes only with one for a level below it. */
  private boolean onlyEndsAStream(Node event) {
    return event
        .ancestor(
            at -> at instanceof Call call && Callees.of(snapshot).of(call).is("rxjs", "takeUntil"))
        .isPresent();
  }

  /**
   * Whether an access belongs to a loop that steps down to the last route, and on its way does
   * nothing for a level with an empty path but merge what that inherits.
   */
  private boolean passesEmptyLevels(MemberAccess access) {
    Node loop = access.ancestor(at -> at.is(Kind.WHILE_STATEMENT)).orElse(null);
    if (loop == null
        || !(loop.get(Role.EXPRESSION) instanceof MemberAccess test)
        || !test.name().equals("firstChild")
        || !isOn(access, test.receiver())) {
      return false;
    }
    Node body = loop.get(Role.STATEMENT);
    return (body.is(Kind.BLOCK) ? body.children() : List.of(body))
        .stream().allMatch(statement -> passesEmptyLevel(statement, test.receiver()));
  }

  private boolean passesEmptyLevel(Node statement, Node route) {
    Node expression = statement.child(Role.EXPRESSION).orElse(statement).unwrapped();
    if (statement.is(Kind.IF_STATEMENT)) {
      return statement.child(Role.ELSE_STATEMENT).isEmpty()
          && expression instanceof MemberAccess path
          && path.name().equals("path")
          && isOn(path.receiver(), route);
    }
    if (!(expression instanceof Binary assignment) || assignment.operator() != Kind.EQUALS_TOKEN) {
      return false;
    }
    return assignment.left().text().equals(route.text())
        ? isOn(assignment.right(), route)
        : assignment.right() instanceof ObjectLiteral merged
            && merged.children().stream()
                .map(part -> part.child(Role.EXPRESSION).orElse(part))
                .allMatch(
                    part ->
                        part.text().equals(assignment.left().text())
                            || (part instanceof MemberAccess own
                                && isOn(own, route)
                                && isInherited(own)));
  }

  private static boolean isOn(Node expression, Node receiver) {
    return expression.unwrapped() instanceof MemberAccess access
        && access.receiver().text().equals(receiver.text());
  }
}
