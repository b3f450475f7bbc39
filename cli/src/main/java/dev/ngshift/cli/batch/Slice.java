package dev.ngshift.cli.batch;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.source.SourceFile;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a result that one branch holds. Compared by identity. */
final class Slice {
  private final String group;
  private final List<ProposedFix> fixes;
  private final SortedMap<String, Optional<SourceFile>> files;
  private @Nullable Slice parent;

  Slice(String group, List<ProposedFix> fixes, SortedMap<String, Optional<SourceFile>> files) {
    this.group = group;
    this.fixes = fixes;
    this.files = files;
  }

  /** Its recipe, project, directory or owners. */
  String group() {
    return group;
  }

  List<ReportedFinding> findings() {
    return fixes.stream()
        .flatMap(fix -> fix.findings().stream())
        .sorted(ReportedFinding.ORDER)
        .toList();
  }

  Set<String> paths() {
    return files.keySet();
  }

  /** The slice that it is stacked on. */
  Optional<Slice> parent() {
    return Optional.ofNullable(parent);
  }

  /** This slice, then those below it. */
  List<Slice> stack() {
    return Stream.iterate(this, Objects::nonNull, slice -> slice.parent).toList();
  }

  /**
   * Makes sure that another slice is below this one. A branch has one base, so where this one is
   * stacked already, the two stacks become one; slices that do not need each other touch different
   * files, which lets either go first.
   */
  void stackOn(Slice needed) {
    if (stack().contains(needed)) {
      return;
    }
    Set<Slice> below = new HashSet<>(needed.stack());
    List<Slice> apart = stack().stream().takeWhile(slice -> !below.contains(slice)).toList();
    apart.get(apart.size() - 1).parent = needed;
  }

  /** From the unchanged workspace to the tree of its branch. */
  List<FileChange> changesFrom(Snapshot before) {
    Map<String, Optional<SourceFile>> all = new TreeMap<>();
    stack().forEach(slice -> slice.files.forEach(all::putIfAbsent));
    return all.entrySet().stream()
        .map(
            file ->
                new FileChange(
                    file.getKey(), before.file(file.getKey()), file.getValue(), List.of()))
        .filter(change -> change.before().isPresent() || change.after().isPresent())
        .toList();
  }
}
