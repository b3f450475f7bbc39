package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.analysis.uses.StandIns;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What puts a component on a page: the templates that use it, and the specs that create one of
 * those.
 */
public final class Renderers {
  private Renderers() {}

  /** The elements that hold a component, or hold one that does. */
  public static List<DirectiveUses.Use> hostsAround(Snapshot snapshot, AngularClass component) {
    DirectiveUses uses = DirectiveUses.of(snapshot);
    return Closure.<ClassDeclaration>of(
            List.of(component.declaration()),
            type ->
                uses.of(type).stream()
                    .map(use -> use.template().component().declaration())
                    .toList())
        .stream()
        .flatMap(type -> uses.of(type).stream())
        .toList();
  }

  /** The specs that name the component, or one around it, and mock neither. */
  public static List<Script> specsOf(Snapshot snapshot, AngularClass component) {
    Set<Script> mocking = mocking(snapshot, component.declaration());
    return Stream.concat(
            Stream.of(component),
            hostsAround(snapshot, component).stream().map(use -> use.template().component()))
        .map(AngularClass::declaration)
        .distinct()
        .flatMap(type -> naming(snapshot, type))
        .filter(script -> script.isInTest() && !mocking.contains(script))
        .distinct()
        .toList();
  }

  private static Stream<Script> naming(Snapshot snapshot, ClassDeclaration type) {
    Set<Script> mocking = mocking(snapshot, type);
    return References.of(snapshot).uses(type).stream()
        .map(Node::script)
        .filter(script -> !mocking.contains(script));
  }

  private static Set<Script> mocking(Snapshot snapshot, ClassDeclaration type) {
    StandIns standIns = new StandIns(snapshot, List.of(type));
    return References.of(snapshot).uses(type).stream()
        .filter(standIns::isReplacedAt)
        .map(Node::script)
        .collect(Collectors.toSet());
  }
}
