package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.DeclaredReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.recipes.blocks.ModuleName;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reports the files that use certain exports of a module. */
public final class FindSymbol implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
        "find-symbol",
        "Reports the files that use an export of a module",
        """
        Reports each of `names` once in each file where it means the export of `module`, as a value or as a type, through
        barrels and namespaces too.
        """);
  }

  @Override
  public List<String> keys() {
    return List.of("module", "names");
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    ModuleName module = ModuleName.of(settings.get("module"));
    List<TypeName> exports =
        settings.get("names").oneOrMore().stream()
            .map(name -> new TypeName(TypeName.identifier(name), module))
            .toList();
    return snapshot -> exports.stream().flatMap(export -> uses(snapshot, export)).toList();
  }

  private static Stream<Finding> uses(Snapshot snapshot, TypeName export) {
    return snapshot.scriptsMentioning(export.name()).stream()
        .flatMap(
            script ->
                script.identifiers(export.name()).stream()
                    .filter(name -> export.is(snapshot, Symbols.of(snapshot).resolve(name)))
                    .limit(1))
        .map(
            name ->
                Finding.manual(
                        Site.of(name, FilePaths.name(name.script().path()) + " " + export.name()),
                        DeclaredReason.DECLARED_MANUAL)
                    .saying("This uses " + export.name() + " of " + export.module().text() + "."));
  }
}
