package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a piece of code calls, here and in the workspace's functions that it runs, and whether a
 * stream could notice.
 */
final class SideEffects {
  private static final Set<String> RAISES_EVENTS =
      Set.of("dispatchEvent", "click", "focus", "blur", "submit", "reset", "close", "abort");
  private static final Set<String> ONLY_STOPS =
      Set.of(
          "unsubscribe",
          "disconnect",
          "unobserve",
          "removeEventListener",
          "markForCheck",
          "forEach");
  private static final Set<String> QUIET_ANGULAR_TYPES =
      Set.of("Renderer2", "WritableSignal", "Signal", "InputSignal");

  private final Symbols symbols;
  private final Types types;
  private final CallGraph graph;

  SideEffects(Snapshot snapshot) {
    this.symbols = Symbols.of(snapshot);
    this.types = Types.of(snapshot);
    this.graph = CallGraph.of(snapshot);
  }

  /** Every call that evaluating some code, or calling it if it is a function, can make at once. */
  List<Call> callsOf(Node code) {
    Routine.Code around = Routine.around(code);
    Stream<Node> own = around.ownNodes().stream().filter(code::contains);
    Stream<Node> reached =
        graph.callees(around).stream()
            .filter(link -> code.contains(link.site()) && link.canBeSynchronous())
            .flatMap(link -> callsFrom(link.to()).stream());
    return Stream.concat(own, reached)
        .flatMap(node -> node.as(Call.class).stream())
        .distinct()
        .toList();
  }

  /** Every call in code that a routine can lead to at once. */
  List<Call> callsFrom(Routine start) {
    return graph.reachedFrom(start, Link::canBeSynchronous).stream()
        .flatMap(
            routine ->
                routine instanceof Routine.Code body ? body.ownNodes().stream() : Stream.empty())
        .flatMap(node -> node.as(Call.class).stream())
        .toList();
  }

  /**
   * Whether a call might itself make a stream emit. One into the workspace does not: {@link
   * #callsOf} has what it leads to.
   */
  boolean mayEmit(Call call) {
    if (call.isNew()
        || ONLY_STOPS.contains(call.methodName())
        || !graph.functionsNamedBy(call.callee()).isEmpty()) {
      return false;
    }
    Node receiver = call.receiver().orElse(null);
    if (receiver == null || receiver.is(Kind.THIS_KEYWORD)) {
      return !isAmbient(call.callee()) && !isQuiet(types.typeOf(call.callee()));
    }
    return RAISES_EVENTS.contains(call.methodName())
        || !(isAmbient(receiver) || isQuiet(types.typeOf(receiver)));
  }

  private boolean isAmbient(Node name) {
    Symbol symbol = symbols.resolve(name);
    return (symbol instanceof Symbol.Global && !symbol.name().isEmpty())
        || symbol
            .declaredAs(Declaration.class)
            .filter(it -> it.has(Kind.DECLARE_KEYWORD) || it.script().path().endsWith(".d.ts"))
            .isPresent();
  }

  private static boolean isQuiet(Type type) {
    return type.nonNull().alternatives().stream()
        .allMatch(
            part ->
                part == Type.Opaque.FOREIGN
                    || part instanceof Type.Primitive
                    || (part instanceof Type.Named named
                        && ((named.symbol() instanceof Symbol.Global
                                && !named.symbol().name().equals("Function"))
                            || (named.symbol().isFrom("@angular/core")
                                && QUIET_ANGULAR_TYPES.contains(named.symbol().name())))));
  }

  /** Whether a call emits an output. */
  boolean emitsOutput(Call call) {
    return call.methodName().equals("emit")
        || (call.methodName().equals("next")
            && graph.declarationsOf(call.receiver().orElseThrow()).stream()
                .anyMatch(member -> !symbols.decorators(member, "Output").isEmpty()));
  }
}
