package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.recipes.blocks.BlockReason;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Renames the element by which templates use a component. */
public final class RenameElement implements BuildingBlock {
  @Override
  public RecipeInfo info() {
    return RecipeInfo.of(
            "rename-element",
            "Renames an element in templates",
            """
        Renames the element `from` to `to`; with `class`, only where that component matches it. Stylesheets, slots, pages
            and queries follow. A component of the workspace gets the new selector too, unless another component has it already,
            which then takes its place.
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
    Names names =
        Names.of(settings, name -> name.matches("[A-Za-z][\\w-]*"), "the name of an element");
    Optional<TypeName> type = NameInTemplates.typeOf(settings);
    return snapshot -> {
      Changes changes = names.changes("the element ");
      NameInTemplates rename =
          new NameInTemplates(
              snapshot,
              names,
              type,
              changes,
              (directive, name) ->
                  directive.selector().alternatives().stream()
                      .anyMatch(simple -> simple.element().equals(name)));
      ElementSelectors selectors = new ElementSelectors(snapshot, names, changes);
      rename.inDeclarations("selector", selectors.tag());
      for (Template template : rename.templates()) {
        template.elements().stream()
            .filter(element -> element.name().equals(names.from()))
            .forEach(
                element -> {
                  SelectorTarget target = SelectorTarget.of(element);
                  Stream<Span> closing =
                      element.endTag().stream()
                          .map(
                              tag ->
                                  tag.source()
                                      .span(
                                          tag.start() + tag.text().indexOf(names.from()),
                                          tag.start()
                                              + tag.text().indexOf(names.from())
                                              + names.from().length()));
                  rename.at(
                      template,
                      "<" + names.from() + ">",
                      Stream.concat(Stream.of(element.nameSpan()), closing).toList(),
                      (scope, name) ->
                          scope
                              .matching(
                                  new SelectorTarget(name, target.attributes(), target.classes()))
                              .stream()
                              .filter(
                                  directive ->
                                      !directive
                                          .selector()
                                          .matches(
                                              new SelectorTarget(
                                                  "", target.attributes(), target.classes())))
                              .toList());
                });
      }
      selectors.rename(rename.oldNameStays());
      return changes.findings();
    };
  }
}
