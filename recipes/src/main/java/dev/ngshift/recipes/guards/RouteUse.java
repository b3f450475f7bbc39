package dev.ngshift.recipes.guards;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A place where a route names a class for the router to call.
 *
 * @param node the name of the class
 * @param routes the routes that it ends up in; several, if it stands in a shared constant
 */
record RouteUse(Node node, Hook hook, List<Node> routes) {
  static Optional<RouteUse> at(Snapshot snapshot, Node use) {
    Node around = use.wrapped().parent();
    boolean resolver = around.parent() instanceof ObjectLiteral;
    if (resolver
        && around instanceof Declaration property
        && property.name().equals("title")
        && ((ObjectLiteral) around.parent()).property("path").isPresent()) {
      return Optional.of(new RouteUse(use, Hook.RESOLVE, List.of(around.parent())));
    }
    Node list = resolver ? around.parent() : around;
    Set<String> keys =
        (resolver || around instanceof ArrayLiteral) && !isTypedAsClasses(list)
            ? new Placements(snapshot).keys(list)
            : Set.of();
    return Optional.of(keys)
        .filter(it -> it.size() == 1)
        .flatMap(it -> Hook.named(it.iterator().next()))
        .filter(hook -> resolver == (hook == Hook.RESOLVE))
        .map(
            hook ->
                new RouteUse(
                    use,
                    hook,
                    new Placements(snapshot).holders(list).stream().map(Node::parent).toList()));
  }

  private static boolean isTypedAsClasses(Node list) {
    return list.wrapped().parent() instanceof Declaration constant
        && constant.isConst()
        && constant
            .type()
            .filter(type -> !Set.of("ResolveData", "any", "any[]").contains(type.text()))
            .isPresent();
  }

  void replace(String function, Edits edits) {
    edits.replace(
        node,
        node.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
            ? node.text() + ": " + function
            : function);
  }
}
