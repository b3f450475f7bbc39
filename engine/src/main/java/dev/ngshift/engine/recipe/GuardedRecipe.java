package dev.ngshift.engine.recipe;

import dev.ngshift.engine.edit.EditPlan;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A recipe under preconditions. Sites in other files are not reported, and a fix that would reach
 * them, or a path that is ruled out, is manual.
 */
record GuardedRecipe(Recipe recipe, Precondition precondition) implements Recipe {
  @Override
  public RecipeInfo info() {
    return recipe.info();
  }

  @Override
  public boolean worksInStages() {
    return recipe.worksInStages();
  }

  @Override
  public Optional<BreakingChange> breakingChange() {
    return recipe.breakingChange();
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    return admit(snapshot, recipe.find(snapshot, options));
  }

  /** What is left of the recipe's findings. */
  List<Finding> admit(Snapshot snapshot, List<Finding> all) {
    Predicate<Located> admitted = admission(snapshot);
    Map<Boolean, List<Finding>> findings =
        all.stream().collect(Collectors.partitioningBy(finding -> admitted.test(finding.site())));
    Map<Fix, String> excluded = new HashMap<>();
    findings
        .getOrDefault(false, List.of())
        .forEach(
            finding ->
                finding
                    .fix()
                    .ifPresent(fix -> excluded.putIfAbsent(fix, finding.site().file().path())));
    Map<Fix, Optional<String>> trespasses = new HashMap<>();
    return Finding.each(
        findings.getOrDefault(true, List.of()).stream().map(Placed::new).toList(),
        placed -> {
          Finding finding = placed.finding();
          return finding
              .fix()
              .flatMap(
                  fix -> trespasses.computeIfAbsent(fix, key -> trespass(snapshot, fix, excluded)))
              .map(
                  path ->
                      Finding.manual(finding.site(), CommonReason.OUTSIDE_SCOPE)
                          .saying(
                              "The fix needs an edit in "
                                  + path
                                  + ", which the recipe's preconditions leave out. Widen them, or convert it by hand."))
              .orElse(finding);
        });
  }

  private record Placed(Finding finding) implements Located {
    @Override
    public Span span() {
      return finding.site().span();
    }
  }

  @Override
  public List<? extends Located> modernSites(Snapshot snapshot) {
    return recipe.modernSites(snapshot).stream().filter(admission(snapshot)).toList();
  }

  /** A file that a fix, or one that it requires, must not edit. */
  private Optional<String> trespass(Snapshot snapshot, Fix fix, Map<Fix, String> excluded) {
    Set<Fix> seen = new HashSet<>(Set.of(fix));
    for (Deque<Fix> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      Fix next = open.pop();
      EditPlan plan = next.plan(snapshot);
      Optional<String> path =
          Optional.ofNullable(excluded.get(next))
              .or(
                  () ->
                      plan.paths().stream()
                          .filter(
                              edited ->
                                  !precondition
                                      .holds(
                                          new FileFacts(
                                              edited, snapshot.workspace(), Optional.empty()))
                                      .orElse(true))
                          .findFirst());
      if (path.isPresent()) {
        return path;
      }
      plan.required().stream().filter(seen::add).forEach(open::add);
    }
    return Optional.empty();
  }

  /**
   * A file qualifies as it is on disk or as it is now: a step that moves an import must not shut
   * out the steps after it.
   */
  private Predicate<Located> admission(Snapshot snapshot) {
    Map<String, Boolean> known = new HashMap<>();
    Memo memo = new Memo();
    return site ->
        known.computeIfAbsent(
            site.file().path(),
            path -> {
              Optional<Boolean> whateverItImports =
                  precondition.holds(new FileFacts(path, snapshot.workspace(), Optional.empty()));
              if (whateverItImports.isPresent()) {
                return whateverItImports.get();
              }
              String owner =
                  Workspace.isScript(path)
                      ? path
                      : memo.get(Template.class, () -> componentFiles(snapshot))
                          .getOrDefault(path, path);
              Optional<Script> onDisk =
                  snapshot
                      .workspace()
                      .read(owner)
                      .filter(file -> Workspace.isScript(owner))
                      .map(snapshot.parser()::parse);
              return Stream.of(onDisk, snapshot.script(owner))
                  .anyMatch(
                      script ->
                          precondition
                              .holds(
                                  new FileFacts(
                                      path,
                                      snapshot.workspace(),
                                      Optional.of(script.map(Script::imports).orElse(List.of()))))
                              .orElseThrow());
            });
  }

  /** A template has the imports of its component's file. */
  private static Map<String, String> componentFiles(Snapshot snapshot) {
    return Templates.of(snapshot).all().stream()
        .collect(
            Collectors.toMap(
                template -> template.file().path(),
                template -> template.component().file().path(),
                (first, later) -> first));
  }

  private record FileFacts(
      String path, Workspace workspace, Optional<List<ImportDeclaration>> statements)
      implements Precondition.Subject {
    @Override
    public Optional<Boolean> imports(Predicate<ImportDeclaration> test) {
      return statements.map(all -> all.stream().anyMatch(test));
    }
  }
}
