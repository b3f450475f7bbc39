package dev.ngshift.engine.analysis.routes;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;

/**
 * Reads the workspace's preloading strategies. The router asks one about every route with {@code
 * loadComponent}, and about no route with {@code component}.
 */
public final class PreloadingStrategies {
  private final Snapshot snapshot;
  private final List<FunctionLike> methods;

  public PreloadingStrategies(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.methods =
        snapshot.scriptsMentioning("preload").stream()
            .filter(script -> !script.isInTest())
            .flatMap(script -> script.classes().stream())
            .flatMap(type -> type.member("preload").stream())
            .flatMap(member -> member.initializer().orElse(member).as(FunctionLike.class).stream())
            .filter(this::isAskedAboutRoutes)
            .toList();
  }

  private boolean isAskedAboutRoutes(FunctionLike method) {
    return method.script().imports().stream().anyMatch(it -> it.module().equals("@angular/router"))
        || method.parameters().size() == 2;
  }

  /** The first place at which a strategy would do more with a route than load it or let it be. */
  public Optional<Node> minding(ObjectLiteral route) {
    return methods.stream()
        .filter(method -> Applications.of(snapshot).mayRunWith(method.script(), route.script()))
        .flatMap(
            method -> method.body().flatMap(body -> new Asking(method, route).first(body)).stream())
        .findFirst();
  }

  /** One strategy, asked about one route. */
  private final class Asking {
    private final List<Parameter> parameters;
    private final ObjectLiteral route;

    Asking(FunctionLike method, ObjectLiteral route) {
      this.parameters = method.parameters();
      this.route = route;
    }

    Optional<Node> first(Node code) {
      if (isMinding(code)) {
        return Optional.of(code);
      }
      Node skipped =
          code.is(Kind.IF_STATEMENT) && isFalse(code.get(Role.EXPRESSION))
              ? code.get(Role.THEN_STATEMENT)
              : code.is(Kind.CONDITIONAL_EXPRESSION) && isFalse(code.get(Role.CONDITION))
                  ? code.get(Role.WHEN_TRUE)
                  : code instanceof Binary both && isAnd(both) && isFalse(both.left())
                      ? both.right()
                      : null;
      return code.children().stream()
          .filter(part -> part != skipped)
          .flatMap(part -> first(part).stream())
          .findFirst();
    }

    private boolean isMinding(Node code) {
      if (code instanceof Call call) {
        Callee callee = Callees.of(snapshot).of(call);
        return !isParameter(call.callee(), 1)
            && !(callee instanceof Callee.Library library
                && (library.api().module().equals("rxjs")
                    || callee.has(Effect.NONE)
                    || callee.has(Effect.READS)));
      } else if (code instanceof MemberAccess access) {
        // What the route lacks is undefined, and a member of that throws.
        return access.isWritten() || (!access.isOptionalChain() && lacks(access.receiver()));
      }
      return code.is(Kind.THROW_STATEMENT)
          || (isParameter(code, 0) && code instanceof Identifier && code.accessedBy().isEmpty())
          || (code.role() == Role.INITIALIZER && lacks(code));
    }

    private boolean isParameter(Node expression, int position) {
      return position < parameters.size()
          && expression.unwrapped() instanceof Identifier name
          && name.isReference()
          && LexicalScopes.declarationOf(name)
              .filter(parameters.get(position)::contains)
              .isPresent();
    }

    private boolean isFalse(Node condition) {
      Node test = condition.unwrapped();
      if (test instanceof Binary both) {
        return isAnd(both)
            ? isFalse(both.left()) || isFalse(both.right())
            : both.operator() == Kind.EQUALS_EQUALS_EQUALS_TOKEN
                && both.right().is(Kind.TRUE_KEYWORD)
                && lacks(both.left());
      }
      return lacks(test);
    }

    /** Whether an expression reads a key that the route, or an object in it, does not have. */
    private boolean lacks(Node expression) {
      return expression.unwrapped() instanceof MemberAccess access
          && (lacks(access.receiver())
              || objectAt(access.receiver())
                  .filter(
                      object ->
                          !access.name().isEmpty() && object.property(access.name()).isEmpty())
                  .isPresent());
    }

    private Optional<ObjectLiteral> objectAt(Node expression) {
      return expression.unwrapped() instanceof MemberAccess access
          ? objectAt(access.receiver())
              .flatMap(object -> object.value(access.name()))
              .flatMap(value -> Constants.of(snapshot).follow(value).as(ObjectLiteral.class))
              .filter(ObjectLiteral::isPlain)
          : Optional.of(route).filter(any -> isParameter(expression, 0));
    }
  }

  private static boolean isAnd(Binary binary) {
    return binary.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN;
  }
}
