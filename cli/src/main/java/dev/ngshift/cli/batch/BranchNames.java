package dev.ngshift.cli.batch;

import dev.ngshift.cli.report.Printable;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Names slices after their groups. Where a group has several, each keeps the number that an earlier
 * run gave to the same files.
 */
final class BranchNames {
  private static final int LONGEST = 80;

  private final BatchSettings settings;
  private final String prefix;
  private final Map<String, ExistingBranch> existing;

  /** The prefix is the way from the top of the repository to the workspace. */
  BranchNames(BatchSettings settings, String prefix, Map<String, ExistingBranch> existing) {
    this.settings = settings;
    this.prefix = prefix;
    this.existing = existing;
  }

  Stamp stamp(Slice slice, String branch, String tree) {
    return new Stamp(branch, workspace(), identity(slice), tree);
  }

  /** Whether a run on this workspace made a branch. */
  boolean isOfThisWorkspace(ExistingBranch branch) {
    return branch.stamp().filter(stamp -> stamp.workspace().equals(workspace())).isPresent();
  }

  private String workspace() {
    return Printable.line("/" + prefix);
  }

  private String identity(Slice slice) {
    return Printable.line(settings.by().name().toLowerCase(Locale.ROOT) + " " + slice.group())
        .strip();
  }

  private boolean isOfGroup(ExistingBranch branch, Slice slice) {
    return isOfThisWorkspace(branch)
        && branch.stamp().orElseThrow().slice().equals(identity(slice));
  }

  Map<Slice, String> assign(List<Slice> slices) {
    record Match(Slice slice, String name, double likeness) {}
    Map<Slice, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    slices.stream()
        .flatMap(
            slice ->
                existing.values().stream()
                    .filter(branch -> !branch.merged() && isOfGroup(branch, slice))
                    .map(branch -> new Match(slice, branch.name(), likeness(slice, branch))))
        .filter(match -> match.likeness() > 0)
        .sorted(Comparator.comparingDouble(match -> -match.likeness()))
        .forEachOrdered(
            match -> {
              if (!names.containsKey(match.slice()) && taken.add(match.name())) {
                names.put(match.slice(), match.name());
              }
            });
    for (Slice slice : slices) {
      String first = settings.branchPrefix() + slug(prefix + slice.group());
      names.computeIfAbsent(
          slice,
          key ->
              Stream.iterate(1, number -> number + 1)
                  .map(number -> number == 1 ? first : first + "-" + number)
                  .filter(name -> isFree(name, slice) && taken.add(name))
                  .findFirst()
                  .orElseThrow());
    }
    return names;
  }

  private double likeness(Slice slice, ExistingBranch branch) {
    long shared =
        slice.paths().stream().filter(path -> branch.paths().contains(prefix + path)).count();
    return (double) shared / (slice.paths().size() + branch.paths().size() - shared);
  }

  /**
   * A branch with no trace of ngshift keeps its claim, as it may be this very slice, rewritten by a
   * person.
   */
  private boolean isFree(String name, Slice slice) {
    ExistingBranch branch = existing.get(name);
    if (existing.keySet().stream().anyMatch(other -> other.startsWith(name + "/"))) {
      return false; // To git, the name is a folder.
    }
    return branch == null
        || branch.merged()
        || branch.own().isEmpty()
        || (!branch.foreign() && isOfGroup(branch, slice));
  }

  /** Only what every file system and forge takes, whatever the group is called. */
  static String slug(String group) {
    String plain =
        Normalizer.normalize(group, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-");
    String slug = plain.substring(Math.max(0, plain.length() - LONGEST)).replaceAll("^-|-$", "");
    return slug.isEmpty() ? "files" : slug;
  }
}
