package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Renames a pipe. */
public final class RenamePipe implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "rename-pipe",
            "Renames a pipe in templates",
            """
        Renames the pipe `from` to `to`; with `class`, only where the name means that pipe. A pipe of the workspace gets the
        new name too, unless another has it already, which then takes its place.
        """)
        .withReasons(
            BlockReason.NEW_NAME_TAKEN,
            BlockReason.NEW_NAME_OUT_OF_SCOPE,
            BlockReason.NAME_IS_SHARED,
            BlockReason.SPELLING_CANNOT_BE_RENAMED);
  }

  @Override
  public List<String> keys() {
    return List.of("from", "to", "class", "module");
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    Names names = Names.ofIdentifiers(settings);
    Optional<TypeName> type = NameInTemplates.typeOf(settings);
    return snapshot -> {
      Changes changes = names.changes("the pipe ");
      NameInTemplates rename =
          new NameInTemplates(
              snapshot, names, type, changes, (pipe, name) -> pipe.pipeName().equals(name));
      rename.inDeclarations("name", Pattern.compile("^" + Pattern.quote(names.from()) + "$"));
      for (Template template : rename.templates()) {
        template.views().bindings().stream()
            .flatMap(binding -> binding.expression().descendants(Expr.Pipe.class).stream())
            .filter(pipe -> pipe.name().equals(names.from()))
            .forEach(
                pipe ->
                    rename.at(
                        template,
                        "| " + names.from(),
                        List.of(pipe.nameSpan()),
                        (scope, name) -> scope.pipe(name).stream().toList()));
      }
      return changes.findings();
    };
  }
}
