package dev.ngshift.recipes.shared.dependencies;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.MergedDeclarations;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a call of {@code inject()} needs in order to have the type that its parameter had. */
enum Typing {
  /** The token gives that very type. */
  INFERRED,
  /** The token fits the type when it is named. */
  TYPE_ARGUMENT,
  /**
   * The type has to stand on the declaration: a type argument would have TypeScript compare members
   * that may lead back to the field, or the token is {@code any}.
   */
  ANNOTATION,
  /** The type is a subclass of the token, or has members that an augmentation adds. */
  CAST,
  /** The token is a class that the type is not known to be related to. */
  CAST_THROUGH_UNKNOWN,
  /** A string, or another value that the signature of {@code inject()} may reject. */
  CAST_TOKEN;

  private static final Map<String, String> ANGULAR_TOKENS =
      Map.of(
          "DOCUMENT",
          "Document",
          "LOCALE_ID",
          "string",
          "APP_ID",
          "string",
          "APP_BASE_HREF",
          "string",
          "DEFAULT_CURRENCY_CODE",
          "string",
          "PLATFORM_ID",
          "Object");
  private static final Set<String> ANGULAR_PACKAGES =
      Set.of(
          "@angular/core",
          "@angular/common",
          "@angular/router",
          "@angular/forms",
          "@angular/platform-browser",
          "@angular/animations");
  private static final Set<String> TOP_TYPES = Set.of("any", "unknown", "object", "Object");

  /**
   * Compares a token with a declared type.
   *
   * @param type the declared type but for null and undefined; absent if it is a union or not
   *     written
   * @param text the same as text
   */
  static Typing of(Snapshot snapshot, Dependency dependency, Optional<Node> type, String text) {
    if (dependency.attribute()) {
      return text.equals("string") ? INFERRED : castFromString(snapshot, type, text);
    }
    Symbols symbols = Symbols.of(snapshot);
    Node value = Constants.of(snapshot).follow(dependency.token());
    Symbol token = symbols.resolve(value);
    TypeReference named = type.flatMap(it -> it.as(TypeReference.class)).orElse(null);
    if (named != null
        && (named.target() == dependency.token()
            || (!token.name().isEmpty() && symbols.resolve(named).equals(token)))) {
      if (MergedDeclarations.of(snapshot).isAugmentedThroughBarrel(token)) {
        return CAST;
      }
      return isMissing(snapshot, token)
          ? ANNOTATION
          : isVariable(symbols.resolve(named)) ? TYPE_ARGUMENT : ofOwnClass(symbols, named, token);
    }
    if (isWellKnown(token) && token.name().equals(token.name().toUpperCase(Locale.ROOT))) {
      return text.equals(ANGULAR_TOKENS.get(token.name())) ? INFERRED : TYPE_ARGUMENT;
    }
    if (isWellKnown(token)
        || symbols.declaration(token).filter(ClassDeclaration.class::isInstance).isPresent()) {
      return TOP_TYPES.contains(text)
          ? TYPE_ARGUMENT
          : named == null ? CAST_THROUGH_UNKNOWN : ofOtherClass(snapshot, named, value);
    }
    return ofInjectionToken(snapshot, dependency, type, text);
  }

  private static Typing ofInjectionToken(
      Snapshot snapshot, Dependency dependency, Optional<Node> type, String text) {
    Symbols symbols = Symbols.of(snapshot);
    Node value = Constants.of(snapshot).follow(dependency.token());
    Node injectionToken =
        symbols
            .resolve(dependency.token())
            .declaredAs(Declaration.class)
            .flatMap(Declaration::type)
            .or(() -> symbols.declaration(symbols.resolve(value)).flatMap(Declaration::type))
            .orElseGet(() -> madeBy(symbols, value));
    if (!symbols
        .resolve(injectionToken instanceof Call call ? call.callee() : injectionToken)
        .name()
        .equals("InjectionToken")) {
      return CAST_TOKEN;
    }
    return injectionToken
            .child(Role.TYPE_ARGUMENTS)
            .filter(
                given ->
                    type.isPresent()
                        ? DeclaredType.same(symbols, given, type.get())
                        : given.text().equals(text)
                            && (given.script() == dependency.token().script()
                                || given.descendants(TypeReference.class).isEmpty()))
            .isPresent()
        ? INFERRED
        : TYPE_ARGUMENT;
  }

  /**
   * An import that leads to no declaration is {@code any}, for which {@code inject()} gives {@code
   * unknown}. Until packages are installed, that would be said of every library.
   */
  private static boolean isMissing(Snapshot snapshot, Symbol token) {
    return (token instanceof Symbol.Imported || token instanceof Symbol.Unresolved)
        && !isFromAngular(token)
        && Symbols.of(snapshot).declaration(token).isEmpty()
        && Libraries.of(snapshot).folderOf("@angular/core").isPresent();
  }

  /**
   * Whether the value that goes by the name of a type is a variable, whose own type may be any
   * other.
   */
  private static boolean isVariable(Symbol type) {
    return type.declaredAs(Declaration.class)
        .flatMap(declaration -> LexicalScopes.valueAt(declaration, type.name()))
        .filter(name -> name.parent().is(Kind.VARIABLE_DECLARATION))
        .isPresent();
  }

  private static boolean isFromAngular(Symbol symbol) {
    return symbol instanceof Symbol.Imported imported && imported.module().startsWith("@angular/");
  }

  /** For a token that a function of the workspace makes, that function's result. */
  private static Node madeBy(Symbols symbols, Node value) {
    return value
        .as(Call.class)
        .flatMap(call -> symbols.resolve(call.callee()).declaredAs(FunctionLike.class))
        .flatMap(factory -> factory.type().or(() -> factory.returned().stream().findFirst()))
        .orElse(value);
  }

  private static Typing castFromString(Snapshot snapshot, Optional<Node> type, String text) {
    Optional<Node> aliased =
        type.flatMap(it -> Symbols.of(snapshot).resolve(it).declaredAs(Declaration.class))
            .flatMap(Declaration::type);
    boolean strings =
        aliased.map(Node::text).orElse(text).chars().anyMatch(c -> c == '\'' || c == '"');
    return strings || text.equals("any") || text.equals("unknown") ? CAST : CAST_THROUGH_UNKNOWN;
  }

  /** Angular's own declarations are large, and what matters of them here is known. */
  private static boolean isWellKnown(Symbol symbol) {
    return symbol instanceof Symbol.Imported imported
        && ANGULAR_PACKAGES.contains(Libraries.packageName(imported.module()));
  }

  /** A generic class as a token has {@code any} for its type arguments, whatever their defaults. */
  private static Typing ofOwnClass(Symbols symbols, TypeReference type, Symbol token) {
    boolean generic =
        !type.typeArguments().isEmpty()
            ? !type.typeArguments().stream().allMatch(argument -> argument.is(Kind.ANY_KEYWORD))
            : !isFromAngular(token)
                && symbols.declaration(token).stream()
                    .flatMap(it -> it.children(Role.TYPE_PARAMETERS).stream())
                    .flatMap(it -> it.child(Role.DEFAULT).stream())
                    .anyMatch(it -> !TOP_TYPES.contains(it.text()));
    return !generic ? INFERRED : token instanceof Symbol.Declared ? ANNOTATION : TYPE_ARGUMENT;
  }

  private static Typing ofOtherClass(Snapshot snapshot, TypeReference type, Node token) {
    if (!type.typeArguments().isEmpty()) {
      return CAST_THROUGH_UNKNOWN;
    }
    return derives(snapshot, token, type)
        ? ANNOTATION
        : derives(snapshot, type, token) ? CAST : CAST_THROUGH_UNKNOWN;
  }

  private static boolean derives(Snapshot snapshot, Node subtype, Node supertype) {
    Symbols symbols = Symbols.of(snapshot);
    return symbols.resolve(subtype).declaredAs(ClassDeclaration.class).stream()
        .flatMap(it -> Hierarchy.of(snapshot).lineage(it).stream())
        .flatMap(it -> Stream.concat(it.extended().stream(), it.implemented().stream()))
        .anyMatch(
            it ->
                it.typeArguments().isEmpty()
                    && symbols.resolve(it).equals(symbols.resolve(supertype)));
  }
}
