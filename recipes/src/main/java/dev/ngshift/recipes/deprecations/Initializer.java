package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A multi provider of {@code APP_INITIALIZER} or {@code ENVIRONMENT_INITIALIZER}.
 *
 * @param value the initializer, or its factory
 */
record Initializer(
    Snapshot snapshot, ObjectLiteral provider, Node value, boolean isFactory, List<Node> deps) {
  static Optional<Initializer> of(Snapshot snapshot, Node token) {
    if (!(token.parent().parent() instanceof ObjectLiteral provider
        && provider.isPlain()
        && provider.value("provide").filter(token::equals).isPresent()
        && provider.value("multi").filter(it -> it.is(Kind.TRUE_KEYWORD)).isPresent())) {
      return Optional.empty();
    }
    Optional<Node> factory = provider.value("useFactory");
    Optional<Node> list = provider.value("deps").filter(it -> factory.isPresent());
    List<Node> deps = list.map(Node::children).orElse(List.of());
    boolean plain =
        list.map(ArrayLiteral.class::isInstance).orElse(true)
            && deps.stream()
                .allMatch(dep -> dep instanceof Identifier || dep instanceof MemberAccess);
    return factory
        .or(() -> provider.value("useValue"))
        .filter(value -> plain && !value.is(Kind.METHOD_DECLARATION))
        .map(value -> new Initializer(snapshot, provider, value, factory.isPresent(), deps))
        .filter(
            it ->
                !it.isFactory
                    || it.functions(it.value).allMatch(f -> f.parameters().size() == deps.size()));
  }

  private Stream<FunctionLike> functions(Node expression) {
    return Callees.of(snapshot).namedBy(expression) instanceof Callee.Workspace own
        ? own.functions().stream()
        : Stream.empty();
  }

  /** What the factory and the creation of its dependencies do. */
  Footprint preparation() {
    Effects effects = Effects.of(snapshot);
    return !isFactory
        ? Footprint.NONE
        : Footprint.of(
            Stream.concat(
                    Stream.of(effects.ofCalling(value)), deps.stream().map(effects::ofInjecting))
                .toList());
  }

  /**
   * A value that the initializer returns, and that is neither a promise, an observable nor nothing.
   */
  Optional<Node> oddResult() {
    Stream<FunctionLike> initializers =
        isFactory
            ? functions(value)
                .flatMap(factory -> factory.returned().stream())
                .flatMap(this::functions)
            : functions(value);
    return initializers
        .filter(function -> !function.isAsync())
        .flatMap(function -> function.returned().stream())
        .filter(
            result ->
                Types.of(snapshot).typeOf(result).alternatives().stream()
                    .anyMatch(Initializer::isOdd))
        .findFirst();
  }

  private static boolean isOdd(Type type) {
    return type instanceof Type.Named named
        ? !named.symbol().name().matches("Promise|Observable|.*Subject")
        : type instanceof Type.Primitive primitive
            ? !List.of("void", "undefined", "never").contains(primitive.name())
            : type instanceof Type.Shape;
  }

  /** The function to pass, written from column 0. */
  String spelled(Edits edits) {
    if (!isFactory) {
      return Indentation.dedent(value);
    }
    List<String> injections =
        deps.stream()
            .map(dep -> edits.use(provider, "@angular/core", "inject") + "(" + dep.text() + ")")
            .toList();
    if (value instanceof FunctionLike factory
        && factory.soleResult().map(Node::unwrapped).orElse(null) instanceof FunctionLike inner
        && canMerge(factory, inner)) {
      return merged(factory, inner, injections, edits.layout(provider));
    }
    String callee = Indentation.dedent(value);
    boolean bare =
        value instanceof Identifier || value instanceof MemberAccess || value instanceof Call;
    return "() => "
        + (bare ? callee : "(" + callee + ")")
        + "("
        + String.join(", ", injections)
        + ")()";
  }

  private static boolean canMerge(FunctionLike factory, FunctionLike inner) {
    return inner.is(Kind.ARROW_FUNCTION)
        && inner.parameters().isEmpty()
        && factory.parameters().stream().allMatch(it -> !it.name().isEmpty() && !it.isRest())
        && Comments.inside(factory).stream().allMatch(inner.body().orElseThrow().span()::contains);
  }

  /** {@code (a: A) => () => a.load()} becomes one function, which starts by injecting {@code a}. */
  private String merged(
      FunctionLike factory, FunctionLike inner, List<String> injections, Layout layout) {
    if (injections.isEmpty()) {
      return Indentation.dedent(inner);
    }
    StringBuilder code = new StringBuilder(inner.isAsync() ? "async () => {" : "() => {");
    for (Parameter parameter : factory.parameters()) {
      String token = deps.get(parameter.position()).text();
      code.append("\n" + layout.indent() + "const " + parameter.name())
          .append(
              parameter
                  .type()
                  .map(Node::text)
                  .filter(type -> !type.equals(token))
                  .map(type -> ": " + type)
                  .orElse(""))
          .append(" = " + injections.get(parameter.position()) + layout.semicolon());
    }
    Node body = inner.body().orElseThrow();
    String text = Indentation.dedent(body);
    if (body.is(Kind.BLOCK) && text.startsWith("{\n")) {
      return code + text.substring(1);
    }
    String last =
        body.is(Kind.BLOCK)
            ? text.substring(1, text.length() - 1).strip()
            : "return " + text + layout.semicolon();
    return code + "\n" + layout.indent() + Indentation.indent(last, layout.indent()) + "\n}";
  }
}
