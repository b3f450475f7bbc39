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
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.standalone.edits.ModuleFiles;
import dev.ngshift.recipes.standalone.edits.Transplant;
import dev.ngshift.recipes.standalone.pruning.ModuleChecks;
import dev.ngshift.recipes.standalone.pruning.SpecProviders;
import dev.ngshift.recipes.standalone.scopes.TemplateImports;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the providers and routes of a dissolution into one of its files, and removes its modules.
 */
public final class DissolutionWriter {
  public static final String ROUTES_FILE = ".routes.ts";

  private static final int MOST_LINES_MOVED = 10;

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

  private static String stemOf(ClassDeclaration module) {
    return Identifiers.decapitalize(module.name().replaceFirst("(Routing)?Module$", ""));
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
        : elements(own.list(), this::copy);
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
                .list("[]", elements(own.list(), Indentation::dedent), layout.width() / 2));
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

  /** An application's configuration, for a line that is indented by so many columns. */
  public static String config(Layout layout, List<String> providers, int indent) {
    return layout.lines(
        "{}",
        List.of(
            "providers: "
                + layout.list(
                    "[]", providers, indent + layout.indent().length() + "providers: ,".length())));
  }

  /**
   * The elements of an array, each with its comments before it; or a spread, of what is no array
   * literal.
   */
  public static List<String> elements(Node list, Function<Node, String> copy) {
    if (!(list.unwrapped() instanceof ArrayLiteral array)) {
      return List.of(
          "..."
              + (list instanceof Identifier || list instanceof MemberAccess || list instanceof Call
                  ? copy.apply(list)
                  : "(" + copy.apply(list) + ")"));
    }
    return withComments(array, copy);
  }

  /** The elements of an array or object literal, each with its comments before it. */
  public static List<String> withComments(Node array, Function<Node, String> copy) {
    List<String> entries = new ArrayList<>();
    List<Node> elements =
        array.children().stream().filter(element -> !element.is(Kind.OMITTED_EXPRESSION)).toList();
    int from = array.start();
    for (Node element : elements) {
      int to =
          entries.size() == elements.size() - 1
              ? array.end()
              : Comments.trailing(element).stream().mapToInt(Span::end).max().orElse(element.end());
      String comments =
          Stream.concat(
                  Comments.between(array.file(), from, element.start()).stream(),
                  Comments.between(array.file(), element.end(), to).stream())
              .map(comment -> Indentation.dedent(comment) + "\n")
              .collect(Collectors.joining());
      entries.add(comments + copy.apply(element));
      from = to;
    }
    return entries;
  }
}
