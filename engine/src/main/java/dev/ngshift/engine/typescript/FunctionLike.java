package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.List;
import java.util.Optional;

/** A function, arrow function, method, accessor or constructor, or the signature of one. */
@Released
public final class FunctionLike extends Declaration {
  FunctionLike(Kind kind, Place place) {
    super(kind, place);
  }

  public List<Parameter> parameters() {
    return children(Parameter.class);
  }

  /** A block, or an arrow function's expression; empty for a signature. */
  public Optional<Node> body() {
    return child(Role.BODY);
  }

  /** The statements of its block. */
  public List<Node> statements() {
    return body().map(body -> body.children(Role.STATEMENTS)).orElse(List.of());
  }

  /** Every expression that it returns. */
  public List<Node> returned() {
    Node body = body().orElse(null);
    if (body == null || !body.is(Kind.BLOCK)) {
      return body == null ? List.of() : List.of(body);
    }
    return body.descendants().stream()
        .filter(
            node ->
                node.is(Kind.RETURN_STATEMENT)
                    && node.ancestor(FunctionLike.class).orElse(null) == this)
        .flatMap(node -> node.child(Role.EXPRESSION).stream())
        .toList();
  }

  /** Its result, if it does nothing but return one expression. */
  public Optional<Node> soleResult() {
    List<Node> statements = statements();
    if (statements.size() == 1 && statements.get(0).is(Kind.RETURN_STATEMENT)) {
      return statements.get(0).child(Role.EXPRESSION);
    }
    return body().filter(body -> !body.is(Kind.BLOCK));
  }

  public boolean isAsync() {
    return has(Kind.ASYNC_KEYWORD);
  }

  public boolean isAccessor() {
    return is(Kind.GET_ACCESSOR) || is(Kind.SET_ACCESSOR);
  }
}
