package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.ModuleName;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Points imports at another module. */
public final class MoveImport implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "move-import",
            "Imports names from another module",
            """
        Points the imports and re-exports of the module `from` at the module `to`. With `names`, only those move; with `except`,
        all others that are imported by name. Aliases and
        `type` are kept, and the names join an import of `to` that is there already.
        """)
        .withReasons(BlockReason.SPELLING_CANNOT_BE_RENAMED);
  }

  @Override
  public List<String> keys() {
    return List.of("from", "to", "names", "except");
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    Names.of(settings, text -> !text.isBlank(), "the name of a module");
    Move move =
        new Move(
            ModuleName.of(settings.get("from")),
            ModuleName.of(settings.get("to")),
            settings.all("names").stream().map(TypeName::identifier).toList());
    List<String> except = settings.all("except").stream().map(TypeName::identifier).toList();
    return snapshot ->
        Finding.all(
            move.scripts(snapshot)
                .flatMap(MoveImport::specifiers)
                .filter(specifier -> move.concerns(snapshot, specifier))
                .toList(),
            specifier ->
                move
                    .without(except, specifier)
                    .flatMap(rest -> rest.of(snapshot, specifier))
                    .stream()
                    .toList());
  }

  /** A test's mock of a module goes where its imports go. */
  private static Stream<StringLiteral> specifiers(Script script) {
    return Stream.concat(
        script.moduleSpecifiers().stream(),
        script.identifiers("mock").stream()
            .flatMap(name -> name.parent().calledBy().stream())
            .filter(
                call ->
                    call.receiver()
                        .filter(
                            runner -> runner.text().equals("jest") || runner.text().equals("vi"))
                        .isPresent())
            .flatMap(
                call -> call.argument(0).flatMap(first -> first.as(StringLiteral.class)).stream()));
  }

  private record Move(ModuleName from, ModuleName to, List<String> names) {
    Stream<Script> scripts(Snapshot snapshot) {
      return names.isEmpty()
          ? snapshot.scripts().stream()
          : names.stream()
              .flatMap(name -> snapshot.scriptsMentioning(name).stream())
              .distinct()
              .sorted(Comparator.comparing(Script::path));
    }

    /** The move of the names that a statement lists, but for some; empty if none is left. */
    Optional<Move> without(List<String> except, StringLiteral specifier) {
      if (except.isEmpty()) {
        return Optional.of(this);
      }
      List<String> rest =
          listedIn(specifier.parent()).stream()
              .map(item -> item.children().get(0).text())
              .filter(name -> !except.contains(name) && (names.isEmpty() || names.contains(name)))
              .toList();
      return rest.isEmpty() ? Optional.empty() : Optional.of(new Move(from, to, rest));
    }

    private static List<Node> listedIn(Node statement) {
      return statement.descendants().stream()
          .filter(node -> node.is(Kind.IMPORT_SPECIFIER) || node.is(Kind.EXPORT_SPECIFIER))
          .toList();
    }

    /** The new module itself may well pass on what the old one has. */
    boolean concerns(Snapshot snapshot, StringLiteral specifier) {
      return from.isSpelledBy(snapshot, specifier)
          && !specifier.value().equals(to.spelledIn(snapshot, specifier.script()))
          && to.file(snapshot, specifier.script()).orElse(null) != specifier.script();
    }

    Optional<Finding> of(Snapshot snapshot, StringLiteral specifier) {
      Node statement = specifier.parent();
      Script script = specifier.script();
      String module = to.spelledIn(snapshot, script);
      Site site = Site.of(specifier, FilePaths.name(script.path()) + " " + from.text());
      Function<Consumer<Edits>, Optional<Finding>> safe =
          edit ->
              Optional.of(
                  Finding.safe(
                      site,
                      "Imports from " + module + " in place of " + specifier.value() + ".",
                      Fix.of(edit)));
      List<Node> listed = listedIn(statement);
      List<Node> moved =
          listed.stream()
              .filter(item -> names.isEmpty() || names.contains(item.children().get(0).text()))
              .toList();
      boolean onlyListed =
          !(statement instanceof ImportDeclaration imports)
              || imports.bindings().size() == listed.size();
      Optional<Node> joined =
          joinable(snapshot, statement)
              .filter(list -> !moved.isEmpty() && (onlyListed || !names.isEmpty()));
      if (joined.isEmpty()
          && (names.isEmpty()
              || (!moved.isEmpty() && moved.size() == listed.size() && onlyListed))) {
        return safe.apply(edits -> edits.replace(specifier.valueSpan(), module));
      }
      if (!moved.isEmpty()) {
        return safe.apply(
            edits -> {
              moved.forEach(edits::remove);
              Layout layout = edits.layout(statement);
              String keyword =
                  (statement instanceof ImportDeclaration ? "import " : "export ")
                      + (isTypeOnly(statement) ? "type " : "");
              joined.ifPresentOrElse(
                  list -> moved.forEach(item -> edits.addLast(list, item.text())),
                  () ->
                      edits.addAfter(
                          statement,
                          keyword
                              + layout.list(
                                  "{}",
                                  moved.stream().map(Node::text).toList(),
                                  (keyword + " from '';" + module).length())
                              + " from "
                              + layout.string(module)
                              + layout.semicolon()));
            });
      }
      List<Node> reached =
          names.stream()
              .flatMap(name -> script.identifiers(name).stream())
              .map(Node::parent)
              .filter(use -> isThrough(snapshot, use, specifier))
              .toList();
      return reached.isEmpty()
          ? Optional.empty()
          : statement instanceof ImportDeclaration
              ? safe.apply(
                  edits ->
                      reached.forEach(
                          use ->
                              edits.replace(
                                  use,
                                  edits.use(
                                      use,
                                      module,
                                      use.children().get(use.children().size() - 1).text()))))
              : Optional.of(
                  Finding.manual(site, BlockReason.SPELLING_CANNOT_BE_RENAMED)
                      .because(
                          "The module is loaded as a whole here, and only some of its names move.")
                      .blockedBy(reached));
    }

    /** Whether a node takes a member of the whole module that a specifier brings in. */
    private static boolean isThrough(Snapshot snapshot, Node use, StringLiteral specifier) {
      if (!(use instanceof MemberAccess || use.is(Kind.QUALIFIED_NAME))) {
        return false;
      }
      Node whole = use.children().get(0);
      if (specifier.parent() instanceof ImportDeclaration statement) {
        return whole
            .as(Identifier.class)
            .flatMap(LexicalScopes::declarationOf)
            .filter(local -> local.parent().is(Kind.NAMESPACE_IMPORT) && statement.contains(local))
            .isPresent();
      }
      Symbol loaded = Symbols.of(snapshot).resolve(whole);
      return specifier.passedTo().filter(call -> call.callee().is(Kind.IMPORT_KEYWORD)).isPresent()
          && (loaded.is(specifier.value(), "*")
              || snapshot
                  .imported(specifier.script().path(), specifier.value())
                  .map(Symbol.Namespace::new)
                  .filter(loaded::equals)
                  .isPresent());
    }

    /** The braces of an import of the new module, of the same sort as a statement. */
    private Optional<Node> joinable(Snapshot snapshot, Node statement) {
      return statement.script().imports().stream()
          .filter(
              other ->
                  statement instanceof ImportDeclaration
                      && other != statement
                      && other.isTypeOnly() == isTypeOnly(statement)
                      && other.module().equals(to.spelledIn(snapshot, other.script())))
          .flatMap(other -> other.namedImports().stream())
          .findFirst();
    }

    private static boolean isTypeOnly(Node statement) {
      return statement instanceof ImportDeclaration imports
          ? imports.isTypeOnly()
          : statement
              .file()
              .text()
              .startsWith(
                  "type",
                  Lexical.skipTrivia(
                      statement.file().text(), statement.start() + "export".length()));
    }
  }
}
