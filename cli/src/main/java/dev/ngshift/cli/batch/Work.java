package dev.ngshift.cli.batch;

import dev.ngshift.engine.run.ProposedFix;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A node of the {@link WorkGraph}: a fix, the tidying of one file, or a mere point that others wait
 * for. Compared by identity.
 */
final class Work {
  final int step;
  final Optional<ProposedFix> fix;

  /** The files that it changes. */
  final Set<String> paths;

  /** What must be in the tree before it, or with it. */
  final Set<Work> needs = new LinkedHashSet<>();

  Work(int step, Optional<ProposedFix> fix, Set<String> paths) {
    this.step = step;
    this.fix = fix;
    this.paths = paths;
  }

  static Work point(int step) {
    return new Work(step, Optional.empty(), Set.of());
  }

  static SortedSet<String> pathsOf(Collection<Work> works) {
    return works.stream()
        .flatMap(work -> work.paths.stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
