package dev.ngshift.engine.run;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.StagedRecipe;
import dev.ngshift.engine.source.Limits;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.workspace.UsageException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of some recipes. Each recipe sees what those before it did, and runs until no fix of it
 * is waiting; the list repeats until no recipe changes anything, so a second run finds nothing to
 * do.
 */
public final class Migration {
  /** Each level of nested sites can take a step; a recipe that needs more is going in circles. */
  private static final int MOST_STEPS = Limits.NESTING / 4;

  private final List<RecipeStep> recipes;
  private final Selection selection;
  private final Consumer<String> progress;
  private final Snapshot start;

  private final Set<Problem> problems = new LinkedHashSet<>();
  private final EditRights rights;
  private final Map<FindingId, Boolean> answers = new HashMap<>();
  private final History history;
  private final Map<Integer, List<ReportedFinding>> left = new TreeMap<>();

  private Migration(
      Snapshot start, List<RecipeStep> recipes, Selection selection, Consumer<String> progress) {
    this.recipes = recipes;
    this.selection = selection;
    this.progress = progress;
    this.start = start;
    this.history = new History(start);
    start.scripts().forEach(script -> script.syntaxError().ifPresent(problems::add));
    Templates.of(start).unread().forEach(unread -> unread.problem().ifPresent(problems::add));
    this.rights = new EditRights(List.copyOf(problems));
  }

  /**
   * Runs recipes in memory. It needs a deep stack: see {@link Workers#onDeepStack}.
   *
   * @param progress is told the name of each recipe as it starts
   */
  public static Result run(
      Snapshot start, List<RecipeStep> recipes, Selection selection, Consumer<String> progress) {
    return new Migration(start, recipes, selection, progress).run();
  }

  private Result run() {
    int[] budgets = new int[recipes.size()];
    Arrays.fill(budgets, MOST_STEPS);
    Snapshot[] lastSeen = new Snapshot[recipes.size()];
    for (int round = 0; Stream.of(lastSeen).anyMatch(seen -> seen != history.snapshot()); round++) {
      for (int i = 0; i < recipes.size(); i++) {
        if (lastSeen[i] != history.snapshot()) {
          lastSeen[i] = visit(i, round == 0, budgets);
        }
      }
    }
    start.workspace().problems().stream()
        .filter(problem -> !problem.file().contains("node_modules/"))
        .forEach(problems::add);
    return new Result(
        start,
        history.snapshot(),
        recipes,
        findings(),
        history.steps(),
        history.changes(),
        problems.stream()
            .sorted(Comparator.comparing(Problem::file).thenComparing(Problem::message))
            .toList());
  }

  /**
   * Gives a recipe its turn; the result is the last snapshot that it has searched in full, if any.
   */
  private @Nullable Snapshot visit(int index, boolean first, int[] budgets) {
    RecipeStep recipe = recipes.get(index);
    progress.accept(recipe.name());
    Tidying tidying = new Tidying(recipe.name(), history, rights, problems);
    List<StagedRecipe.Stage> stages =
        recipe.recipe() instanceof StagedRecipe staged ? staged.stages() : List.of();
    Supplier<List<Finding>> inFull =
        () -> recipe.recipe().find(history.snapshot(), recipe.options());
    Predicate<Supplier<List<Finding>>> search =
        find -> step(index, find, budgets[index]-- > 0, tidying);
    Snapshot seen;
    if (stages.isEmpty()) {
      do {
        seen = history.snapshot();
      } while (search.test(inFull));
    } else {
      // After the first round, the stages run again only if a full search has found a fix.
      seen = first ? null : history.snapshot();
      if (first || search.test(inFull)) {
        Safety wanted = selection.includeReview() ? Safety.REVIEW : Safety.SAFE;
        for (StagedRecipe.Stage stage : stages) {
          boolean more;
          do {
            more = search.test(() -> stage.find(history.snapshot(), recipe.options(), wanted));
          } while (more);
        }
      }
    }
    tidying.run();
    return seen;
  }

  /**
   * Searches once, and applies what can be applied; whether to search again at once, rather than in
   * the next round.
   */
  private boolean step(int index, Supplier<List<Finding>> find, boolean mayApply, Tidying tidying) {
    RecipeStep recipe = recipes.get(index);

    Search search =
        new Search(
            history.snapshot(),
            recipe.recipe().info(),
            judged(recipe, find),
            rights,
            selection.withdrawn());
    StepBuilder.Built built =
        new StepBuilder(history.snapshot(), search, selection, answers).build().orElse(null);
    if (built == null || !mayApply) {
      if (built != null) {
        built
            .changes()
            .forEach(
                change ->
                    problems.add(
                        new Problem(
                            change.path(),
                            recipe.name() + " keeps changing this file, and was stopped")));
      }
      left.put(
          index,
          search.candidates().stream()
              .flatMap(candidate -> search.report(candidate).stream())
              .toList());
      return false;
    }
    List<ProposedFix> fixes = built.chosen().stream().map(Candidate::proposal).toList();
    for (ProposedFix fix : fixes) {
      fix.step = history.steps().size();
      tidying.noteApplied(fix);
    }
    history.add(new Step(recipe.name(), fixes, built.changes()), built.next());
    return recipe.recipe().worksInStages()
        || search.candidates().stream()
            .anyMatch(
                candidate ->
                    selection.wants(candidate.safety())
                        && !candidate.findings.isEmpty()
                        && !candidate.proposal().isApplied());
  }

  private List<Finding> judged(RecipeStep recipe, Supplier<List<Finding>> find) {
    try {
      return find.get().stream().map(selection::judge).toList();
    } catch (UsageException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      problems.add(new Problem(".", recipe.name() + ": " + Finding.describe(e)));
      return List.of();
    }
  }

  /**
   * One finding for each site. Where a recipe came back to a site, the least safe verdict stands.
   */
  private List<ReportedFinding> findings() {
    Map<FindingId, ReportedFinding> byId = new LinkedHashMap<>();
    Stream.concat(
            history.steps().stream()
                .flatMap(step -> step.fixes().stream())
                .flatMap(fix -> fix.findings().stream()),
            left.values().stream().flatMap(List::stream))
        .forEach(
            finding ->
                byId.merge(
                    finding.id(),
                    finding,
                    (first, later) ->
                        later.safety().compareTo(first.safety()) > 0 ? later : first));
    return byId.values().stream().sorted(ReportedFinding.ORDER).toList();
  }
}
