package dev.ngshift.recipes.standalone.dissolution;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.standalone.edits.ListText;
import dev.ngshift.recipes.standalone.edits.ModuleFiles;
import dev.ngshift.recipes.standalone.edits.Transplant;
import dev.ngshift.recipes.standalone.pruning.ModuleChecks;
import dev.ngshift.recipes.standalone.pruning.SpecProviders;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes the providers and routes of a dissolution into one of its files, and removes its modules.
 */
public final class DissolutionWriter {
  public static final String ROUTES_FILE = ".routes.ts";

  private static final int MOST_LINES_MOVED = 10;
  private static final Pattern ACRONYM = Pattern.compile("^\\p{Lu}(\\p{Lu}+(?!\\p{Ll}))?");

  private final Snapshot snapshot;
  private final Edits edits;
  private final Dissolution dissolution;
  private final Node host;
  private final Layout layout;
  private final ModuleFiles files;
  private final Transplant transplant;
  private final Set<List<Object>> exported = new HashSet<>();

  /**
   * Settles the names of the files.
   *
   * @param host the module or the call in whose place the code goes
   * @param hostEndings the endings that its file may get; none if it gets no code
   * @param rewritten says which imports of the files the caller mends
   */
  public DissolutionWriter(
      Snapshot snapshot,
      Edits edits,
      Dissolution dissolution,
      Node host,
      List<String> hostEndings,
      Predicate<StringLiteral> rewritten) {
    this.snapshot = snapshot;
    this.edits = edits;
    this.dissolution = dissolution;
    this.host = host;
    this.layout = edits.layout(host);
    Set<Script> growing =
        dissolution.routes.stream()
            .filter(DissolutionWriter::isInline)
            .map(part -> part.module().declaration().script())
            .collect(Collectors.toCollection(HashSet::new));
    dissolution.modules.stream()
        .filter(
            module ->
                keepsProviders(module) || dissolution.services().contains(module.declaration()))
        .forEach(module -> growing.add(module.declaration().script()));
    if (!hostEndings.isEmpty()) {
      growing.add(this.host.script());
    }
    this.files =
        new ModuleFiles(
            snapshot,
            dissolution.modules,
            dissolution.copied().stream()
                .flatMap(code -> Transplant.locals(code).stream())
                .collect(Collectors.toSet()),
            growing);
    dissolution.services().forEach(files::keep);
    files.rename(this.host.script(), hostEndings, rewritten);
    dissolution.modules.stream()
        .filter(
            module ->
                ModuleChecks.of(snapshot).holdsItsRoutes(module)
                    || dissolution.routes.stream()
                        .anyMatch(part -> part.module() == module && isInline(part)))
        .forEach(
            module -> files.rename(module.declaration().script(), List.of(ROUTES_FILE), rewritten));
    dissolution.modules.forEach(
        module ->
            files.rename(
                module.declaration().script(),
                List.of(
                    dissolution.services().contains(module.declaration()) && !keepsProviders(module)
                        ? ".setup.ts"
                        : ".providers.ts"),
                rewritten));
    this.transplant = new Transplant(snapshot, files::pathOf);
    files.write(edits, script -> false);
    renameNamesakes();
  }

  /** Each routing module calls its table {@code routes}, which will not do once they meet. */
  private void renameNamesakes() {
    List<Declaration> locals =
        dissolution.copied().stream()
            .flatMap(code -> Transplant.locals(code).stream())
            .distinct()
            .toList();
    Set<Declaration> renamed = new HashSet<>();
    for (AngularClass module : dissolution.modules) {
      Script script = module.declaration().script();
      for (Declaration local : locals) {
        String name = stemOf(module.declaration()) + Identifiers.capitalize(local.name());
        if (local.script() == script
            && script != host.script()
            && local.is(Kind.VARIABLE_DECLARATION)
            && (LexicalScopes.declares(host.script(), local.name())
                || locals.stream()
                    .anyMatch(other -> other != local && other.name().equals(local.name())))
            && Symbols.of(snapshot).exported(script, local.name()).isEmpty()
            && script.mentions(name).isEmpty()
            && References.of(snapshot).uses(local).stream()
                .noneMatch(use -> use.parent().is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT))
            && renamed.add(local)) {
          exported.add(List.of(script, name));
          transplant.rename(edits, local, name, use -> !files.removes(use));
        }
      }
    }
  }

  /**
   * Such as {@code cms} for {@code CMSModule}, and {@code faqPage} for {@code
   * FAQPageRoutingModule}.
   */
  private static String stemOf(ClassDeclaration module) {
    return ACRONYM
        .matcher(module.name().replaceFirst("(Routing)?Module$", ""))
        .replaceFirst(start -> start.group().toLowerCase(Locale.ROOT));
  }

  /** Whether routes are written in the module's decorator, and so have no name yet. */
  public static boolean isInline(Dissolution.Routes part) {
    return !(part.table().unwrapped() instanceof Identifier)
        && part.table().script() == part.module().declaration().script();
  }

  public Transplant transplant() {
    return transplant;
  }

  public String pathOf(Script script) {
    return files.pathOf(script);
  }

  /**
   * Exports a constant in a module's place, and gives its name, such as {@code ordersRoutes} for
   * {@code OrdersRoutingModule}.
   */
  public String export(ClassDeclaration module, String suffix, String type, String value) {
    String stem = stemOf(module);
    String name =
        Identifiers.firstFree(
            List.of(
                Identifiers.decapitalize(stem + suffix),
                Identifiers.decapitalize(stem + "Module" + suffix)),
            candidate ->
                LexicalScopes.declares(module.script(), candidate)
                    || exported.contains(List.of(module.script(), candidate)));
    exported.add(List.of(module.script(), name));
    edits.addAfter(
        module,
        "\nexport const " + name + ": " + type + " = " + value + edits.layout(module).semicolon());
    return name;
  }

  public String exportRoutes(ClassDeclaration module, String value) {
    return export(module, "Routes", edits.use(module, "@angular/router", "Routes"), value);
  }

  /** All the routes as one expression in the host. */
  public String routes() {
    List<String> tables = new ArrayList<>();
    for (Dissolution.Routes part : dissolution.routes) {
      ClassDeclaration module = part.module().declaration();
      tables.add(
          isInline(part) && module.script() != host.script()
              ? transplant.use(
                  edits,
                  module.script(),
                  exportRoutes(module, Indentation.dedent(part.table())),
                  host)
              : copy(part.table()));
    }
    return tables.size() == 1
        ? tables.get(0)
        : layout.list(
            "[]", tables.stream().map(table -> "..." + table).toList(), layout.width() / 3);
  }

  /** The entries of the providers, for use in the host. */
  public List<String> providers() {
    return dissolution.items.stream().flatMap(item -> entries(item).stream()).toList();
  }

  List<String> entries(ProviderItem item) {
    if (item instanceof ProviderItem.Imported imported) {
      return List.of(call("@angular/core", "importProvidersFrom", arguments(imported)));
    } else if (item instanceof ProviderItem.Replaced replaced) {
      return List.of(ModernProviders.write(snapshot, edits, host, replaced.module()));
    } else if (item instanceof ProviderItem.Router router) {
      List<String> arguments = new ArrayList<>(List.of(routes()));
      arguments.addAll(RouterFeatures.write(snapshot, edits, host, router.call(), this::copy));
      return List.of(call("@angular/router", "provideRouter", arguments));
    } else if (item instanceof ProviderItem.Setup setup) {
      SetupService service = new SetupService(snapshot, setup.module());
      service.write(edits);
      return service.providers(edits, host, nameOfService(setup.module(), host));
    }
    ProviderItem.Own own = (ProviderItem.Own) item;
    return keepsProviders(own.module())
            && own.module().value("providers").orElse(null) == own.list()
        ? List.of("..." + exportProviders(own))
        : ListText.elements(own.list(), this::copy);
  }

  List<String> arguments(ProviderItem.Imported imported) {
    return imported.arguments().stream()
        .map(
            argument ->
                Dissolution.isByClass(snapshot, argument)
                    ? TemplateImports.name(
                        snapshot, edits, host, argument.get(0).type().orElseThrow())
                    : copy(argument.get(0).expression()))
        .toList();
  }

  /** The name by which code at a place refers to the service that a module's class becomes. */
  public String nameOfService(AngularClass module, Node place) {
    return transplant.use(
        edits, module.declaration().script(), new SetupService(snapshot, module).name(), place);
  }

  /** Providers stay in their file, as a constant, if specs need them too or they are many. */
  private boolean keepsProviders(AngularClass module) {
    return !specsOf(module).isEmpty()
        || (module.declaration().script() != host.script()
            && dissolution.target != Dissolution.Target.ROUTE
            && module
                .value("providers")
                .filter(list -> list.text().lines().count() > MOST_LINES_MOVED)
                .isPresent());
  }

  private List<SpecProviders> specsOf(AngularClass module) {
    return ModuleChecks.of(snapshot).uses(module).stream()
        .flatMap(use -> SpecProviders.of(snapshot, module, use).stream())
        .toList();
  }

  private String exportProviders(ProviderItem.Own own) {
    ClassDeclaration module = own.module().declaration();
    boolean plain =
        Constants.of(snapshot).flatten(own.list()).stream()
            .noneMatch(
                provider ->
                    !(Constants.of(snapshot).follow(provider) instanceof ObjectLiteral)
                        && Symbols.of(snapshot).classOf(provider).isEmpty());
    String provider = edits.use(module, "@angular/core", "Provider");
    String type =
        plain || !snapshot.version().atLeast(15, 0)
            ? provider + "[]"
            : "("
                + provider
                + " | "
                + edits.use(module, "@angular/core", "EnvironmentProviders")
                + ")[]";
    String name =
        export(
            module,
            "Providers",
            type,
            edits
                .layout(module)
                .list(
                    "[]", ListText.elements(own.list(), Indentation::dedent), layout.width() / 2));
    specsOf(own.module())
        .forEach(
            spec ->
                spec.write(edits, place -> transplant.use(edits, module.script(), name, place)));
    return transplant.use(edits, module.script(), name, host);
  }

  public String copy(Node expression) {
    return transplant.write(edits, expression, host);
  }

  private String call(String module, String function, List<String> arguments) {
    String name = edits.use(host, module, function);
    boolean hugs = arguments.size() == 1 && arguments.get(0).startsWith("[");
    return name
        + (hugs
            ? "(" + arguments.get(0) + ")"
            : layout.list("()", arguments, name.length() + 2 * layout.indent().length()));
  }
}
