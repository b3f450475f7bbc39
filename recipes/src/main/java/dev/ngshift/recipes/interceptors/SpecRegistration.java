package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A spec's provider of the one interceptor that it tests.
 *
 * @param fromDi where the spec asks for interceptor classes; absent if {@code
 *     HttpClientTestingModule} does
 */
record SpecRegistration(ObjectLiteral provider, Optional<Call> fromDi) {
  /** Empty unless the function can take the class's place without a question of order. */
  static Optional<SpecRegistration> of(Snapshot snapshot, ObjectLiteral provider) {
    HttpEntries http = new HttpEntries(snapshot);
    List<EnvironmentInjector> injectors = EnvironmentInjectors.of(snapshot).holding(provider);
    if (injectors.size() != 1
        || !(provider.parent() instanceof ArrayLiteral)
        || provider.children().size() != 3
        || provider.property("useClass").isEmpty()
        || TokenUses.loose(snapshot).stream().anyMatch(use -> use.script() == provider.script())) {
      return Optional.empty();
    }
    List<EnvironmentInjector.Entry> entries = injectors.get(0).entries();
    if (entries.stream()
        .anyMatch(entry -> entry.node() != provider && http.mayAddInterceptor(entry))) {
      return Optional.empty();
    }
    Node setup =
        entries.stream()
            .map(EnvironmentInjector.Entry::node)
            .filter(http::runsClasses)
            .findFirst()
            .orElse(provider);
    Optional<Call> fromDi = http.fromDi(setup).filter(call -> call.script() == provider.script());
    List<Node> changes =
        entries.stream().filter(http::changesClient).map(EnvironmentInjector.Entry::node).toList();
    boolean byTestingModule =
        !changes.isEmpty() && changes.stream().allMatch(http::isTestingModule);
    return fromDi.isPresent() || byTestingModule
        ? Optional.of(new SpecRegistration(provider, fromDi))
        : Optional.empty();
  }

  /** The function spells the interceptor's new name at a place. */
  void rewrite(Function<Node, String> name, Edits edits) {
    String feature =
        edits.use(provider, HttpEntries.HTTP, "withInterceptors")
            + "(["
            + name.apply(provider)
            + "])";
    if (fromDi.isPresent()) {
      edits
          .addAfter(fromDi.get().wrapped(), feature)
          .then(new DropIdleClassSupport(provider.script().path()));
    } else {
      edits.addBefore(
          provider,
          edits.use(provider, HttpEntries.HTTP, "provideHttpClient") + "(" + feature + ")");
      edits.addBefore(
          provider, edits.use(provider, HttpEntries.TESTING, "provideHttpClientTesting") + "()");
    }
    edits.remove(provider);
  }
}
