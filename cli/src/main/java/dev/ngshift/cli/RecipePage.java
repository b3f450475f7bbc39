package dev.ngshift.cli;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.UsageException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Writes the page of a recipe or a reason, as {@code explain} prints it and the manual holds it.
 */
public final class RecipePage {
  private RecipePage() {}

  static String explain(RecipeCatalog catalog, String name) {
    Optional<Recipe> recipe = catalog.recipe(name);
    if (recipe.isPresent()) {
      return of(recipe.get().info());
    }
    if (catalog.sets().containsKey(name)) {
      return "# "
          + name
          + "\n\nA set of recipes, which run in this order: "
          + String.join(", ", catalog.sets().get(name))
          + ".\n";
    }
    Set<String> known = new TreeSet<>(catalog.sets().keySet());
    StringBuilder page = new StringBuilder();
    BiConsumer<String, Reason> consider =
        (owner, reason) -> {
          known.add(reason.code());
          if (reason.code().equals(name)) {
            page.append(
                "# %s\n\nA reason of %s.\n\n%s\n\n%s\n"
                    .formatted(name, owner, reason.summary(), reason.advice()));
          }
        };
    Stream.of(CommonReason.values()).forEach(reason -> consider.accept("any recipe", reason));
    for (Recipe owner : catalog.recipes()) {
      known.add(owner.info().name());
      owner.info().reasons().forEach(reason -> consider.accept(owner.info().name(), reason));
    }
    if (page.isEmpty()) {
      throw new UsageException(
          "no recipe or reason is called '" + name + "'" + Suggestions.didYouMean(name, known));
    }
    return page.toString();
  }

  /** A recipe's page, in Markdown. */
  public static String of(RecipeInfo info) {
    StringBuilder page = new StringBuilder("# " + info.name() + "\n\n" + info.title() + ".");
    page.append(
            info.needs().equals(AngularVersion.ANY) ? "" : " Needs Angular " + info.needs() + ".")
        .append("\n\n## What it does\n\n")
        .append(info.description())
        .append('\n');
    for (Example example : info.examples()) {
      page.append("\n## Before\n")
          .append(code(example.before()))
          .append("\n## After\n")
          .append(code(example.after()));
    }
    page.append(info.options().isEmpty() ? "" : "\n## Options\n\n");
    for (Option<?> option : info.options()) {
      page.append(
          "- `%s` (%s; default `%s`): %s\n"
              .formatted(
                  option.key(),
                  String.join(", ", option.values()),
                  Option.spell(option.fallback()),
                  option.description()));
    }
    page.append(info.reasons().isEmpty() ? "" : "\n## Reasons\n\n");
    info.reasons()
        .forEach(
            reason ->
                page.append(
                    "- `%s`: %s %s\n".formatted(reason.code(), reason.summary(), reason.advice())));
    return page.toString();
  }

  private static String code(String files) {
    StringBuilder blocks = new StringBuilder();
    Map<String, String> all = Example.files(files);
    all.forEach(
        (path, text) ->
            blocks
                .append(
                    all.size() > 1 || !path.equals("app.ts")
                        ? "\n`" + path + (text.isEmpty() ? "` is deleted.\n" : "`:\n")
                        : "")
                .append(
                    text.isEmpty()
                        ? ""
                        : "\n```"
                            + path.substring(path.lastIndexOf('.') + 1)
                            + "\n"
                            + text
                            + "```\n"));
    return blocks.toString();
  }
}
