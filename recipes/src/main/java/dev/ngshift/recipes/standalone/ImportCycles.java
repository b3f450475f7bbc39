package dev.ngshift.recipes.standalone;

import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the cycles of files that new imports close. In a cycle any file may load first, so none may
 * need another while it loads.
 */
final class ImportCycles {
  private static final Set<String> QUERIES =
      Set.of("ViewChild", "ViewChildren", "ContentChild", "ContentChildren");

  private final Snapshot snapshot;
  private final LoadOrder loadOrder;
  private final List<Conversion> plans;
  private final Map<Script, Set<Script>> added = new HashMap<>();
  private final Map<Script, Integer> visited = new HashMap<>();
  private final Deque<Script> path = new ArrayDeque<>();
  private final Map<Script, List<Script>> cycles = new HashMap<>();
  private final Map<Script, List<Identifier>> needs = new HashMap<>();

  ImportCycles(Snapshot snapshot, List<Conversion> plans) {
    this.snapshot = snapshot;
    this.loadOrder = LoadOrder.of(snapshot);
    this.plans = plans;
    for (Conversion plan : plans) {
      plan.imports.forEach(
          imported ->
              fileFor(plan, imported)
                  .ifPresent(
                      added.computeIfAbsent(
                              plan.declaration().script(), key -> new LinkedHashSet<>())
                          ::add));
    }
  }

  /** The file that the import statement names, which may be a barrel. */
  private Optional<Script> fileFor(Conversion plan, ClassDeclaration imported) {
    Script from = plan.declaration().script();
    if (Libraries.holds(imported.script()) || imported.script() == from) {
      return Optional.empty();
    }
    ImportPaths paths = ImportPaths.of(snapshot);
    return paths.inSameUnit(from.path(), imported.script().path())
        ? Optional.of(imported.script())
        : paths
            .to(from.path(), imported)
            .flatMap(route -> snapshot.imported(from.path(), route.module()));
  }

  void check(Predicate<Conversion> open) {
    for (Conversion plan : plans.stream().filter(open).toList()) {
      Script script = plan.declaration().script();
      plan.deferred.clear();
      plan.premature.clear();
      for (ClassDeclaration imported : plan.imports) {
        Script target = fileFor(plan, imported).orElse(null);
        if (imported.script() == script && imported.start() > plan.declaration().start()) {
          plan.deferred.add(imported);
        } else if (target != null && cycleOf(script).equals(cycleOf(target))) {
          plan.deferred.add(imported);
          if (!loadOrder.loadedBy(script).contains(target)) {
            checkCycle(plan, imported, cycleOf(script));
          }
        }
      }
    }
  }

  private void checkCycle(Conversion plan, ClassDeclaration imported, List<Script> cycle) {
    for (Identifier use : needs.computeIfAbsent(cycle.get(0), key -> needsWithin(cycle))) {
      if (acceptsForwardRef(use)) {
        plan.premature.add(use);
      } else {
        plan.verdict.manual(
            StandaloneReason.LOAD_ORDER_CYCLE,
            "Importing "
                + imported.name()
                + " would close a cycle of files, in which "
                + FilePaths.name(use.file().path())
                + " needs "
                + use.name()
                + " while it loads.",
            use);
      }
    }
  }

  private List<Identifier> needsWithin(List<Script> cycle) {
    Set<Script> members = new HashSet<>(cycle);
    return cycle.stream()
        .sorted(Comparator.comparing(Script::path))
        .flatMap(script -> LoadOrder.eagerUses(script).stream())
        .filter(
            use ->
                Symbols.of(snapshot)
                    .resolve(
                        use.accessedBy()
                            .filter(
                                access ->
                                    Symbols.of(snapshot).resolve(use) instanceof Symbol.Namespace)
                            .<Node>map(access -> access)
                            .orElse(use))
                    .declaredAs(Declaration.class)
                    .filter(needed -> members.contains(needed.script()))
                    .isPresent())
        .toList();
  }

  private boolean acceptsForwardRef(Identifier use) {
    Symbols symbols = Symbols.of(snapshot);
    if (symbols.resolve(use).declaredAs(ClassDeclaration.class).isEmpty()) {
      return false;
    }
    boolean query =
        use.passedTo()
            .map(call -> symbols.resolve(call.callee()))
            .filter(callee -> callee.isFrom("@angular/core") && QUERIES.contains(callee.name()))
            .isPresent();
    boolean imported =
        use.parent() instanceof ArrayLiteral list
            && Destinations.keyOf(list).equals("imports")
            && Holders.of(snapshot)
                .holding(list)
                .filter(holder -> holder.sort() == Holder.Sort.COMPONENT)
                .isPresent();
    return query || imported || Destinations.keyOf(use).equals("useExisting");
  }

  /** The files that load a file and are loaded by it, with itself. */
  private List<Script> cycleOf(Script script) {
    if (!visited.containsKey(script)) {
      visit(script);
    }
    return Objects.requireNonNull(cycles.get(script));
  }

  /** Tarjan's algorithm; gives the earliest file on the path that this one leads back to. */
  private int visit(Script script) {
    int index = visited.size();
    int earliest = index;
    visited.put(script, index);
    path.push(script);
    for (Script next :
        Stream.concat(
                loadOrder.loadedBy(script).stream(), added.getOrDefault(script, Set.of()).stream())
            .toList()) {
      Integer seen = visited.get(next);
      earliest =
          Math.min(earliest, seen == null ? visit(next) : cycles.containsKey(next) ? index : seen);
    }
    List<Script> cycle = new ArrayList<>();
    while (earliest == index && !cycles.containsKey(script)) {
      Script member = path.pop();
      cycle.add(member);
      cycles.put(member, cycle);
    }
    return earliest;
  }
}
