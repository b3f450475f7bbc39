package dev.ngshift.recipes.lazyroutes;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Optional;

/** A route that names its component. */
final class EagerRoute implements Located {
  /** So many files are enough to tell a habit. */
  private static final int SAMPLE = 25;

  private final Snapshot snapshot;
  private final ObjectLiteral route;
  private final Declaration property;

  EagerRoute(Snapshot snapshot, ObjectLiteral route, Declaration property) {
    this.snapshot = snapshot;
    this.route = route;
    this.property = property;
  }

  @Override
  public Span span() {
    return property.span();
  }

  Script script() {
    return route.script();
  }

  Node value() {
    return property.initializer().orElse(property);
  }

  Site site() {
    return Site.of(
        this,
        "'"
            + route.value("path").flatMap(Constants.of(snapshot)::string).orElse("")
            + "': "
            + Site.compact(value().text()));
  }

  /** The class that it shows, if it names one and its other keys can be read. */
  Optional<ClassDeclaration> component() {
    return Symbols.of(snapshot)
        .classOf(value())
        .filter(type -> route.isPlain() && route.property("loadComponent").isEmpty());
  }

  boolean hasChildren() {
    return route.property("children").isPresent() || route.property("loadChildren").isPresent();
  }

  /** The import that names the component in this file. */
  Optional<ImportDeclaration> statement() {
    Node name =
        value().unwrapped() instanceof MemberAccess access
            ? access.receiver()
            : value().unwrapped();
    return name.as(Identifier.class)
        .flatMap(LexicalScopes::declarationOf)
        .flatMap(origin -> origin.ancestor(ImportDeclaration.class));
  }

  /**
   * What to load: the component's own file where that may be imported, since a barrel would bring
   * its neighbours along.
   */
  Optional<Symbol.Imported> source(ClassDeclaration component) {
    ImportPaths paths = ImportPaths.of(snapshot);
    Optional<Symbol.Imported> written =
        statement()
            .flatMap(
                statement ->
                    statement.bindings().stream()
                        .filter(
                            binding -> value().unwrapped().text().equals(binding.local().name()))
                        .findFirst())
            .map(
                binding -> new Symbol.Imported(binding.declaration().module(), binding.imported()));
    boolean direct =
        written
            .flatMap(it -> snapshot.imported(script().path(), it.module()))
            .filter(target -> target == component.script())
            .isPresent();
    return direct
            || (written.isPresent()
                && (Libraries.holds(component.script())
                    || !paths.inSameUnit(script().path(), component.script().path())))
        ? written
        : paths.to(script().path(), component);
  }

  /**
   * Whether an arrow function's one parameter goes without, in this file or else in the workspace.
   */
  private boolean omitsParentheses() {
    return omitsParentheses(script())
        .orElseGet(
            () ->
                snapshot
                    .workspace()
                    .memo()
                    .get(
                        EagerRoute.class,
                        () ->
                            snapshot.scripts().stream()
                                    .filter(script -> script.file().access() == Access.EDITABLE)
                                    .flatMap(script -> omitsParentheses(script).stream())
                                    .limit(SAMPLE)
                                    .mapToInt(omits -> omits ? 1 : -1)
                                    .sum()
                                > 0));
  }

  private static Optional<Boolean> omitsParentheses(Script script) {
    return script.root().descendants(FunctionLike.class).stream()
        .filter(
            arrow ->
                arrow.is(Kind.ARROW_FUNCTION)
                    && !arrow.isAsync()
                    && arrow.type().isEmpty()
                    && arrow.parameters().size() == 1
                    && Lexical.isIdentifier(arrow.parameters().get(0).text()))
        .findFirst()
        .map(arrow -> arrow.start() == arrow.parameters().get(0).start());
  }

  void load(Edits edits, Symbol.Imported source) {
    Layout layout = edits.layout(route);
    String parameter = omitsParentheses() ? "m" : "(m)";
    String load = "import(" + layout.string(source.module()) + ")";
    // From Angular 15 the router takes a default export itself.
    String pick =
        source.name().equals("default") && snapshot.version().atLeast(15, 0)
            ? ""
            : ".then(" + parameter + " => m." + source.name() + ")";
    String entry = "loadComponent: () => " + load + pick;
    boolean oneLine = file().lineEnd(route.start()) >= route.end();
    int length =
        file().lineEnd(property.end())
            - file().lineStart(property.start())
            - property.text().length()
            + entry.length();
    String indent = file().indentAt(property.start());
    if (length > layout.width()
        && route.parent() instanceof ArrayLiteral table
        && table.elements().size() == 1
        && file().lineEnd(table.start()) >= table.end()
        && Comments.inside(table).isEmpty()) {
      int column = indent.length() + 2 * layout.indent().length();
      String broken =
          column + entry.length() < layout.width()
              ? entry
              : "loadComponent: () =>\n" + layout.indent() + load + pick;
      List<String> keys =
          route.children().stream().map(key -> key == property ? broken : key.text()).toList();
      edits.replace(
          table,
          Indentation.indent(layout.lines("[]", List.of(layout.list("{}", keys, column))), indent));
      return;
    }
    if (length <= layout.width()
        || !(oneLine ? file().startsLine(route.start()) : file().startsLine(property.start()))) {
      edits.replace(property, entry);
      return;
    }
    String own = oneLine ? indent + layout.indent() : indent;
    edits.replace(
        property,
        own.length() + entry.length() < layout.width()
            ? entry
            : "loadComponent: () =>\n" + own + layout.indent() + load + pick);
    if (oneLine && Comments.inside(route).isEmpty()) {
      int from = route.start() + 1;
      for (Node key : route.children()) {
        edits.replace(
            file().span(from, key.start()), (from == route.start() + 1 ? "" : ",") + "\n" + own);
        from = key.end();
      }
      edits.replace(
          file().span(from, route.end() - 1), (layout.trailingCommas() ? "," : "") + "\n" + indent);
    }
  }
}
