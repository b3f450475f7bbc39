package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.function.Function;

/** Renames a field or method of a class. */
public final class RenameMember implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "rename-member",
            "Renames a member in classes, templates and specs",
            """
        Renames the member `from` of `class` to `to`: its declaration and overrides, accesses in code, templates and host
        metadata, and the spies and stand-ins of specs. An input or output without an alias takes its bindings along.
        """)
        .withReasons(
            BlockReason.NEW_NAME_TAKEN,
            BlockReason.NAME_IS_PRESCRIBED,
            BlockReason.NAME_IS_SHARED,
            BlockReason.SPELLING_CANNOT_BE_RENAMED);
  }

  @Override
  public List<String> keys() {
    return List.of("class", "module", "from", "to");
  }

  @Override
  public Function<Snapshot, List<Finding>> configure(YamlValue settings) {
    TypeName owner = TypeName.of(settings, "class");
    Names names = Names.ofIdentifiers(settings);
    return snapshot -> {
      Changes changes = names.changes(owner.name() + ".");
      List<Declaration> members =
          owner.inWorkspace(snapshot).stream()
              .flatMap(type -> Hierarchy.of(snapshot).member(type, names.from()).stream())
              .toList();
      members.forEach(member -> changes.declaredAt(Site.of(member)));
      MemberRename rename = new MemberRename(snapshot, names, changes);
      members.forEach(rename::declared);
      if (members.isEmpty()) {
        rename.usesOn(owner);
      }
      new StandIns(snapshot, owner, names, changes).rename(rename);
      return changes.findings();
    };
  }
}
