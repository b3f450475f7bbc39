package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.MemberUses;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;

/**
 * Tells the calls whose code can be read from those of a value that anyone may have supplied, and
 * that may read anything.
 */
record CalledValues(Snapshot snapshot, ShownFields fields) {
  /** Packages whose functions go by their arguments alone, or notify Angular themselves. */
  private static final List<String> TRUSTED = List.of("@angular/", "rxjs", "lodash");

  /**
   * Whether what is called is a signal, a function that the search follows, or a method that {@link
   * ForeignState} judges.
   */
  boolean isKnown(Shown callee) {
    List<Declaration> declarations = callee.declarations(snapshot);
    if (callee.type(snapshot).nonNull() instanceof Type.Named named
        && named.symbol().name().contains("Signal")) {
      return true;
    }
    if (!declarations.isEmpty()) {
      return declarations.stream().allMatch(declaration -> isFixed(declaration, callee));
    }
    if (callee.syntax() instanceof Node name
        && Symbols.of(snapshot).resolve(name) instanceof Symbol.Imported function) {
      return TRUSTED.stream().anyMatch(function.module()::startsWith);
    }
    if (callee.name().equals("call") || callee.name().equals("apply")) {
      return callee.receiver().filter(this::isKnown).isPresent();
    }
    return !callee.name().isEmpty() && callee.variable().isEmpty() && !isFunction(callee);
  }

  boolean isFunction(Shown value) {
    return value.type(snapshot).nonNull().alternatives().stream()
        .anyMatch(
            type ->
                (type instanceof Type.Shape shape && shape.node() instanceof FunctionLike)
                    || (type instanceof Type.Named named
                        && named.symbol().equals(new Symbol.Global("Function"))));
  }

  private boolean isFixed(Declaration declaration, Shown callee) {
    if (declaration.parent() instanceof ObjectLiteral
        && callee.root().declarations(snapshot).stream().anyMatch(this::isReplaceable)) {
      return false;
    }
    if (declaration instanceof FunctionLike function) {
      return !function.isAccessor()
          && (function.is(Kind.FUNCTION_DECLARATION)
              || function.body().isPresent()
              || (function.owner().isPresent()
                  && MemberUses.of(snapshot).family(function).stream()
                      .anyMatch(other -> other.child(Role.BODY).isPresent())));
    }
    return fields.isSignal(declaration)
        || (declaration
                .initializer()
                .filter(value -> value.unwrapped() instanceof FunctionLike)
                .isPresent()
            && !isReplaceable(declaration));
  }

  private boolean isReplaceable(Declaration holder) {
    return holder instanceof Parameter
        || holder.is(Kind.BINDING_ELEMENT)
        || (holder.owner().isPresent()
            && Declarables.of(snapshot).publicName(holder, true).isPresent())
        || (!holder.isConst()
            && !(holder.parent() instanceof ObjectLiteral)
            && CallGraph.of(snapshot).usesOf(holder).stream()
                .anyMatch(use -> use.isWrite() && !Workspace.isTest(use.file().path())));
  }
}
