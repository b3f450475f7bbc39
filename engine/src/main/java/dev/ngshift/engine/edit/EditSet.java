package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans that do not collide, and so can be applied in one step. Internal to the engine. */
public final class EditSet {
  private final Snapshot snapshot;
  private final Map<String, Set<Intent>> intents = new TreeMap<>();
  private final Map<String, NavigableMap<Integer, Set<Intent>>> byStart = new HashMap<>();
  private final Map<String, Set<EditPlan>> plans = new HashMap<>();
  private final Map<String, Optional<SourceFile>> wholeFiles = new TreeMap<>();
  private final Map<Object, Object> claims = new HashMap<>();

  public EditSet(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** What one plan alone would do. */
  public static List<FileChange> changesOf(Snapshot snapshot, EditPlan plan) {
    EditSet set = new EditSet(snapshot);
    set.add(plan);
    return set.changes();
  }

  /** Whether a plan touches the same text, file or claim as one that is in already. */
  public boolean collides(EditPlan plan) {
    for (Map.Entry<SourceFile, List<Intent>> entry : plan.intents.entrySet()) {
      String path = entry.getKey().path();
      if (wholeFiles.containsKey(path)
          || entry.getValue().stream().anyMatch(intent -> collides(path, intent))) {
        return true;
      }
    }
    return plan.wholeFiles.keySet().stream().anyMatch(plans::containsKey)
        || plan.claims.entrySet().stream()
            .anyMatch(
                claim ->
                    !claims
                        .getOrDefault(claim.getKey(), claim.getValue())
                        .equals(claim.getValue()));
  }

  /**
   * What is in already does not overlap, so nothing before the nearest start can reach an intent.
   */
  private boolean collides(String path, Intent intent) {
    NavigableMap<Integer, Set<Intent>> present =
        byStart.getOrDefault(path, Collections.emptyNavigableMap());
    Span place = intent.footprint();
    int from = Objects.requireNonNullElse(present.floorKey(place.start()), place.start());
    return present.subMap(from, true, place.end(), true).values().stream()
        .flatMap(Set::stream)
        .anyMatch(other -> EditPlan.collide(intent, other));
  }

  public void add(EditPlan plan) {
    plan.intents.forEach(
        (file, wishes) -> {
          NavigableMap<Integer, Set<Intent>> present =
              byStart.computeIfAbsent(file.path(), key -> new TreeMap<>());
          wishes.forEach(
              it ->
                  present.computeIfAbsent(it.footprint().start(), key -> new HashSet<>()).add(it));
        });
    plan.intents.forEach(
        (file, wishes) ->
            intents.computeIfAbsent(file.path(), key -> new LinkedHashSet<>()).addAll(wishes));
    plan.paths()
        .forEach(path -> plans.computeIfAbsent(path, key -> new LinkedHashSet<>()).add(plan));
    wholeFiles.putAll(plan.wholeFiles);
    claims.putAll(plan.claims);
  }

  /** The files that any plan touches, in order. */
  public Set<String> paths() {
    return new TreeSet<>(plans.keySet());
  }

  /** The files that end up different, in the order of their paths. */
  public List<FileChange> changes() {
    return paths().stream().map(this::change).flatMap(Optional::stream).toList();
  }

  /** What happens to one file; empty if it ends up as it was. */
  public Optional<FileChange> change(String path) {
    Optional<SourceFile> before = snapshot.file(path);
    Optional<SourceFile> whole = wholeFiles.get(path);
    if (whole != null) {
      return Optional.of(new FileChange(path, before, whole, List.of()));
    }
    SourceFile file = before.orElseThrow();
    List<TextEdit> edits =
        FileMerge.merge(
            snapshot,
            file,
            intents.getOrDefault(path, Set.of()),
            writtenBy(plans.getOrDefault(path, Set.of()), file));
    String text = TextEdit.apply(file.text(), edits);
    return text.equals(file.text())
        ? Optional.empty()
        : Optional.of(
            new FileChange(
                path, before, Optional.of(file.withText(text, new Edited(file, edits))), edits));
  }

  /** The comments that some plans write into a file or into new files, without blanks. */
  private static String writtenBy(Set<EditPlan> plans, SourceFile file) {
    return plans.stream()
        .flatMap(
            plan ->
                Stream.concat(
                    plan.intents.getOrDefault(file, List.of()).stream().map(Intent::inserted),
                    plan.wholeFiles.values().stream()
                        .flatMap(Optional::stream)
                        .map(SourceFile::text)))
        .filter(text -> text.contains("/"))
        .map(FileMerge::withoutBlanks)
        .collect(Collectors.joining());
  }
}
