package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Snapshot;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Pairs each component's file with its template's. The compiler checks the two as one. */
public final class TemplateFiles {
  private final Map<String, Set<String>> partners = new HashMap<>();

  private TemplateFiles(Snapshot snapshot) {
    for (Template template : Templates.of(snapshot).all()) {
      String script = template.component().file().path();
      String markup = template.file().path();
      if (!script.equals(markup)) {
        partners.computeIfAbsent(script, key -> new TreeSet<>()).add(markup);
        partners.computeIfAbsent(markup, key -> new TreeSet<>()).add(script);
      }
    }
  }

  public static TemplateFiles of(Snapshot snapshot) {
    return snapshot.shared(TemplateFiles.class, TemplateFiles::new);
  }

  /** The templates of a script, or the scripts that use a template. */
  public Set<String> partnersOf(String path) {
    return Collections.unmodifiableSet(partners.getOrDefault(path, Set.of()));
  }
}
