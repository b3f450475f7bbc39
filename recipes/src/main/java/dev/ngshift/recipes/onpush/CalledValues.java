package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Functions;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.List;

/**
 * Tells the calls whose code can be read from those of a value that anyone may have supplied, and
 * that may read anything.
 */
record CalledValues(Snapshot snapshot, ShownFields fields) {

  /**
   * Whether what is called is a signal, a function that the search follows, or a method that {@link
   * ForeignState} judges.
   */
  boolean isKnown(Term callee) {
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
      return Packages.isTrusted(snapshot, function);
    }
    if (callee.name().equals("call") || callee.name().equals("apply")) {
      return callee.receiver().filter(this::isKnown).isPresent();
    }
    return !callee.name().isEmpty() && callee.variable().isEmpty() && !isFunction(callee);
  }

  boolean isFunction(Term value) {
    return value.type(snapshot).nonNull().alternatives().stream()
        .anyMatch(
            type ->
                (type instanceof Type.Shape shape && shape.node() instanceof FunctionLike)
                    || (type instanceof Type.Named named
                        && named.symbol().equals(new Symbol.Global("Function"))));
  }

  private boolean isFixed(Declaration declaration, Term callee) {
    if (declaration.parent() instanceof ObjectLiteral
        && callee.root().declarations(snapshot).stream()
            .anyMatch(it -> Functions.isReplaceable(snapshot, it))) {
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
            && !Functions.isReplaceable(snapshot, declaration));
  }
}
