package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.EditPlan;
import dev.ngshift.engine.edit.EditSet;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.StagedRecipe;
import dev.ngshift.engine.source.Limits;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.UsageException;
import java.util.ArrayList;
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

  private static final int MOST_LAYOUT_ROUNDS = 3;

  private final List<RecipeStep> recipes;
  private final Selection selection;
  private final Consumer<String> progress;
  private final Snapshot start;

  private final Set<Problem> problems = new LinkedHashSet<>();
  private final EditRights rights;
  private final Map<FindingId, Boolean> answers = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, List<ReportedFinding>> left = new TreeMap<>();
  private Snapshot snapshot;

  private Migration(
      Snapshot start, List<RecipeStep> recipes, Selection selection, Consumer<String> progress) {
    this.recipes = recipes;
    this.selection = selection;
    this.progress = progress;
    this.start = start;
    this.snapshot = start;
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
    for (int round = 0; Stream.of(lastSeen).anyMatch(seen -> seen != snapshot); round++) {
      for (int i = 0; i < recipes.size(); i++) {
        if (lastSeen[i] != snapshot) {
          lastSeen[i] = visit(i, round == 0, budgets);
        }
      }
    }
    start.workspace().problems().stream()
        .filter(problem -> !problem.file().contains("node_modules/"))
        .forEach(problems::add);
    List<FileChange> changes =
        snapshot.changes().entrySet().stream()
            .map(
                change ->
                    new FileChange(
                        change.getKey(), start.file(change.getKey()), change.getValue(), List.of()))
            .filter(
                change ->
                    !change
                        .before()
                        .map(SourceFile::text)
                        .equals(change.after().map(SourceFile::text)))
            .toList();
    return new Result(
        start,
        snapshot,
        recipes,
        findings(),
        List.copyOf(steps),
        changes,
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
    int firstStep = steps.size();
    Map<FollowUp, List<ProposedFix>> followUps = new LinkedHashMap<>();
    List<StagedRecipe.Stage> stages =
        recipe.recipe() instanceof StagedRecipe staged ? staged.stages() : List.of();
    Supplier<List<Finding>> inFull = () -> recipe.recipe().find(snapshot, recipe.options());
    Predicate<Supplier<List<Finding>>> search =
        find -> step(index, find, budgets[index]-- > 0, followUps);
    Snapshot seen;
    if (stages.isEmpty()) {
      do {
        seen = snapshot;
      } while (search.test(inFull));
    } else {
      // After the first round, the stages run again only if a full search has found a fix.
      seen = first ? null : snapshot;
      if (first || search.test(inFull)) {
        Safety wanted = selection.includeReview() ? Safety.REVIEW : Safety.SAFE;
        for (StagedRecipe.Stage stage : stages) {
          boolean more;
          do {
            more = search.test(() -> stage.find(snapshot, recipe.options(), wanted));
          } while (more);
        }
      }
    }
    tidy(recipe.name(), followUps);
    layOut(recipe.name(), firstStep);
    return seen;
  }

  /**
   * Lays out what the steps from one on have changed. Moving code sideways can make the lines
   * inside it too long, so this repeats.
   */
  private void layOut(String recipe, int firstStep) {
    Map<String, Relayout> byPath = new HashMap<>();
    int next = firstStep;
    for (int round = 0; round < MOST_LAYOUT_ROUNDS && next < steps.size(); round++) {
      Map<FollowUp, List<ProposedFix>> due = new LinkedHashMap<>();
      steps.subList(next, steps.size()).stream()
          .flatMap(step -> step.changes().stream())
          .forEach(
              change ->
                  due.put(
                      byPath.computeIfAbsent(
                          change.path(), path -> new Relayout(path, change.before())),
                      List.of()));
      next = steps.size();
      tidy(recipe, due);
    }
  }

  /**
   * Searches once, and applies what can be applied; whether to search again at once, rather than in
   * the next round.
   */
  private boolean step(
      int index,
      Supplier<List<Finding>> find,
      boolean mayApply,
      Map<FollowUp, List<ProposedFix>> followUps) {
    RecipeStep recipe = recipes.get(index);

    Search search =
        new Search(
            snapshot, recipe.recipe().info(), judged(recipe, find), rights, selection.withdrawn());
    StepBuilder.Built built =
        new StepBuilder(snapshot, search, selection, answers).build().orElse(null);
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
      fix.step = steps.size();
      fix.plan()
          .followUps()
          .forEach(
              followUp -> followUps.computeIfAbsent(followUp, key -> new ArrayList<>()).add(fix));
    }
    advance(new Step(recipe.name(), fixes, built.changes()), built.next());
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

  private void advance(Step step, Snapshot next) {
    steps.add(step);

    snapshot.release();
    snapshot = next;
  }

  /** Tidying is optional, so a follow-up that may not edit its file is left out. */
  private void tidy(String recipe, Map<FollowUp, List<ProposedFix>> followUps) {
    Set<FollowUp> waiting = new LinkedHashSet<>(followUps.keySet());
    while (!waiting.isEmpty()) {
      EditSet edits = new EditSet(snapshot);
      for (FollowUp followUp : List.copyOf(waiting)) {
        EditPlan plan = Fix.of(stated -> followUp.plan(snapshot, stated)).plan(snapshot);
        if (!edits.collides(plan)) {
          waiting.remove(followUp);
          if (rights.obstacleTo(snapshot, recipe, plan).isEmpty()) {
            edits.add(plan);
            followUps
                .getOrDefault(followUp, List.of())
                .forEach(fix -> fix.paths.addAll(plan.paths()));
          }
        }
      }
      List<FileChange> changes = edits.changes();
      Snapshot next = changes.isEmpty() ? snapshot : StepBuilder.after(snapshot, changes);
      List<Problem> spoiled =
          changes.stream()
              .flatMap(
                  change ->
                      ReparseCheck.fault(next, change).stream()
                          .map(
                              fault ->
                                  new Problem(change.path(), recipe + ": " + fault.sentence())))
              .toList();
      problems.addAll(spoiled);
      if (!changes.isEmpty() && spoiled.isEmpty()) {
        advance(new Step(recipe, List.of(), changes), next);
      }
    }
  }

  /**
   * One finding for each site. Where a recipe came back to a site, the least safe verdict stands.
   */
  private List<ReportedFinding> findings() {
    Map<FindingId, ReportedFinding> byId = new LinkedHashMap<>();
    Stream.concat(
            steps.stream()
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
