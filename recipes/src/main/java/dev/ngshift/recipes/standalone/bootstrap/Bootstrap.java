package dev.ngshift.recipes.standalone.bootstrap;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.standalone.declarations.Conversions;
import dev.ngshift.recipes.standalone.dissolution.Dissolution;
import dev.ngshift.recipes.standalone.dissolution.DissolutionWriter;
import dev.ngshift.recipes.standalone.dissolution.Dissolutions;
import dev.ngshift.recipes.standalone.edits.ListText;
import dev.ngshift.recipes.standalone.plan.Conversion;
import dev.ngshift.recipes.standalone.pruning.ModuleChecks;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import dev.ngshift.recipes.standalone.verdicts.Step;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Turns {@code bootstrapModule} into {@code bootstrapApplication}. The root component becomes
 * standalone in the same fix, since neither works without the other.
 */
public final class Bootstrap {
  private final Snapshot snapshot;
  private final BootstrapCall call;
  private final Site site;
  private final Verdict verdict = new Verdict();
  private final Map<ClassDeclaration, Finding> onClasses = new LinkedHashMap<>();
  private Optional<ServerEntry> server = Optional.empty();

  public Bootstrap(Snapshot snapshot, BootstrapCall call) {
    this.snapshot = snapshot;
    this.call = call;
    this.site = Site.of(call, "bootstrapModule(" + Site.compact(call.module().text()) + ")");
  }

  /** What {@link #finding} has found on the root component and on the modules that go. */
  public Map<ClassDeclaration, Finding> onClasses() {
    return onClasses;
  }

  /** The predicate says which modules may be written out in the application's providers. */
  public Finding finding(Predicate<ClassDeclaration> mayOpen) {
    AngularClass module =
        angularClass(call.module(), AngularClass.Sort.MODULE)
            .filter(
                it ->
                    call.module() instanceof Identifier name
                        && LexicalScopes.declarationOf(name)
                            .flatMap(origin -> origin.ancestor(FunctionLike.class))
                            .isEmpty())
            .orElse(null);
    if (module == null) {
      return verdict
          .manual(
              StandaloneReason.CUSTOM_BOOTSTRAP,
              "The root module is loaded lazily, or chosen while the program runs.",
              call.module())
          .refusal(site);
    }
    List<Node> listed =
        module.value("bootstrap").map(Constants.of(snapshot)::flatten).orElse(List.of());
    AngularClass root =
        listed.size() == 1 && module.ownMetadata().isPresent()
            ? angularClass(listed.get(0), AngularClass.Sort.COMPONENT).orElse(null)
            : null;
    if (root == null) {
      return ownStart(module, mayOpen);
    }
    call.check(verdict);
    server = ServerEntry.of(snapshot, module, root);
    server
        .filter(entry -> !entry.knowsWhetherContextIsNeeded())
        .ifPresent(entry -> verdict.manual(CommonReason.LIBRARY_NOT_INSTALLED, entry.export()));
    checkEntryPoints(module, root);
    if (verdict.isManual()) {
      return verdict.refusal(site);
    }
    Conversions conversions = new Conversions(snapshot, List.of(root), true).complete();
    Conversion conversion = conversions.get(root.declaration());
    if (conversion.verdict.isManual()
        || !TemplateImports.canName(snapshot, call.call(), root.declaration())) {
      onClasses.put(
          root.declaration(),
          conversion
              .verdict
              .manual(
                  StandaloneReason.DEPENDENCY_NOT_IMPORTABLE,
                  "The file that bootstraps " + root.name() + " cannot import it.",
                  call)
              .refusal(Site.of(root.declaration())));
      return verdict.manual(StandaloneReason.ROOT_COMPONENT_STAYS, root).refusal(site);
    }
    verdict.include(conversion.verdict);
    Optional<Dissolution> dissolution =
        canGo(module, type -> type == root.declaration())
            ? new Dissolutions(
                    snapshot,
                    mayOpen.and(type -> !conversion.imports.contains(type)),
                    specifier -> false)
                .ofRoot(module)
            : Optional.empty();
    Fix fix =
        Step.BOOTSTRAP.fix(
            edits -> {
              conversions.write(
                  edits,
                  root.declaration(),
                  holder -> dissolution.isEmpty() || holder.anchor() != module.declaration());
              dissolution.ifPresentOrElse(
                  parts -> writeConfig(edits, parts, root),
                  () -> writeAroundModule(edits, module, root));
            });
    onClasses.put(
        root.declaration(),
        verdict
            .finding(
                Site.of(root.declaration()),
                "Becomes standalone, as the root of the application.",
                fix)
            .needing(15, 0));
    dissolution.ifPresent(parts -> addModules(parts, fix));
    return verdict.finding(site, "Becomes bootstrapApplication.", fix).needing(15, 0);
  }

  private void addModules(Dissolution dissolution, Fix fix) {
    Stream.concat(dissolution.modules.stream(), server.map(ServerEntry::module).stream())
        .map(AngularClass::declaration)
        .forEach(
            type ->
                onClasses.put(
                    type,
                    verdict
                        .finding(
                            Site.of(type), "Becomes part of the application's configuration.", fix)
                        .needing(15, 0)));
  }

  /** A module with {@code ngDoBootstrap} becomes a service, which is given the new application. */
  private Finding ownStart(AngularClass module, Predicate<ClassDeclaration> mayOpen) {
    FunctionLike hook =
        module
            .declaration()
            .member("ngDoBootstrap")
            .flatMap(it -> it.as(FunctionLike.class))
            .orElse(null);
    // A hybrid application is tied to its module by AngularJS.
    Dissolution dissolution =
        hook != null
                && module.value("bootstrap").isEmpty()
                && snapshot.scriptsMentioning("UpgradeModule").isEmpty()
                && !ModuleEffects.isSwappedAtBuild(snapshot, call.file().path())
                && canGo(module, type -> false)
            ? new Dissolutions(snapshot, mayOpen, specifier -> false).ofRoot(module).orElse(null)
            : null;
    if (hook == null || dissolution == null) {
      return verdict.manual(StandaloneReason.CUSTOM_BOOTSTRAP, module).refusal(site);
    }
    call.check(verdict);
    if (verdict.isManual()) {
      return verdict.refusal(site);
    }
    Fix fix =
        Step.BOOTSTRAP.fix(
            edits -> {
              DissolutionWriter writer = writerOf(edits, dissolution);
              call.replaceByHook(
                  edits,
                  configAtCall(
                      edits,
                      writer,
                      module.declaration(),
                      exportConfig(edits, writer, module.declaration())),
                  writer.nameOfService(module, call.call()),
                  hook);
            });
    addModules(dissolution, fix);
    return verdict.finding(site, "Becomes createApplication.", fix).needing(15, 0);
  }

  private Optional<AngularClass> angularClass(Node name, AngularClass.Sort sort) {
    return Symbols.of(snapshot)
        .resolve(name)
        .declaredAs(ClassDeclaration.class)
        .flatMap(AngularClasses.of(snapshot)::get)
        .filter(type -> type.sort() == sort);
  }

  private void checkEntryPoints(AngularClass module, AngularClass root) {
    Stream<Node> otherRoots =
        new Placements(snapshot)
            .of(root.declaration()).stream()
                .filter(
                    end ->
                        Placements.keyOf(end).equals("bootstrap")
                            && !module.declaration().contains(end)
                            && !isOnServer(end));
    Stream<Node> otherStarts =
        ModuleChecks.of(snapshot).uses(module).stream()
            .filter(
                use ->
                    use != call.module() && !isOnServer(use) && !use.isInTest() && !use.isInType());
    Stream.concat(otherRoots, otherStarts)
        .findFirst()
        .ifPresent(
            place ->
                verdict.manual(
                    StandaloneReason.SEVERAL_ENTRY_POINTS,
                    FilePaths.name(place.file().path())
                        + " also starts "
                        + root.name()
                        + " through a module.",
                    place));
    if (ModuleEffects.isSwappedAtBuild(snapshot, module.file().path())
        || ModuleEffects.isSwappedAtBuild(snapshot, call.file().path())) {
      verdict.manual(StandaloneReason.SWAPPED_AT_BUILD, call);
    }
  }

  private boolean canGo(AngularClass module, Predicate<ClassDeclaration> leaves) {
    ModuleChecks checks = ModuleChecks.of(snapshot);
    Verdict stays = checks.contentsToWriteOut(module, leaves);
    checks.checkImporters(stays, module, specifier -> false);
    return stays.isSafe()
        && checks.uses(module).stream().filter(use -> !isOnServer(use)).count() == 1
        && server.filter(entry -> !entry.canDissolve() || call.hasProviders()).isEmpty();
  }

  private boolean isOnServer(Node use) {
    return server.filter(entry -> entry.contains(use)).isPresent();
  }

  private void writeConfig(Edits edits, Dissolution dissolution, AngularClass root) {
    ClassDeclaration host = dissolution.root().declaration();
    DissolutionWriter writer = writerOf(edits, dissolution);
    String exported = exportConfig(edits, writer, host);
    server.ifPresent(
        entry ->
            entry.writeConfig(
                edits,
                root,
                place -> writer.transplant().use(edits, host.script(), exported, place)));
    call.replace(
        edits,
        edits.use(call.call(), root.declaration()),
        configAtCall(edits, writer, host, exported));
  }

  private DissolutionWriter writerOf(Edits edits, Dissolution dissolution) {
    return new DissolutionWriter(
        snapshot,
        edits,
        dissolution,
        dissolution.root().declaration(),
        List.of(".config.ts", ".providers.ts"),
        specifier -> false);
  }

  private String exportConfig(Edits edits, DissolutionWriter writer, ClassDeclaration host) {
    List<String> providers =
        Stream.of(
                call.hasPortableProviders()
                    ? call.providers(edits, host, writer::copy)
                    : List.<String>of(),
                testability(edits, host),
                writer.providers())
            .flatMap(List::stream)
            .toList();
    String type =
        edits.use(
            host,
            snapshot.version().atLeast(16, 0) ? "@angular/core" : "@angular/platform-browser",
            "ApplicationConfig");
    return writer.export(host, "Config", type, ListText.config(edits.layout(host), providers, 0));
  }

  private String configAtCall(
      Edits edits, DissolutionWriter writer, ClassDeclaration host, String exported) {
    String config = writer.transplant().use(edits, host.script(), exported, call.call());
    return call.hasPortableProviders()
        ? config
        : inlineConfig(edits, List.of("..." + config + ".providers"));
  }

  /**
   * A module that must stay still gives its providers, and its constructor still runs before the
   * component is created.
   */
  private void writeAroundModule(Edits edits, AngularClass module, AngularClass root) {
    server.ifPresent(entry -> entry.writeAround(edits, root));
    edits.remove(module.ownMetadata().orElseThrow().property("bootstrap").orElseThrow());
    call.replace(
        edits,
        edits.use(call.call(), root.declaration()),
        inlineConfig(
            edits,
            List.of(
                edits.use(call.call(), "@angular/core", "importProvidersFrom")
                    + "("
                    + call.module().text()
                    + ")")));
  }

  private String inlineConfig(Edits edits, List<String> ofModule) {

    List<String> providers =
        Stream.concat(
                call.providers(edits, call.call(), Indentation::dedent).stream(), ofModule.stream())
            .toList();
    return ListText.config(
        edits.layout(call), providers, call.file().indentAt(call.start()).length());
  }

  /** BrowserModule let Protractor wait for Angular, and bootstrapApplication does not unasked. */
  private List<String> testability(Edits edits, Node place) {
    boolean needed =
        snapshot.workspace().paths().stream()
                .anyMatch(path -> FilePaths.name(path).startsWith("protractor.conf"))
            || !References.of(snapshot).uses("@angular/core", "Testability").isEmpty();
    return needed
        ? List.of(
            edits.use(place, "@angular/platform-browser", "provideProtractorTestingSupport") + "()")
        : List.of();
  }
}
