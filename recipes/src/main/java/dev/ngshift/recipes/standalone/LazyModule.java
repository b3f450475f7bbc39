package dev.ngshift.recipes.standalone;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.RouteTables;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Turns a module that routes load into an array of routes, with its providers on a route of their
 * own.
 */
final class LazyModule {

  private final Snapshot snapshot;
  private final AngularClass module;
  private final List<RouteLoader> loaders;
  private final Verdict verdict;
  private final List<ClassDeclaration> components = new ArrayList<>();

  LazyModule(Snapshot snapshot, AngularClass module, List<RouteLoader> loaders) {
    this.snapshot = snapshot;
    this.module = module;
    this.loaders = loaders;
    this.verdict = ModuleChecks.of(snapshot).contents(module, type -> false);
  }

  /** The findings on the module and on those that go with it. */
  Map<ClassDeclaration, Finding> findings(Predicate<ClassDeclaration> mayOpen) {
    if (!verdict.isManual()) {
      checkUses();
    }
    Dissolution dissolution =
        verdict.isManual() ? null : Dissolution.of(snapshot, module, false, mayOpen).orElse(null);
    if (dissolution == null) {
      verdict.manual(
          StandaloneReason.ROUTE_NEEDS_MODULE,
          "The routes of "
              + module.name()
              + " come, at least in part, from a module that stays or that could not be read.",
          module);
    } else {
      checkRoutes(dissolution);
    }
    if (dissolution == null || verdict.isManual()) {
      return Map.of(module.declaration(), verdict.refusal(Site.of(module.declaration())));
    }
    Fix fix = Step.LAZY_MODULES.fix(edits -> write(edits, dissolution));
    Map<ClassDeclaration, Finding> findings = new LinkedHashMap<>();
    dissolution.modules.forEach(
        part ->
            findings.put(
                part.declaration(),
                verdict.finding(
                    Site.of(part.declaration()),
                    part == module
                        ? "Becomes an array of routes."
                        : "Becomes part of the routes of " + module.name() + ".",
                    fix)));
    return findings;
  }

  private boolean isRewritten(Node node) {
    return loaders.stream().anyMatch(loader -> loader.function().contains(node));
  }

  private void checkUses() {
    ModuleChecks checks = ModuleChecks.of(snapshot);
    checks.checkUses(verdict, module, this::isRewritten, "by loading it for a route");
    checks.checkFile(verdict, module, this::isRewritten);
    loaders.forEach(loader -> verdict.requireEditable(loader.function()));
  }

  private void checkRoutes(Dissolution dissolution) {
    List<Node> unread = new ArrayList<>();
    List<ObjectLiteral> routes =
        dissolution.routes.stream()
            .flatMap(part -> RouteTables.of(snapshot).in(part.table(), unread).stream())
            .toList();
    // The router refuses a component that is not standalone in routes that are loaded as an array.
    for (Node component :
        routes.stream().flatMap(route -> route.value("component").stream()).toList()) {
      Optional<Declarable> routed =
          Symbols.of(snapshot)
              .classOf(Constants.of(snapshot).follow(component))
              .flatMap(Declarables.of(snapshot)::get);
      routed
          .filter(Declarable::standalone)
          .ifPresentOrElse(
              it -> components.add(it.declaration()),
              () ->
                  verdict.manual(
                      StandaloneReason.ROUTE_NEEDS_MODULE,
                      "A route of "
                          + module.name()
                          + " shows "
                          + Site.compact(component.text())
                          + ", which is not known to be standalone.",
                      component));
    }
    RouteObservers observers = RouteObservers.of(snapshot);
    if (!unread.isEmpty() && observers.legacyComponent(module).isPresent()) {
      verdict.manual(
          StandaloneReason.ROUTE_NEEDS_MODULE,
          "Some routes of "
              + module.name()
              + " are computed, and may show a component that is not standalone.",
          unread.get(0));
    }
    observers
        .perInjectorService(module)
        .ifPresent(
            service ->
                verdict.review(
                    StandaloneReason.ROUTE_TREE_CHANGES,
                    module.name()
                        + " has its own "
                        + service.name()
                        + ", which is provided in 'any'; its routes may share their parent's.",
                    Site.of(service)));
    if (!dissolution.items.isEmpty() && soleRoute(dissolution).isEmpty()) {
      Stream.of(
              observers.treeReader(module).stream(),
              routes.stream().flatMap(route -> route.value("outlet").stream()),
              loaders.stream()
                  .flatMap(
                      loader ->
                          Stream.of("component", "loadComponent")
                              .flatMap(key -> loader.route().value(key).stream())))
          .flatMap(places -> places)
          .findFirst()
          .ifPresent(
              place ->
                  verdict.review(
                      StandaloneReason.ROUTE_TREE_CHANGES,
                      StandaloneReason.ROUTE_TREE_CHANGES.summary(),
                      place));
    }
  }

  /** The constant that holds all the routes, if a loader could import it. */
  private Optional<Declaration> soleTable(Dissolution dissolution) {
    return dissolution.routes.size() > 1
        ? Optional.empty()
        : Symbols.of(snapshot)
            .resolve(dissolution.routes.get(0).table())
            .declaredAs(Declaration.class)
            .filter(
                table ->
                    table.isConst()
                        && Transplant.statementOf(table).parent().is(Kind.SOURCE_FILE)
                        && ImportPaths.of(snapshot)
                            .inSameUnit(table.file().path(), module.file().path()));
  }

  /** The one route at the top, if it can take the providers itself. */
  private Optional<ObjectLiteral> soleRoute(Dissolution dissolution) {
    Optional<Node> inline =
        Optional.of(dissolution.routes.get(0))
            .filter(
                part ->
                    dissolution.routes.size() == 1
                        && part.module() == hostOf(dissolution)
                        && DissolutionWriter.isInline(part))
            .map(Dissolution.Routes::table);
    return soleTable(dissolution)
        .filter(
            table ->
                table.script() == hostOf(dissolution).declaration().script()
                    && References.of(snapshot).uses(table).size() == 1
                    && dissolution.copied().stream()
                        .flatMap(code -> Transplant.locals(code).stream())
                        .noneMatch(
                            local ->
                                local.script() == table.script() && local.start() > table.start()))
        .flatMap(Declaration::initializer)
        .or(() -> inline)
        .flatMap(value -> value.unwrapped().as(ArrayLiteral.class))
        .map(ArrayLiteral::elements)
        .filter(routes -> routes.size() == 1)
        .flatMap(routes -> routes.get(0).as(ObjectLiteral.class))
        .filter(
            route ->
                route.isPlain()
                    && route.property("providers").isEmpty()
                    && route.property("redirectTo").isEmpty());
  }

  /** The providers join the routes in the routing module's file, where they can. */
  private AngularClass hostOf(Dissolution dissolution) {
    AngularClass routing = dissolution.routes.get(0).module();
    boolean movable =
        dissolution.routes.size() == 1
            && dissolution.copied().stream()
                .allMatch(
                    code ->
                        code.script() == routing.declaration().script()
                            || Transplant.isPortable(code));
    return movable ? routing : module;
  }

  private void write(Edits edits, Dissolution dissolution) {
    AngularClass host = hostOf(dissolution);
    Layout layout = edits.layout(host);
    Optional<ObjectLiteral> route =
        dissolution.items.isEmpty() ? Optional.empty() : soleRoute(dissolution);
    Declaration table =
        soleTable(dissolution)
            .filter(it -> dissolution.items.isEmpty() || route.isPresent())
            .orElse(null);
    DissolutionWriter writer =
        new DissolutionWriter(
            snapshot,
            edits,
            dissolution,
            host,
            table == null ? List.of(".routes.ts") : List.of(),
            this::isRewritten);
    String name;
    if (table != null) {
      route.ifPresent(
          only ->
              edits.put(
                  only,
                  "providers",
                  layout.list(
                      "[]",
                      writer.providers(),
                      3 * layout.indent().length() + "providers: ".length())));
      writer.transplant().export(edits, table);
      name = table.name();
    } else if (dissolution.items.isEmpty()) {
      name = writer.exportRoutes(host.declaration(), writer.routes());
    } else {
      String providers =
          "providers: "
              + layout.list(
                  "[]", writer.providers(), 2 * layout.indent().length() + "providers: ".length());
      List<String> keys =
          route
              .map(
                  only ->
                      Stream.concat(
                              DissolutionWriter.withComments(only, writer::copy).stream(),
                              Stream.of(providers))
                          .toList())
              .orElseGet(
                  () ->
                      List.of(
                          "path: " + layout.string(""), providers, "children: " + writer.routes()));
      name =
          writer.exportRoutes(
              host.declaration(), layout.lines("[]", List.of(layout.lines("{}", keys))));
    }
    Script script = table != null ? table.script() : host.declaration().script();
    loaders.forEach(
        loader ->
            loader.redirect(
                snapshot, edits, writer.transplant(), script, writer.pathOf(script), name));
    components.stream()
        .filter(type -> !Libraries.holds(type.script()))
        .forEach(type -> edits.reliesOn(type.file()));
  }
}
