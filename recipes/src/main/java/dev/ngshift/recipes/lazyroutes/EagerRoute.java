package dev.ngshift.recipes.lazyroutes;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Habits;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Script;
import java.util.Optional;

/** A route that names its component. */
final class EagerRoute implements Located {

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

  ObjectLiteral literal() {
    return route;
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

  void load(Edits edits, Symbol.Imported source) {
    // From Angular 15 the router takes a default export itself.
    String pick =
        source.name().equals("default") && snapshot.version().atLeast(15, 0)
            ? ""
            : ".then("
                + Habits.of(snapshot).arrowParameter(script(), "m")
                + " => m."
                + source.name()
                + ")";
    edits.replace(
        property,
        "loadComponent: () => import(" + edits.layout(route).string(source.module()) + ")" + pick);
  }
}
