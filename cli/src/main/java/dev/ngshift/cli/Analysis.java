package dev.ngshift.cli;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.TypeCheck;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.run.Migration;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * A workspace that has been read and parsed, on which a command runs its recipes, once or several
 * times.
 */
final class Analysis implements AutoCloseable {
  private static final int MOST_UNRESOLVED = 10;

  private final Console console;
  private final RunOptions options;
  private final RecipeOptions.Choice choice;
  private final TypeScriptParser parser;
  private final Snapshot snapshot;
  private final Optional<TypeCheck> typeCheck;

  Analysis(Console console, RunOptions options) {
    this(console, options, workspace -> {});
  }

  /** Shows the workspace to the caller before any of its files is read. */
  Analysis(Console console, RunOptions options, Consumer<Workspace> opened) {
    this.console = console;
    this.options = options;
    Writing.recover(console, options.folder);
    this.choice = options.recipes.choose(options.configuration());
    Workspace workspace =
        Workspace.open(options.folder, options.included(), options.excluded(), options.version());
    opened.accept(workspace);
    this.parser = options.parser();
    int total = workspace.scriptPaths().size();
    AtomicInteger parsed = new AtomicInteger();
    Snapshot loaded;
    try (ProgressLine progress = new ProgressLine(console)) {
      loaded =
          Snapshot.load(
              workspace,
              parser,
              () -> {
                int done = parsed.incrementAndGet();
                if (done % 10 == 1) {
                  progress.show("Parsing " + Math.min(done, total) + " of " + total + " files");
                }
              });
    }
    this.typeCheck =
        options.typeCheck
            ? Optional.of(new TypeCheck(loaded, options.cacheFolder()))
            : Optional.empty();
    this.snapshot = typeCheck.map(loaded::consulting).orElse(loaded);
  }

  /** The workspace as it is on disk. */
  Snapshot snapshot() {
    return snapshot;
  }

  List<RecipeStep> recipes() {
    return choice.steps();
  }

  /** The fixes that the options ask for. */
  Selection selection() {
    Selection selection =
        Selection.of(options.includeReview).breakingLibraryApi(choice.breaksLibraryApi());
    return options.includeReview || choice.accepted().isEmpty()
        ? selection
        : selection.includingReview().asking(new Acceptance(choice.accepted(), snapshot));
  }

  /** Runs the recipes in memory. */
  Result run(Selection selection) {
    try (ProgressLine progress = new ProgressLine(console)) {
      return Migration.run(
          snapshot, recipes(), selection, name -> progress.show("Running " + name));
    }
  }

  /** Names each problem of a result, and the imports that do not resolve, on standard error. */
  void tellProblems(Result result) {
    result.problems().forEach(problem -> console.tell(problem.file() + ": " + problem.message()));
    List<Problem> unresolved = result.unresolved();
    unresolved.stream()
        .limit(MOST_UNRESOLVED)
        .forEach(note -> console.tell(note.file() + ": " + note.message()));
    if (unresolved.size() > MOST_UNRESOLVED) {
      console.tell(
          (unresolved.size() - MOST_UNRESOLVED)
              + " more imports do not resolve; --format json lists all");
    }
  }

  @Override
  public void close() {
    typeCheck.ifPresent(TypeCheck::close);
    parser.close();
  }
}
