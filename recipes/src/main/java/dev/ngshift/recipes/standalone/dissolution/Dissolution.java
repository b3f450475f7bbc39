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
import dev.ngshift.recipes.standalone.pruning.ModuleChecks;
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
 * A root or lazy module, and the modules that only it imports, written out as providers and routes.
 * It is accepted only with a {@link DissolutionProof}.
 */
public final class Dissolution {
  /** How far an attempt goes. */
  private record Attempt(boolean opensRouting, boolean opensOthers, boolean replaces) {}

  /** An entry of the routes: the call that added them, and the module that made it. */
  public record Routes(AngularClass module, ClassList.Entry entry, Node table) {}

  private static final List<Attempt> ATTEMPTS =
      List.of(
          new Attempt(true, true, true),
          new Attempt(true, true, false),
          new Attempt(true, false, true),
          new Attempt(true, false, false),
          new Attempt(false, false, false));

  public final List<AngularClass> modules = new ArrayList<>();
  public final List<Routes> routes = new ArrayList<>();
  public final List<ProviderItem> items = new ArrayList<>();

  private final Snapshot snapshot;
  private final ModuleEffects effects;
  private final Attempt attempt;
  private final boolean application;
  private final Predicate<ClassDeclaration> mayOpen;
  private final Set<ClassDeclaration> reached = new HashSet<>();

  private final Set<ModuleEffect> had = new HashSet<>();

  private Dissolution(
      Snapshot snapshot,
      Attempt attempt,
      boolean application,
      Predicate<ClassDeclaration> mayOpen) {
    this.snapshot = snapshot;
    this.effects = ModuleEffects.of(snapshot);
    this.attempt = attempt;
    this.application = application;
    this.mayOpen = mayOpen;
  }

  /** The most thorough dissolution that can be proven. */
  public static Optional<Dissolution> of(
      Snapshot snapshot,
      AngularClass root,
      boolean application,
      Predicate<ClassDeclaration> mayOpen) {
    return ATTEMPTS.stream()
        .map(attempt -> new Dissolution(snapshot, attempt, application, mayOpen))
        .filter(
            dissolution -> {
              dissolution.items.addAll(dissolution.open(root));
              return new DissolutionProof(snapshot, dissolution, application).holds();
            })
        .findFirst();
  }

  public AngularClass root() {
    return modules.get(0);
  }

  /**
   * Angular takes a module's imports first, then what calls such as {@code forRoot()} among them
   * add, then its own providers.
   */
  private List<ProviderItem> open(AngularClass module) {
    modules.add(module);
    reached.add(module.declaration());
    Map<Node, List<ClassList.Entry>> written = new LinkedHashMap<>();
    effects
        .injectorImports(module)
        .forEach(
            entry ->
                written.computeIfAbsent(entry.expression(), key -> new ArrayList<>()).add(entry));
    List<ProviderItem> done = new ArrayList<>();
    List<List<ClassList.Entry>> pending = new ArrayList<>();
    List<ClassList.Entry> routerCalls = new ArrayList<>();
    for (List<ClassList.Entry> argument : written.values()) {
      if (takesRoutes(argument.get(0))) {
        routerCalls.add(argument.get(0));
      } else if (!isByClass(snapshot, argument)) {
        pending.add(argument);
      } else {
        argument.forEach(entry -> addPlain(module, entry, done, pending));
      }
    }
    flush(pending, argument -> true, done);
    for (ClassList.Entry entry : routerCalls) {
      Call call = RouteTables.routerModuleCall(snapshot, entry.expression()).orElseThrow();
      routes.add(new Routes(module, entry, call.arguments().get(0)));
      if (RouteTables.isForRoot(call)) {
        done.add(new ProviderItem.Router(entry, call));
      }
    }
    module
        .value("providers")
        .filter(list -> !Constants.of(snapshot).flatten(list).isEmpty())
        .ifPresent(list -> done.add(new ProviderItem.Own(module, list)));
    return done;
  }

  private boolean takesRoutes(ClassList.Entry entry) {
    return (attempt.opensRouting() || !application)
        && RouteTables.routerModuleCall(snapshot, entry.expression())
            .filter(
                call ->
                    !RouteTables.isForRoot(call)
                        || (application && RouterFeatures.canExpress(snapshot, call)))
            .isPresent();
  }

  /** Whether an argument is just classes, as against an expression that must be copied. */
  static boolean isByClass(Snapshot snapshot, List<ClassList.Entry> argument) {
    return argument.stream().allMatch(entry -> entry.type().isPresent() && !entry.withProviders())
        && !Constants.of(snapshot)
            .follow(argument.get(0).expression())
            .is(Kind.CONDITIONAL_EXPRESSION);
  }

  private void addPlain(
      AngularClass importer,
      ClassList.Entry entry,
      List<ProviderItem> done,
      List<List<ClassList.Entry>> pending) {
    ClassDeclaration type = entry.type().orElseThrow();
    Optional<AngularClass> opened =
        Libraries.holds(type.script()) || reached.contains(type) || !mayOpen.test(type)
            ? Optional.empty()
            : AngularClasses.of(snapshot)
                .get(type)
                .filter(
                    module ->
                        module.sort() == AngularClass.Sort.MODULE
                            && (isForRouting(module)
                                ? attempt.opensRouting()
                                : attempt.opensOthers())
                            && ModuleChecks.of(snapshot).canOpen(module, importer));
    if (opened.isPresent()) {
      addApart(open(opened.get()), done, pending);
      return;
    }
    for (ClassDeclaration keeper :
        ModuleNeeds.of(snapshot).keepers(List.of(type), it -> false, reached)) {
      if (!had.addAll(effects.ofImporting(keeper)) && Libraries.holds(keeper.script())) {
        continue; // It has come with another module of its library.
      }
      if (attempt.replaces() && ModernProviders.replaces(snapshot, keeper)) {
        addApart(List.of(new ProviderItem.Replaced(keeper)), done, pending);
      } else if (!(application
          && attempt.opensRouting()
          && Libraries.holds(keeper.script())
          && keeper.name().equals("BrowserModule"))) {
        pending.add(List.of(new ClassList.Entry(entry.expression(), Optional.of(keeper), false)));
      }
    }
  }

  private boolean isForRouting(AngularClass module) {
    return effects.injectorImports(module).stream()
        .anyMatch(entry -> RouteTables.routerModuleCall(snapshot, entry.expression()).isPresent());
  }

  /**
   * The calls among the pending arguments wait, since their providers come after those of every
   * plain import.
   */
  private static void addApart(
      List<ProviderItem> items, List<ProviderItem> done, List<List<ClassList.Entry>> pending) {
    if (!items.isEmpty()) {
      flush(pending, argument -> argument.stream().noneMatch(ClassList.Entry::withProviders), done);
      items.forEach(item -> append(done, item));
    }
  }

  private static void flush(
      List<List<ClassList.Entry>> pending,
      Predicate<List<ClassList.Entry>> due,
      List<ProviderItem> done) {
    List<List<ClassList.Entry>> arguments = pending.stream().filter(due).toList();
    pending.removeIf(due);
    if (!arguments.isEmpty()) {
      append(done, new ProviderItem.Imported(arguments));
    }
  }

  private static void append(List<ProviderItem> done, ProviderItem item) {
    int last = done.size() - 1;
    if (last >= 0
        && item instanceof ProviderItem.Imported next
        && done.get(last) instanceof ProviderItem.Imported previous
        && previous.entries().stream().noneMatch(ClassList.Entry::withProviders)) {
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
