package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.model.injectors.ProviderObjects;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Whether the providers of a dependency can give null or undefined. */
record AbsentValues(Snapshot snapshot) {
  enum Absent {
    NULL,
    UNDEFINED
  }

  private static final Set<Absent> EITHER = Set.of(Absent.NULL, Absent.UNDEFINED);
  private static final Set<Kind> PRESENT =
      Set.of(
          Kind.STRING_LITERAL,
          Kind.NO_SUBSTITUTION_TEMPLATE_LITERAL,
          Kind.TEMPLATE_EXPRESSION,
          Kind.NUMERIC_LITERAL,
          Kind.TRUE_KEYWORD,
          Kind.FALSE_KEYWORD,
          Kind.OBJECT_LITERAL_EXPRESSION,
          Kind.ARRAY_LITERAL_EXPRESSION,
          Kind.NEW_EXPRESSION,
          Kind.ARROW_FUNCTION);
  private static final Set<Kind> TYPES_WITHOUT_NULL =
      Set.of(Kind.STRING_KEYWORD, Kind.NUMBER_KEYWORD, Kind.BOOLEAN_KEYWORD, Kind.ARRAY_TYPE);

  Set<Absent> of(Parameter parameter, Dependency dependency) {
    if (dependency.attribute()) {
      return Set.of(Absent.NULL);
    }
    Set<Absent> found = EnumSet.noneOf(Absent.class);
    if (dependency.isOptional()) {
      found.add(Absent.NULL);
    }
    Node token = dependency.token();
    if (!(token.parent() instanceof TypeReference)) {
      found.addAll(fromOutside(parameter, token));
    }
    if (Constants.of(snapshot).follow(token) instanceof Call creation) {
      creation
          .argument(1)
          .ifPresent(
              own ->
                  found.addAll(
                      own instanceof ObjectLiteral provider ? ofProvider(provider) : EITHER));
    }
    ProviderObjects.of(snapshot)
        .providing(token)
        .forEach(provider -> found.addAll(ofProvider(provider)));
    return found;
  }

  /**
   * A library may give anything. The users of one keep to the parameter's type, which by its
   * default takes undefined.
   */
  private Set<Absent> fromOutside(Parameter parameter, Node token) {
    Symbol symbol = Symbols.of(snapshot).resolve(token);
    if (symbol instanceof Symbol.Imported || symbol instanceof Symbol.Unresolved) {
      return EITHER;
    }
    if (symbol.declaredAs(Declaration.class).filter(PublicApi.of(snapshot)::exports).isEmpty()) {
      return Set.of();
    }
    String type = DeclaredType.of(snapshot, parameter);
    return Collections.disjoint(Lexical.names(type), Set.of("null", "any", "unknown"))
        ? Set.of(Absent.UNDEFINED)
        : EITHER;
  }

  private Set<Absent> ofProvider(ObjectLiteral provider) {
    if (provider.property("useClass").isPresent()) {
      return Set.of();
    }
    return provider
        .value("useValue")
        .or(
            () ->
                provider
                    .value("useFactory")
                    .or(() -> provider.value("factory"))
                    .flatMap(factory -> factory.as(FunctionLike.class))
                    .flatMap(FunctionLike::soleResult))
        .map(value -> ofValue(Constants.of(snapshot).follow(value)))
        .orElse(EITHER);
  }

  private Set<Absent> ofValue(Node expression) {
    Node value = expression.unwrapped();
    if (PRESENT.contains(value.kind()) || DeclaredType.enumOf(snapshot, value).isPresent()) {
      return Set.of();
    } else if (value.is(Kind.NULL_KEYWORD)) {
      return Set.of(Absent.NULL);
    } else if (value instanceof Binary choice
        && (choice.operator() == Kind.BAR_BAR_TOKEN
            || choice.operator() == Kind.QUESTION_QUESTION_TOKEN)) {
      return ofValue(choice.right());
    }
    return value.text().equals("undefined") || isDeclaredWithoutNull(value)
        ? Set.of(Absent.UNDEFINED)
        : EITHER;
  }

  private boolean isDeclaredWithoutNull(Node name) {
    return CompilerSettings.of(snapshot, name).strictNullChecks()
        && Symbols.of(snapshot)
            .resolve(name)
            .declaredAs(Declaration.class)
            .flatMap(Declaration::type)
            .filter(type -> TYPES_WITHOUT_NULL.contains(type.kind()))
            .isPresent();
  }
}
