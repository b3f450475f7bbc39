package dev.ngshift.cli;

import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.Map;

/** Writes the page of a recipe, as {@code explain} prints it and the manual holds it. */
final class RecipePage {
  private RecipePage() {}

  /** A recipe's page, in Markdown. */
  static String of(RecipeInfo info) {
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
          .append(
              changes(example)
                  ? code(example.after())
                  : "\nThe code is reported, and stays as it is.\n");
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

  private static boolean changes(Example example) {
    return !Example.files(example.before())
        .entrySet()
        .containsAll(Example.files(example.after()).entrySet());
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
