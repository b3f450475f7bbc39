package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportReach;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.EnvironmentInjector.Sort;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The environment injectors that the workspace sets up. Modules of libraries are not opened. */
public final class EnvironmentInjectors {
  private static final String CONFIGURES = "configureTestingModule";

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Map<Script, List<EnvironmentInjector>> testModules = new HashMap<>();
  private final Set<ClassDeclaration> imported = new HashSet<>();
  private final List<EnvironmentInjector> declared = new ArrayList<>();
  private boolean searched;
  private @Nullable List<EnvironmentInjector> applications;
  private @Nullable Map<ClassDeclaration, EnvironmentInjector> rootModules;
  private @Nullable List<EnvironmentInjector> all;
  private @Nullable Map<Node, List<EnvironmentInjector>> byEntry;

  private EnvironmentInjectors(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
  }

  public static EnvironmentInjectors of(Snapshot snapshot) {
    return snapshot.shared(EnvironmentInjectors.class, EnvironmentInjectors::new);
  }

  /** All but the testing modules, which are many and seldom asked for. */
  private List<EnvironmentInjector> declared() {
    if (!searched) {
      searched = true;
      addDeclared();
    }
    return declared;
  }

  private void addDeclared() {
    applications().forEach(this::add);
    for (Node key : keys("providers")) {
      if (key.parent().parent() instanceof ObjectLiteral route
          && (route.property("path").isPresent() || route.property("matcher").isPresent())) {
        add(
            walked(
                Sort.ROUTE,
                route,
                walk -> route.value("providers").ifPresent(list -> walk.providers(list, false))));
      }
    }
    for (AngularClass component : AngularClasses.of(snapshot).all(AngularClass.Sort.COMPONENT)) {
      component
          .value("imports")
          .ifPresent(
              list ->
                  add(
                      walked(
                          Sort.COMPONENT,
                          component.declaration(),
                          walk -> walk.imports(List.of(list), false))));
    }
    addModules();
  }

  private List<EnvironmentInjector> testModulesIn(Script script) {
    return testModules.computeIfAbsent(
        script,
        key ->
            calls(script.mentions(CONFIGURES).stream())
                .flatMap(call -> testModule(call).stream())
                .toList());
  }

  private Optional<EnvironmentInjector> testModule(Call call) {
    return call.argument(0)
        .map(Constants.of(snapshot)::follow)
        .flatMap(it -> it.as(ObjectLiteral.class))
        .map(metadata -> walked(Sort.TEST, call, walk -> walk.metadata(metadata, false)));
  }

  public List<EnvironmentInjector> all() {
    if (all == null) {
      all =
          Stream.concat(
                  declared().stream(),
                  snapshot.scriptsMentioning(CONFIGURES).stream()
                      .flatMap(it -> testModulesIn(it).stream()))
              .toList();
    }
    return all;
  }

  /** The root of each application, which is found without the others. */
  public List<EnvironmentInjector> roots() {
    return Stream.concat(applications().stream(), rootModules().values().stream())
        .filter(injector -> injector.sort() == Sort.ROOT)
        .toList();
  }

  /** Those of the running applications. */
  public List<EnvironmentInjector> outsideTests() {
    return declared().stream().filter(injector -> injector.sort() != Sort.TEST).toList();
  }

  /** Those that one file sets up. */
  public List<EnvironmentInjector> in(Script script) {
    return Stream.concat(
            declared().stream().filter(injector -> injector.anchor().script() == script),
            testModulesIn(script).stream())
        .toList();
  }

  /**
   * Those that are given a provider or a library's module. None, if its list goes somewhere that
   * cannot be followed.
   */
  public List<EnvironmentInjector> holding(Node entry) {
    if (byEntry == null) {
      byEntry = byEntry(all());
    }
    return Collections.unmodifiableList(byEntry.getOrDefault(entry.unwrapped(), List.of()));
  }

  private static Map<Node, List<EnvironmentInjector>> byEntry(List<EnvironmentInjector> injectors) {
    Map<Node, List<EnvironmentInjector>> index = new HashMap<>();
    for (EnvironmentInjector injector : injectors) {
      for (EnvironmentInjector.Entry entry : injector.entries()) {
        List<EnvironmentInjector> holders =
            index.computeIfAbsent(entry.node().unwrapped(), key -> new ArrayList<>());
        if (holders.isEmpty() || holders.get(holders.size() - 1) != injector) {
          holders.add(injector);
        }
      }
    }
    return index;
  }

  /**
   * Whether a route or an injector that is written at a place may come to lie below an injector.
   */
  public boolean mayBeAbove(EnvironmentInjector injector, Node place) {
    return injector.sort() == Sort.ROUTE
        ? mayBeAbove((ObjectLiteral) injector.anchor(), place)
        : ImportReach.of(snapshot).leads(injector.anchor().script(), place.script());
  }

  /** The same for lying below a route, with or without providers. */
  public boolean mayBeAbove(ObjectLiteral route, Node place) {
    ImportReach reach = ImportReach.of(snapshot);
    return route.contains(place)
        || Stream.of("children", "loadChildren")
            .flatMap(key -> route.property(key).stream())
            .flatMap(property -> property.descendants().stream())
            .flatMap(this::fileBehind)
            .anyMatch(file -> reach.leads(file, place.script()));
  }

  private Stream<Script> fileBehind(Node node) {
    return node instanceof StringLiteral module
        ? snapshot.imported(node.script().path(), module.value()).stream()
        : symbols
            .resolve(node)
            .declaredAs(Declaration.class)
            .filter(
                it ->
                    it.ancestor(at -> at instanceof FunctionLike || at instanceof ObjectLiteral)
                        .isEmpty())
            .map(Node::script)
            .stream();
  }

  private List<EnvironmentInjector> applications() {
    if (applications == null) {
      applications =
          Stream.concat(startedBy("bootstrapApplication", 1), startedBy("createApplication", 0))
              .toList();
    }
    return applications;
  }

  private Stream<EnvironmentInjector> startedBy(String function, int config) {
    return References.of(snapshot).uses("@angular/platform-browser", function).stream()
        .flatMap(use -> use.calledBy().stream())
        .map(
            call -> walked(Sort.ROOT, call, walk -> call.argument(config).ifPresent(walk::config)));
  }

  private Map<ClassDeclaration, EnvironmentInjector> rootModules() {
    if (rootModules == null) {
      Set<Symbol> bootstrapped =
          calls(mentions("bootstrapModule"))
              .flatMap(call -> call.argument(0).stream())
              .map(symbols::resolve)
              .collect(Collectors.toSet());
      Map<ClassDeclaration, EnvironmentInjector> found = new LinkedHashMap<>();
      for (AngularClass module : modules()) {
        ClassDeclaration type = module.declaration();
        Symbol symbol = new Symbol.Declared(type);
        if (bootstrapped.contains(symbol)
            || (module.value("bootstrap").isPresent() && !lazilyLoaded().contains(symbol))) {
          found.put(type, walked(Sort.ROOT, type, walk -> walk.module(type, false)));
        }
      }
      rootModules = found;
    }
    return rootModules;
  }

  private Set<Symbol> lazilyLoaded() {
    return keys("loadChildren").stream()
        .flatMap(key -> key.parent().descendants().stream())
        .map(symbols::resolve)
        .collect(Collectors.toSet());
  }

  private List<AngularClass> modules() {
    return AngularClasses.of(snapshot).all(AngularClass.Sort.MODULE).stream()
        .filter(module -> !module.isInTest())
        .toList();
  }

  private void addModules() {
    Set<Symbol> lazy = lazilyLoaded();
    ProviderWalk importing = new ProviderWalk(snapshot, false);
    importing.imports(
        modules().stream()
            .flatMap(
                module ->
                    Stream.concat(
                        module.value("imports").stream(), module.value("exports").stream()))
            .toList(),
        false);
    imported.addAll(importing.modules());
    for (AngularClass module : modules()) {
      ClassDeclaration type = module.declaration();
      EnvironmentInjector root = rootModules().get(type);
      if (root != null) {
        add(root);
      } else if (lazy.contains(new Symbol.Declared(type))
          || type.has(Kind.DEFAULT_KEYWORD)
          || !imported.contains(type)) {
        add(walked(Sort.MODULE, type, walk -> walk.module(type, false)));
      }
    }
  }

  private void add(EnvironmentInjector injector) {
    if (injector.sort() != Sort.TEST && injector.sort() != Sort.MODULE) {
      imported.addAll(injector.modules());
    }
    declared.add(injector);
  }

  private EnvironmentInjector walked(Sort wanted, Node anchor, Consumer<ProviderWalk> fill) {
    // A nested component is an injector of its own here, so its imports need not be listed again.
    ProviderWalk walk = new ProviderWalk(snapshot, wanted != Sort.COMPONENT);
    fill.accept(walk);
    return new EnvironmentInjector(
        anchor.isInTest() ? Sort.TEST : wanted, anchor, walk.entries(), walk.modules());
  }

  private List<Node> keys(String name) {
    return mentions(name)
        .filter(
            mention ->
                mention.role() == Role.NAME && mention.parent().parent() instanceof ObjectLiteral)
        .toList();
  }

  private static Stream<Call> calls(Stream<Node> methodNames) {
    return methodNames.flatMap(
        name -> name.parent().as(MemberAccess.class).flatMap(Node::calledBy).stream());
  }

  private Stream<Node> mentions(String name) {
    return snapshot.scriptsMentioning(name).stream()
        .flatMap(script -> script.mentions(name).stream());
  }
}
