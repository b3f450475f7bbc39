package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.model.injectors.RouteTables;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.pruning.ModuleBody;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Some modules, written out as providers and routes. {@link Dissolutions} hands out only those that
 * have a {@link DissolutionProof}.
 */
public final class Dissolution {
  /** What takes the providers. */
  enum Target {
    APPLICATION,
    ROUTE,
    /** A list that is there already. */
    LIST
  }

  /** An entry of the routes: the call that added them, and the module that made it. */
  public record Routes(AngularClass module, ClassList.Entry entry, Node table) {}

  public final List<AngularClass> modules = new ArrayList<>();
  public final List<Routes> routes = new ArrayList<>();
  final List<ProviderItem> items = new ArrayList<>();
  final Target target;

  /** The effects that are left out on purpose. */
  final Set<ModuleEffect> spared = new HashSet<>();

  private final Snapshot snapshot;
  private final ModuleEffects effects;
  private final Style style;
  private final Set<ClassDeclaration> opened;
  private final Predicate<ModuleEffect> dispensable;
  private final Set<ClassDeclaration> reached = new HashSet<>();
  private final Set<ModuleEffect> had = new HashSet<>();

  Dissolution(
      Snapshot snapshot,
      Target target,
      Style style,
      Set<ClassDeclaration> opened,
      Predicate<ModuleEffect> dispensable) {
    this.snapshot = snapshot;
    this.effects = ModuleEffects.of(snapshot);
    this.target = target;
    this.style = style;
    this.opened = opened;
    this.dispensable = dispensable;
  }

  public AngularClass root() {
    return modules.get(0);
  }

  public boolean hasProviders() {
    return !items.isEmpty();
  }

  /** The modules whose classes live on as services. */
  public List<ClassDeclaration> services() {
    return items.stream()
        .flatMap(
            item ->
                item instanceof ProviderItem.Setup setup
                    ? Stream.of(setup.module().declaration())
                    : Stream.empty())
        .toList();
  }

  /** Notes a class that the list has in any case, before what is written out next. */
  void pass(ClassDeclaration type) {
    ModuleNeeds.of(snapshot).reach(type, reached);
    had.addAll(effects.ofImporting(type));
  }

  /** Angular takes a module's imports first, then creates the module, then adds its providers. */
  List<ProviderItem> open(AngularClass module) {
    modules.add(module);
    reached.add(module.declaration());
    List<ProviderItem> done = list(effects.injectorImports(module), Optional.of(module));
    if (new ModuleBody(snapshot, module.declaration()).hasCode()) {
      done.add(new ProviderItem.Setup(module));
    }
    module.value("providers").ifPresent(list -> done.addAll(own(module, list, list)));
    return done;
  }

  private List<ProviderItem> own(AngularClass module, Node list, Node source) {
    return Constants.of(snapshot).flatten(list).isEmpty()
        ? List.of()
        : List.of(new ProviderItem.Own(module, list, effects.ofProviders(source, module.name())));
  }

  /** In a list, the modules come first, and then what calls such as {@code forRoot()} add. */
  List<ProviderItem> list(List<ClassList.Entry> entries, Optional<AngularClass> owner) {
    Map<Node, List<ClassList.Entry>> written = new LinkedHashMap<>();
    entries.forEach(
        entry -> written.computeIfAbsent(entry.expression(), key -> new ArrayList<>()).add(entry));
    List<ProviderItem> done = new ArrayList<>();
    List<ProviderItem> later = new ArrayList<>();
    List<Routes> tables = new ArrayList<>();
    for (List<ClassList.Entry> argument : written.values()) {
      ClassList.Entry first = argument.get(0);
      Call router = owner.flatMap(any -> takenRouterCall(first)).orElse(null);
      AngularClass configured = openedBy(first).filter(any -> first.withProviders()).orElse(null);
      if (router != null) {
        tables.add(new Routes(owner.orElseThrow(), first, router.arguments().get(0)));
        if (RouteTables.isForRoot(router)) {
          later.add(new ProviderItem.Router(first, router));
        }
      } else if (configured != null) {
        addPlain(first, done);
        new ModuleBody(snapshot, configured.declaration())
            .providersAddedBy(Constants.of(snapshot).follow(first.expression()))
            .ifPresent(list -> later.addAll(own(configured, list, first.expression())));
      } else if (isByClass(snapshot, argument)) {
        argument.forEach(entry -> addPlain(entry, done));
      } else {
        addCopy(argument, done, later);
      }
    }
    routes.addAll(tables);
    later.forEach(item -> append(done, item, true));
    return done;
  }

  private Optional<Call> takenRouterCall(ClassList.Entry entry) {
    return RouteTables.routerModuleCall(snapshot, entry.expression())
        .filter(
            call ->
                style.takesRoutes()
                    && (!RouteTables.isForRoot(call)
                        || (target != Target.ROUTE && RouterFeatures.canExpress(snapshot, call))));
  }

  private Optional<AngularClass> openedBy(ClassList.Entry entry) {
    return entry.type().filter(opened::contains).flatMap(AngularClasses.of(snapshot)::get);
  }

  /** Whether an argument is just classes, as against an expression that must be copied. */
  static boolean isByClass(Snapshot snapshot, List<ClassList.Entry> argument) {
    return argument.stream().allMatch(entry -> entry.type().isPresent() && !entry.withProviders())
        && !Constants.of(snapshot)
            .follow(argument.get(0).expression())
            .is(Kind.CONDITIONAL_EXPRESSION);
  }

  private void addCopy(
      List<ClassList.Entry> argument, List<ProviderItem> done, List<ProviderItem> later) {
    List<ClassDeclaration> types = new ClassList(argument).types();
    boolean certain =
        !Constants.of(snapshot)
            .follow(argument.get(0).expression())
            .is(Kind.CONDITIONAL_EXPRESSION);
    boolean acts =
        types.size() < argument.size()
            || !types.stream().allMatch(type -> had.containsAll(effects.ofImporting(type)));
    ProviderItem copy = new ProviderItem.Imported(List.of(argument));
    if (argument.stream().noneMatch(ClassList.Entry::withProviders)
        || (acts && style.calls() == Style.Calls.IN_PLACE)) {
      append(done, copy, true);
    } else {
      if (acts && certain && style.calls() == Style.Calls.SPLIT) {
        types.forEach(type -> append(done, plain(argument.get(0), type), true));
      }
      later.add(copy);
    }
    if (certain) {
      types.forEach(type -> had.addAll(effects.ofImporting(type)));
    }
  }

  private static ProviderItem plain(ClassList.Entry place, ClassDeclaration type) {
    return new ProviderItem.Imported(
        List.of(List.of(new ClassList.Entry(place.expression(), Optional.of(type), false))));
  }

  private void addPlain(ClassList.Entry entry, List<ProviderItem> done) {
    ClassDeclaration type = entry.type().orElseThrow();
    AngularClass module = openedBy(entry).filter(any -> !reached.contains(type)).orElse(null);
    if (module != null) {
      open(module).forEach(item -> append(done, item, false));
      return;
    }
    ModuleNeeds needs = ModuleNeeds.of(snapshot);
    boolean few =
        needs.keepers(List.of(type), needs::onlyPassesOn, new HashSet<>(reached)).stream()
                .filter(keeper -> !isSpared(keeper))
                .count()
            <= 1;
    for (ClassDeclaration keeper :
        needs.keepers(List.of(type), it -> few && needs.onlyPassesOn(it), reached)) {
      List<ModuleEffect> added = addedBy(keeper);
      boolean library = Libraries.holds(keeper.script());
      if (isSpared(keeper)) {
        spared.addAll(added);
        continue;
      }
      had.addAll(added);
      if (style.replaces() && ModernProviders.replaces(snapshot, keeper)) {
        done.add(new ProviderItem.Replaced(keeper));
      } else if (!(target == Target.APPLICATION
          && library
          && keeper.name().equals("BrowserModule"))) {
        append(done, plain(entry, keeper), true);
      }
    }
  }

  private List<ModuleEffect> addedBy(ClassDeclaration type) {
    return effects.ofImporting(type).stream().filter(effect -> !had.contains(effect)).toList();
  }

  private boolean isSpared(ClassDeclaration type) {
    ModuleNeeds needs = ModuleNeeds.of(snapshot);
    List<ModuleEffect> needed = addedBy(type).stream().filter(dispensable.negate()).toList();
    return !needs.mustBeLoaded(type)
        && (needed.isEmpty() || needs.servesOnlyTemplates(type, needed));
  }

  /**
   * Joins two calls of {@code importProvidersFrom}, which walks each module once. The calls such as
   * {@code forRoot()} of two lists stay apart.
   */
  private static void append(List<ProviderItem> done, ProviderItem item, boolean sameList) {
    int last = done.size() - 1;
    if (last >= 0
        && item instanceof ProviderItem.Imported next
        && done.get(last) instanceof ProviderItem.Imported previous
        && (sameList || previous.entries().stream().noneMatch(ClassList.Entry::withProviders))) {
      done.set(
          last,
          new ProviderItem.Imported(
              Stream.concat(previous.arguments().stream(), next.arguments().stream()).toList()));
    } else {
      done.add(item);
    }
  }

  /** The expressions that are copied out of the modules. */
  public List<Node> copied() {
    List<Node> copied = new ArrayList<>(routes.stream().map(Routes::table).toList());
    for (ProviderItem item : items) {
      if (item instanceof ProviderItem.Imported imported) {
        imported.arguments().stream()
            .filter(argument -> !isByClass(snapshot, argument))
            .forEach(argument -> copied.add(argument.get(0).expression()));
      } else if (item instanceof ProviderItem.Router router) {
        copied.addAll(RouterFeatures.values(snapshot, router.call()));
      } else if (item instanceof ProviderItem.Own own) {
        copied.add(own.list());
      }
    }
    return copied;
  }
}
