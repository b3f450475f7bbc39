package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.analysis.injectors.Copies;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.standalone.pruning.ModuleChecks;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Searches for the dissolution that removes the most modules and can be proven. */
public final class Dissolutions {
  private final Snapshot snapshot;
  private final ModuleEffects effects;
  private final Predicate<ClassDeclaration> mayOpen;
  private final Predicate<StringLiteral> rewritten;

  /**
   * @param mayOpen says which modules no other fix removes or needs
   * @param rewritten says which imports of the modules' files the caller mends
   */
  public Dissolutions(
      Snapshot snapshot, Predicate<ClassDeclaration> mayOpen, Predicate<StringLiteral> rewritten) {
    this.snapshot = snapshot;
    this.effects = ModuleEffects.of(snapshot);
    this.mayOpen = mayOpen;
    this.rewritten = rewritten;
  }

  /** That of a root module. */
  public Optional<Dissolution> ofRoot(AngularClass root) {
    return ofModule(root, Dissolution.Target.APPLICATION, effect -> false);
  }

  /** That of a lazy module. It leaves to the root what that has, where a copy would do nothing. */
  public Optional<Dissolution> ofLazy(AngularClass module, boolean alwaysBelowRoot) {
    Copies copies = Copies.of(snapshot);
    List<ModuleEffect> all = effects.ofImporting(module.declaration());
    return ofModule(
        module,
        Dissolution.Target.ROUTE,
        effect ->
            alwaysBelowRoot && copies.repeatsRoot(effect, all, module.declaration().script()));
  }

  private Optional<Dissolution> ofModule(
      AngularClass module, Dissolution.Target target, Predicate<ModuleEffect> dispensable) {
    ClassDeclaration type = module.declaration();
    return search(
        type,
        effects.injectorImports(module),
        (style, opened) -> {
          Dissolution dissolution = new Dissolution(snapshot, target, style, opened, dispensable);
          dissolution.items.addAll(dissolution.open(module));
          return proven(dissolution, type, effects.ofImporting(type));
        });
  }

  /** That of the modules which a call of {@code importProvidersFrom} is given, if any can go. */
  public Optional<Dissolution> ofArguments(Call call) {
    List<ClassList.Entry> entries = effects.argumentsOf(call);
    return search(
            call,
            entries,
            (style, opened) -> {
              Dissolution dissolution =
                  new Dissolution(
                      snapshot, Dissolution.Target.LIST, style, opened, effect -> false);
              dissolution.items.addAll(dissolution.list(entries, Optional.empty()));
              return proven(dissolution, call, effects.ofImporting(entries));
            })
        .filter(dissolution -> !dissolution.modules.isEmpty());
  }

  private Optional<Dissolution> proven(
      Dissolution dissolution, Node place, List<ModuleEffect> before) {
    return Optional.of(dissolution)
        .filter(it -> new DissolutionProof(snapshot, it, place).holds(before));
  }

  private interface Attempt {
    Optional<Dissolution> with(Style style, Set<ClassDeclaration> opened);

    default Optional<Dissolution> inAnyStyle(Set<ClassDeclaration> opened) {
      return Style.all().stream().flatMap(style -> with(style, opened).stream()).findFirst();
    }
  }

  /** Opens all that it may; failing that, those for routing, and then one module after another. */
  private Optional<Dissolution> search(Node host, List<ClassList.Entry> entries, Attempt attempt) {
    Map<ClassDeclaration, Set<Node>> importers = openable(host, entries);
    Optional<Dissolution> best = attempt.inAnyStyle(importers.keySet());
    if (best.isPresent() || importers.isEmpty()) {
      return best;
    }
    Set<ClassDeclaration> opened = new HashSet<>();
    best = attempt.inAnyStyle(opened);
    List<ClassDeclaration> left = new ArrayList<>(importers.keySet());
    List<Set<ClassDeclaration>> steps = new ArrayList<>();
    steps.add(left.stream().filter(this::addsRoutes).collect(Collectors.toSet()));
    // A later module has fewer to overtake, and an importer may come after what it imports.
    Collections.reverse(left);
    left.forEach(type -> steps.add(Set.of(type)));
    for (int size = -1; size < opened.size(); ) {
      size = opened.size();
      for (Set<ClassDeclaration> step : steps) {
        Set<ClassDeclaration> more = new HashSet<>(opened);
        if (more.addAll(step)
            && step.stream().allMatch(type -> isInside(importers, type, host, more))) {
          Optional<Dissolution> better = attempt.inAnyStyle(more);
          if (better.isPresent()) {
            best = better;
            opened.addAll(step);
          }
        }
      }
    }
    return best;
  }

  private boolean addsRoutes(ClassDeclaration module) {
    return effects.ofImporting(module).stream().anyMatch(it -> it.is(ModuleEffect.Sort.ROUTES));
  }

  /** The modules behind some entries that only the host and others of them import, with those. */
  private Map<ClassDeclaration, Set<Node>> openable(Node host, List<ClassList.Entry> entries) {
    Map<ClassDeclaration, Set<Node>> importers = new LinkedHashMap<>();
    Deque<ClassDeclaration> queue = new ArrayDeque<>(new ClassList(entries).types());
    for (Set<Node> seen = new HashSet<>(Set.of(host)); !queue.isEmpty(); ) {
      ClassDeclaration type = queue.remove();
      if (seen.add(type) && !Libraries.holds(type.script()) && mayOpen.test(type)) {
        AngularClasses.of(snapshot)
            .get(type)
            .filter(module -> module.sort() == AngularClass.Sort.MODULE)
            .flatMap(
                module -> ModuleChecks.of(snapshot).importersToOpenIn(module, rewritten, false))
            .ifPresent(
                found -> {
                  importers.put(type, found);
                  queue.addAll(ModuleNeeds.of(snapshot).children(type));
                });
      }
    }
    Set<ClassDeclaration> left = importers.keySet();
    for (int size = -1; size != left.size(); ) {
      size = left.size();
      left.removeIf(type -> !isInside(importers, type, host, left));
    }
    return importers;
  }

  private static boolean isInside(
      Map<ClassDeclaration, Set<Node>> importers,
      ClassDeclaration type,
      Node host,
      Set<ClassDeclaration> opened) {
    return importers.getOrDefault(type, Set.of()).stream()
        .allMatch(
            importer ->
                importer == host
                    || (importer instanceof ClassDeclaration module && opened.contains(module)));
  }
}
