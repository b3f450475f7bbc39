package dev.ngshift.cli.batch;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.angular.TemplateFiles;
import dev.ngshift.engine.run.Replay;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Step;
import dev.ngshift.engine.source.SourceFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a result into slices. Tangles that fit are packed whole, and their slices merge in any
 * order. A larger one is cut between its fixes, and those slices are stacked.
 */
final class Slicer {
  /**
   * A tangle of up to this many files is easier to review whole than as a stack, whatever the
   * limit.
   */
  private static final int NOT_WORTH_A_STACK = 10;

  private final Result result;
  private final BatchSettings settings;
  private final UnaryOperator<String> groupOfFile;
  private final Replay replay;
  private final List<Slice> slices = new ArrayList<>();

  /** For each piece of work, the slices that together hold it and all that it needs. */
  private final Map<Work, Set<Slice>> holders = new HashMap<>();

  private final Map<String, Slice> lastToChange = new HashMap<>();
  private final Map<String, Optional<SourceFile>> contents = new HashMap<>();
  private final Map<Version, List<Work>> taken = new HashMap<>();
  private final Map<Version, Integer> wanted = new HashMap<>();
  private final Map<Version, Optional<SourceFile>> complete = new HashMap<>();

  /** A file as one step leaves it. */
  private record Version(int step, String path) {}

  private Slicer(Result result, BatchSettings settings, UnaryOperator<String> groupOfFile) {
    this.result = result;
    this.settings = settings;
    this.groupOfFile = groupOfFile;
    this.replay = new Replay(result);
  }

  /**
   * The slices, each after those that it is stacked on.
   *
   * @param cautious see {@link WorkGraph#of}
   */
  static List<Slice> cut(
      Result result, BatchSettings settings, UnaryOperator<String> groupOfFile, boolean cautious) {
    return new Slicer(result, settings, groupOfFile).cut(WorkGraph.of(result, cautious));
  }

  private List<Slice> cut(List<Work> all) {
    all.forEach(
        work ->
            work.paths.forEach(
                path -> wanted.merge(new Version(work.step, path), 1, Integer::sum)));
    for (int step = 0; step < result.steps().size(); step++) {
      for (FileChange change : result.steps().get(step).changes()) {
        complete.put(new Version(step, change.path()), change.after());
      }
    }
    for (List<Work> layer : layers(all)) {
      Map<Boolean, List<Tangle>> tangles =
          Tangle.among(layer, TemplateFiles.of(result.before()), this::groupOf).stream()
              .collect(
                  Collectors.partitioningBy(
                      tangle -> tangle.files() > Math.max(settings.maxFiles(), NOT_WORTH_A_STACK)));
      pack(
          tangles.getOrDefault(false, List.of()).stream()
              .map(Tangle::whole)
              .sorted(
                  Comparator.comparing(Tangle.Bundle::group)
                      .thenComparing(bundle -> Tangle.placeOf(bundle.works())))
              .toList());
      tangles.getOrDefault(true, List.of()).forEach(tangle -> pack(tangle.inOrder()));
    }
    Set<Slice> ordered = new LinkedHashSet<>();
    for (Slice slice : slices) {
      List<Slice> stack = new ArrayList<>(slice.stack());
      Collections.reverse(stack);
      ordered.addAll(stack);
    }
    return List.copyOf(ordered);
  }

  /** By recipe, each turn of a recipe is cut by itself. */
  private List<List<Work>> layers(List<Work> all) {
    List<List<Work>> layers = new ArrayList<>();
    String recipe = null;
    for (Work work : all) {
      String next =
          settings.by() == BatchSettings.By.RECIPE ? result.steps().get(work.step).recipe() : "";
      if (!next.equals(recipe)) {
        layers.add(new ArrayList<>());
        recipe = next;
      }
      layers.get(layers.size() - 1).add(work);
    }
    return layers;
  }

  /** The group in which most of the sites are. */
  private String groupOf(Collection<Work> works) {
    if (settings.by() == BatchSettings.By.RECIPE) {
      return result.steps().get(works.iterator().next().step).recipe();
    }
    return Tangle.siteFiles(works).stream()
        .collect(Collectors.groupingBy(groupOfFile, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("");
  }

  private void pack(List<Tangle.Bundle> bundles) {
    new Packing(settings, result.changes().size())
        .of(bundles)
        .forEach(pile -> close(pile.group(), pile.works()));
  }

  private void close(String group, List<Work> works) {
    Set<Slice> needed = new LinkedHashSet<>();
    works.forEach(
        work -> work.needs.forEach(need -> needed.addAll(holders.getOrDefault(need, Set.of()))));
    Work.pathsOf(works).stream()
        .map(lastToChange::get)
        .filter(Objects::nonNull)
        .forEach(needed::add);
    SortedMap<String, Optional<SourceFile>> files = advance(works);
    if (files.isEmpty()) {
      works.forEach(work -> holders.put(work, needed)); // Its edits cancel out.
      return;
    }
    Slice slice =
        new Slice(group, works.stream().flatMap(work -> work.fix.stream()).toList(), files);
    // The latest first, as the earlier ones are mostly below it already, or then go there.
    needed.stream()
        .sorted(Comparator.comparingInt(other -> -slices.indexOf(other)))
        .forEach(slice::stackOn);
    slices.add(slice);
    works.forEach(work -> holders.put(work, Set.of(slice)));
    files.keySet().forEach(path -> lastToChange.put(path, slice));
  }

  /** Adds some work to what earlier slices hold, and returns the files that then differ. */
  private SortedMap<String, Optional<SourceFile>> advance(List<Work> works) {
    Map<String, Integer> lastSteps = new TreeMap<>();
    for (Work work : works) {
      for (String path : work.paths) {
        taken.computeIfAbsent(new Version(work.step, path), key -> new ArrayList<>()).add(work);
        lastSteps.merge(path, work.step, Math::max);
      }
    }
    SortedMap<String, Optional<SourceFile>> files = new TreeMap<>();
    lastSteps.forEach(
        (path, step) -> {
          Optional<SourceFile> content = content(new Version(step, path));
          if (!content
              .map(SourceFile::text)
              .equals(
                  contents.getOrDefault(path, result.before().file(path)).map(SourceFile::text))) {
            files.put(path, content);
          }
        });
    contents.putAll(files);
    return files;
  }

  private Optional<SourceFile> content(Version version) {
    List<Work> done = taken.getOrDefault(version, List.of());
    Optional<SourceFile> whole = complete.get(version);
    boolean isWhole = whole != null && done.size() == wanted.getOrDefault(version, 0);
    Optional<SourceFile> file =
        whole != null && isWhole
            ? whole
            : replay.after(
                version.step(),
                done.stream().flatMap(work -> work.fix.stream()).toList(),
                version.path());
    return isWhole && endsTurn(version)
        ? file
        : file.map(partial -> replay.laidOut(version.step(), partial));
  }

  /** Whether a recipe is done with a file, and so has laid it out. */
  private boolean endsTurn(Version version) {
    List<Step> steps = result.steps();
    return IntStream.range(version.step() + 1, steps.size())
        .takeWhile(step -> steps.get(step).recipe().equals(steps.get(version.step()).recipe()))
        .noneMatch(step -> complete.containsKey(new Version(step, version.path())));
  }
}
