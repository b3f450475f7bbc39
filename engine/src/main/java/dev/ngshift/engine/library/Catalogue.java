package dev.ngshift.engine.library;

import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Workspace;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The one place that knows what libraries do. It lists what is harmless, so that a gap costs a
 * conversion and never a program.
 *
 * <p>Each question is answered by the nearest entry that speaks of it: the member's own, then its
 * owner's {@code *}, then those of the owner's bases.
 */
public final class Catalogue {
  private static final FactFiles SHIPPED = FactFiles.shipped();

  private final FactFiles files;
  private final Function<String, Optional<AngularVersion>> versionOfModule;
  private final Map<Api, Facts> known = new ConcurrentHashMap<>();

  Catalogue(FactFiles files, Function<String, Optional<AngularVersion>> versionOfModule) {
    this.files = files;
    this.versionOfModule = versionOfModule;
  }

  /** The facts that hold for a workspace's versions. */
  public static Catalogue of(Workspace workspace) {
    return workspace
        .memo()
        .get(Catalogue.class, () -> new Catalogue(SHIPPED, workspace::versionOf));
  }

  /** Everything that has an entry of its own, in any version. */
  public static Set<Api> listed() {
    return Collections.unmodifiableSet(SHIPPED.entries.keySet());
  }

  /** Whether something has an entry of its own that holds for the workspace's versions. */
  public boolean lists(Api api) {
    return files.entries.getOrDefault(api, List.of()).stream()
        .anyMatch(entry -> entry.holdsIn(versionOfModule.apply(api.module())));
  }

  public Facts about(Api api) {
    return known.computeIfAbsent(api, this::gather);
  }

  /** Whether a class is another, or is known to extend it. Both are given as exports. */
  public boolean isA(Api type, Api base) {
    Api next = files.bases.get(type);
    return type.equals(base) || (next != null && isA(next, base));
  }

  private Facts gather(Api api) {
    Map<String, String> words = new HashMap<>();
    for (Optional<Api> at = Optional.of(api); at.isPresent(); at = inherited(at.get())) {
      addNewAnswers(at.get(), words);
      addNewAnswers(new Api(at.get().module(), at.get().owner(), Api.ANY), words);
    }
    return words.isEmpty() ? Facts.NONE : new Facts(words);
  }

  private void addNewAnswers(Api api, Map<String, String> words) {
    Set<String> answered = new HashSet<>();
    words.keySet().forEach(word -> answered.add(Words.question(word)));
    for (FactFiles.Entry entry : files.entries.getOrDefault(api, List.of())) {
      if (!entry.isVersioned() || entry.holdsIn(versionOfModule.apply(api.module()))) {
        entry.words().entrySet().stream()
            .filter(word -> !answered.contains(Words.question(word.getKey())))
            .forEach(word -> words.put(word.getKey(), word.getValue()));
      }
    }
  }

  /** What holds of a name on any object holds on those of the language and the DOM too. */
  private Optional<Api> inherited(Api api) {
    Api base = files.bases.get(new Api(api.module(), "", api.owner()));
    if (base != null) {
      return Optional.of(base.dot(api.member()));
    }
    if (!api.module().equals(Api.GLOBAL) || api.owner().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        api.owner().equals(Api.ANY)
            ? Api.onAnything(api.member())
            : Api.onAnyBuiltIn(api.member()));
  }
}
