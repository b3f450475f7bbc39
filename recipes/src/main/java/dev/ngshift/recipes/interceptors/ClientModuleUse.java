package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.shared.lists.LibraryLists;
import dev.ngshift.recipes.shared.lists.ListRemoval;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One use of {@code HttpClientModule}. Its replacement goes first in the providers beside it, which
 * is later than the import was.
 */
final class ClientModuleUse {
  private final Snapshot snapshot;
  private final HttpEntries http;
  private final Node use;
  private final List<EnvironmentInjector> injectors;

  ClientModuleUse(Snapshot snapshot, Node use) {
    this.snapshot = snapshot;
    this.http = new HttpEntries(snapshot);
    this.use = use;
    this.injectors = EnvironmentInjectors.of(snapshot).holding(use);
  }

  Finding finding() {
    Site site = Site.of(use, Site.nameOf(use) + " HttpClientModule");
    if (use.parent() instanceof ArrayLiteral list
        && list.elements().stream().anyMatch(http::isTestingModule)
        && isNeverOverridden()) {
      return Finding.safe(
          site,
          "Drops the module, which HttpClientTestingModule imports itself.",
          Fix.of(edits -> edits.remove(use)));
    }
    Node holder = holder().orElse(null);
    if (holder == null) {
      return Finding.manual(site, InterceptorReason.HTTP_MODULE_WITHOUT_PROVIDERS);
    }
    Fix fix = Fix.of(edits -> replace(holder, edits));
    Optional<Node> overridden =
        injectors.stream().flatMap(injector -> overridden(injector, holder)).findFirst();
    boolean repeated =
        overridden.isPresent()
            && use.parent() instanceof ArrayLiteral
            && injectors.stream().allMatch(this::hasItAlready);
    if (overridden.isPresent() && !repeated) {
      return Finding.manual(site, InterceptorReason.HTTP_MODULE_POSITION)
          .blockedBy(overridden.get());
    }
    Fix chosen = repeated ? Fix.of(edits -> ListRemoval.remove(snapshot, use, edits)) : fix;
    return LibraryLists.isExported(snapshot, use)
        ? Finding.review(site, CommonReason.LIBRARY_API, chosen)
        : Finding.safe(
            site,
            repeated
                ? "Drops the module, as the same injector gets the client elsewhere."
                : "Replaces the module by provideHttpClient().",
            chosen);
  }

  private boolean isNeverOverridden() {
    return injectors.stream()
        .allMatch(
            injector ->
                injector.entries().stream()
                    .skip(injector.positionOf(use))
                    .takeWhile(entry -> !http.isTestingModule(entry.node()))
                    .noneMatch(
                        entry ->
                            entry.part() != EnvironmentInjector.Part.PROVIDER
                                && entry.node().script() != use.script()
                                && http.changesClient(entry)));
  }

  /** The metadata that imports it, or the call of {@code importProvidersFrom} in a list. */
  private Optional<Node> holder() {
    return importingCall()
        .or(this::importingMetadata)
        .filter(
            holder -> injectors.stream().allMatch(injector -> injector.positionOf(holder) >= 0));
  }

  private Optional<Node> importingCall() {
    return use.passedTo()
        .filter(
            call ->
                Symbols.of(snapshot).resolve(call.callee()).isCore("importProvidersFrom")
                    && call.parent() instanceof ArrayLiteral)
        .map(Node.class::cast);
  }

  private Optional<Node> importingMetadata() {
    return use.parent() instanceof ArrayLiteral list
            && list.parent() instanceof Declaration key
            && key.name().equals("imports")
            && key.parent() instanceof ObjectLiteral metadata
            && metadata.isPlain()
        ? metadata
            .passedTo()
            .filter(
                call ->
                    Specs.of(snapshot).does(call, Testing.CONFIGURES)
                        || Symbols.of(snapshot).resolve(call.callee()).isCore("NgModule"))
            .map(call -> metadata)
        : Optional.empty();
  }

  /**
   * Angular takes a module once and a call every time, so nothing may change the client between any
   * of the places.
   */
  private Stream<Node> overridden(EnvironmentInjector injector, Node holder) {
    List<EnvironmentInjector.Entry> entries = injector.entries();
    IntSummaryStatistics places =
        IntStream.range(0, entries.size())
            .filter(i -> http.mayImportModule(entries.get(i)) || i == injector.positionOf(holder))
            .summaryStatistics();
    return entries.subList(places.getMin(), places.getMax()).stream()
        .filter(http::changesClient)
        .map(EnvironmentInjector.Entry::node);
  }

  /**
   * Whether an earlier import does its work, or a later call does, before anything changes the
   * client or imports the module again.
   */
  private boolean hasItAlready(EnvironmentInjector injector) {
    List<EnvironmentInjector.Entry> entries = injector.entries();
    List<EnvironmentInjector.Entry> later =
        entries.subList(injector.positionOf(use) + 1, entries.size());
    return entries.subList(0, injector.positionOf(use)).stream()
            .anyMatch(entry -> !entry.conditional() && http.isModule(entry.node()))
        || (later.stream().noneMatch(http::mayImportModule)
            && later.stream()
                .takeWhile(entry -> !http.changesClient(entry))
                .anyMatch(entry -> !entry.conditional() && http.fromDi(entry.node()).isPresent()));
  }

  private void replace(Node holder, Edits edits) {
    // From Angular 22 the default backend is fetch, while the module stays with XHR.
    List<String> features =
        snapshot.version().atLeast(22, 0)
            ? List.of("withInterceptorsFromDi", "withXhr")
            : List.of("withInterceptorsFromDi");
    String call =
        edits.use(use, HttpEntries.HTTP, "provideHttpClient")
            + features.stream()
                .map(feature -> edits.use(use, HttpEntries.HTTP, feature) + "()")
                .collect(Collectors.joining(", ", "(", ")"));
    if (holder instanceof ObjectLiteral metadata) {
      ListRemoval.remove(snapshot, use, edits);
      Node providers = metadata.value("providers").orElse(null);
      if (providers == null) {
        edits.addToArray(metadata, "providers", call);
      } else if (providers.unwrapped() instanceof ArrayLiteral list) {
        edits.addFirst(list, call);
      } else {
        edits.put(metadata, "providers", "[" + call + ", ..." + providers.text() + "]");
      }
    } else {
      edits
          .addBefore(holder, call)
          .remove(((Call) holder).arguments().size() == 1 ? holder : use.wrapped());
    }
    edits.then(new DropIdleClassSupport(use.script().path()));
  }
}
