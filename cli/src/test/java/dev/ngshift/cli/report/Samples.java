package dev.ngshift.cli.report;

import dev.ngshift.cli.Sandbox;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.run.Migration;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.typescript.Workers;
import dev.ngshift.engine.workspace.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reports of a recipe that judges identifiers by their names, so that a test can have any kind of
 * finding.
 */
final class Samples {
  /** Text that would do harm if a format took it for anything but text. */
  static final String HOSTILE =
      "</script><img src=x onerror=alert(1)> `a` | @team 100%\n::error::x [y](z)";

  private static final TypeScriptParser PARSER =
      new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 1);

  private record Words(String name, String summary, String advice) implements Reason {}

  private record ByName(RecipeInfo info, String suffix) implements Recipe {
    @Override
    public List<Finding> find(Snapshot snapshot, Options options) {
      return identifiers(snapshot)
          .filter(name -> name.name().startsWith("old") && name.name().endsWith(suffix))
          .map(this::judge)
          .toList();
    }

    private Finding judge(Identifier name) {
      Site site = Site.of(name, name.name());
      Fix fix = Fix.of(edits -> edits.replace(name, name.name().replace("old", "modern")));
      return switch (name.name()
          .substring("old".length(), name.name().length() - suffix.length())) {
        case "Review" ->
            Finding.review(site, new Words("MAY_DIFFER", "It may differ.", "Read it."), fix);
        case "Manual" ->
            Finding.manual(site, new Words("IS_BLOCKED", "It is blocked.", "Unblock it."))
                .because(HOSTILE)
                .blockedBy(name.script().statements().get(0));
        case "Future" -> Finding.safe(site, "Renames it.", fix).needing(99, 1);
        case "File" ->
            Finding.safe(
                site,
                "Moves it.",
                Fix.of(
                    edits ->
                        edits
                            .delete(name.file())
                            .create("created.ts", "export {};\n", name.file())));
        default -> Finding.safe(site, "Renames it.", fix);
      };
    }

    @Override
    public List<Identifier> modernSites(Snapshot snapshot) {
      return identifiers(snapshot)
          .filter(name -> name.name().startsWith("modern") && name.name().endsWith(suffix))
          .toList();
    }

    private static Stream<Identifier> identifiers(Snapshot snapshot) {
      return snapshot.scripts().stream()
          .flatMap(script -> script.root().descendants(Identifier.class).stream());
    }
  }

  private Samples() {}

  /** A workspace with a finding of each kind, a problem and an awkward file name. */
  static Sandbox mixed(Path folder, String path) throws IOException {
    return workspace(
        folder,
        path,
        "src/cart/a.ts",
        "f(oldA, '😀', oldB, modernA);\nf(oldReviewA);\n",
        "src/user/b, #&.ts",
        "f('</script><img src=x>');\nf(oldManualA, oldManualA, oldFutureB);\n",
        "broken.ts",
        "class {{");
  }

  /** A workspace below a folder, from alternating file names and texts. */
  static Sandbox workspace(Path folder, String path, String... files) throws IOException {
    Sandbox box = new Sandbox(folder, path);
    for (int i = 0; i < files.length; i += 2) {
      box.write(files[i], files[i + 1]);
    }
    return box;
  }

  /** Runs {@code first}, on names that end in A, and then {@code second}, on those in B. */
  static Report plan(Sandbox box) {
    List<RecipeStep> recipes =
        List.of(
            RecipeStep.of(new ByName(RecipeInfo.of("first", "The first", "Does one thing."), "A")),
            RecipeStep.of(new ByName(RecipeInfo.of("second", "The second", ""), "B")));
    Result result =
        Workers.onDeepStack(
            () ->
                Migration.run(
                    Snapshot.load(Workspace.open(box.root), PARSER, () -> {}),
                    recipes,
                    Selection.of(false),
                    name -> {}));
    return new Report(result, false, Optional.empty(), List.of("--include", "src/**"), "1.2.3");
  }

  static byte[] bytes(Format format, Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(report, false, out);
    return out.toByteArray();
  }

  static String text(Format format, Report report) throws IOException {
    return new String(bytes(format, report), StandardCharsets.UTF_8);
  }
}
