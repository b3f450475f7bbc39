package dev.ngshift.engine.model;

import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The code whose references cannot be followed: files that could not be read or parsed, {@link
 * BlindImports}, and the users of {@link Twins}.
 */
public final class UnreadFiles {
  private static final int MOST_BYTES = 64 << 20;

  private final Snapshot snapshot;
  private final List<SourceFile> files = new ArrayList<>();

  private UnreadFiles(Snapshot snapshot) {
    this.snapshot = snapshot;
    snapshot.scripts().stream()
        .filter(script -> script.syntaxError().isPresent())
        .forEach(script -> files.add(script.file()));
    Workspace workspace = snapshot.workspace();
    for (Problem problem : workspace.problems()) {
      if (!problem.file().contains("node_modules/")) {
        files.add(workspace.memo().get(problem, () -> bytesAsText(workspace, problem.file())));
      }
    }
  }

  public static UnreadFiles of(Snapshot snapshot) {
    return snapshot.shared(UnreadFiles.class, UnreadFiles::new);
  }

  private static SourceFile bytesAsText(Workspace workspace, String path) {
    try (InputStream in = Files.newInputStream(workspace.root().resolve(path))) {
      return SourceFile.of(
          path,
          new String(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1).replace("\0", ""));
    } catch (IOException e) {
      return SourceFile.of(path, "");
    }
  }

  /** The first place where such code may refer to a class, a function or a constant of a name. */
  public Optional<Span> mention(String name) {
    return word(name)
        .or(() -> BlindImports.of(snapshot).mention(name))
        .or(() -> Twins.of(snapshot).mention(name));
  }

  /** The first place where a file that could not be read or parsed has a word. */
  public Optional<Span> word(String word) {
    return files.stream()
        .flatMap(file -> find(file.span(0, file.text().length()), word).stream())
        .findFirst();
  }

  /** The first place where a word stands by itself within a span. */
  public static Optional<Span> find(Span within, String word) {
    String text = within.source().text();
    for (int at = word.isEmpty() ? -1 : text.indexOf(word, within.start());
        at >= 0 && at + word.length() <= within.end();
        at = text.indexOf(word, at + 1)) {
      int end = at + word.length();
      if ((at == 0 || !Character.isJavaIdentifierPart(text.charAt(at - 1)))
          && (end == text.length() || !Character.isJavaIdentifierPart(text.charAt(end)))) {
        return Optional.of(within.source().span(at, end));
      }
    }
    return Optional.empty();
  }
}
