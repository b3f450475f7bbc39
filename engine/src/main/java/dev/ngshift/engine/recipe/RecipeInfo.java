package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.List;

/**
 * What the manual and {@code explain} say of a recipe.
 *
 * @param title one line
 * @param description what it does, in Markdown
 * @param needs the oldest Angular on which its output works
 */
@Released
public record RecipeInfo(
    String name,
    String title,
    String description,
    AngularVersion needs,
    List<Option<?>> options,
    List<Reason> reasons,
    List<Example> examples) {
  /** A recipe for any version, without options, reasons or examples. */
  public static RecipeInfo of(String name, String title, String description) {
    return new RecipeInfo(
        name, title, description.strip(), AngularVersion.ANY, List.of(), List.of(), List.of());
  }

  public RecipeInfo needing(int major, int minor) {
    return new RecipeInfo(
        name, title, description, AngularVersion.of(major, minor), options, reasons, examples);
  }

  public RecipeInfo withOptions(Option<?>... all) {
    return new RecipeInfo(name, title, description, needs, List.of(all), reasons, examples);
  }

  public RecipeInfo withReasons(Reason... all) {
    return new RecipeInfo(name, title, description, needs, options, List.of(all), examples);
  }

  public RecipeInfo withExamples(Example... all) {
    return new RecipeInfo(name, title, description, needs, options, reasons, List.of(all));
  }
}
