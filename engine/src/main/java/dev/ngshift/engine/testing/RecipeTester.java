package dev.ngshift.engine.testing;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.run.Migration;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.typescript.Workers;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.engine.write.ChangeWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs recipes on a small workspace written as text; see {@link Example} for its form. Every run
 * checks that the input and output parse, no recipe fails, no comment is lost, and a second run
 * changes nothing. A tester is immutable, so it can be a constant.
 */
@Released
public final class RecipeTester {
  private static final TypeScriptParser PARSER =
      new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 1);
  private static final Optional<RunLog> LOG =
      Optional.ofNullable(System.getProperty(RunLog.PROPERTY)).map(Path::of).map(RunLog::new);
  private static final String TSCONFIG =
      """
      {"compilerOptions": {"strict": true, "target": "ES2022", "useDefineForClassFields": false},
       "angularCompilerOptions": {"strictTemplates": true}}
      """;

  private final List<RecipeStep> recipes;
  private final Settings settings;

  /** Changed only while it is a fresh copy. */
  private static final class Settings {
    String version = "21.2.0";
    boolean includeReview;
    String folder = "";
    String extraFiles = "";
    List<String> expendable = List.of();
    boolean faultsExpected;
    boolean logged = true;

    Settings copy() {
      Settings copy = new Settings();
      copy.version = version;
      copy.includeReview = includeReview;
      copy.folder = folder;
      copy.extraFiles = extraFiles;
      copy.expendable = expendable;
      copy.faultsExpected = faultsExpected;
      copy.logged = logged;
      return copy;
    }
  }

  private RecipeTester(List<RecipeStep> recipes, Settings settings) {
    this.recipes = recipes;
    this.settings = settings;
  }

  /** A tester for Angular 21.2 with strict settings and no {@code node_modules}. */
  public static RecipeTester of(Recipe... recipes) {
    return of(Stream.of(recipes).map(RecipeStep::of).toList());
  }

  public static RecipeTester of(List<RecipeStep> recipes) {
    return new RecipeTester(recipes, new Settings());
  }

  private RecipeTester with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new RecipeTester(recipes, copy);
  }

  /** Sets an option of the first recipe. */
  public RecipeTester option(String key, String value) {
    List<RecipeStep> changed = new ArrayList<>(recipes);
    changed.set(0, recipes.get(0).with(key, value));
    return new RecipeTester(changed, settings);
  }

  public RecipeTester angular(String version) {
    return with(copy -> copy.version = version);
  }

  public RecipeTester includingReview() {
    return with(copy -> copy.includeReview = true);
  }

  /** Limits edits to a folder. */
  public RecipeTester in(String folder) {
    return with(copy -> copy.folder = folder);
  }

  /**
   * Adds files to every run, such as a {@code tsconfig.json} or a library under {@code
   * node_modules}.
   */
  public RecipeTester withFiles(String files) {
    return with(copy -> copy.extraFiles += files);
  }

  /** Allows comments that hold these words to go, with the dead code that they describe. */
  public RecipeTester losing(String... words) {
    return with(copy -> copy.expendable = List.of(words));
  }

  /** Allows problems and failing recipes, for tests of those. */
  public RecipeTester expectingFaults() {
    return with(copy -> copy.faultsExpected = true);
  }

  /**
   * Keeps the runs from a build's step that compiles inputs and outputs, for tests that dictate an
   * output which is no whole program.
   */
  public RecipeTester uncompiled() {
    return with(copy -> copy.logged = false);
  }

  /**
   * Checks that one text becomes another. The second lists just the files that change; a deleted
   * one is listed empty.
   */
  public Outcome converts(String before, String after) {
    return run(before).becomes(after);
  }

  /**
   * Checks that nothing changes, and that the findings have exactly these reasons, in the order of
   * the source.
   */
  public Outcome refuses(String source, Reason... reasons) {
    return run(source).isUnchanged().hasReasons(reasons);
  }

  /** Runs the recipes and checks the invariants. */
  public Outcome run(String source) {
    Map<String, String> files =
        new LinkedHashMap<>(
            Map.of(
                "tsconfig.json",
                TSCONFIG,
                "package.json",
                "{\"dependencies\": {\"@angular/core\": \"" + settings.version + "\"}}"));
    if (!settings.extraFiles.isEmpty()) {
      files.putAll(Example.files(settings.extraFiles));
    }
    files.putAll(Example.files(source));
    String test = RunLog.callingTest();
    synchronized (PARSER) {
      return Workers.onDeepStack(
          () -> {
            try (ScratchWorkspace scratch = new ScratchWorkspace(files)) {
              Result result = migrate(scratch.root());
              Invariants.check(result, settings.expendable, settings.faultsExpected);
              if (!result.changes().isEmpty()) {
                ChangeWriter.write(scratch.root(), result.changes());
                Invariants.checkFixedPoint(migrate(scratch.root()));
                LOG.filter(log -> settings.logged).ifPresent(log -> log.add(test, files, result));
              }
              return new Outcome(result);
            }
          });
    }
  }

  private Result migrate(Path root) {
    return Migration.run(
        Snapshot.load(Workspace.open(root.resolve(settings.folder)), PARSER, () -> {}),
        recipes,
        Selection.of(settings.includeReview),
        name -> {});
  }

  /** Asks something of the model of a workspace, for tests of code that recipes share. */
  public void inspect(String source, Consumer<Snapshot> test) {
    List<Throwable> failures = new ArrayList<>();
    Recipe probe =
        new Recipe() {
          @Override
          public RecipeInfo info() {
            return RecipeInfo.of("probe", "", "");
          }

          @Override
          public List<Finding> find(Snapshot snapshot, Options options) {
            try {
              test.accept(snapshot);
            } catch (RuntimeException e) {
              failures.add(e);
            }
            return List.of();
          }
        };
    new RecipeTester(List.of(RecipeStep.of(probe)), settings).run(source);
    if (!failures.isEmpty()) {
      throw new AssertionError(failures.get(0));
    }
  }
}
