package dev.ngshift.recipes.blocks;

import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.Optional;

/**
 * A module as a recipe names it: a package, a {@code paths} alias, or a path from the top of the
 * workspace. An empty name stands for any.
 */
public record ModuleName(String text) {
  public static final ModuleName ANY = new ModuleName("");

  /** The module under a key of some settings; any if the key is absent. */
  public static ModuleName optional(YamlValue settings, String key) {
    return settings.find(key).map(ModuleName::of).orElse(ANY);
  }

  public static ModuleName of(YamlValue value) {
    return new ModuleName(value.text(text -> text.matches("[^\\p{Cc}]+"), "the name of a module"));
  }

  private String fromTop() {
    return "./" + FilePaths.join("", text).replaceAll("\\.ts$", "");
  }

  /** The workspace's file of this name, as another file sees it. */
  public Optional<Script> file(Snapshot snapshot, Script from) {
    Optional<Script> aliased =
        text.startsWith(".") ? Optional.empty() : snapshot.imported(from.path(), text);
    return aliased.or(
        () -> isPath(snapshot) ? snapshot.imported("index.ts", fromTop()) : Optional.empty());
  }

  /** A bare word is a package, even if a folder has its name. */
  private boolean isPath(Snapshot snapshot) {
    return text.startsWith(".")
        || text.endsWith(".ts")
        || (text.contains("/") && snapshot.imported("index.ts", fromTop()).isPresent());
  }

  /** Whether a specifier in a file leads to this module. */
  public boolean isSpelledBy(Snapshot snapshot, StringLiteral specifier) {
    Script from = specifier.script();
    if (specifier.value().startsWith(".")
        ? fromTop().equals("./" + FilePaths.join(FilePaths.folder(from.path()), specifier.value()))
        : specifier.value().equals(text)) {
      return true;
    }
    return snapshot
        .imported(from.path(), specifier.value())
        .filter(target -> file(snapshot, from).orElse(null) == target)
        .isPresent();
  }

  /** How a file imports this module. */
  public String spelledIn(Snapshot snapshot, Script from) {
    return !isPath(snapshot)
        ? text
        : file(snapshot, from)
            .map(target -> ImportPaths.of(snapshot).toFile(from.path(), target.path()))
            .orElseGet(
                () ->
                    FilePaths.relative(
                        FilePaths.folder(from.path()), fromTop().substring("./".length())));
  }

  /** Whether this module declares or passes on a symbol. */
  public boolean offers(Snapshot snapshot, Symbol symbol) {
    if (text.isEmpty() || symbol.isFrom(text)) {
      return true;
    }
    Script home = symbol.declaredAs(Declaration.class).map(Node::script).orElse(null);
    if (home != null && Libraries.holds(home)) {
      return home.path().contains("node_modules/" + Libraries.packageName(text) + "/");
    }
    return home != null
        && file(snapshot, home)
            .filter(
                file ->
                    (file == home && isTopLevel(symbol))
                        || Symbols.of(snapshot)
                            .exported(file, symbol.name())
                            .equals(Optional.of(symbol)))
            .isPresent();
  }

  private static boolean isTopLevel(Symbol symbol) {
    return symbol
        .declaredAs(Declaration.class)
        .map(it -> it.is(Kind.VARIABLE_DECLARATION) ? it.parent().parent() : it)
        .filter(statement -> statement.parent().is(Kind.SOURCE_FILE))
        .isPresent();
  }
}
