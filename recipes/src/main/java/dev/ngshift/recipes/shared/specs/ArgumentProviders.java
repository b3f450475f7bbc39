package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.specs.TestSetup;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.FileCycles;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.model.injectors.ProviderObjects;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The providers that give a constructor's {@code inject()} calls what a {@code new} passed it. */
record ArgumentProviders(
    Snapshot snapshot, Call call, ClassDeclaration type, Map<Parameter, Dependency> injected) {
  /** Every injector answers these with itself, whatever it is told to provide. */
  private static final Set<String> BUILT_IN = Set.of("DestroyRef");

  /** The test module relies on what these packages provide. */
  private static final List<String> FRAMEWORK =
      List.of("@angular/core", "@angular/common", "@angular/platform-browser");

  boolean arePossible() {
    return injected.isEmpty()
        || (call.arguments().stream().noneMatch(argument -> argument.is(Kind.SPREAD_ELEMENT))
            && injected.entrySet().stream().allMatch(it -> isPossible(it.getKey(), it.getValue())));
  }

  private boolean isPossible(Parameter parameter, Dependency dependency) {
    Optional<Node> argument = call.argument(parameter.position());
    return !dependency.attribute()
        && !dependency.options().contains("skipSelf")
        && BUILT_IN.stream().noneMatch(symbolOf(dependency)::isCore)
        && canName(dependency)
        && (parameter.initializer().isEmpty()
            || argument.filter(ArgumentProviders::isDefined).isPresent())
        && argument.filter(this::needsContextualType).isEmpty()
        && injected.entrySet().stream()
            .filter(other -> other.getKey() != parameter && sameToken(other.getValue(), dependency))
            .allMatch(other -> isSameValue(argument, call.argument(other.getKey().position())))
        && Hierarchy.of(snapshot).lineage(type).stream()
            .flatMap(at -> at.descendants(Call.class).stream())
            .filter(
                it ->
                    it.ancestor(FunctionLike.class).isEmpty()
                        && it.ancestor(Decorator.class).isEmpty())
            .flatMap(it -> Dependency.ofCall(snapshot, it).stream())
            .noneMatch(field -> sameToken(field, dependency));
  }

  private Symbol symbolOf(Dependency dependency) {
    return Symbols.of(snapshot).resolve(dependency.token());
  }

  private boolean sameToken(Dependency one, Dependency other) {
    return ProviderObjects.identity(snapshot, one.token())
        .equals(ProviderObjects.identity(snapshot, other.token()));
  }

  private static boolean isSameValue(Optional<Node> one, Optional<Node> other) {
    return one.map(Node::text).equals(other.map(Node::text))
        && one.map(Node::unwrapped)
            .filter(it -> !it.children().isEmpty() || it instanceof ObjectLiteral)
            .isEmpty();
  }

  private static boolean isDefined(Node argument) {
    Node value = argument.unwrapped();
    return value.children().isEmpty()
        ? !(value instanceof Identifier)
        : value instanceof ObjectLiteral
            || value instanceof ArrayLiteral
            || value.is(Kind.NEW_EXPRESSION);
  }

  /** The parameter's type gave theirs to the parameters of the functions in an argument. */
  private boolean needsContextualType(Node argument) {
    return CompilerSettings.of(snapshot, call).noImplicitAny()
        && argument.descendants(Parameter.class).stream()
            .filter(it -> it.type().isEmpty() && it.initializer().isEmpty())
            .anyMatch(
                it ->
                    it.ancestor(at -> at instanceof Call || at.is(Kind.AS_EXPRESSION)).orElse(null)
                        == call);
  }

  /** A token that the spec now imports as a value must not enter a cycle from the wrong side. */
  private boolean canName(Dependency dependency) {
    Symbol symbol = symbolOf(dependency);
    Declaration token = symbol.declaredAs(Declaration.class).orElse(null);
    if (token == null) {
      return symbol instanceof Symbol.Imported
          || (symbol instanceof Symbol.Global && !symbol.name().isEmpty())
          || dependency.token() instanceof StringLiteral;
    }
    Script spec = call.script();
    return token.script() == spec
        || (ImportPaths.of(snapshot).canImport(spec.path(), token)
            && (LoadOrder.of(snapshot).loadedBy(spec).contains(token.script())
                || FileCycles.of(snapshot).canLoadFirst(token.script())));
  }

  /**
   * Whether the test module and the set-up of all specs can do with these values. The module would
   * also call their {@code ngOnDestroy}.
   */
  boolean suitTestModule() {
    TestSetup setup = TestSetup.of(snapshot, call.script().path());
    return injected.values().stream()
        .map(this::symbolOf)
        .noneMatch(
            token ->
                FRAMEWORK.stream().anyMatch(token::isFrom)
                    || setup.mentions(token.name())
                    || token
                        .declaredAs(ClassDeclaration.class)
                        .flatMap(it -> Hierarchy.of(snapshot).member(it, "ngOnDestroy"))
                        .isPresent());
  }

  /** With the test module behind them, none is needed for what was taken from there. */
  List<String> written(boolean overTestModule, Edits edits) {
    List<String> providers = new ArrayList<>();
    Set<Object> tokens = new HashSet<>();
    Layout layout = edits.layout(call);
    injected.forEach(
        (parameter, dependency) -> {
          Optional<Node> argument = call.argument(parameter.position());
          String comments = argument.map(this::commentsOf).orElse("");
          boolean present =
              argument.filter(it -> isInjected(it, dependency, overTestModule)).isPresent()
                  || !tokens.add(ProviderObjects.identity(snapshot, dependency.token()));
          if (!present || !comments.isEmpty()) {
            String value = argument.map(Indentation::dedent).orElse("undefined");
            List<String> parts =
                List.of("provide: " + name(dependency, edits), "useValue: " + value);
            providers.add(
                comments
                    + (value.contains("\n")
                        ? layout.lines("{}", parts)
                        : layout.braces(String.join(", ", parts))));
          }
        });
    return providers;
  }

  private boolean isInjected(Node argument, Dependency dependency, boolean overTestModule) {
    boolean inContext = InjectionContexts.of(snapshot).contain(call);
    if (inContext
        && Dependency.ofCall(snapshot, argument)
            .filter(it -> it.isSameAs(snapshot, dependency))
            .isPresent()) {
      return true;
    }
    return overTestModule
        && !inContext
        && dependency.options().isEmpty()
        && argument instanceof Call request
        && Specs.of(snapshot).does(request, Testing.INJECTS)
        && request.arguments().size() == 1
        && sameToken(new Dependency(request.arguments().get(0), List.of(), false), dependency);
  }

  private String commentsOf(Node argument) {
    List<Span> trailing = Comments.trailing(argument);
    return Stream.concat(Comments.leading(argument).stream(), trailing.stream())
        .filter(call::contains)
        .map(comment -> Indentation.dedent(comment) + "\n")
        .collect(Collectors.joining());
  }

  private String name(Dependency dependency, Edits edits) {
    Symbol symbol = symbolOf(dependency);
    if (symbol instanceof Symbol.Imported imported) {
      return edits.use(call, imported.module(), imported.name());
    } else if (dependency.token() instanceof StringLiteral literal) {
      return edits.layout(call).string(literal.value());
    }
    return symbol
        .declaredAs(Declaration.class)
        .map(it -> edits.use(call, it))
        .orElse(symbol.name());
  }
}
