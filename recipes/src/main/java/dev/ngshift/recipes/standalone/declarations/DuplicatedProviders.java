package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.analysis.injectors.Copies;
import dev.ngshift.engine.analysis.injectors.SpecCopies;
import dev.ngshift.engine.analysis.injectors.TokenRequests;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.shared.ByName;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A standalone component that is routed or created in code gets an injector of its own, with every
 * module that it imports, directly or not. This finds where that repeats something.
 */
final class DuplicatedProviders {
  private static final Set<String> NAMING_KEYS =
      Set.of("declarations", "imports", "exports", "provide", "useExisting", "read");
  private static final Set<String> NAMING_CALLS =
      Set.of(
          "ViewChild",
          "ViewChildren",
          "ContentChild",
          "ContentChildren",
          "viewChild",
          "viewChildren",
          "contentChild",
          "contentChildren",
          "required",
          "Inject",
          "inject",
          "directive",
          "overrideComponent",
          "overrideTemplate",
          "toBeInstanceOf");

  /** The imports that lead from a component to what it would repeat. */
  private record Chain(List<String> names, String what) {}

  private final Snapshot snapshot;
  private final List<Conversion> plans;
  private final TokenRequests requests;
  private final Map<ClassDeclaration, List<Conversion>> importers = new HashMap<>();

  DuplicatedProviders(Snapshot snapshot, List<Conversion> plans) {
    this.snapshot = snapshot;
    this.plans = plans;
    this.requests = TokenRequests.of(snapshot);
    plans.forEach(
        plan ->
            plan.imports.forEach(
                imported ->
                    importers.computeIfAbsent(imported, key -> new ArrayList<>()).add(plan)));
  }

  void check(Predicate<Conversion> open) {
    Copies copies = Copies.of(snapshot);
    Map<ClassDeclaration, Chain> chains =
        chainsTo(
            imported ->
                effectsOf(imported)
                    .filter(copies::notices)
                    .findFirst()
                    .map(ModuleEffect::describe));
    requests.perInjector().forEach(service -> addOwnInstances(service, chains));
    object(chains, open, end -> !end.isInTest(), true);
    // A spec can tell a copy only by what it replaces or looks at, even one that the program
    // cannot.
    SpecCopies specs = new SpecCopies(snapshot);
    importers.keySet().stream()
        .flatMap(this::effectsOf)
        .distinct()
        .sorted(Comparator.comparing(ModuleEffect::id).thenComparing(ModuleEffect::sort))
        .filter(specs::mayMatter)
        .forEach(
            effect ->
                object(
                    chainsTo(
                        imported ->
                            Optional.of(effect.describe() + ", which a spec could tell")
                                .filter(any -> effectsOf(imported).anyMatch(effect::equals))),
                    open,
                    end -> end.isInTest() && specs.notices(end.script(), effect),
                    false));
  }

  private Stream<ModuleEffect> effectsOf(ClassDeclaration imported) {
    return ModuleEffects.of(snapshot).ofImporting(imported).stream();
  }

  /**
   * Objects to the components with a chain that are created at a place that counts or, if asked,
   * are a library's to create.
   */
  private void object(
      Map<ClassDeclaration, Chain> chains,
      Predicate<Conversion> open,
      Predicate<Node> counts,
      boolean exportCounts) {
    for (Conversion plan : plans) {
      ClassDeclaration component = plan.declaration();
      Chain chain = chains.get(component);
      if (chain != null && open.test(plan)) {
        new Placements(snapshot)
            .of(component).stream()
                .filter(end -> mayCreate(end) && counts.test(end))
                .<Located>map(end -> end)
                .findFirst()
                .or(
                    () ->
                        Optional.<Located>of(Site.of(component))
                            .filter(
                                site -> exportCounts && PublicApi.of(snapshot).exports(component)))
                .ifPresent(
                    place ->
                        plan.verdict.review(
                            StandaloneReason.DUPLICATED_PROVIDERS,
                            plan.type.name()
                                + " may be routed or created in code, and would then repeat "
                                + chain.what()
                                + " ("
                                + String.join(" > ", chain.names())
                                + ").",
                            place));
      }
    }
  }

  /** For each component, the shortest way to an import of which a function has something to say. */
  private Map<ClassDeclaration, Chain> chainsTo(Function<ClassDeclaration, Optional<String>> find) {
    Map<ClassDeclaration, Chain> chains = new HashMap<>();
    Deque<ClassDeclaration> queue = new ArrayDeque<>();
    BiConsumer<Conversion, Chain> reach =
        (plan, rest) ->
            chains.computeIfAbsent(
                plan.declaration(),
                type -> {
                  queue.add(type);
                  return new Chain(
                      Stream.concat(Stream.of(type.name()), rest.names().stream()).toList(),
                      rest.what());
                });
    for (Conversion plan : plans) {
      plan.imports.forEach(
          imported ->
              find.apply(imported)
                  .ifPresent(
                      what -> reach.accept(plan, new Chain(List.of(imported.name()), what))));
    }
    while (!queue.isEmpty()) {
      ClassDeclaration next = queue.remove();
      importers
          .getOrDefault(next, List.of())
          .forEach(importer -> reach.accept(importer, Objects.requireNonNull(chains.get(next))));
    }
    return chains;
  }

  /**
   * Any module among the imports, even one without providers, is enough for an injector, and that
   * makes its own of a service that is provided in 'any'.
   */
  private void addOwnInstances(Declaration service, Map<ClassDeclaration, Chain> chains) {
    Set<Script> asking =
        SpecCopies.filesLeadingTo(
            snapshot, requests.below(service).stream().map(Node::script).toList());
    if (asking.isEmpty()) {
      return;
    }
    Predicate<ClassDeclaration> mayAsk =
        type -> asking.contains(type.script()) || showsAnything(type);
    Set<ClassDeclaration> above =
        chainsTo(imported -> Optional.of("").filter(it -> mayAsk.test(imported))).keySet();
    chainsTo(
            imported ->
                Optional.of(service.name() + ", which is provided in 'any'")
                    .filter(it -> bringsModule(imported)))
        .forEach(
            (type, chain) -> {
              if ((above.contains(type) || mayAsk.test(type))
                  && Applications.of(snapshot).mayRunWith(service.script(), type.script())) {
                chains.putIfAbsent(type, chain);
              }
            });
  }

  /** Whether a class may put components below itself that its template does not name. */
  private static boolean showsAnything(ClassDeclaration type) {
    return Libraries.holds(type.script())
        ? type.name().endsWith("Outlet") && !type.name().equals("NgTemplateOutlet")
        : !type.script().mentions("createComponent").isEmpty();
  }

  private boolean bringsModule(ClassDeclaration imported) {
    Set<ClassDeclaration> reached = new HashSet<>();
    ModuleNeeds.of(snapshot).reach(imported, reached);
    return reached.stream()
        .anyMatch(
            type ->
                Scopes.of(snapshot).module(type).isPresent() || type.member("ɵcmp").isPresent());
  }

  @ByName("Each of these names only looks a class up, on whatever has such a method")
  private boolean mayCreate(Node end) {
    boolean names =
        NAMING_KEYS.contains(Placements.keyOf(end))
            || end.parent() instanceof TypeReference
            || end.accessedBy().isPresent()
            || (end.parent() instanceof Binary test && test.operator() == Kind.INSTANCE_OF_KEYWORD)
            || end.calledBy().isPresent()
            || end.passedTo()
                .filter(
                    call ->
                        NAMING_CALLS.contains(
                            call.methodName().isEmpty()
                                ? Symbols.of(snapshot).resolve(call.callee()).name()
                                : call.methodName()))
                .isPresent();
    return !names;
  }
}
