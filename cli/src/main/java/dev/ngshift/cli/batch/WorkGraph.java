package dev.ngshift.cli.batch;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.TemplateFiles;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.Replay;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Step;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What each fix of a result builds on. Recipes ran in sequence, so a fix may rest on any earlier
 * step: surely in its own files, their templates and the files that it names, and within one
 * recipe's stages in the files that use or are used by its own.
 */
final class WorkGraph {
  private final Result result;
  private final TemplateFiles templates;
  private final Map<String, Set<String>> neighbours = new HashMap<>();
  private final List<Work> all = new ArrayList<>();

  /** For each file, the point at which the last step that changed it is done with it. */
  private final Map<String, Work> latest = new HashMap<>();

  /** For each file, the fixes that asked for it to be tidied. */
  private final Map<String, List<Work>> untidy = new HashMap<>();

  private WorkGraph(Result result) {
    this.result = result;
    this.templates = TemplateFiles.of(result.before());
    Set<String> changed =
        result.steps().stream()
            .flatMap(step -> step.changes().stream())
            .map(FileChange::path)
            .collect(Collectors.toCollection(TreeSet::new));
    for (Snapshot snapshot : List.of(result.before(), result.after())) {
      changed.stream()
          .flatMap(path -> snapshot.script(path).stream())
          .forEach(script -> meetNeighbours(snapshot, script));
    }
  }

  /**
   * The work of a result, in the order of its steps.
   *
   * @param cautious whether to take it that each fix rests on all earlier steps
   */
  static List<Work> of(Result result, boolean cautious) {
    WorkGraph graph = new WorkGraph(result);
    Work stepDone = null;
    for (int step = 0; step < result.steps().size(); step++) {
      List<Work> added = graph.add(step);
      if (cautious) {
        for (Work work : added) {
          work.needs.addAll(Stream.ofNullable(stepDone).toList());
        }
        stepDone = Work.point(step);
        stepDone.needs.addAll(added);
        graph.all.add(stepDone);
      }
    }
    return graph.all;
  }

  /** Names find the users that reach a class through barrels. */
  private void meetNeighbours(Snapshot snapshot, Script script) {
    Stream<Script> imported =
        script.moduleSpecifiers().stream()
            .flatMap(module -> snapshot.imported(script.path(), module.value()).stream());
    Stream<Script> users =
        script.classes().stream()
            .filter(type -> type.has(Kind.EXPORT_KEYWORD))
            .flatMap(type -> snapshot.scriptsMentioning(type.name()).stream());
    Stream.concat(imported, users)
        .map(Script::path)
        .forEach(
            other -> {
              neighbours.computeIfAbsent(script.path(), key -> new TreeSet<>()).add(other);
              neighbours.computeIfAbsent(other, key -> new TreeSet<>()).add(script.path());
            });
  }

  private List<Work> add(int index) {
    Step step = result.steps().get(index);
    List<Work> added = step.fixes().isEmpty() ? tidying(index, step) : fixes(index, step);
    added.forEach(this::needEarlierSteps);
    Map<String, Work> done = new TreeMap<>();
    for (Work work : added) {
      work.paths.forEach(
          path -> done.computeIfAbsent(path, key -> Work.point(index)).needs.add(work));
    }
    latest.putAll(done);
    all.addAll(added);
    all.addAll(done.values());
    return added;
  }

  private List<Work> fixes(int index, Step step) {
    Map<ProposedFix, Work> works = new LinkedHashMap<>();
    step.fixes()
        .forEach(fix -> works.put(fix, new Work(index, Optional.of(fix), Replay.ownPaths(fix))));
    works.forEach(
        (fix, work) -> {
          for (ProposedFix required : fix.required()) {
            Work other = Objects.requireNonNull(works.get(required));
            work.needs.add(other);
            if (required.findings().isEmpty()) {
              other.needs.add(work); // It only serves others, and makes no sense alone.
            }
          }
          fix.paths().stream()
              .filter(path -> !work.paths.contains(path))
              .forEach(path -> untidy.computeIfAbsent(path, key -> new ArrayList<>()).add(work));
        });
    return List.copyOf(works.values());
  }

  private List<Work> tidying(int index, Step step) {
    // The result does not say which edits of a tidying step belong together, but for those in one
    // file.
    List<Work> works = new ArrayList<>();
    for (FileChange change : step.changes()) {
      Work work = new Work(index, Optional.empty(), Set.of(change.path()));
      work.needs.addAll(untidy.getOrDefault(change.path(), List.of()));
      works.add(work);
    }
    return works;
  }

  private void needEarlierSteps(Work work) {
    Set<String> files = new TreeSet<>(work.paths);
    work.fix.ifPresent(fix -> files.addAll(fix.reliedOn()));
    List.copyOf(files).forEach(path -> files.addAll(templates.partnersOf(path)));
    files.stream().map(latest::get).filter(Objects::nonNull).forEach(work.needs::add);
    for (String path : work.fix.isPresent() ? work.paths : Set.<String>of()) {
      for (String other : neighbours.getOrDefault(path, Set.of())) {
        Work earlier = latest.get(other);
        if (earlier != null
            && (recipeOf(earlier).equals(recipeOf(work))
                || !result.after().exists(path)
                || !result.before().exists(other))) {
          work.needs.add(earlier);
        }
      }
    }
  }

  private String recipeOf(Work work) {
    return result.steps().get(work.step).recipe();
  }
}
