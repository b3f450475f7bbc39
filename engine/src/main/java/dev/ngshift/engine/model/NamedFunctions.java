package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds the function that a callee names: one at the top of a file, a constant that holds one, or a
 * static method.
 */
public final class NamedFunctions {
  private NamedFunctions() {}

  /** Reads no library. */
  public static Optional<FunctionLike> inWorkspace(Symbols symbols, Node callee) {
    return find(callee, name -> symbols.resolve(name).declaredAs(Declaration.class));
  }

  /** For a library's function, its signature. */
  public static Optional<FunctionLike> anywhere(Symbols symbols, Node callee) {
    return find(callee, name -> symbols.declaration(symbols.resolve(name)));
  }

  /** The signatures that the workspace declares for a global function. */
  public static List<FunctionLike> ambient(Snapshot snapshot, String name) {
    return snapshot.scriptsMentioning(name).stream()
        .filter(script -> script.moduleSpecifiers().isEmpty())
        .flatMap(script -> script.root().children(FunctionLike.class).stream())
        .filter(function -> function.name().equals(name) && function.has(Kind.DECLARE_KEYWORD))
        .toList();
  }

  private static Optional<FunctionLike> find(
      Node callee, Function<Node, Optional<Declaration>> declarations) {
    return callee
        .unwrapped()
        .as(MemberAccess.class)
        .flatMap(
            access ->
                declarations
                    .apply(access.receiver())
                    .flatMap(owner -> owner.as(ClassDeclaration.class))
                    .flatMap(owner -> owner.member(access.name())))
        .or(() -> declarations.apply(callee))
        .filter(declared -> !(declared instanceof Parameter))
        .flatMap(
            declared -> declared.initializer().orElse(declared).unwrapped().as(FunctionLike.class));
  }
}
