package dev.ngshift.cli;

import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.testing.ScratchWorkspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/**
 * Runs the recipes on their own examples, so that the launcher can archive the classes that a real
 * run loads.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Rehearses in a temporary folder, which it removes. */
  public static void main(String[] arguments) throws IOException {
    Map<String, String> files =
        new TreeMap<>(
            Map.of(
                "tsconfig.json",
                "{}",
                ".gitignore",
                "*.log\n",
                "package.json",
                "{\"dependencies\": {\"@angular/core\": \"21.2.0\"}}"));
    for (Recipe recipe : ServiceLoader.load(Recipe.class)) {
      recipe
          .info()
          .examples()
          .forEach(
              example ->
                  Example.files(example.before())
                      .forEach((path, text) -> files.put(recipe.info().name() + "/" + path, text)));
    }
    try (ScratchWorkspace scratch = new ScratchWorkspace(files)) {
      String root = scratch.root().toString();
      for (String format : List.of("text", "json", "patch")) {
        Main.run(
            Console.system(),
            "plan",
            root,
            "--recipe",
            "all",
            "--include-review",
            "--format",
            format,
            "--cache-dir",
            scratch.root().resolve(".cache").toString());
      }
      Main.run(Console.system(), "--help");
    }
  }
}
