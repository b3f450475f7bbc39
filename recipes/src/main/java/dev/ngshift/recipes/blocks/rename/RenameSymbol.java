package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.ModuleName;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Renames an export of a module. */
public final class RenameSymbol implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "rename-symbol",
            "Renames an export of a module",
            """
        Renames `from` to `to` wherever it means the export of `module`, through barrels, namespaces and `import()`, and in its
        declaration if the workspace has that. Aliases stay. A file that has another `to` imports it under the old name.
        """)
        .withReasons(BlockReason.NEW_NAME_TAKEN);
  }

  @Override
  public List<String> keys() {
    return List.of("module", "from", "to");
  }

  @Override
  public List<String> names(YamlValue settings) {
    return List.of(settings.get("from").text());
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    ModuleName module = ModuleName.of(settings.get("module"));
    Names names = Names.ofIdentifiers(settings);
    return snapshot -> new Search(snapshot, module, names, names.changes("")).findings();
  }

  private record Search(Snapshot snapshot, ModuleName module, Names names, Changes changes) {
    List<Finding> findings() {
      for (Script script : snapshot.scriptsMentioning(names.from())) {
        List<Identifier> uses =
            script.identifiers(names.from()).stream().filter(this::carriesTheName).toList();
        if (!uses.isEmpty()) {
          rename(script, uses);
        }
      }
      UnreadFiles.of(snapshot)
          .mention(names.from())
          .filter(mention -> changes.isDeclaredHere())
          .ifPresent(
              mention -> changes.block(Site.of(mention, names.from()), CommonReason.UNREAD_FILE));
      return changes.findings();
    }

    private boolean carriesTheName(Identifier name) {
      Identifier declared =
          name.isReference() ? LexicalScopes.declarationOf(name).orElse(name) : name;
      Node owner = declared.parent();
      // A default import and an alias are the file's own choice, even if they are spelled the same.
      if (owner.is(Kind.IMPORT_CLAUSE)
          || (declared.role() == Role.NAME && owner.child(Role.PROPERTY_NAME).isPresent())) {
        return false;
      }
      // The module may have the new name already, so that the old one leads nowhere.
      boolean asksTheModule =
          (owner.is(Kind.IMPORT_SPECIFIER) || owner.is(Kind.EXPORT_SPECIFIER))
              && owner
                  .ancestor(at -> at.role() == Role.STATEMENTS)
                  .flatMap(statement -> statement.child(Role.MODULE_SPECIFIER))
                  .flatMap(node -> node.as(StringLiteral.class))
                  .filter(specifier -> module.isSpelledBy(snapshot, specifier))
                  .isPresent();
      return asksTheModule
          || new TypeName(names.from(), module).is(snapshot, Symbols.of(snapshot).resolve(name));
    }

    private void rename(Script script, List<Identifier> uses) {
      Site site = Site.of(uses.get(0), FilePaths.name(script.path()) + " " + names.from());
      Optional<Identifier> declaration =
          uses.stream()
              .filter(
                  name ->
                      name.role() == Role.NAME
                          && name.parent() instanceof Declaration
                          && !name.isReference()
                          && !name.parent().is(Kind.BINDING_ELEMENT)
                          && !name.parent().is(Kind.IMPORT_SPECIFIER)
                          && !name.parent().is(Kind.EXPORT_SPECIFIER))
              .findFirst();
      declaration.ifPresent(name -> changes.declaredAt(Site.of(name, names.from())));
      // Whoever imports from a barrel needs it to change with them.
      uses.stream()
          .filter(
              name ->
                  name.parent().is(Kind.EXPORT_SPECIFIER)
                      && declaration.isEmpty()
                      && Symbols.of(snapshot).resolve(name) instanceof Symbol.Imported)
          .findFirst()
          .ifPresent(name -> changes.declaredAt(site));
      Optional<Identifier> rival =
          script.identifiers(names.to()).stream()
              .filter(
                  name ->
                      name.isReference()
                          || LexicalScopes.valueAt(name, names.to()).orElse(null) == name
                          || name.parent().parent().is(Kind.SOURCE_FILE))
              .findFirst();
      boolean importedAlready =
          rival
              .filter(
                  name ->
                      name.parent().is(Kind.IMPORT_SPECIFIER)
                          && new TypeName(names.to(), module)
                              .is(snapshot, Symbols.of(snapshot).resolve(name)))
              .isPresent();
      if (rival.isPresent() && declaration.isPresent()) {
        changes.block(Changes.siteOf(rival.get()), BlockReason.NEW_NAME_TAKEN);
      }
      uses.forEach(
          name ->
              changes.add(
                  site,
                  edits ->
                      rename(edits, name, rival.isPresent() && !importedAlready, importedAlready)));
    }

    private void rename(
        Edits edits, Identifier name, boolean keepsLocalName, boolean importedAlready) {
      Node owner = name.parent();
      boolean unaliased = name.role() == Role.NAME;
      if (owner.is(Kind.IMPORT_SPECIFIER) && unaliased && importedAlready) {
        edits.remove(owner);
      } else if (!unaliased
          && name.role() == Role.PROPERTY_NAME
          && owner.get(Role.NAME).text().equals(names.to())
          && !(keepsLocalName && name.isReference())) {
        edits.replace(name.span().to(owner.get(Role.NAME)), names.to());
      } else if (!keepsLocalName) {
        edits.replace(
            name,
            owner.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT)
                ? names.from() + ": " + names.to()
                : names.to());
      } else if (unaliased && (owner.is(Kind.IMPORT_SPECIFIER) || owner.is(Kind.BINDING_ELEMENT))) {
        edits.prefix(name, names.to() + (owner.is(Kind.IMPORT_SPECIFIER) ? " as " : ": "));
      } else if (!name.isReference()) {
        edits.replace(name, names.to());
      } else if (owner.is(Kind.EXPORT_SPECIFIER) && unaliased) {
        edits.suffix(name, " as " + names.to());
      }
    }
  }
}
