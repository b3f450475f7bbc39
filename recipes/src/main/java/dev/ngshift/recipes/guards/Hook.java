package dev.ngshift.recipes.guards;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A method through which the router calls a class. Its name is also the key in a route. */
enum Hook {
  CAN_ACTIVATE("canActivate", "", "ActivatedRouteSnapshot", "RouterStateSnapshot"),
  CAN_ACTIVATE_CHILD("canActivateChild", "Child", "ActivatedRouteSnapshot", "RouterStateSnapshot"),
  CAN_DEACTIVATE(
      "canDeactivate",
      "Deactivate",
      "",
      "ActivatedRouteSnapshot",
      "RouterStateSnapshot",
      "RouterStateSnapshot"),
  CAN_MATCH("canMatch", "Match", "Route", "UrlSegment[]"),
  CAN_LOAD("canLoad", "Load", "Route", "UrlSegment[]"),
  RESOLVE("resolve", "Resolve", "ActivatedRouteSnapshot", "RouterStateSnapshot");

  static final String ROUTER = "@angular/router";
  private static final Set<String> GUARD_RESULT_WORDS =
      Set.of(
          "boolean",
          "true",
          "false",
          "any",
          "UrlTree",
          "RedirectCommand",
          "GuardResult",
          "MaybeAsync",
          "Observable",
          "Promise");

  final String method;

  /** What sets its function's name apart, where a class has several. */
  final String infix;

  private final String parameterTypes;

  Hook(String method, String infix, String... parameterTypes) {
    this.method = method;
    this.infix = infix;
    this.parameterTypes = String.join(",", parameterTypes);
  }

  static Optional<Hook> named(String method) {
    return Stream.of(values()).filter(hook -> hook.method.equals(method)).findFirst();
  }

  String interfaceName() {
    return Identifiers.capitalize(method);
  }

  Optional<TypeReference> implementedBy(Snapshot snapshot, ClassDeclaration type) {
    return type.implemented().stream()
        .filter(it -> Symbols.of(snapshot).is(it, ROUTER, interfaceName()))
        .findFirst();
  }

  /**
   * The router's type for the function, where the method is known to fit it. A method's parameters
   * may be narrower than its interface's; a function's may not.
   */
  Optional<String> functionType(Snapshot snapshot, FunctionLike function, Edits edits) {
    List<String> expected = List.of(parameterTypes.split(",", -1));
    boolean fits =
        function.parameters().stream()
            .allMatch(
                parameter ->
                    parameter.position() < expected.size()
                        && parameter
                            .type()
                            .filter(
                                type ->
                                    Set.of("", type.text())
                                            .contains(expected.get(parameter.position()))
                                        || type.is(Kind.ANY_KEYWORD))
                            .isPresent());
    Optional<TypeReference> implemented = implementedBy(snapshot, function.owner().orElseThrow());
    boolean answers =
        this == RESOLVE
            || implemented.isPresent()
            || function
                .type()
                .filter(type -> GUARD_RESULT_WORDS.containsAll(Lexical.names(type.text())))
                .isPresent();
    Optional<String> argument =
        switch (this) {
          case RESOLVE ->
              implemented
                  .flatMap(it -> it.child(Role.TYPE_ARGUMENTS))
                  .or(() -> function.type().flatMap(Hook::resolvedBy))
                  .map(type -> "<" + Indentation.dedent(type) + ">");
          case CAN_DEACTIVATE ->
              function.parameters().stream()
                  .findFirst()
                  .flatMap(Declaration::type)
                  .or(() -> implemented.flatMap(it -> it.child(Role.TYPE_ARGUMENTS)))
                  .map(type -> "<" + Indentation.dedent(type) + ">")
                  .or(() -> Optional.of("<unknown>"));
          default -> Optional.of("");
        };
    return argument
        .filter(it -> fits && answers)
        .map(it -> edits.use(function, ROUTER, interfaceName() + "Fn") + it);
  }

  private static Optional<Node> resolvedBy(Node result) {
    if (result instanceof TypeReference wrapper
        && Set.of("Observable", "Promise").contains(wrapper.target().text())) {
      return wrapper.child(Role.TYPE_ARGUMENTS);
    }
    return Optional.of(result).filter(type -> !type.is(Kind.UNION_TYPE));
  }
}
