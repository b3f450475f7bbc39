package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.typescript.FunctionLike;
import java.util.List;
import java.util.Set;

/** What is taken for granted about the packages that an object passes through. */
public final class Packages {
  /** Those that change an object only where their documentation says so, and else just carry it. */
  private static final List<String> TRUSTED = List.of("@angular/", "@ngrx/", "rxjs", "lodash");

  private static final Set<String> DELIVERING =
      Set.of(
          "Promise",
          "Observable",
          "Subject",
          "BehaviorSubject",
          "ReplaySubject",
          "EventEmitter",
          "OutputEmitterRef",
          "Signal",
          "WritableSignal",
          "InputSignal",
          "ModelSignal");

  private Packages() {}

  /**
   * Whether a package's functions go by their arguments alone, or tell Angular of what else they
   * read.
   */
  public static boolean isTrusted(String module) {
    return TRUSTED.stream().anyMatch(module::startsWith);
  }

  /** Whether a type is that of a stream, promise, signal or function. */
  static boolean delivers(Type type) {
    return type.nonNull() instanceof Type.Named named
        ? !(named.symbol() instanceof Symbol.Declared) && DELIVERING.contains(named.symbol().name())
        : type.nonNull() instanceof Type.Shape shape && shape.node() instanceof FunctionLike;
  }

  /** The package of a type; empty for the workspace's and the language's. */
  static String of(Type type) {
    Symbol symbol =
        type.nonNull() instanceof Type.Named named
            ? named.symbol()
            : type instanceof Type.Static value ? value.symbol() : null;
    return symbol instanceof Symbol.Imported imported ? imported.module() : "";
  }

  /**
   * The package whose function or object stands nearest to the end of a chain of accesses and
   * calls.
   */
  static String behind(Snapshot snapshot, Term chain) {
    String module = chain.callee().isPresent() ? "" : of(chain.type(snapshot));
    return module.isEmpty()
        ? chain.receiver().or(chain::callee).map(it -> behind(snapshot, it)).orElse("")
        : module;
  }
}
