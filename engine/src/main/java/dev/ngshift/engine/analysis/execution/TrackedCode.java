package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that an effect or a {@code computed} can run, which in most workspaces is little and spares
 * the search from each read.
 */
final class TrackedCode {
  private final Set<Routine> routines;

  /** Whether it emits or calls something unknown, and so may run more than its links show. */
  private final boolean open;

  TrackedCode(Snapshot snapshot, Set<String> functions) {
    CallGraph graph = CallGraph.of(snapshot);
    List<Node> arguments =
        functions.stream()
            .sorted()
            .flatMap(
                name ->
                    Stream.of("@angular/core", "@angular/core/rxjs-interop", "@angular/common/http")
                        .flatMap(module -> References.of(snapshot).uses(module, name).stream()))
            .flatMap(use -> use.calledBy().stream())
            .flatMap(call -> call.arguments().stream())
            .flatMap(argument -> argument.descendants().stream())
            .toList();
    List<Routine.Code> starts =
        arguments.stream()
            .flatMap(
                node ->
                    Stream.concat(
                        node.as(FunctionLike.class).stream(),
                        graph.functionsNamedBy(node).stream()))
            .map(Routine.Code::new)
            .toList();
    this.routines =
        Closure.<Routine>of(
            starts,
            routine ->
                graph.callees(routine).stream()
                    .filter(Link::canBeSynchronous)
                    .map(Link::to)
                    .toList());
    this.open =
        Stream.concat(
                arguments.stream(),
                routines.stream().flatMap(routine -> ((Routine.Code) routine).ownNodes().stream()))
            .anyMatch(node -> leadsOutOfSight(snapshot, node));
  }

  private static boolean leadsOutOfSight(Snapshot snapshot, Node node) {
    if (node instanceof MemberAccess access) {
      return access.name().equals("next")
          || access.name().equals("emit")
          || (Types.of(snapshot)
                  .typeOf(access.receiver())
                  .alternatives()
                  .contains(Type.Opaque.UNKNOWN)
              && snapshot.scriptsMentioning(access.name()).stream()
                  .flatMap(script -> script.mentions(access.name()).stream())
                  .anyMatch(name -> name.parent() instanceof FunctionLike));
    }
    return node instanceof Identifier
        && (node.calledBy().isPresent() || node.passedTo().isPresent())
        && Symbols.of(snapshot)
            .resolve(node)
            .declaredAs(Parameter.class)
            .filter(
                parameter ->
                    node.calledBy().isPresent()
                        || Types.of(snapshot).declared(parameter) instanceof Type.Shape)
            .isPresent();
  }

  boolean mayRun(Routine routine) {
    return open || routines.contains(routine);
  }
}
