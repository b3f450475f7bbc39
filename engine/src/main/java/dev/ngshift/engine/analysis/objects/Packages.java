package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Moves;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.FunctionLike;

/** What the catalogue says of the packages and classes that an object passes through. */
public final class Packages {
  private Packages() {}

  /**
   * Whether all of a package changes an object only where the catalogue says so, and else just
   * carries it.
   */
  public static boolean isTrusted(Snapshot snapshot, String module) {
    int slash = module.indexOf('/');
    String scope = (slash < 0 ? module : module.substring(0, slash)) + "/*";
    return Catalogue.of(snapshot.workspace())
        .about(new Api(scope, "", Api.ANY))
        .has(Moves.UNCHANGED);
  }

  /** The same for one export, which the catalogue may list by itself. */
  public static boolean isTrusted(Snapshot snapshot, Symbol.Imported export) {
    Api api = Api.exported(export.module(), export.name());
    return isTrusted(snapshot, export.module())
        || Catalogue.of(snapshot.workspace()).about(api).answer(Moves.class).isPresent();
  }

  /** Whether a type is that of a stream, promise, signal or function. */
  public static boolean delivers(Snapshot snapshot, Type type) {
    return type.nonNull() instanceof Type.Named named
        ? Types.export(named.symbol())
            .filter(api -> Catalogue.of(snapshot.workspace()).about(api).has(Moves.DELIVERS))
            .isPresent()
        : type.nonNull() instanceof Type.Shape shape && shape.node() instanceof FunctionLike;
  }

  /** The package of a type; empty for the workspace's and the language's. */
  public static String of(Type type) {
    Symbol symbol =
        type.nonNull() instanceof Type.Named named
            ? named.symbol()
            : type instanceof Type.Static value ? value.symbol() : null;
    return symbol instanceof Symbol.Imported imported ? imported.module() : "";
  }

  /** Whether the library that makes a value, or runs a call, just carries what it is given. */
  public static boolean onlyCarries(Snapshot snapshot, Term term) {
    return term.runs(snapshot).has(Moves.UNCHANGED) || isTrusted(snapshot, behind(snapshot, term));
  }

  /**
   * The package whose function or object stands nearest to the end of a chain of accesses and
   * calls.
   */
  private static String behind(Snapshot snapshot, Term chain) {
    String module = chain.callee().isPresent() ? "" : of(chain.type(snapshot));
    return module.isEmpty()
        ? chain.receiver().or(chain::callee).map(it -> behind(snapshot, it)).orElse("")
        : module;
  }
}
