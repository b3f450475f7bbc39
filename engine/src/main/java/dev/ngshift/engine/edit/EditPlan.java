package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What one fix has stated, ready to be checked against others and merged with them. Internal to the
 * engine.
 */
public final class EditPlan {
  final Map<SourceFile, List<Intent>> intents = new LinkedHashMap<>();
  final Map<String, Optional<SourceFile>> wholeFiles;
  final Map<Object, Object> claims;
  private final Set<Fix> required;
  private final Set<FollowUp> followUps;
  private final Set<String> reliedOn;
  private final Set<String> paths = new TreeSet<>();

  EditPlan(
      Set<Intent> stated,
      Map<String, Optional<SourceFile>> wholeFiles,
      Set<Fix> required,
      Map<Object, Object> claims,
      Set<FollowUp> followUps,
      Set<String> reliedOn) {
    this.wholeFiles = wholeFiles;
    this.required = required;
    this.claims = claims;
    this.followUps = followUps;
    this.reliedOn = reliedOn;
    paths.addAll(wholeFiles.keySet());
    for (Intent intent : stated) {
      SourceFile file = intent.footprint().file();
      if (!wholeFiles.containsKey(file.path())) {
        paths.add(file.path());
        intents.computeIfAbsent(file, key -> new ArrayList<>()).add(intent);
      }
    }
    intents.replaceAll((file, inFile) -> uncovered(inFile));
  }

  /**
   * An edit inside what the same fix removes or replaces has nothing left to do; any other overlap
   * is the recipe's fault.
   */
  private static List<Intent> uncovered(List<Intent> intents) {
    if (intents.size() == 1) {
      return intents;
    }
    List<Intent> sorted = new ArrayList<>(intents);
    sorted.sort(
        Comparator.comparingInt((Intent it) -> it.footprint().start())
            .thenComparingInt(it -> -it.footprint().end()));
    Set<Intent> covered = new HashSet<>();
    List<Intent> open = new ArrayList<>();
    for (Intent intent : sorted) {
      Span place = intent.footprint();
      open.removeIf(earlier -> earlier.footprint().end() <= place.start());
      if (open.stream().anyMatch(outer -> covers(outer, intent))) {
        covered.add(intent);
      } else {
        for (Intent other : open) {
          if (!covered.contains(other) && overlap(place, other.footprint())) {
            throw new IllegalArgumentException(
                "two edits of one fix overlap at " + other.footprint());
          }
        }
      }
      open.add(intent);
    }
    return covered.isEmpty()
        ? intents
        : intents.stream().filter(it -> !covered.contains(it)).toList();
  }

  private static boolean covers(Intent outer, Intent inner) {
    Span around = outer.footprint();
    Span place = inner.footprint();
    return overlap(around, place)
        && around.contains(place)
        && !around.equals(place)
        && (outer instanceof Intent.Remove || inner instanceof Intent.Remove);
  }

  private static boolean overlap(Span first, Span second) {
    return first.start() < second.end() && second.start() < first.end();
  }

  static boolean collide(Intent a, Intent b) {
    return overlap(a.footprint(), b.footprint()) && !a.equals(b);
  }

  /** The files that it changes, creates or deletes. */
  public Set<String> paths() {
    return Collections.unmodifiableSet(paths);
  }

  public Set<Fix> required() {
    return Collections.unmodifiableSet(required);
  }

  public Set<FollowUp> followUps() {
    return Collections.unmodifiableSet(followUps);
  }

  /** The files that it does not change but depends on. */
  public Set<String> reliedOn() {
    return Collections.unmodifiableSet(reliedOn);
  }

  /** The places that it edits in a file; all of it, if it deletes the file. */
  public List<Span> placesIn(SourceFile file) {
    return wholeFiles.containsKey(file.path())
        ? List.of(file.span(0, file.text().length()))
        : intents.getOrDefault(file, List.of()).stream().map(Intent::footprint).toList();
  }
}
