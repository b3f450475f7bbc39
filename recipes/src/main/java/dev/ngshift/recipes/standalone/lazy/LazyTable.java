package dev.ngshift.recipes.standalone.lazy;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.standalone.dissolution.Dissolution;
import dev.ngshift.recipes.standalone.dissolution.DissolutionWriter;
import dev.ngshift.recipes.standalone.edits.ListText;
import dev.ngshift.recipes.standalone.edits.Transplant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The array of routes that takes a lazy module's place. */
record LazyTable(Snapshot snapshot, Dissolution dissolution) {
  /** The constant that holds all the routes, if a loader could import it. */
  private Optional<Declaration> soleTable() {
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
                            .inSameUnit(table.file().path(), dissolution.root().file().path()));
  }

  /** The one route at the top, if it can take the providers itself. */
  Optional<ObjectLiteral> soleRoute() {
    Optional<Node> inline =
        Optional.of(dissolution.routes.get(0))
            .filter(
                part ->
                    dissolution.routes.size() == 1
                        && part.module() == hostOf()
                        && DissolutionWriter.isInline(part))
            .map(Dissolution.Routes::table);
    return soleTable()
        .filter(
            table ->
                table.script() == hostOf().declaration().script()
                    && References.of(snapshot).uses(table).stream()
                            .filter(use -> !readsAnElement(use))
                            .count()
                        == 1
                    && dissolution.services().stream()
                        .noneMatch(type -> type.script() == table.script())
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

  private static boolean readsAnElement(Node use) {
    return use.accessedBy()
        .filter(
            it ->
                it.isIndexed()
                    && it.accessedBy().filter(key -> key.name().equals("children")).isPresent())
        .isPresent();
  }

  /** The providers join the routes in the routing module's file, where they can. */
  private AngularClass hostOf() {
    AngularClass routing = dissolution.routes.get(0).module();
    boolean movable =
        dissolution.routes.size() == 1
            && dissolution.copied().stream()
                .allMatch(
                    code ->
                        code.script() == routing.declaration().script()
                            || Transplant.isPortable(code));
    return movable ? routing : dissolution.root();
  }

  private static String providers(Layout layout, DissolutionWriter writer) {
    return layout.list(
        "[]", writer.providers(), 2 * layout.indent().length() + "providers: ,".length());
  }

  void write(Edits edits, List<RouteLoader> loaders) {
    AngularClass host = hostOf();
    Layout layout = edits.layout(host);
    Optional<ObjectLiteral> route = !dissolution.hasProviders() ? Optional.empty() : soleRoute();
    Declaration table =
        soleTable().filter(it -> !dissolution.hasProviders() || route.isPresent()).orElse(null);
    DissolutionWriter writer =
        new DissolutionWriter(
            snapshot,
            edits,
            dissolution,
            host.declaration(),
            table == null ? List.of(DissolutionWriter.ROUTES_FILE) : List.of(),
            specifier -> RouteLoader.anyHolds(loaders, specifier));
    String name;
    if (table != null) {
      route.ifPresent(only -> edits.put(only, "providers", providers(edits.layout(only), writer)));
      writer.transplant().export(edits, table);
      name = table.name();
    } else if (!dissolution.hasProviders()) {
      name = writer.exportRoutes(host.declaration(), writer.routes());
    } else {
      String providers = "providers: " + providers(layout, writer);
      List<String> keys =
          route
              .map(
                  only ->
                      Stream.concat(
                              ListText.withComments(only, writer::copy).stream(),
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
  }
}
