package dev.ngshift.recipes.standalone.pruning;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;

/** The code by which a module objects to being imported a second time. */
record ImportGuard(Snapshot snapshot, ClassDeclaration type) {
  /**
   * Whether all that the class does is throw if it is imported twice, which cannot happen once it
   * is gone.
   */
  boolean isAllThereIs() {
    FunctionLike constructor = type.constructor().orElse(null);
    if (constructor == null
        || !type.members().stream()
            .allMatch(
                member ->
                    member == constructor
                        || member.isStatic()
                        || member
                            .initializer()
                            .filter(value -> injectsItself(value))
                            .isPresent())) {
      return false;
    }
    boolean asksForItself =
        constructor.parameters().stream()
            .allMatch(parameter -> parameter.type().filter(name -> names(name)).isPresent());
    return asksForItself
        && constructor.statements().stream().allMatch(statement -> onlyThrows(statement));
  }

  private boolean names(Node code) {
    return code.descendants(Identifier.class).stream()
        .anyMatch(
            name ->
                Symbols.of(snapshot).resolve(name).declaredAs(ClassDeclaration.class).orElse(null)
                    == type);
  }

  private boolean injectsItself(Node value) {
    return Symbols.of(snapshot)
        .callTo(value, "@angular/core", "inject")
        .flatMap(call -> call.argument(0))
        .filter(token -> names(token))
        .isPresent();
  }

  private boolean onlyThrows(Node statement) {
    if (statement.is(Kind.VARIABLE_STATEMENT)) {
      return statement.get(Role.DECLARATION_LIST).children(Declaration.class).stream()
          .allMatch(
              variable -> variable.initializer().filter(value -> injectsItself(value)).isPresent());
    }
    if (statement.is(Kind.EXPRESSION_STATEMENT)
        && statement.get(Role.EXPRESSION) instanceof Call call) {
      return Symbols.of(snapshot)
          .resolve(call.callee())
          .declaredAs(FunctionLike.class)
          .filter(
              guard ->
                  !guard.parameters().isEmpty()
                      && guard.statements().stream().allMatch(inner -> throwsIfPresent(inner)))
          .isPresent();
    }
    return throwsIfPresent(statement);
  }

  private boolean throwsIfPresent(Node statement) {
    if (!statement.is(Kind.IF_STATEMENT) || statement.child(Role.ELSE_STATEMENT).isPresent()) {
      return false;
    }
    Node condition = statement.get(Role.EXPRESSION);
    Node then = statement.get(Role.THEN_STATEMENT);
    boolean asksForParent =
        injectsItself(condition)
            || (condition instanceof MemberAccess access && access.isOnThis())
            || (condition instanceof Identifier name
                && LexicalScopes.declarationOf(name)
                    .flatMap(origin -> origin.ancestor(FunctionLike.class))
                    .isPresent());
    return asksForParent
        && (then.is(Kind.BLOCK) ? then.children() : List.of(then))
            .stream().allMatch(inner -> inner.is(Kind.THROW_STATEMENT));
  }
}
