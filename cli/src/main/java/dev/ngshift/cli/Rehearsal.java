package dev.ngshift.cli;

import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.testing.ScratchWorkspace;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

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
    loadOwnClasses();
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

  /** Real code takes many a path that the examples do not. */
  private static void loadOwnClasses() throws IOException {
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (entry.endsWith(".jar")) {
        try (JarFile jar = new JarFile(entry)) {
          if (jar.getEntry("dev/ngshift") != null) {
            jar.stream()
                .map(JarEntry::getName)
                .filter(name -> name.endsWith(".class"))
                .forEach(Rehearsal::load);
          }
        }
      }
    }
  }

  private static void load(String file) {
    try {
      Class.forName(
          file.substring(0, file.lastIndexOf('.')).replace('/', '.'),
          false,
          Rehearsal.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      // What does not load here, such as a test harness without its test library, loads in no run.
    }
  }
}
