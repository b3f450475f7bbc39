package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the call of {@code provideHttpClient} whose chain a provider's interceptor can move into.
 */
final class Chains {
  private final Snapshot snapshot;
  private final EnvironmentInjectors injectors;
  private final HttpEntries http;
  private final Map<EnvironmentInjector.Entry, Boolean> setsUp = new HashMap<>();

  private @Nullable Map<EnvironmentInjector, List<Node>> heirs;

  private Chains(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.injectors = EnvironmentInjectors.of(snapshot);
    this.http = new HttpEntries(snapshot);
  }

  static Chains of(Snapshot snapshot) {
    return snapshot.shared(Chains.class, Chains::new);
  }

  /**
   * The calls that run the interceptor classes in every injector that has the provider, and in no
   * other; none if there are no such calls. A browser and a server may have one each.
   */
  List<Call> setupsOf(Node provider) {
    // Where no client runs the classes, as in a spec that imports the module for something else,
    // the provider is idle.
    List<EnvironmentInjector> own =
        injectors.holding(provider).stream()
            .filter(injector -> injector.entries().stream().anyMatch(this::maySetUpClient))
            .toList();
    List<Optional<EnvironmentInjector.Entry>> setups =
        own.stream()
            .map(
                injector ->
                    injector.entries().stream()
                        .filter(entry -> http.runsClasses(entry.node()))
                        .findFirst())
            .distinct()
            .toList();
    boolean certain =
        own.stream()
            .allMatch(
                injector ->
                    injector.entries().stream()
                        .filter(entry -> entry.node() == provider)
                        .map(EnvironmentInjector.Entry::conditional)
                        .toList()
                        .equals(List.of(false)));
    List<Call> calls =
        setups.stream()
            .flatMap(Optional::stream)
            .filter(
                entry -> !entry.conditional() && own.containsAll(injectors.holding(entry.node())))
            .flatMap(entry -> entry.node().as(Call.class).stream())
            .toList();
    return certain && calls.size() == setups.size()
        ? calls.stream().distinct().toList()
        : List.of();
  }

  /** Why the provider has no such call, or others depend on the token. */
  Optional<Objection> obstacle(Node provider) {
    List<EnvironmentInjector> own = injectors.holding(provider);
    if (setupsOf(provider).isEmpty()) {
      return Optional.of(
          new Objection(
              InterceptorReason.INTERCEPTOR_APART_FROM_CLIENT,
              own.stream()
                  .flatMap(injector -> injector.entries().stream())
                  .map(EnvironmentInjector.Entry::node)
                  .filter(http::runsClasses)
                  .findFirst()
                  .orElse(provider)));
    }
    Stream<Node> inherited =
        heirs().entrySet().stream()
            .filter(
                heir ->
                    !own.contains(heir.getKey())
                        && own.stream()
                            .anyMatch(
                                injector -> injectors.mayBeAbove(injector, heir.getKey().anchor())))
            .flatMap(heir -> heir.getValue().stream());
    List<EnvironmentInjector> hiding =
        own.stream()
            .filter(injector -> injector.isChild() && nodes(injector).anyMatch(http::runsClasses))
            .toList();
    Stream<Node> hidden =
        (hiding.isEmpty() ? hiding : injectors.all())
            .stream()
                .filter(
                    other ->
                        !own.contains(other)
                            && other.sort() != EnvironmentInjector.Sort.TEST
                            && hiding.stream()
                                .anyMatch(
                                    injector -> injectors.mayBeAbove(other, injector.anchor())))
                .flatMap(
                    other ->
                        other.entries().stream()
                            .filter(http::mayAddInterceptor)
                            .map(EnvironmentInjector.Entry::node));
    Stream<Node> loose =
        TokenUses.loose(snapshot).stream()
            .filter(use -> own.stream().anyMatch(injector -> injectors.mayBeAbove(injector, use)));
    return Stream.of(inherited, hidden, loose)
        .flatMap(Function.identity())
        .findFirst()
        .map(place -> new Objection(InterceptorReason.INTERCEPTORS_SHARED_BY_TOKEN, place));
  }

  /**
   * The child injectors that set up a client but provide no interceptor, and so take those above
   * them; each with the entries that set it up.
   */
  private Map<EnvironmentInjector, List<Node>> heirs() {
    if (heirs == null) {
      heirs = new LinkedHashMap<>();
      for (EnvironmentInjector other : injectors.all()) {
        List<Node> clients =
            other.isChild()
                ? other.entries().stream()
                    .filter(this::maySetUpClient)
                    .map(EnvironmentInjector.Entry::node)
                    .toList()
                : List.of();
        if (!clients.isEmpty() && nodes(other).noneMatch(http::isInterceptorProvider)) {
          heirs.put(other, clients);
        }
      }
    }
    return heirs;
  }

  private boolean maySetUpClient(EnvironmentInjector.Entry entry) {
    return setsUp.computeIfAbsent(
        entry, key -> http.runsClasses(entry.node()) || http.mayImportModule(entry));
  }

  /**
   * For each injector of a call, the entries that add, or may add, an interceptor class, in order.
   */
  List<List<Node>> orders(Call setup) {
    return injectors.holding(setup).stream()
        .map(
            injector ->
                injector.entries().stream()
                    .filter(http::mayAddInterceptor)
                    .map(EnvironmentInjector.Entry::node)
                    .toList())
        .toList();
  }

  /**
   * Whether a library may have put the classes into the chain before the call does, so that no
   * function can go before them.
   */
  boolean startsEarlier(Call setup) {
    return injectors.holding(setup).stream()
        .anyMatch(
            injector ->
                injector.entries().subList(0, injector.positionOf(setup)).stream()
                    .anyMatch(http::mayImportModule));
  }

  private static Stream<Node> nodes(EnvironmentInjector injector) {
    return injector.entries().stream().map(EnvironmentInjector.Entry::node);
  }
}
