package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Which of the workspace's subjects and emitters run a subscriber or an operator's callback when
 * they emit.
 */
public final class Emissions {
  /** Operators after which a value never arrives within the call that emitted it. */
  private static final Set<String> DELAYS =
      Set.of("delay", "debounceTime", "auditTime", "sampleTime", "bufferTime", "observeOn");

  private final Snapshot snapshot;
  private final CallGraph graph;

  private Emissions(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
  }

  public static Emissions of(Snapshot snapshot) {
    return snapshot.shared(Emissions.class, Emissions::new);
  }

  /**
   * The {@code next} and {@code emit} calls, each as the use of its subject, during which a
   * callback can run.
   */
  public List<MemberUse> running(Node callback) {
    Call call = CallGraph.receiverOf(callback).orElse(null);
    Set<Declaration> sources = new LinkedHashSet<>();
    if (call != null && call.methodName().equals("subscribe")) {
      collect(call.receiver().orElseThrow(), sources);
    } else if (call != null) {
      call.passedTo()
          .filter(pipe -> pipe.methodName().equals("pipe"))
          .ifPresent(pipe -> collectPiped(pipe, pipe.arguments().indexOf(call.wrapped()), sources));
    }
    return sources.stream()
        .flatMap(source -> graph.usesOf(source).stream())
        .filter(Emissions::emits)
        .toList();
  }

  /** Whether a use is the receiver of a {@code next} or {@code emit}. */
  public static boolean emits(MemberUse use) {
    String method =
        use instanceof MemberUse.InCode code
            ? code.node().accessedBy().map(MemberAccess::name).orElse("")
            : use instanceof MemberUse.InTemplate bound
                    && bound.parent().orElse(null) instanceof Expr.Property property
                ? property.name()
                : "";
    return method.equals("next") || method.equals("emit");
  }

  /** Whether an operator lets no value through within the call that emitted it. */
  public boolean delays(Node operator) {
    return operator.unwrapped() instanceof Call call
        && DELAYS.contains(Symbols.of(snapshot).resolve(call.callee()).name());
  }

  private void collectPiped(Call pipe, int operators, Set<Declaration> sources) {
    if (pipe.arguments().stream().limit(operators).noneMatch(this::delays)) {
      collect(pipe.receiver().orElseThrow(), sources);
    }
  }

  private void collect(Node stream, Set<Declaration> sources) {
    Node at = stream.unwrapped();
    if (at instanceof ArrayLiteral array) {
      array.elements().forEach(element -> collect(element, sources));
    } else if (at instanceof Call call) {
      if (call.methodName().equals("pipe") || call.methodName().equals("asObservable")) {
        collectPiped(call, call.arguments().size(), sources);
      } else if (Symbols.of(snapshot).resolve(call.callee()).isFrom("rxjs")) {
        (call.isNew() ? List.<Node>of() : call.arguments())
            .forEach(argument -> collect(argument, sources));
      } else {
        collect(call.callee(), sources);
      }
    } else {
      for (Declaration declaration : graph.declarationsOf(at)) {
        if (sources.add(declaration)) {
          (declaration instanceof FunctionLike function
                  ? function.returned()
                  : declaration.initializer().stream().toList())
              .forEach(value -> collect(value, sources));
        }
      }
    }
  }
}
