package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.FileCycles;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
  private final FileCycles cycles;

  ImportCycles(Snapshot snapshot, List<Conversion> plans) {
    this.snapshot = snapshot;
    this.loadOrder = LoadOrder.of(snapshot);
    this.plans = plans;
    this.cycles =
        new FileCycles(
            snapshot,
            script ->
                Stream.concat(
                        loadOrder.loadedBy(script).stream(),
                        added.getOrDefault(script, Set.of()).stream())
                    .toList());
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
        } else if (target != null && cycles.cycleOf(script).equals(cycles.cycleOf(target))) {
          plan.deferred.add(imported);
          if (!loadOrder.loadedBy(script).contains(target)) {
            checkCycle(plan, imported);
          }
        }
      }
    }
  }

  private void checkCycle(Conversion plan, ClassDeclaration imported) {
    for (FileCycles.Need need : cycles.needsAround(plan.declaration().script())) {
      Identifier use = need.use();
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
            && Placements.keyOf(list).equals("imports")
            && Holders.of(snapshot)
                .holding(list)
                .filter(holder -> holder.sort() == Holder.Sort.COMPONENT)
                .isPresent();
    return query || imported || Placements.keyOf(use).equals("useExisting");
  }
}
