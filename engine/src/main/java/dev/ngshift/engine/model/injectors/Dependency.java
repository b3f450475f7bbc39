package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a parameter or a call of {@code inject()} asks Angular for.
 *
 * @param token the expression or type name, without {@code forwardRef}; for an attribute, its name
 * @param options the names of the options of {@code inject()} that are on
 */
public record Dependency(Node token, List<String> options, boolean attribute) {
  private static final String CORE = "@angular/core";
  private static final List<String> OPTIONS = List.of("Optional", "Self", "SkipSelf", "Host");

  /** Empty if Angular can find no token for the parameter. */
  public static Optional<Dependency> of(Snapshot snapshot, Parameter parameter) {
    Symbols symbols = Symbols.of(snapshot);
    Optional<Node> attribute = argumentOf(symbols, parameter, "Attribute");
    if (attribute.isPresent()) {
      return Optional.of(new Dependency(attribute.get(), List.of("optional"), true));
    }
    List<String> options =
        OPTIONS.stream()
            .filter(name -> !symbols.decorators(parameter, name).isEmpty())
            .map(Dependency::option)
            .toList();
    return argumentOf(symbols, parameter, "Inject")
        .or(() -> parameter.type().flatMap(type -> tokenOf(symbols, type)))
        .filter(token -> !parameter.isRest())
        .map(token -> new Dependency(direct(symbols, token), options, false));
  }

  /** Empty unless the expression is a call of {@code inject()} whose options are written out. */
  public static Optional<Dependency> ofCall(Snapshot snapshot, Node expression) {
    Symbols symbols = Symbols.of(snapshot);
    Call call =
        symbols
            .callTo(expression, CORE, "inject")
            .filter(it -> !it.arguments().isEmpty())
            .orElse(null);
    if (call == null) {
      return Optional.empty();
    }
    List<String> options = List.of();
    if (call.arguments().size() > 1) {
      if (!(call.arguments().get(1) instanceof ObjectLiteral object)
          || !object.isPlain()
          || !object.properties().stream()
              .allMatch(
                  it ->
                      it.initializer().filter(value -> value.is(Kind.TRUE_KEYWORD)).isPresent())) {
        return Optional.empty();
      }
      options =
          OPTIONS.stream()
              .map(Dependency::option)
              .filter(name -> object.property(name).isPresent())
              .toList();
    }
    Node token = call.arguments().get(0);
    Optional<Node> attribute =
        symbols.callTo(token, CORE, "HostAttributeToken").flatMap(it -> it.argument(0));
    return Optional.of(
        new Dependency(
            attribute.orElseGet(() -> direct(symbols, token)), options, attribute.isPresent()));
  }

  /** The name of the option that stands for a decorator. */
  private static String option(String decorator) {
    return Character.toLowerCase(decorator.charAt(0)) + decorator.substring(1);
  }

  /** What a class asks for: by the nearest constructor of its lineage, and in its own fields. */
  public static List<Dependency> allOf(Snapshot snapshot, ClassDeclaration type) {
    return Stream.concat(
            Hierarchy.of(snapshot).lineage(type).stream()
                .flatMap(at -> at.constructor().stream())
                .limit(1)
                .flatMap(constructor -> constructor.parameters().stream())
                .flatMap(parameter -> of(snapshot, parameter).stream()),
            type.members().stream()
                .flatMap(member -> member.initializer().stream())
                .flatMap(value -> ofCall(snapshot, value).stream()))
        .toList();
  }

  /** A decorator of the parameter that {@code inject()} has no counterpart for. */
  public static Optional<Decorator> foreignDecorator(Snapshot snapshot, Parameter parameter) {
    return parameter.decorators().stream()
        .filter(
            decorator ->
                Stream.concat(OPTIONS.stream(), Stream.of("Inject", "Attribute"))
                    .noneMatch(Symbols.of(snapshot).resolve(decorator)::isCore))
        .findFirst();
  }

  private static Optional<Node> argumentOf(Symbols symbols, Parameter parameter, String decorator) {
    return symbols.decorators(parameter, decorator).stream()
        .findFirst()
        .flatMap(it -> it.argument(0));
  }

  /** A call of {@code inject()} runs late enough to need no {@code forwardRef}. */
  private static Node direct(Symbols symbols, Node token) {
    return symbols
        .callTo(token, CORE, "forwardRef")
        .flatMap(call -> call.argument(0))
        .flatMap(argument -> argument.as(FunctionLike.class))
        .flatMap(FunctionLike::soleResult)
        .orElse(token)
        .unwrapped();
  }

  private static Optional<Node> tokenOf(Symbols symbols, Node type) {
    List<Node> parts =
        (type.is(Kind.UNION_TYPE) ? type.children() : List.of(type))
            .stream()
                .filter(part -> !part.text().equals("null") && !part.text().equals("undefined"))
                .toList();
    if (parts.size() != 1 || !(parts.get(0) instanceof TypeReference reference)) {
      return Optional.empty();
    }
    Identifier first = reference.target().descendants(Identifier.class).get(0);
    Identifier value = LexicalScopes.valueAt(type, first.name()).orElse(null);
    boolean typeOnly =
        value != null
            && value.ancestor(ImportDeclaration.class).stream()
                .flatMap(statement -> statement.bindings().stream())
                .anyMatch(binding -> binding.local() == value && binding.isTypeOnly());
    Symbol symbol = symbols.resolve(reference);
    boolean hasValue =
        symbol instanceof Symbol.Declared declared
            ? declared.declaration() instanceof ClassDeclaration
                || LexicalScopes.valueAt(declared.declaration(), symbol.name())
                    .filter(
                        it ->
                            it.parent() instanceof ClassDeclaration
                                || it.parent().is(Kind.VARIABLE_DECLARATION))
                    .isPresent()
            : symbol instanceof Symbol.Imported || reference.typeArguments().isEmpty();
    return hasValue && !typeOnly ? Optional.of(reference.target()) : Optional.empty();
  }

  public boolean isOptional() {
    return options.contains("optional");
  }

  /** Whether both are given the same value by any injector. */
  public boolean isSameAs(Snapshot snapshot, Dependency other) {
    return attribute == other.attribute
        && options.equals(other.options)
        && ProviderObjects.identity(snapshot, token)
            .equals(ProviderObjects.identity(snapshot, other.token));
  }

  /** The oldest Angular whose {@code inject()} can ask for this. */
  public AngularVersion needs() {
    return attribute ? AngularVersion.of(17, 3) : AngularVersion.of(14, options.isEmpty() ? 0 : 1);
  }
}
