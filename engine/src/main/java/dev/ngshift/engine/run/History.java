package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The changes of a run, by which a place in any snapshot maps back to the original text. */
final class History {
  private final Map<SourceFile, FileChange> origins = new HashMap<>();

  void record(List<FileChange> changes) {
    changes.forEach(
        change ->
            change
                .after()
                .filter(after -> change.before().isPresent())
                .ifPresent(after -> origins.put(after, change)));
  }

  /** The place in the first version of its file. */
  Span original(Span span) {
    Span at = span.inFile();
    for (FileChange change = origins.get(at.file());
        change != null;
        change = origins.get(at.file())) {
      SourceFile before = change.before().orElseThrow();
      String words = at.text();
      int start = Math.min(change.offsetBefore(at.start(), words), before.text().length());
      int end =
          before.text().startsWith(words, start)
              ? start + words.length()
              : change.offsetBefore(at.end(), "");
      at = before.span(start, Math.max(start, Math.min(end, before.text().length())));
    }
    return at;
  }
}
