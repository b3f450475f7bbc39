package dev.ngshift.cli.config;

import dev.ngshift.cli.batch.CodeOwners;
import dev.ngshift.cli.git.RepositoryTop;
import dev.ngshift.engine.edit.FormatSettings;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.workspace.Project;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The file that {@code init} writes. */
public final class StarterConfiguration {
  private static final List<String> FOREIGN_FOLDERS =
      List.of("generated", "__generated__", "vendor", "third_party", "third-party");

  private StarterConfiguration() {}

  /** A configuration for a workspace, with those of some recipes that its Angular allows. */
  public static String of(Workspace workspace, List<String> names, List<RecipeStep> steps) {
    StringBuilder out =
        new StringBuilder(
            "type: "
                + Configuration.TYPE
                + "\n\n# What plan, apply and check run. 'ngshift recipes' lists more.\nrecipes:\n");
    List<RecipeInfo> infos = steps.stream().map(step -> step.recipe().info()).distinct().toList();
    Predicate<RecipeInfo> fits = info -> workspace.version().atLeast(info.needs());
    if (infos.stream().allMatch(fits) || infos.stream().noneMatch(fits)) {
      names.forEach(name -> out.append("  - " + name + "\n"));
    } else {
      infos.forEach(
          info ->
              out.append(
                  fits.test(info)
                      ? "  - " + info.name() + "\n"
                      : "  # - "
                          + info.name()
                          + "  # needs Angular "
                          + info.needs()
                          + "; this is "
                          + workspace.version()
                          + "\n"));
    }
    if (workspace.projects().stream().anyMatch(Project::library)) {
      out.append(
          "\noptions:\n  # 'keep' holds back for review what changes a library's exports; 'break' applies it.\n  library-api: keep\n");
    }
    List<String> foreign =
        workspace.paths().stream()
            .filter(Workspace::isScript)
            .flatMap(path -> Stream.of(path.split("/")))
            .filter(FOREIGN_FOLDERS::contains)
            .distinct()
            .sorted()
            .toList();
    // Prettier's own choice, so that the file passes it as it is.
    FormatSettings format = FormatSettings.of(workspace, Configuration.FILE);
    char quote = format.singleQuotes().orElse(!format.prettier()) ? '\'' : '"';
    out.append("\n# Files that are analysed, but never edited or reported.\n")
        .append(
            foreign.isEmpty()
                ? "# exclude:\n#   - '**/legacy/**'\n"
                : foreign.stream()
                    .map(folder -> "  - " + quote + "**/" + folder + "/**" + quote + "\n")
                    .collect(Collectors.joining("", "exclude:\n", "")));
    boolean owned = CodeOwners.placeIn(RepositoryTop.of(workspace.root())).isPresent();
    return out
        + "\n# How 'ngshift batch' cuts the work into branches.\nbatch:\n  by: "
        + (owned ? "owner" : workspace.projects().size() > 1 ? "project" : "directory")
        + "\n"
        // Prettier drops a blank line before the comment that ends a file.
        + """
        #
        # Recipes of your own follow as further documents:
        # ---
        # type: ngshift/v1/recipe
        # name: team.no-console
        # recipeList:
        #   - find-code:
        #       pattern: console.log($$$ARGUMENTS)
        #       message: Use the logger.
        """;
  }
}
