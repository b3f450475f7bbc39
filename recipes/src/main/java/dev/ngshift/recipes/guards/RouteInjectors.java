package dev.ngshift.recipes.guards;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.model.injectors.ProviderObjects;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.shared.functional.ClassParts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Compares what a class was given with what a function would be. The class was created by the
 * nearest injector that provides it, and a function injects from its route's. The two differ only
 * if an injector above the route provides a dependency but not the class.
 */
final class RouteInjectors {
  private static final Set<String> PER_INJECTOR =
      Set.of("Injector", "EnvironmentInjector", "DestroyRef", "NgModuleRef", "INJECTOR");

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final EnvironmentInjectors injectors;
  private final Map<Object, List<Source>> known = new HashMap<>();

  private record Source(EnvironmentInjector injector, Node entry) {}

  private RouteInjectors(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.injectors = EnvironmentInjectors.of(snapshot);
  }

  static RouteInjectors of(Snapshot snapshot) {
    return snapshot.shared(RouteInjectors.class, RouteInjectors::new);
  }

  /** The listings are the entries of {@code providers} that name the class. */
  Optional<Objection> difference(ClassParts parts, List<Node> listings, List<Node> routes) {
    if (isProvidedInAny(parts.type())) {
      return Optional.empty();
    }
    for (Dependency dependency : parts.dependencies()) {
      Node token = dependency.token();
      for (Source source :
          known.computeIfAbsent(ProviderObjects.identity(snapshot, token), key -> sources(token))) {
        if (listings.stream().noneMatch(listing -> source.injector().positionOf(listing) >= 0)
            && routes.stream().anyMatch(route -> injectors.mayBeAbove(source.injector(), route))) {
          return Optional.of(
              new Objection(
                  GuardReason.GUARD_INJECTOR_DIFFERS,
                  source.entry(),
                  "The injector of a route gives its own "
                      + token.text()
                      + ", which the class did not get and a function would."));
        }
      }
    }
    return Optional.empty();
  }

  private List<Source> sources(Node token) {
    Symbol symbol = symbols.resolve(Constants.of(snapshot).follow(token));
    Object identity = ProviderObjects.identity(snapshot, token);
    boolean everywhere =
        (symbol.isFrom("@angular/core") && PER_INJECTOR.contains(symbol.name()))
            || symbol.declaredAs(ClassDeclaration.class).filter(this::isProvidedInAny).isPresent();
    return injectors.all().stream()
        .filter(
            injector ->
                injector.sort() == EnvironmentInjector.Sort.ROUTE
                    || injector.sort() == EnvironmentInjector.Sort.MODULE)
        .flatMap(
            injector ->
                (everywhere
                        ? Stream.of(injector.anchor())
                        : injector.entries().stream()
                            .map(EnvironmentInjector.Entry::node)
                            .filter(entry -> provides(entry, identity, symbol))
                            .limit(1))
                    .map(entry -> new Source(injector, entry)))
        .toList();
  }

  private boolean isProvidedInAny(ClassDeclaration type) {
    return AngularClasses.of(snapshot)
        .get(type)
        .flatMap(it -> it.value("providedIn"))
        .flatMap(Constants.of(snapshot)::string)
        .filter("any"::equals)
        .isPresent();
  }

  private boolean provides(Node entry, Object identity, Symbol token) {
    Node provided =
        entry instanceof ObjectLiteral object ? object.value("provide").orElse(entry) : entry;
    return ProviderObjects.identity(snapshot, provided).equals(identity)
        || (token instanceof Symbol.Imported imported && libraryProvides(entry, imported));
  }

  /**
   * By convention: a module that is named after the service, or a call that configures its library.
   * The router and NgRx only add to the root's services there.
   */
  private boolean libraryProvides(Node entry, Symbol.Imported token) {
    Symbol used =
        symbols.resolve(entry instanceof Call call ? call.receiver().orElse(call.callee()) : entry);
    return used.isFrom(token.module())
        && !token.module().equals(Hook.ROUTER)
        && !token.module().startsWith("@ngrx/")
        && !token.module().equals("@angular/core")
        && (entry instanceof Call || used.name().equals(token.name() + "Module"));
  }
}
