package dev.ngshift.cli.report;

import dev.ngshift.cli.git.RepositoryTop;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.SourceFile;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.util.QuotedString;

/** A unified diff of the files' bytes, which {@code git apply} takes in the workspace's folder. */
public final class PatchReport {
  private PatchReport() {}

  static void write(Result result, OutputStream out) throws IOException {
    Path root = result.workspace().root();
    // Below the top of a repository, git takes the paths of its own headers from the top, and those
    // of plain ones from here.
    boolean gitHeaders = RepositoryTop.of(root).equals(root);
    for (FileChange change : result.changes()) {
      String from = name("a/" + change.path());
      String to = name("b/" + change.path());
      String mode =
          Files.isExecutable(root.resolve(change.path())) && File.separatorChar == '/'
              ? "100755"
              : "100644";
      String header =
          !gitHeaders
              ? ""
              : "diff --git "
                  + from
                  + " "
                  + to
                  + "\n"
                  + (change.before().isEmpty()
                      ? "new file mode 100644\n"
                      : change.after().isEmpty() ? "deleted file mode " + mode + "\n" : "");
      String tab = change.path().contains(" ") ? "\t" : "";
      header +=
          "--- "
              + (change.before().isEmpty() ? "/dev/null" : from + tab)
              + "\n+++ "
              + (change.after().isEmpty() ? "/dev/null" : to + tab)
              + "\n";
      out.write(header.getBytes(StandardCharsets.UTF_8));
      hunks(
          change.before().map(SourceFile::bytes).orElse(new byte[0]),
          change.after().map(SourceFile::bytes).orElse(new byte[0]),
          out);
    }
  }

  private static String name(String path) {
    return QuotedString.GIT_PATH.quote(path);
  }

  /** The hunks of a change as text, whatever the file's encoding, for showing to people. */
  public static String hunks(FileChange change) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      hunks(utf8(change.before()), utf8(change.after()), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  /**
   * As {@link #hunks(FileChange)}, but a line that is only indented anew counts as context, so that
   * wrapping a block shows just the wrapper.
   */
  static String hunksBeyondIndentation(FileChange change) {
    RawText old = new RawText(utf8(change.before()));
    RawText changed = new RawText(utf8(change.after()));
    EditList edits = new HistogramDiff().diff(RawTextComparator.WS_IGNORE_LEADING, old, changed);
    if (edits.isEmpty() || change.before().isEmpty() || change.after().isEmpty()) {
      return hunks(change);
    }
    StringBuilder reindented = new StringBuilder();
    int line = 0;
    for (Edit edit : edits) {
      reindented
          .append(changed.getString(line, edit.getBeginB(), false))
          .append(old.getString(edit.getBeginA(), edit.getEndA(), false));
      line = edit.getEndB();
    }
    reindented.append(changed.getString(line, changed.size(), false));
    return hunks(
        new FileChange(
            change.path(),
            Optional.of(SourceFile.of(change.path(), reindented.toString())),
            change.after(),
            List.of()));
  }

  private static byte[] utf8(Optional<SourceFile> file) {
    return file.map(SourceFile::text).orElse("").getBytes(StandardCharsets.UTF_8);
  }

  private static void hunks(byte[] before, byte[] after, OutputStream out) throws IOException {
    RawText old = new RawText(before);
    RawText changed = new RawText(after);
    try (DiffFormatter formatter = new DiffFormatter(out)) {
      formatter.format(
          new HistogramDiff().diff(RawTextComparator.DEFAULT, old, changed), old, changed);
    }
  }
}
