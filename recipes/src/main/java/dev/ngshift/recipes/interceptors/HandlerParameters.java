package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.shared.functional.ClassParts;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The parameters of a class's methods that take the next handler, which a function gets as a
 * function.
 */
final class HandlerParameters {
  private final Snapshot snapshot;
  private final Set<Parameter> handlers = new LinkedHashSet<>();
  private final ClassDeclaration type;

  HandlerParameters(Snapshot snapshot, ClassParts parts, FunctionLike intercept) {
    this.snapshot = snapshot;
    this.type = parts.type();
    intercept.parameters().stream().skip(1).limit(1).forEach(handlers::add);
    // A helper follows if all that it is ever given is such a handler.
    for (int before = -1; before != handlers.size(); ) {
      before = handlers.size();
      parts.functions().stream()
          .filter(function -> function.parent() == type)
          .flatMap(function -> function.parameters().stream())
          .filter(this::isOnlyGivenHandlers)
          .forEach(handlers::add);
    }
  }

  private boolean isOnlyGivenHandlers(Parameter parameter) {
    List<MemberAccess> uses =
        type.descendants(MemberAccess.class).stream()
            .filter(
                access ->
                    access.isOnThis()
                        && access.name().equals(((Declaration) parameter.parent()).name()))
            .toList();
    return isPlain(parameter)
        && parameter
            .type()
            .filter(it -> Symbols.of(snapshot).is(it, HttpEntries.HTTP, "HttpHandler"))
            .isPresent()
        && uses.stream()
            .allMatch(
                use ->
                    use.calledBy()
                        .flatMap(call -> call.argument(parameter.position()))
                        .filter(
                            argument ->
                                named(argument)
                                    .filter(it -> it == parameter || handlers.contains(it))
                                    .isPresent())
                        .isPresent());
  }

  private Optional<Parameter> named(Node argument) {
    return argument
        .as(Identifier.class)
        .flatMap(name -> Symbols.of(snapshot).resolve(name).declaredAs(Parameter.class));
  }

  private boolean isPlain(Parameter parameter) {
    return !parameter.name().isEmpty()
        && !parameter.isRest()
        && References.of(snapshot).uses(parameter).stream()
            .noneMatch(use -> use.isWritten() || use.isInType());
  }

  /** A handler that is taken apart or replaced, or a call of {@code intercept} with another. */
  Optional<Node> unusual(FunctionLike intercept) {
    return handlers.stream()
        .filter(
            handler ->
                !isPlain(handler)
                    || (handler.parent() == intercept
                        && handler.type().isPresent()
                        && !isOnlyGivenHandlers(handler)))
        .map(Node.class::cast)
        .findFirst();
  }

  /** Code that wants a whole {@code HttpHandler} gets an object with the function in it. */
  Map<Span, String> replacements(Edits edits) {
    Map<Span, String> found = new LinkedHashMap<>();
    for (Parameter handler : handlers) {
      handler
          .type()
          .ifPresent(
              written ->
                  found.put(
                      written.span(),
                      needsUntypedBodies()
                          ? written.text() + "[" + edits.layout(handler).string("handle") + "]"
                          : edits.use(handler, HttpEntries.HTTP, "HttpHandlerFn")));
      for (Node use : References.of(snapshot).uses(handler)) {
        if (use.parent() instanceof MemberAccess access && access.name().equals("handle")) {
          found.put(access.span(), handler.name());
        } else if (!isPassedOn(use)) {
          String object = edits.layout(use).braces("handle: " + handler.name());
          found.put(
              use.span(),
              use.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
                  ? handler.name() + ": " + object
                  : use.role() == Role.ARGUMENTS || use.role() == Role.INITIALIZER
                      ? object
                      : "(" + object + ")");
        }
      }
    }
    return found;
  }

  /**
   * The events of an {@code HttpHandlerFn} have bodies of type {@code unknown}, where those of a
   * handler had {@code any}.
   */
  private boolean needsUntypedBodies() {
    return type.script().identifiers("body").stream()
            .anyMatch(
                name ->
                    type.contains(name)
                        && !name.parent().is(Kind.PROPERTY_ASSIGNMENT)
                        && !(name.parent() instanceof MemberAccess access
                            && named(access.receiver())
                                .filter(
                                    request ->
                                        request.position() == 0
                                            && request.parent().parent() == type)
                                .isPresent()))
        || type.descendants(TypeReference.class).stream()
            .anyMatch(
                reference ->
                    Set.of("HttpEvent", "HttpResponse").contains(reference.target().text())
                        && reference.typeArguments().stream()
                            .anyMatch(HandlerParameters::isSpecific));
  }

  static boolean isSpecific(Node type) {
    return !type.is(Kind.ANY_KEYWORD) && !type.is(Kind.UNKNOWN_KEYWORD);
  }

  private boolean isPassedOn(Node use) {
    return use.passedTo()
        .filter(
            call ->
                call.callee() instanceof MemberAccess method
                    && method.isOnThis()
                    && handlers.stream()
                        .anyMatch(
                            handler ->
                                ((Declaration) handler.parent()).name().equals(method.name())
                                    && handler.position() == call.arguments().indexOf(use)))
        .isPresent();
  }
}
