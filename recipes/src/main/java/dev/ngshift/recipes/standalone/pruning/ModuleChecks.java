package dev.ngshift.recipes.standalone.pruning;

import dev.ngshift.engine.analysis.effects.LoadEffects;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.ComputedImports;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.model.injectors.RouteTables;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.Project;
import dev.ngshift.recipes.standalone.scopes.Holder;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What keeps a module, whichever step would remove it. */
public final class ModuleChecks {
  private static final Set<String> KEYS =
      Set.of(
          "declarations",
          "imports",
          "exports",
          "providers",
          "schemas",
          "bootstrap",
          "entryComponents");

  private final Snapshot snapshot;
  private final Holders holders;
  private final Map<ClassDeclaration, List<Node>> uses = new HashMap<>();

  private ModuleChecks(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.holders = Holders.of(snapshot);
  }

  public static ModuleChecks of(Snapshot snapshot) {
    return snapshot.shared(ModuleChecks.class, ModuleChecks::new);
  }

  /** Everything but its providers, its routes, its uses and its file's effects. */
  Verdict contents(AngularClass module) {
    return contents(module, type -> false, ModuleBody::isEmpty);
  }

  /**
   * The same for a module that is written out as providers, whose code becomes a service. It may
   * still declare what a predicate accepts.
   */
  public Verdict contentsToWriteOut(AngularClass module, Predicate<ClassDeclaration> leaves) {
    return contents(module, leaves, body -> body.isEmpty() || body.canBeWrittenOut());
  }

  Verdict contents(
      AngularClass module, Predicate<ClassDeclaration> leaves, Predicate<ModuleBody> canGo) {
    Verdict verdict = new Verdict();
    Holder holder = holders.of(module);
    ClassDeclaration type = module.declaration();
    List<Holder.Listing> declared =
        holder.list("declarations").stream()
            .filter(listing -> listing.entry().type().filter(leaves).isEmpty())
            .toList();
    if (!declared.isEmpty()) {
      String others = declared.size() > 1 ? " and " + (declared.size() - 1) + " more." : ".";
      return verdict.manual(
          StandaloneReason.MODULE_STILL_DECLARES,
          module.name() + " still declares " + Site.compact(declared.get(0).text()) + others,
          declared.get(0));
    }
    if (PublicApi.of(snapshot).exports(type)
        || (uses(module).isEmpty() && isOfferedByLibrary(type))) {
      verdict.manual(StandaloneReason.MODULE_IS_PUBLIC, module);
    }
    if (module.decorator().argument(0).isPresent()
        && module
            .ownMetadata()
            .filter(
                metadata ->
                    metadata.properties().stream().allMatch(key -> KEYS.contains(key.name())))
            .isEmpty()) {
      verdict.manual(
          StandaloneReason.COMPUTED_METADATA,
          "The metadata of "
              + module.name()
              + " is computed, or has a key that only a module can have.",
          module.decorator());
    }
    if (!canGo.test(new ModuleBody(snapshot, type))) {
      verdict.manual(
          StandaloneReason.MODULE_HAS_CODE,
          type.members().isEmpty() ? module : type.members().get(0));
    }
    if (ModuleEffects.isSwappedAtBuild(snapshot, module.file().path())) {
      verdict.manual(StandaloneReason.SWAPPED_AT_BUILD, module);
    }
    UnreadFiles.of(snapshot)
        .mention(module.name())
        .ifPresent(
            place ->
                verdict.manual(
                    CommonReason.UNREAD_FILE,
                    place.file().path()
                        + " could not be analysed, and names "
                        + module.name()
                        + ".",
                    place));
    verdict.requireEditable(module);
    return verdict;
  }

  private boolean isOfferedByLibrary(ClassDeclaration module) {
    return snapshot.workspace().projectOf(module.file().path()).filter(Project::library).isPresent()
        && LoadOrder.of(snapshot).specifiersOf(module.script()).stream()
            .anyMatch(specifier -> specifier.parent().is(Kind.EXPORT_DECLARATION));
  }

  /** The places outside its own class that name a module. */
  public List<Node> uses(AngularClass module) {
    return uses.computeIfAbsent(
        module.declaration(),
        type ->
            References.of(snapshot).uses(type).stream()
                .filter(use -> !type.contains(use))
                .toList());
  }

  /** Objects to the first use that a step cannot deal with. The words say which it can. */
  public void checkUses(Verdict verdict, AngularClass module, Predicate<Node> handled, String how) {
    uses(module).stream()
        .filter(handled.negate())
        .findFirst()
        .ifPresent(
            use ->
                verdict.manual(
                    StandaloneReason.MODULE_USED_BY_NAME,
                    FilePaths.name(use.file().path())
                        + " uses "
                        + module.name()
                        + " other than "
                        + how
                        + ".",
                    use));
  }

  /** Whether a use is an element that ends up only among the imports and exports of holders. */
  boolean isListed(Node use) {
    return use.wrapped().parent() instanceof ArrayLiteral
        && new Placements(snapshot)
            .from(use).stream()
                .allMatch(
                    end ->
                        List.of("imports", "exports").contains(Placements.keyOf(end))
                            && holders.holding(end).filter(Holder::isPlain).isPresent());
  }

  /**
   * Objects to what needs the module's file as it is, apart from the strings that a predicate
   * accepts. Its own effects are no objection if it will still be loaded.
   */
  public void checkFile(
      Verdict verdict,
      AngularClass module,
      Predicate<StringLiteral> rewritten,
      boolean staysLoaded) {
    Script script = module.declaration().script();
    List<StringLiteral> importers = LoadOrder.of(snapshot).specifiersOf(script);
    if (!importers.isEmpty() && !staysLoaded) {
      LoadEffects.of(snapshot)
          .first(script)
          .ifPresent(
              statement -> verdict.manual(StandaloneReason.MODULE_FILE_HAS_EFFECTS, statement));
    }
    LoadOrder.of(snapshot).loadedBy(script).stream()
        .filter(loaded -> isLoadedOnlyFor(module, loaded))
        .flatMap(loaded -> LoadEffects.of(snapshot).first(loaded).stream())
        .findFirst()
        .ifPresent(
            statement ->
                verdict.manual(
                    StandaloneReason.MODULE_FILE_HAS_EFFECTS,
                    "Only "
                        + module.name()
                        + " loads "
                        + FilePaths.name(statement.file().path())
                        + ", which does something as it loads.",
                    statement));
    Stream.concat(Stream.of(script), LoadOrder.of(snapshot).loadedBy(script).stream())
        .flatMap(loaded -> ComputedImports.of(snapshot).to(loaded).stream())
        .findFirst()
        .ifPresent(
            call ->
                verdict.manual(
                    StandaloneReason.MODULE_USED_BY_NAME,
                    FilePaths.name(call.file().path())
                        + " imports files by a computed path, and "
                        + module.name()
                        + " keeps one of them in the program.",
                    call));
    checkImporters(verdict, module, rewritten);
  }

  /**
   * Whether a file holds only classes that a module lists and that nothing else in the program
   * names.
   */
  private boolean isLoadedOnlyFor(AngularClass module, Script loaded) {
    return loaded.classes().stream()
            .flatMap(type -> AngularClasses.of(snapshot).get(type).stream())
            .anyMatch(AngularClass::isDeclarable)
        && LoadEffects.of(snapshot).first(loaded).isPresent()
        && loaded.classes().stream()
            .flatMap(type -> References.of(snapshot).uses(type).stream())
            .filter(use -> use.script() != loaded && !use.isInTest() && !use.isInType())
            .allMatch(use -> use.script() == module.declaration().script() && isListed(use));
  }

  public void checkImporters(
      Verdict verdict, AngularClass module, Predicate<StringLiteral> rewritten) {
    Script script = module.declaration().script();
    LoadOrder.of(snapshot).specifiersOf(script).stream()
        .filter(rewritten.negate())
        .filter(ModuleChecks::takesWholeFile)
        .findFirst()
        .ifPresent(
            specifier ->
                verdict.manual(
                    StandaloneReason.MODULE_USED_BY_NAME,
                    FilePaths.name(specifier.file().path())
                        + " loads the file of "
                        + module.name()
                        + " as a whole.",
                    specifier));
    boolean configured =
        snapshot.workspace().programs().stream()
                .anyMatch(
                    config -> config.files() != null && config.files().contains(script.path()))
            || snapshot.workspace().projects().stream()
                .anyMatch(project -> project.entryPoints().contains(script.path()));
    if (configured && LoadEffects.of(snapshot).first(script).isEmpty()) {
      verdict.manual(
          StandaloneReason.MODULE_USED_BY_NAME,
          "The build configuration names the file of " + module.name() + ".",
          module);
    }
  }

  private static boolean takesWholeFile(StringLiteral specifier) {
    return specifier.parent() instanceof ImportDeclaration statement
        ? statement.bindings().isEmpty()
            || statement.bindings().stream().anyMatch(binding -> binding.imported().equals("*"))
        : !specifier.parent().is(Kind.EXPORT_DECLARATION)
            || specifier
                .parent()
                .child(Role.EXPORT_CLAUSE)
                .filter(clause -> clause.is(Kind.NAMESPACE_EXPORT))
                .isPresent();
  }

  /**
   * The modules, or the calls of {@code importProvidersFrom}, in whose lists alone a module could
   * be written out; empty if it cannot be. The predicate says which imports of its file are mended,
   * and the flag whether its {@link StaticAlias}es are.
   */
  public Optional<Set<Node>> importersToOpenIn(
      AngularClass module, Predicate<StringLiteral> rewritten, boolean mendsAliases) {
    Verdict verdict = contentsToWriteOut(module, type -> false);
    if (!verdict.isSafe() || module.value("bootstrap").isPresent()) {
      return Optional.empty();
    }
    checkFile(verdict, module, rewritten, holdsItsRoutes(module));
    Set<Node> importers = new LinkedHashSet<>();
    for (Node use : uses(module)) {
      Node entry =
          use.accessedBy()
              .<Node>flatMap(Node::calledBy)
              .filter(
                  call ->
                      new ModuleBody(snapshot, module.declaration())
                          .providersAddedBy(call)
                          .isPresent())
              .orElse(use);
      if (SpecProviders.of(snapshot, module, use).isEmpty()
          && !(mendsAliases && StaticAlias.at(snapshot, module, use).isPresent())) {
        for (Node end : new Placements(snapshot).from(entry)) {
          Optional<Node> importer = importerAt(end);
          if (importer.isEmpty()
              || !ImportPaths.of(snapshot).inSameUnit(module.file().path(), end.file().path())) {
            return Optional.empty();
          }
          importers.add(importer.get());
        }
      }
      verdict.requireEditable(use);
    }
    return Optional.of(importers).filter(found -> verdict.isSafe());
  }

  private Optional<Node> importerAt(Node end) {
    return holders
        .holding(end)
        .filter(
            holder ->
                holder.isPlain() && List.of("imports", "exports").contains(Placements.keyOf(end)))
        .map(Holder::anchor)
        .or(
            () ->
                end.passedTo()
                    .filter(
                        call ->
                            Symbols.of(snapshot)
                                .resolve(call.callee())
                                .isCore("importProvidersFrom")));
  }

  /** Whether its routes are a variable of its file, which whatever takes them over must import. */
  public boolean holdsItsRoutes(AngularClass module) {
    return ModuleEffects.of(snapshot).injectorImports(module).stream()
        .flatMap(entry -> RouteTables.routerModuleCall(snapshot, entry.expression()).stream())
        .flatMap(
            call ->
                Symbols.of(snapshot)
                    .resolve(call.arguments().get(0))
                    .declaredAs(Declaration.class)
                    .stream())
        .anyMatch(table -> table.script() == module.declaration().script());
  }
}
