package dev.ngshift.recipes.standalone.lazy;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Habits;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.ByName;
import dev.ngshift.recipes.standalone.edits.Transplant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A route's {@code loadChildren} that gives a module.
 *
 * @param names the identifiers in it that stand for the module; none if it takes a default export
 */
public record RouteLoader(
    ObjectLiteral route, Node function, List<Identifier> names, Optional<StringLiteral> specifier) {
  /** The loaders of the workspace, by the module that each gives. */
  public static Map<ClassDeclaration, List<RouteLoader>> all(Snapshot snapshot) {
    Map<ClassDeclaration, List<RouteLoader>> loaders = new HashMap<>();
    for (Script script : snapshot.scriptsMentioning("loadChildren")) {
      for (Identifier key : script.identifiers("loadChildren")) {
        if (key.role() == Role.NAME
            && key.parent().parent() instanceof ObjectLiteral route
            && route.value("loadChildren").orElse(null) instanceof FunctionLike function) {
          read(snapshot, route, behind(snapshot, function), loaders);
        }
      }
    }
    return loaders;
  }

  /** The function that does the loading, where the route's only calls one that is there for it. */
  private static FunctionLike behind(Snapshot snapshot, FunctionLike loader) {
    Symbols symbols = Symbols.of(snapshot);
    return loader
        .soleResult()
        .map(Node::unwrapped)
        .map(result -> result.is(Kind.AWAIT_EXPRESSION) ? result.get(Role.EXPRESSION) : result)
        .flatMap(result -> result.as(Call.class))
        .filter(call -> call.callee() instanceof Identifier && call.arguments().isEmpty())
        .filter(
            call ->
                symbols
                    .resolve(call.callee())
                    .declaredAs(Declaration.class)
                    .filter(
                        named ->
                            named.type().isEmpty()
                                && References.of(snapshot).uses(named).size() == 1)
                    .isPresent())
        .flatMap(call -> NamedFunctions.inWorkspace(symbols, call.callee()))
        .orElse(loader);
  }

  static boolean anyHolds(List<RouteLoader> loaders, Node node) {
    return loaders.stream().anyMatch(loader -> loader.function().contains(node));
  }

  @ByName("What then() gives counts only where it resolves to a module")
  private static void read(
      Snapshot snapshot,
      ObjectLiteral route,
      FunctionLike function,
      Map<ClassDeclaration, List<RouteLoader>> loaders) {
    Symbols symbols = Symbols.of(snapshot);
    List<StringLiteral> specifiers =
        function.script().moduleSpecifiers().stream().filter(function::contains).toList();
    Node result =
        function.returned().size() == 1 && specifiers.size() <= 1 && function.type().isEmpty()
            ? function.returned().get(0).unwrapped()
            : null;
    if (result == null) {
      return;
    }
    Optional<Symbol> loaded;
    if (!specifiers.isEmpty() && specifiers.get(0).parent() == result) {
      loaded =
          snapshot
              .imported(function.script().path(), specifiers.get(0).value())
              .flatMap(target -> symbols.exported(target, "default"));
    } else if (result instanceof Call then) {
      loaded =
          then.argument(0)
              .filter(pick -> then.methodName().equals("then"))
              .flatMap(pick -> pick.as(FunctionLike.class))
              .flatMap(FunctionLike::soleResult)
              .map(symbols::resolve);
    } else {
      loaded = Optional.of(symbols.resolve(result));
    }
    loaded
        .flatMap(symbol -> symbol.declaredAs(ClassDeclaration.class))
        .ifPresent(
            module -> {
              List<Identifier> names =
                  function.descendants(Identifier.class).stream()
                      .filter(
                          name ->
                              symbols.resolve(name).declaredAs(ClassDeclaration.class).orElse(null)
                                  == module)
                      .toList();
              loaders
                  .computeIfAbsent(module, key -> new ArrayList<>())
                  .add(new RouteLoader(route, function, names, specifiers.stream().findFirst()));
            });
  }

  /** Makes it load the routes that a file exports. The path is the one that the file will have. */
  void redirect(
      Snapshot snapshot,
      Edits edits,
      Transplant transplant,
      Script script,
      String path,
      String name) {
    StringLiteral module = specifier.orElse(null);
    if (module == null) {
      names.forEach(use -> edits.replace(use, transplant.use(edits, script, name, function)));
      return;
    }
    ImportPaths paths = ImportPaths.of(snapshot);
    Script loaded = snapshot.imported(module.script().path(), module.value()).orElseThrow();
    String exported = name;
    if (loaded.classes().isEmpty() && !paths.inSameUnit(module.script().path(), path)) {
      // Another project is entered by its barrel, which must offer the routes under a name of their
      // own.
      exported =
          Identifiers.firstFree(
              List.of(
                  name,
                  Identifiers.decapitalize(
                          names.isEmpty()
                              ? "lazy"
                              : names.get(0).name().replaceFirst("Module$", ""))
                      + "Routes"),
              Symbols.of(snapshot).exportedNames(loaded)::contains);
      Layout layout = edits.layout(loaded);
      edits
          .claim(List.of(loaded, exported), path)
          .addLast(
              loaded.root(),
              "export "
                  + layout.braces(exported.equals(name) ? name : name + " as " + exported)
                  + " from "
                  + layout.string(paths.toFile(loaded.path(), path))
                  + layout.semicolon());
    } else {
      String stem = FilePaths.name(loaded.path()).replaceFirst("\\.ts$", "");
      boolean sibling =
          FilePaths.folder(loaded.path()).equals(FilePaths.folder(path))
              && module.value().endsWith("/" + stem);
      String target =
          sibling
              ? module.value().substring(0, module.value().length() - stem.length())
                  + FilePaths.name(path).replaceFirst("\\.ts$", "")
              : paths.toFile(module.script().path(), path);
      edits.replace(
          module, module.quote() + StringLiteral.escape(target, module.quote()) + module.quote());
    }
    for (Identifier use : names) {
      edits.replace(use, exported);
    }
    if (names.isEmpty()) {
      edits.suffix(
          module.parent(),
          ".then("
              + Habits.of(snapshot).arrowParameter(module.script(), "m")
              + " => m."
              + exported
              + ")");
    }
  }
}
