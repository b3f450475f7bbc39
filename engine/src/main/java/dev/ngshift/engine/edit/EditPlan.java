package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.Collections;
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
    intents.values().forEach(EditPlan::dropCovered);
  }

  /**
   * An edit inside what the same fix removes or replaces has nothing left to do; any other overlap
   * is the recipe's fault.
   */
  private static void dropCovered(List<Intent> intents) {
    List<Intent> all = List.copyOf(intents);
    intents.removeIf(
        inner ->
            all.stream()
                .anyMatch(
                    outer ->
                        outer != inner
                            && collide(outer, inner)
                            && outer.footprint().contains(inner.footprint())
                            && !outer.footprint().equals(inner.footprint())
                            && (outer instanceof Intent.Remove || inner instanceof Intent.Remove)));
    for (int i = 0; i < intents.size(); i++) {
      for (Intent other : intents.subList(0, i)) {
        if (collide(intents.get(i), other)) {
          throw new IllegalArgumentException(
              "two edits of one fix overlap at " + other.footprint());
        }
      }
    }
  }

  static boolean collide(Intent a, Intent b) {
    Span first = a.footprint();
    Span second = b.footprint();
    return first.start() < second.end() && second.start() < first.end() && !a.equals(b);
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
