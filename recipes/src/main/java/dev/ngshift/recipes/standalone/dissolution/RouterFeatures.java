package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.Provisions;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns the options of {@code RouterModule.forRoot} into the features of {@code provideRouter}. */
final class RouterFeatures {
  private static final String ROUTER = "@angular/router";
  private static final Map<String, String> FLAGS =
      Map.of(
          "useHash",
          "withHashLocation",
          "enableTracing",
          "withDebugTracing",
          "bindToComponentInputs",
          "withComponentInputBinding",
          "enableViewTransitions",
          "withViewTransitions");
  private static final Map<String, String> INITIAL_NAVIGATION =
      Map.of(
          "enabledBlocking",
          "withEnabledBlockingInitialNavigation",
          "disabled",
          "withDisabledInitialNavigation",
          "enabledNonBlocking",
          "");
  private static final Set<String> SCROLLING =
      Set.of("scrollPositionRestoration", "anchorScrolling");
  private static final Set<String> CONFIG =
      Set.of(
          "onSameUrlNavigation",
          "paramsInheritanceStrategy",
          "urlUpdateStrategy",
          "canceledNavigationResolution",
          "resolveNavigationPromiseOnError",
          "defaultQueryParamsHandling");

  private RouterFeatures() {}

  private static Optional<ObjectLiteral> options(Snapshot snapshot, Call forRoot) {
    return forRoot
        .argument(1)
        .map(Constants.of(snapshot)::follow)
        .flatMap(value -> value.as(ObjectLiteral.class))
        .filter(ObjectLiteral::isPlain);
  }

  private static List<Declaration> entries(Snapshot snapshot, Call forRoot) {
    return options(snapshot, forRoot).map(ObjectLiteral::properties).orElse(List.of());
  }

  static boolean canExpress(Snapshot snapshot, Call forRoot) {
    return snapshot.version().atLeast(15, 0)
        && (forRoot.arguments().size() == 1 || options(snapshot, forRoot).isPresent())
        && entries(snapshot, forRoot).stream()
            .allMatch(
                option ->
                    option
                        .initializer()
                        .filter(value -> isKnown(option.name(), value.unwrapped()))
                        .isPresent());
  }

  /** A constant may differ from build to build, so what chooses a feature must be written out. */
  private static boolean isKnown(String key, Node value) {
    if (FLAGS.containsKey(key)) {
      return value.is(Kind.TRUE_KEYWORD) || value.is(Kind.FALSE_KEYWORD);
    }
    if (key.equals("initialNavigation")) {
      return value instanceof StringLiteral mode && INITIAL_NAVIGATION.containsKey(mode.value());
    }
    return key.equals("preloadingStrategy")
        ? value instanceof Identifier
        : SCROLLING.contains(key) || CONFIG.contains(key);
  }

  static List<Node> values(Snapshot snapshot, Call forRoot) {
    return entries(snapshot, forRoot).stream()
        .flatMap(option -> option.initializer().stream())
        .toList();
  }

  /**
   * Unlike {@code provideRouter}, {@code forRoot} provides these anew, over what an earlier module,
   * or the list around a call of {@code importProvidersFrom}, has set.
   */
  static boolean overrides(Snapshot snapshot, List<ModuleEffect> earlier, Node place) {
    Provisions provisions = Provisions.of(snapshot);
    return Stream.concat(
            earlier.stream().flatMap(effect -> provisions.of(effect).stream()),
            EnvironmentInjectors.of(snapshot).all().stream()
                .filter(injector -> injector.positionOf(place) >= 0)
                .flatMap(
                    injector -> injector.entries().subList(0, injector.positionOf(place)).stream())
                .flatMap(entry -> provisions.in(entry.node()).stream()))
        .anyMatch(it -> it.name().equals("LocationStrategy") || it.name().equals("UrlSerializer"));
  }

  /** The function writes a value where the call goes. */
  static List<String> write(
      Snapshot snapshot, Edits edits, Node place, Call forRoot, Function<Node, String> copy) {
    Map<String, List<String>> features = new LinkedHashMap<>();
    for (Declaration option : entries(snapshot, forRoot)) {
      String key = option.name();
      Node value = option.initializer().orElseThrow();
      if (key.equals("preloadingStrategy")) {
        features.put("withPreloading", List.of(copy.apply(value)));
      } else if (SCROLLING.contains(key) || CONFIG.contains(key)) {
        features
            .computeIfAbsent(
                SCROLLING.contains(key) ? "withInMemoryScrolling" : "withRouterConfig",
                name -> new ArrayList<>())
            .add(key + ": " + copy.apply(value));
      } else if (!value.unwrapped().is(Kind.FALSE_KEYWORD)) {
        features.put(
            value.unwrapped() instanceof StringLiteral mode
                ? INITIAL_NAVIGATION.getOrDefault(mode.value(), "")
                : FLAGS.getOrDefault(key, ""),
            List.of());
      }
    }
    features.remove("");
    // The module always sent Scroll events; the function does so only with this feature.
    if (!References.of(snapshot).uses(ROUTER, "Scroll").isEmpty()) {
      features.putIfAbsent("withInMemoryScrolling", List.of());
    }
    List<String> calls = new ArrayList<>();
    features.forEach(
        (name, arguments) ->
            calls.add(
                edits.use(place, ROUTER, name)
                    + "("
                    + (arguments.isEmpty() || name.equals("withPreloading")
                        ? String.join("", arguments)
                        : edits.layout(place).list("{}", arguments, name.length() + 8))
                    + ")"));
    return calls;
  }
}
