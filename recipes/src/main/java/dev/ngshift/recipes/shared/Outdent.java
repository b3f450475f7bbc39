package dev.ngshift.recipes.shared;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves code out of its brackets by small edits, so that other edits within it stay possible. */
public final class Outdent {
  private final Snapshot snapshot;
  private final Edits edits;
  private final List<Span> gaps = new ArrayList<>();

  /** The columns by which the lines of each piece of code move left. */
  private final Map<Span, Integer> shifts = new LinkedHashMap<>();

  public Outdent(Snapshot snapshot, Edits edits) {
    this.snapshot = snapshot;
    this.edits = edits;
  }

  /** Brings some code to the indentation of a statement around it. Outer code must come first. */
  public void lift(Span code, Node around) {
    SourceFile file = code.file();
    if (file.startsLine(code.start())) {
      shifts.put(
          code, file.indentAt(code.start()).length() - file.indentAt(around.start()).length());
    }
  }

  /** Replaces the text before, between or after lifted code. */
  public void replace(Span gap, String text) {
    gaps.add(gap);
    if (gap.start() < gap.end()) {
      edits.replace(gap, text);
    }
  }

  /** The indentation that the line at an offset is going to have. */
  public String indentAt(SourceFile file, int offset) {
    String indent = file.indentAt(offset);
    int shift =
        shifts.entrySet().stream()
            .filter(it -> it.getKey().contains(file.span(offset, offset)))
            .mapToInt(Map.Entry::getValue)
            .sum();
    return indent.substring(Math.max(0, Math.min(shift, indent.length())));
  }

  /** States the edits for all lines. */
  public void finish() {
    shifts.keySet().stream()
        .flatMap(this::lineStartsIn)
        .distinct()
        .forEach(line -> edits.replace(line, indentAt(line.file(), line.end())));
  }

  /** The indentation of each line in some code, but for those within a string or a gap. */
  private Stream<Span> lineStartsIn(Span code) {
    SourceFile file = code.file();
    Script script = snapshot.script(file.path()).orElseThrow();
    return IntStream.range(code.start(), code.end())
        .filter(at -> file.text().charAt(at) == '\n')
        .mapToObj(at -> file.span(at + 1, at + 1 + file.indentAt(at + 1).length()))
        .filter(
            line -> line.start() < line.end() && gaps.stream().noneMatch(gap -> gap.contains(line)))
        .filter(
            line -> {
              Node around = script.nodeAt(line.start());
              return around.is(Kind.BLOCK) || !around.children().isEmpty();
            });
  }
}
