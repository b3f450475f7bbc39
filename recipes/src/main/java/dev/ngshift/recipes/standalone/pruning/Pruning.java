package dev.ngshift.recipes.standalone.pruning;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.model.injectors.RouteTables;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.standalone.edits.ModuleFiles;
import dev.ngshift.recipes.standalone.edits.Transplant;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import dev.ngshift.recipes.standalone.verdicts.Step;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Deletes the modules that only pass things on, and lists in their place what is still needed of
 * them.
 */
public final class Pruning {
  /**
   * A module that gathers more modules with providers than this saves repeating them, and so has a
   * job.
   */
  private static final int MOST_REPEATED = 3;

  private final Snapshot snapshot;
  private final ModuleChecks checks;
  private final Map<ClassDeclaration, Verdict> verdicts = new HashMap<>();
  private final Map<ClassDeclaration, ModuleFiles> pruned = new LinkedHashMap<>();
  private final Map<ClassDeclaration, List<Inlining>> inlinings = new HashMap<>();
  private final Map<ClassDeclaration, List<StaticAlias>> aliases = new HashMap<>();
  private final Map<ClassDeclaration, Fix> fixes = new HashMap<>();
  private final Map<Script, ClassDeclaration> byFile = new HashMap<>();

  public Pruning(Snapshot snapshot, List<AngularClass> modules) {
    this.snapshot = snapshot;
    this.checks = ModuleChecks.of(snapshot);
    for (AngularClass module : modules) {
      Verdict verdict = check(module);
      // Whether a file can go depends on all its modules, so they take turns.
      ClassDeclaration other =
          verdict.isSafe()
              ? byFile.putIfAbsent(module.declaration().script(), module.declaration())
              : null;
      if (other != null) {
        verdict.manual(
            CommonReason.DEPENDS_ON_MANUAL,
            other.name() + " in the same file must go first.",
            Site.of(other));
      }
      verdicts.put(module.declaration(), verdict);
      if (verdict.isSafe()) {
        pruned.put(
            module.declaration(), new ModuleFiles(snapshot, List.of(module), Set.of(), Set.of()));
      }
    }
    do {
      modules.stream().filter(module -> prunes(module.declaration())).forEach(this::plan);
    } while (pruned.keySet().removeIf(type -> !verdict(type).isSafe()));
  }

  private Verdict check(AngularClass module) {
    if (isDead(module)) {
      Verdict verdict = checks.contents(module, type -> false, body -> true);
      checks.checkFile(verdict, module, specifier -> false, false);
      References.of(snapshot).to(module.declaration()).forEach(verdict::requireEditable);
      if (verdict.isSafe()) {
        return verdict;
      }
    }
    Verdict verdict = checks.contents(module);
    if (verdict.isManual()) {
      return verdict;
    }
    for (ClassList.Entry entry : ModuleEffects.of(snapshot).injectorImports(module)) {
      if (entry.type().isEmpty()) {
        verdict.manual(
            StandaloneReason.COMPUTED_MODULE_LIST,
            module.name() + " lists " + Site.compact(entry.text()) + ", which could not be read.",
            entry);
      } else if (RouteTables.routerModuleCall(snapshot, entry.expression()).isPresent()) {
        verdict.manual(StandaloneReason.MODULE_HOLDS_ROUTES, entry);
      } else if (entry.withProviders()) {
        verdict.manual(StandaloneReason.MODULE_HAS_PROVIDERS, entry);
      }
    }
    module
        .value("providers")
        .filter(list -> !Constants.of(snapshot).flatten(list).isEmpty())
        .ifPresent(list -> verdict.manual(StandaloneReason.MODULE_HAS_PROVIDERS, list));
    module
        .value("bootstrap")
        .ifPresent(
            list ->
                verdict.manual(
                    StandaloneReason.MODULE_USED_BY_NAME,
                    module.name() + " bootstraps the application.",
                    list));
    checks.checkUses(
        verdict,
        module,
        use -> checks.isListed(use) || StaticAlias.at(snapshot, module, use).isPresent(),
        "in a list of imports or exports");
    checks.checkFile(verdict, module, specifier -> false, false);
    if (verdict.isSafe()) {
      References.of(snapshot).to(module.declaration()).forEach(verdict::requireEditable);
    }
    return verdict;
  }

  /**
   * Whether a module lies in an application that never creates it. Its providers and its code then
   * do nothing, unless a file is loaded by a computed name.
   */
  private boolean isDead(AngularClass module) {
    ClassDeclaration type = module.declaration();
    return checks.uses(module).isEmpty()
        && !type.isInTest()
        && module.value("bootstrap").isEmpty()
        && snapshot
            .workspace()
            .projectOf(module.file().path())
            .filter(it -> !it.library() && !it.entryPoints().isEmpty())
            .isPresent()
        && Transplant.locals(type).stream()
            .allMatch(
                local ->
                    References.of(snapshot).uses(local).stream()
                            .anyMatch(use -> !type.contains(use))
                        || Transplant.statementOf(local).has(Kind.EXPORT_KEYWORD))
        && snapshot.scripts().stream().noneMatch(Pruning::loadsByComputedName);
  }

  private static boolean loadsByComputedName(Script script) {
    return !script.isInTest()
        && script.root().descendants(Call.class).stream()
            .anyMatch(
                call ->
                    (call.callee().is(Kind.IMPORT_KEYWORD)
                            && call.argument(0).filter(StringLiteral.class::isInstance).isEmpty())
                        || call.callee().text().equals("require.context"));
  }

  private void plan(AngularClass module) {
    Verdict verdict = verdict(module.declaration());
    List<Node> uses = checks.uses(module).stream().filter(use -> remover(use).isEmpty()).toList();
    aliases.put(
        module.declaration(),
        uses.stream().flatMap(use -> StaticAlias.at(snapshot, module, use).stream()).toList());
    List<Inlining> planned =
        uses.stream()
            .filter(checks::isListed)
            .map(
                use ->
                    new Inlining(
                        snapshot, module.declaration(), use.wrapped(), this::prunes, verdict))
            .toList();
    if (planned.stream().filter(inlining -> inlining.keepers() > MOST_REPEATED).count() > 1
        || planned.stream().filter(Inlining::burdensComponent).count() > MOST_REPEATED) {
      verdict.manual(
          StandaloneReason.MODULE_HAS_PROVIDERS,
          module.name()
              + " gathers modules with providers, which each of its importers would have to list.",
          module);
    }
    inlinings.put(module.declaration(), planned);
  }

  /** The other module whose removal takes a use with it. */
  private Optional<ClassDeclaration> remover(Node use) {
    return Optional.ofNullable(byFile.get(use.script()))
        .filter(
            type ->
                prunes(type)
                    && files(type).removedFrom(use.script()).stream()
                        .anyMatch(statement -> statement.contains(use)));
  }

  private ModuleFiles files(ClassDeclaration module) {
    return Objects.requireNonNull(pruned.get(module));
  }

  public boolean prunes(ClassDeclaration module) {
    return pruned.containsKey(module);
  }

  private Verdict verdict(ClassDeclaration module) {
    return Objects.requireNonNull(verdicts.get(module));
  }

  public Finding finding(AngularClass module) {
    return verdict(module.declaration())
        .finding(
            Site.of(module.declaration()),
            "Has nothing left to do, and is deleted.",
            fixOf(module.declaration()));
  }

  private Fix fixOf(ClassDeclaration module) {
    return fixes.computeIfAbsent(
        module,
        key ->
            Step.PRUNING.fix(
                edits -> {
                  Predicate<Script> gone =
                      script ->
                          Optional.ofNullable(byFile.get(script))
                              .filter(type -> prunes(type) && !files(type).survives(script))
                              .isPresent();
                  for (Identifier name : References.of(snapshot).to(module)) {
                    remover(name)
                        .or(
                            () ->
                                Optional.ofNullable(byFile.get(name.script()))
                                    .filter(type -> gone.test(name.script())))
                        .filter(type -> type != module)
                        .ifPresent(type -> edits.requires(fixOf(type)));
                  }
                  inlinings
                      .getOrDefault(module, List.of())
                      .forEach(inlining -> inlining.write(edits));
                  aliases
                      .getOrDefault(module, List.of())
                      .forEach(alias -> alias.write(snapshot, edits));
                  files(module).write(edits, gone);
                }));
  }
}
