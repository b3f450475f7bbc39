package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Copy;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.bundles.CompiledClass;
import dev.ngshift.engine.model.bundles.CompiledProviders;
import dev.ngshift.engine.model.bundles.Provision;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the tokens that providers set, through constants and the functions of the workspace and of
 * libraries. What cannot be read is {@link Provision#UNKNOWN}.
 */
public final class Provisions {
  /** The token under which the router is given its routes. */
  public static final String ROUTES = "ROUTES";

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Constants constants;
  private final Map<Node, List<Provision>> known = new HashMap<>();

  private Provisions(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.constants = Constants.of(snapshot);
  }

  public static Provisions of(Snapshot snapshot) {
    return snapshot.shared(Provisions.class, Provisions::new);
  }

  /** What an effect provides, apart from routes, which are an effect of their own. */
  public List<Provision> of(ModuleEffect effect) {
    return switch (effect.sort()) {
      case CONSTRUCTOR, ROUTES -> List.of();
      case UNKNOWN -> List.of(Provision.UNKNOWN);
      case PROVIDERS ->
          effect
              .library()
              .map(module -> module.provisions(snapshot))
              .or(() -> effect.code().map(this::in))
              .orElse(List.of(Provision.UNKNOWN))
              .stream()
              .filter(provision -> !provision.name().equals(ROUTES))
              .toList();
    };
  }

  /** What a provider, a list of them, or a call such as {@code forRoot()} provides. */
  public List<Provision> in(Node providers) {
    List<Provision> found = known.get(providers);
    if (found == null) {
      known.put(providers, List.of()); // Ends a cycle.
      found =
          ProviderLists.of(snapshot).leaves(providers).stream()
              .flatMap(leaf -> read(leaf.value()))
              .distinct()
              .toList();
      known.put(providers, found);
    }
    return found;
  }

  /** Whether providers may add routes: they do, or they cannot be read and some code does. */
  boolean mayAddRoutes(Node providers) {
    List<Provision> all = in(providers);
    return all.stream().anyMatch(provision -> provision.name().equals(ROUTES))
        || (all.contains(Provision.UNKNOWN)
            && Stream.of(ROUTES, "provideRoutes")
                .flatMap(name -> References.of(snapshot).uses("@angular/router", name).stream())
                .anyMatch(use -> !use.isInTest()));
  }

  /** Whether the manual of a module's library has components import it. */
  public boolean areMeantToRepeat(CompiledClass module) {
    return Catalogue.of(snapshot.workspace())
        .about(Api.exported(module.definition().bundle().packageName(), Api.ANY))
        .has(Copy.INTENDED);
  }

  private Stream<Provision> read(Node value) {
    if (value instanceof ObjectLiteral object && object.property("ngModule").isPresent()) {
      return object.value("providers").stream().flatMap(list -> in(list).stream());
    } else if (value instanceof ObjectLiteral object) {
      return Stream.of(written(object));
    } else if (value instanceof Call call) {
      return called(call);
    }
    Symbol symbol = symbols.resolve(value);
    if (symbol.declaredAs(ClassDeclaration.class).isPresent()) {
      return Stream.of(Provision.of(apiOf(symbol), Provision.Form.MADE, symbol.name()));
    }
    return symbol instanceof Symbol.Imported
        ? CompiledProviders.of(snapshot, apiOf(symbol), false).stream()
        : Stream.of(Provision.UNKNOWN);
  }

  private Provision written(ObjectLiteral provider) {
    Node token = provider.value("provide").filter(it -> provider.isPlain()).orElse(null);
    if (token == null) {
      return Provision.UNKNOWN;
    }
    Symbol symbol = symbols.resolve(token);
    Provision.Form form =
        provider.value("multi").filter(flag -> constants.bool(flag).orElse(true)).isPresent()
            ? Provision.Form.MULTI
            : provider.property("useValue").isPresent()
                ? Provision.Form.VALUE
                : Provision.Form.MADE;
    return constants
        .string(token)
        .map(text -> Api.exported("", text))
        .or(
            () ->
                Optional.of(apiOf(symbol))
                    .filter(it -> symbol.declaredAs(Parameter.class).isEmpty()))
        .filter(api -> !api.member().isEmpty())
        .map(api -> Provision.of(api, form, provider.span().toString()))
        .orElse(Provision.UNKNOWN);
  }

  private Stream<Provision> called(Call call) {
    Symbol function = symbols.resolve(call.callee());
    if (function.isCore("importProvidersFrom")) {
      ModuleEffects effects = ModuleEffects.of(snapshot);
      return effects.ofImporting(effects.argumentsOf(call)).stream()
          .flatMap(
              effect ->
                  switch (effect.sort()) {
                    case ROUTES -> Stream.of(added("@angular/router", ROUTES));
                    case CONSTRUCTOR ->
                        Stream.of(added("@angular/core", "ENVIRONMENT_INITIALIZER"));
                    case PROVIDERS, UNKNOWN -> of(effect).stream();
                  });
    } else if (function.isCore("makeEnvironmentProviders")) {
      return call.arguments().stream().flatMap(list -> in(list).stream());
    }
    Optional<Api> api =
        function instanceof Symbol.Imported
            ? Optional.of(apiOf(function))
            : call.callee()
                .as(MemberAccess.class)
                .filter(
                    method ->
                        symbols.resolve(method.receiver().unwrapped()) instanceof Symbol.Imported)
                .map(
                    method ->
                        apiOf(symbols.resolve(method.receiver().unwrapped())).dot(method.name()));
    if (api.isEmpty()) {
      return Stream.of(Provision.UNKNOWN);
    }
    List<Provision> found = new ArrayList<>(CompiledProviders.of(snapshot, api.get(), true));
    // What is provided depends on the arguments, so it is another with each call.
    found.replaceAll(
        it -> it.isUnknown() ? it : Provision.of(it.token(), it.form(), call.span().toString()));
    if (Provision.listedFor(snapshot, api.get()).isEmpty()) {
      Set<Node> seen = new HashSet<>();
      call.arguments().forEach(argument -> addGiven(argument, found, seen));
    }
    return found.stream();
  }

  private static Provision added(String module, String token) {
    return Provision.of(Api.exported(module, token), Provision.Form.MULTI, "");
  }

  /** A library may provide any provider or class that it is given. */
  private void addGiven(Node argument, List<Provision> found, Set<Node> seen) {
    Node value = constants.follow(argument);
    Symbol symbol = symbols.resolve(value);
    if (!seen.add(value) || value instanceof FunctionLike) {
      return;
    }
    if (value instanceof ObjectLiteral object && object.property("provide").isPresent()) {
      found.add(written(object));
    } else if (symbol.declaredAs(ClassDeclaration.class).isPresent()) {
      found.add(Provision.of(apiOf(symbol), Provision.Form.MADE, symbol.name()));
    } else if (value instanceof Call call
        && symbols.resolve(call.callee()) instanceof Symbol.Imported feature) {
      // A feature of the same library, as in provideHttpClient(withFetch()).
      CompiledProviders.of(snapshot, apiOf(feature), true).stream()
          .filter(provision -> !provision.isUnknown())
          .forEach(found::add);
    } else {
      value.children().forEach(child -> addGiven(child, found, seen));
    }
  }

  private static Api apiOf(Symbol symbol) {
    return Api.exported(
        symbol instanceof Symbol.Imported imported ? imported.module() : "", symbol.name());
  }
}
