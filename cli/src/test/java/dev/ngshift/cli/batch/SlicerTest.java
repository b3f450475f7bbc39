package dev.ngshift.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.run.FindingId;
import dev.ngshift.engine.run.Migration;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlicerTest {
  private static final int PARTS = 24;

  /**
   * Like standalone: marks a part, moves it in the list that all share, and needs the part that it
   * uses.
   */
  private static final class Mark implements Recipe {
    private final String from;
    private final String to;

    Mark(String from, String to) {
      this.from = from;
      this.to = to;
    }

    @Override
    public RecipeInfo info() {
      return RecipeInfo.of(from + "-to-" + to, "", "");
    }

    @Override
    public List<Finding> find(Snapshot snapshot, Options options) {
      Map<String, Fix> fixes = new HashMap<>();
      List<Finding> findings = new ArrayList<>();
      for (Script script : snapshot.scripts()) {
        List<StringLiteral> strings = script.root().descendants(StringLiteral.class);
        if (!script.path().equals("list.ts") && strings.get(0).value().equals(from)) {
          fixes.put(
              script.path(),
              Fix.of(
                  edits -> {
                    edits.replace(strings.get(0), "'" + to + "'");
                    snapshot
                        .script("list.ts")
                        .orElseThrow()
                        .root()
                        .descendants(StringLiteral.class)
                        .stream()
                        .filter(entry -> entry.value().equals(from + " " + script.path()))
                        .forEach(
                            entry -> edits.replace(entry, "'" + to + " " + script.path() + "'"));
                    strings.stream()
                        .skip(1)
                        .map(used -> fixes.get(used.value()))
                        .filter(Objects::nonNull)
                        .forEach(edits::requires);
                  }));
          findings.add(
              Finding.safe(Site.of(strings.get(0), script.path()), "", fixes.get(script.path())));
        }
      }
      return findings;
    }
  }

  private static String path(int part) {
    return "d" + part % 3 + "/p" + part + ".ts";
  }

  /** Parts that use each other at random; those that are listed are tangled through the list. */
  private static Result run(long seed, double listed, double using) {
    Random random = new Random(seed);
    return run(
        part -> random.nextDouble() < using ? random.nextInt(PARTS) : -1,
        part -> random.nextDouble() < listed);
  }

  /** Each part uses the one that the function gives, unless that is negative. */
  private static Result run(IntUnaryOperator uses, IntPredicate listed) {
    return run(uses, listed, "one", List.of("one", "two", "three"));
  }

  /** Recipes take each part through the states; the list holds its entries in one of them. */
  private static Result run(
      IntUnaryOperator uses, IntPredicate listed, String listedAs, List<String> states) {
    StringBuilder files = new StringBuilder();
    List<String> list = new ArrayList<>();
    for (int part = 0; part < PARTS; part++) {
      int used = uses.applyAsInt(part);
      files.append(
          "--- "
              + path(part)
              + "\nexport default ['one'"
              + (used < 0 ? "" : ", '" + path(used) + "'")
              + "];\n");
      if (listed.test(part)) {
        list.add("'" + listedAs + " " + path(part) + "'");
      }
    }
    List<Result> result = new ArrayList<>();
    RecipeTester.of()
        .inspect(
            files + "--- list.ts\nexport default [" + String.join(", ", list) + "];\n",
            snapshot ->
                result.add(
                    Migration.run(
                        snapshot,
                        IntStream.range(1, states.size())
                            .mapToObj(
                                i -> RecipeStep.of(new Mark(states.get(i - 1), states.get(i))))
                            .toList(),
                        Selection.of(false),
                        name -> {})));
    return result.get(0);
  }

  private static List<Slice> cut(
      Result result, BatchSettings.By by, int maxFiles, boolean cautious) {
    return Slicer.cut(
        result,
        new BatchSettings(
            by, maxFiles, "", 0, Optional.empty(), "", "", List.of(), List.of(), false),
        FilePaths::folder,
        cautious);
  }

  private static Map<String, String> texts(Stream<FileChange> changes) {
    return changes.collect(
        Collectors.toMap(
            FileChange::path,
            change -> change.after().orElseThrow().text(),
            (first, later) -> later));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everyBranchIsSoundAndAllGiveTheResult(long seed) {
    Result result = run(seed, seed * 0.25, 0.6);
    for (BatchSettings.By by : List.of(BatchSettings.By.DIRECTORY, BatchSettings.By.RECIPE)) {
      for (int maxFiles : List.of(1, 4, 12, 50)) {
        check(result, cut(result, by, maxFiles, false));
        check(result, cut(result, by, maxFiles, true));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void alongAStackEachBranchDoesWhatItsFindingsSayAndNothingComesBack(int seed) {
    Random random = new Random(seed);
    List<String> states = List.of("one", "two", "three", "four", "five");
    double using = random.nextDouble();
    Result result =
        run(
            part -> random.nextDouble() < using ? random.nextInt(PARTS) : -1,
            part -> random.nextInt(4) > 0,
            states.get(random.nextInt(4)),
            states);
    BatchSettings.By by = seed % 3 == 0 ? BatchSettings.By.DIRECTORY : BatchSettings.By.RECIPE;
    List<Slice> slices = cut(result, by, 1 + random.nextInt(15), random.nextBoolean());
    for (Slice slice : slices) {
      Map<String, String> below =
          texts(slice.parent().stream().flatMap(it -> it.changesFrom(result.before()).stream()));
      Map<String, String> tree = texts(slice.changesFrom(result.before()).stream());
      for (int part = 0; part < PARTS; part++) {
        String path = path(part);
        Function<Map<String, String>, Integer> state =
            files -> states.indexOf(files.getOrDefault(path, "'one'").split("'")[1]);
        assertThat(
                slice.findings().stream()
                    .filter(it -> it.file().equals(path))
                    .map(ReportedFinding::recipe))
            .containsExactlyInAnyOrderElementsOf(
                result.recipes().subList(state.apply(below), state.apply(tree)).stream()
                    .map(RecipeStep::name)
                    .toList());
      }
    }
    check(result, slices);
  }

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  private static void check(Result result, List<Slice> slices) {
    Map<String, String> merged = new HashMap<>();
    for (Slice slice : slices) {
      Map<String, String> tree = texts(slice.changesFrom(result.before()).stream());
      Set<FindingId> held =
          slice.stack().stream()
              .flatMap(it -> it.findings().stream())
              .map(ReportedFinding::id)
              .collect(Collectors.toSet());
      // The engine, asked for just these fixes, drops any that lacks what it needs.
      Result alone =
          Migration.run(
              result.before(),
              result.recipes(),
              Selection.of(false).asking(fix -> held.contains(fix.findings().get(0).id())),
              name -> {});
      assertThat(tree).isEqualTo(texts(alone.changes().stream()));
      for (Slice earlier : slices.subList(0, slices.indexOf(slice))) {
        assertThat(
                slice.stack().contains(earlier)
                    || Collections.disjoint(slice.paths(), earlier.paths()))
            .as("stacked or apart")
            .isTrue();
      }
      slice.paths().forEach(path -> merged.put(path, tree.get(path)));
    }
    assertThat(merged).isEqualTo(texts(result.changes().stream()));
    assertThat(slices.stream().mapToInt(slice -> slice.findings().size()).sum())
        .isEqualTo(result.recipes().size() * PARTS);
  }

  @Test
  void independentFilesAreNeverStacked() {
    assertThat(cut(run(1, 0, 0), BatchSettings.By.DIRECTORY, 4, false))
        .hasSize(6)
        .allMatch(slice -> slice.parent().isEmpty() && slice.paths().size() == 4);
  }

  @Test
  void fixesThatShareOneFileAreStackedWithinTheLimit() {
    List<Slice> slices = cut(run(1, 1, 0), BatchSettings.By.DIRECTORY, 9, false);
    assertThat(slices).hasSizeBetween(3, 6).allMatch(slice -> slice.paths().size() <= 9);
    assertThat(slices.get(slices.size() - 1).stack()).hasSameSizeAs(slices);
  }

  @Test
  void aFolderWaitsForThoseThatItNeedsRatherThanTakeTwoTurns() {
    Result result = run(part -> part < 2 ? part + 1 : -1, part -> true);
    List<Slice> slices = cut(result, BatchSettings.By.DIRECTORY, 12, false);
    assertThat(slices).extracting(Slice::group).containsExactly("d2", "d1", "d0", "d2", "d1", "d0");
    check(result, slices);
  }

  @Test
  void aSmallTangleStaysWholePastTheLimit() {
    assertThat(cut(run(1, 0.15, 0), BatchSettings.By.DIRECTORY, 1, false))
        .allMatch(slice -> slice.parent().isEmpty())
        .filteredOn(slice -> slice.paths().size() > 1)
        .hasSize(1);
  }
}
