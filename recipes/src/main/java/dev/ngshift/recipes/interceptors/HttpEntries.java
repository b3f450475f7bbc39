package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells what an entry of an injector has to do with {@code HttpClient}. */
final class HttpEntries {
  static final String HTTP = "@angular/common/http";
  static final String TESTING = "@angular/common/http/testing";
  private static final Set<String> CLIENT_TOKENS =
      Set.of("HttpClient", "HttpHandler", "HttpBackend", "HttpXhrBackend");

  private final Snapshot snapshot;
  private final Symbols symbols;

  HttpEntries(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  /** Whether it is {@code HttpClientModule}, or the testing module, which imports that. */
  boolean isModule(Node entry) {
    return symbols.is(entry, HTTP, "HttpClientModule") || isTestingModule(entry);
  }

  /** Whether it is the module, or one of a library that may import it. */
  boolean mayImportModule(EnvironmentInjector.Entry entry) {
    return isModule(entry.node())
        || (entry.part() == EnvironmentInjector.Part.FOREIGN_MODULE
            && mayMention(entry, "HttpClientModule"));
  }

  boolean isTestingModule(Node entry) {
    return symbols.is(entry, TESTING, "HttpClientTestingModule");
  }

  /** For a call of {@code provideHttpClient}, its argument {@code withInterceptorsFromDi()}. */
  Optional<Call> fromDi(Node entry) {
    return symbols.callTo(entry, HTTP, "provideHttpClient").stream()
        .flatMap(call -> call.arguments().stream())
        .flatMap(feature -> symbols.callTo(feature, HTTP, "withInterceptorsFromDi").stream())
        .findFirst();
  }

  /** Whether it sets up a client that runs the interceptor classes. */
  boolean runsClasses(Node entry) {
    return isModule(entry) || fromDi(entry).isPresent();
  }

  boolean isInterceptorProvider(Node entry) {
    return entry instanceof ObjectLiteral provider
        && provider
            .value("provide")
            .filter(token -> symbols.is(token, HTTP, "HTTP_INTERCEPTORS"))
            .isPresent();
  }

  /** Whether it adds an interceptor class, or is a library's or unknown and might. */
  boolean mayAddInterceptor(EnvironmentInjector.Entry entry) {
    return isInterceptorProvider(entry.node())
        || origin(entry.node()).is(HTTP, "HttpClientXsrfModule")
        || mayMention(entry, "HTTP_INTERCEPTORS");
  }

  /**
   * Whether it gives the client, its handler or its backend otherwise than {@code HttpClientModule}
   * does, or adds functions to the chain.
   */
  boolean changesClient(EnvironmentInjector.Entry entry) {
    Node node = entry.node();
    Symbol origin = origin(node);
    if (node instanceof ObjectLiteral provider) {
      return entry.part() == EnvironmentInjector.Part.PROVIDER
          && provider
              .value("provide")
              .map(symbols::resolve)
              .filter(token -> token.isFrom(HTTP) && CLIENT_TOKENS.contains(token.name()))
              .isPresent();
    } else if (origin.is(HTTP, "provideHttpClient") && node instanceof Call call) {
      return !call.arguments().stream()
          .allMatch(
              feature ->
                  Stream.of("withInterceptorsFromDi", "withXhr")
                      .anyMatch(name -> origin(feature).is(HTTP, name)));
    }
    return origin.isFrom(TESTING)
        || origin.is(HTTP, "HttpClientJsonpModule")
        || mayMention(
            entry,
            "provide: HttpBackend",
            "provide: HttpHandler",
            "provide: HttpClient",
            "provideHttpClient(");
  }

  private Symbol origin(Node entry) {
    Node value = Constants.of(snapshot).follow(entry);
    return symbols.resolve(
        value instanceof Call call
            ? call.receiver()
                .filter(receiver -> !symbols.resolve(receiver).name().equals("*"))
                .orElse(call.callee())
            : value);
  }

  private boolean mayMention(EnvironmentInjector.Entry entry, String... code) {
    Symbol origin = origin(entry.node());
    if (entry.part() == EnvironmentInjector.Part.START
        || entry.node() instanceof ObjectLiteral
        || origin.declaredAs(ClassDeclaration.class).isPresent()) {
      return false;
    }
    if (!(origin instanceof Symbol.Imported imported)) {
      return true;
    }
    boolean plainClass =
        entry.part() == EnvironmentInjector.Part.PROVIDER
            && !(entry.node() instanceof Call)
            && !origin.name().equals(origin.name().toUpperCase(Locale.ROOT));
    return !plainClass
        && !imported.module().startsWith("@angular/")
        && Stream.of(code)
            .anyMatch(it -> ModuleEffects.of(snapshot).libraryMayContain(imported.module(), it));
  }
}
