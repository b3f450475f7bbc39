package dev.ngshift.recipes.standalone.bootstrap;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ClassList;
import dev.ngshift.engine.model.bundles.Bundle;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.standalone.dissolution.ModernProviders;
import dev.ngshift.recipes.standalone.edits.ListText;
import dev.ngshift.recipes.standalone.pruning.ModuleChecks;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The server's way into an application, as the CLI has laid it out since Angular 17: a module that
 * imports the root module and bootstraps the same component, and that an entry file exports as its
 * default.
 *
 * @param export the statement of the entry file that does so
 */
record ServerEntry(Snapshot snapshot, AngularClass module, AngularClass app, Node export) {
  private static final String SERVER = "@angular/platform-server";
  private static final String BROWSER = "@angular/platform-browser";

  /** The modules behind {@code ServerModule} for which functions stand in. */
  private static final Set<String> REPLACED =
      Set.of("ServerModule", "NoopAnimationsModule", "HttpClientModule", "HttpClientXsrfModule");

  /** Empty if there is none, or if anything would mind a function in the module's place. */
  static Optional<ServerEntry> of(Snapshot snapshot, AngularClass app, AngularClass root) {
    Holders holders = Holders.of(snapshot);
    return ModuleChecks.of(snapshot).uses(app).stream()
        .filter(use -> snapshot.version().atLeast(17, 0) && !use.isInTest())
        .flatMap(
            use ->
                use
                    .ancestor(ClassDeclaration.class)
                    .flatMap(AngularClasses.of(snapshot)::get)
                    .stream())
        .filter(
            module ->
                module.sort() == AngularClass.Sort.MODULE
                    && module.ownMetadata().isPresent()
                    && holders.of(module).types("imports").contains(app.declaration())
                    && holders.of(module).list("bootstrap").size() == 1
                    && holders.of(module).types("bootstrap").contains(root.declaration())
                    && !ModuleEffects.isSwappedAtBuild(snapshot, module.file().path()))
        .flatMap(
            module ->
                exportOf(snapshot, module)
                    .filter(export -> TemplateImports.canName(snapshot, export, root.declaration()))
                    .map(export -> new ServerEntry(snapshot, module, app, export))
                    .stream())
        .findFirst();
  }

  private static Optional<Node> exportOf(Snapshot snapshot, AngularClass module) {
    List<Identifier> names = References.of(snapshot).to(module.declaration());
    List<Node> exports =
        names.stream()
            .map(Node::parent)
            .filter(around -> around.is(Kind.EXPORT_SPECIFIER) || around.is(Kind.EXPORT_ASSIGNMENT))
            .distinct()
            .toList();
    List<StringLiteral> importers =
        LoadOrder.of(snapshot).specifiersOf(module.declaration().script());
    if (exports.size() != 1
        || importers.size() != 1
        || importers.get(0).script() != exports.get(0).script()
        || !ModuleChecks.of(snapshot).uses(module).stream()
            .allMatch(ServerEntry::isGivenToEngine)) {
      return Optional.empty();
    }
    Node export = exports.get(0);
    boolean byDefault =
        export.is(Kind.EXPORT_ASSIGNMENT)
            || (export.get(Role.NAME).text().equals("default")
                && export.parent().children().size() == 1);
    boolean wholeFile =
        LoadOrder.of(snapshot).specifiersOf(export.script()).stream()
            .anyMatch(specifier -> specifier.parent() instanceof Call);
    return Optional.of(export.is(Kind.EXPORT_ASSIGNMENT) ? export : export.parent().parent())
        .filter(
            statement ->
                byDefault
                    && !wholeFile
                    && !ModuleEffects.isSwappedAtBuild(snapshot, statement.file().path()));
  }

  /** The engine of {@code @angular/ssr} takes a function as well as a module. */
  private static boolean isGivenToEngine(Node use) {
    return Placements.keyOf(use).equals("bootstrap")
        && use.parent().parent().passedTo().isPresent()
        && use.script().imports().stream()
            .anyMatch(
                statement -> Libraries.packageName(statement.module()).equals("@angular/ssr"));
  }

  /** Patch releases of Angular 18 and 19 brought the context, so there the library must say. */
  boolean knowsWhetherContextIsNeeded() {
    return snapshot.version().atLeast(20, 3)
        || !snapshot.version().atLeast(18, 0)
        || Bundle.of(snapshot, BROWSER).isPresent();
  }

  boolean contains(Node node) {
    return module.declaration().contains(node);
  }

  /** Whether the module can become a configuration that is merged with the browser's. */
  boolean canDissolve() {
    ModuleChecks checks = ModuleChecks.of(snapshot);
    Verdict stays = checks.contentsToWriteOut(module, type -> false);
    checks.checkImporters(stays, module, specifier -> false);
    List<ClassList.Entry> imports = ModuleEffects.of(snapshot).injectorImports(module);
    return stays.isSafe()
        && module.declaration().members().isEmpty()
        && imports.get(0).type().equals(Optional.of(app.declaration()))
        && !imports.get(0).withProviders()
        && (imports.size() == 1
            || (imports.size() == 2
                && Symbols.of(snapshot).is(imports.get(1).expression(), SERVER, "ServerModule")
                && isExported(SERVER, "provideServerRendering")))
        && addedModules().allMatch(REPLACED::contains);
  }

  /** The modules that the server's imports add to the browser's. */
  private Stream<String> addedModules() {
    ModuleEffects effects = ModuleEffects.of(snapshot);
    Set<ModuleEffect> had = new HashSet<>(effects.ofImporting(app.declaration()));
    return effects.ofImporting(effects.injectorImports(module)).stream()
        .filter(effect -> !had.contains(effect))
        .map(ModuleEffect::module);
  }

  private boolean isExported(String from, String name) {
    return Symbols.of(snapshot).declaration(new Symbol.Imported(from, name)).isPresent();
  }

  /** Keeps the module, as the source of the providers. */
  void writeAround(Edits edits, AngularClass root) {
    edits.remove(module.ownMetadata().orElseThrow().property("bootstrap").orElseThrow());
    String providers =
        edits.use(export, "@angular/core", "importProvidersFrom")
            + "("
            + edits.use(export, module.declaration())
            + ")";
    writeExport(edits, root, edits.layout(export).braces("providers: [" + providers + "]"));
  }

  /** Puts a configuration in the module's place. The function names the browser's at a place. */
  void writeConfig(Edits edits, AngularClass root, Function<Node, String> browserConfig) {
    ClassDeclaration place = module.declaration();
    Layout layout = edits.layout(place);
    List<String> providers = new ArrayList<>();
    if (addedModules().anyMatch("HttpClientModule"::equals)
        && Stream.of("HttpClient", "provideHttpClient", "HTTP_INTERCEPTORS")
            .anyMatch(name -> !snapshot.scriptsMentioning(name).isEmpty())) {
      providers.add(ModernProviders.httpClient(snapshot, edits, place));
    }
    if (ModuleEffects.of(snapshot).injectorImports(module).size() > 1) {
      providers.add(edits.use(place, SERVER, "provideServerRendering") + "()");
    }
    module
        .value("providers")
        .ifPresent(list -> providers.addAll(ListText.elements(list, Indentation::dedent)));
    String own = freeName(place.script(), "serverConfig");
    String merged = freeName(place.script(), "config");
    edits
        .addAfter(
            place,
            "\nconst "
                + own
                + ": "
                + edits.use(place, "@angular/core", "ApplicationConfig")
                + " = "
                + ListText.config(layout, providers, 0)
                + layout.semicolon()
                + "\n\nexport const "
                + merged
                + " = "
                + edits.use(place, "@angular/core", "mergeApplicationConfig")
                + "("
                + browserConfig.apply(place)
                + ", "
                + own
                + ")"
                + layout.semicolon())
        .remove(place);
    String renamed =
        place
            .script()
            .path()
            .replaceFirst("[-.](module\\.server|server\\.module)\\.ts$", ".config.server.ts");
    boolean moves =
        !snapshot.exists(renamed)
            && snapshot.workspace().access(renamed) == Access.EDITABLE
            && export.is(Kind.EXPORT_DECLARATION)
            && export.child(Role.MODULE_SPECIFIER).isPresent();
    if (moves) {
      edits.move(place.file(), renamed);
    }
    writeExport(
        edits,
        root,
        edits.use(
            export,
            ImportPaths.of(snapshot)
                .toFile(export.script().path(), moves ? renamed : place.script().path()),
            merged));
  }

  /**
   * Where Angular has a context for it, a server must pass that on, since requests no longer share
   * a platform.
   */
  private void writeExport(Edits edits, AngularClass root, String config) {
    Layout layout = edits.layout(export);
    String name = freeName(export.script(), "bootstrap");
    boolean context = snapshot.version().atLeast(20, 3) || isExported(BROWSER, "BootstrapContext");
    String head =
        "const "
            + name
            + " = ("
            + (context ? "context: " + edits.use(export, BROWSER, "BootstrapContext") : "")
            + ") =>";
    String call =
        edits.use(export, BROWSER, "bootstrapApplication")
            + "("
            + edits.use(export, root.declaration())
            + ", "
            + config
            + (context ? ", context)" : ")")
            + layout.semicolon();
    edits.replace(
        export,
        head
            + (head.length() + call.length() < layout.width() ? " " : "\n" + layout.indent())
            + call
            + "\n\nexport default "
            + name
            + layout.semicolon());
  }

  private static String freeName(Script script, String wanted) {
    return Identifiers.firstFree(List.of(wanted), name -> LexicalScopes.declares(script, name));
  }
}
