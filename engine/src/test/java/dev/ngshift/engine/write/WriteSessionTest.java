package dev.ngshift.engine.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.verify.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WriteSessionTest {
  /** Stands for a kill: nothing in the writer catches it. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }

  /** A workspace that holds the old side of some changes. */
  private static final class Disk implements AutoCloseable {
    final TemporaryFolder folder = new TemporaryFolder();
    final Path root = folder.path().resolve("app");
    final StateFolder state =
        StateFolder.of(
            root, Map.of("NGSHIFT_STATE_DIR", folder.path().resolve("state").toString()));
    final List<String> notes = new ArrayList<>();

    Disk(List<FileChange> changes) throws IOException {
      Files.createDirectories(root.resolve("empty"));
      for (SourceFile file :
          changes.stream().flatMap(change -> change.before().stream()).toList()) {
        Path path = root.resolve(file.path());
        Files.createDirectories(path.getParent());
        Files.setPosixFilePermissions(
            Files.write(path, file.bytes()),
            PosixFilePermissions.fromString(
                file.text().length() % 2 == 0 ? "rwxr-x---" : "rw-------"));
      }
    }

    /** Every file and folder, with its mode and bytes. */
    Map<Path, String> tree() throws IOException {
      Map<Path, String> tree = new TreeMap<>();
      try (Stream<Path> all = Files.walk(root)) {
        for (Path path : all.toList()) {
          tree.put(
              path,
              PosixFilePermissions.toString(Files.getPosixFilePermissions(path))
                  + (Files.isDirectory(path)
                      ? "/"
                      : HexFormat.of().formatHex(Files.readAllBytes(path))));
        }
      }
      return tree;
    }

    void session(ChangeWriter.Watcher watcher, Consumer<WriteSession> work) {
      try (WriteSession session = WriteSession.open(state, notes::add, watcher)) {
        work.accept(session);
      }
    }

    void session(Consumer<WriteSession> work) {
      session(path -> {}, work);
    }

    @Override
    public void close() {
      folder.close();
    }
  }

  private static ChangeWriter.Watcher at(int operation, ChangeWriter.Watcher event) {
    AtomicInteger seen = new AtomicInteger();
    return path -> {
      if (seen.getAndIncrement() == operation) {
        event.before(path);
      }
    };
  }

  private static ChangeWriter.Watcher killAt(int operation) {
    return at(
        operation,
        path -> {
          throw new Killed();
        });
  }

  private static FileChange change(
      String path, Optional<String> before, Optional<String> after, Encoding encoding) {
    Function<String, SourceFile> file =
        text -> new SourceFile(path, text, encoding, Access.EDITABLE);
    return new FileChange(path, before.map(file), after.map(file), List.of());
  }

  @Provide
  Arbitrary<List<FileChange>> changes() {
    Arbitrary<String> paths =
        Combinators.combine(
                Arbitraries.of("", "a/", "a/b c/", "empty/", "d/e/f/"),
                Arbitraries.of("x.ts", "y.html", "z z.ts"))
            .as(String::concat);
    Arbitrary<Optional<String>> texts =
        Arbitraries.strings().withChars("ab \t\r\né€").ofMaxLength(12).optional(0.7);
    return Combinators.combine(paths, texts, texts, Arbitraries.of(Encoding.class))
        .filter((path, before, after, encoding) -> !before.equals(after))
        .as(WriteSessionTest::change)
        .list()
        .ofMinSize(1)
        .ofMaxSize(6)
        .uniqueElements(FileChange::path);
  }

  @Property(seed = "1", tries = 60)
  void undoAfterApplyIsTheIdentity(@ForAll("changes") List<FileChange> changes) throws IOException {
    try (Disk disk = new Disk(changes)) {
      Map<Path, String> before = disk.tree();
      disk.session(session -> session.apply(changes));
      for (FileChange change : changes) {
        Path file = disk.root.resolve(change.path());
        change
            .after()
            .ifPresentOrElse(
                after -> assertThat(file).hasBinaryContent(after.bytes()),
                () -> assertThat(file).doesNotExist());
      }
      disk.session(WriteSession::undo);
      assertThat(disk.tree()).isEqualTo(before);
    }
  }

  @Property(seed = "2", tries = 60)
  void aFailureAnywhereLeavesTheWorkspaceAsItWas(
      @ForAll("changes") List<FileChange> changes, @ForAll @IntRange(max = 11) int operation)
      throws IOException {
    try (Disk disk = new Disk(changes)) {
      Map<Path, String> before = disk.tree();
      ChangeWriter.Watcher fullDisk =
          at(
              operation % (2 * changes.size()),
              path -> {
                throw new IOException("No space left on device");
              });
      assertThatThrownBy(() -> disk.session(fullDisk, session -> session.apply(changes)))
          .isInstanceOf(WriteException.class)
          .hasMessageEndingWith("No space left on device; nothing was written");
      assertThat(disk.tree()).isEqualTo(before);
      disk.session(session -> assertThat(session.undo()).isEmpty());
      assertThat(disk.notes).isEmpty();
    }
  }

  @Property(seed = "3", tries = 60)
  void aKillAnywhereInApplyOrUndoIsTakenBackByTheNextSession(
      @ForAll("changes") List<FileChange> changes, @ForAll @IntRange(max = 11) int operation)
      throws IOException {
    try (Disk disk = new Disk(changes)) {
      Map<Path, String> before = disk.tree();
      assertThatThrownBy(
              () ->
                  disk.session(
                      killAt(operation % (2 * changes.size())), session -> session.apply(changes)))
          .isInstanceOf(Killed.class);
      disk.session(session -> {});
      assertThat(disk.tree()).isEqualTo(before);

      disk.session(session -> session.apply(changes));
      Map<Path, String> applied = disk.tree();
      assertThatThrownBy(
              () -> disk.session(killAt(operation % (2 * changes.size())), WriteSession::undo))
          .isInstanceOf(Killed.class);
      disk.session(session -> {});
      assertThat(disk.tree()).isEqualTo(applied);
      assertThat(disk.notes).hasSize(2).allMatch(note -> note.contains("interrupted"));
    }
  }

  private static List<FileChange> threeEdits() {
    return Stream.of("a.ts", "b.ts", "c.ts")
        .map(path -> change(path, Optional.of("old"), Optional.of("new"), Encoding.UTF_8))
        .toList();
  }

  @Test
  void recoveryKeepsAFileThatWasEditedAfterTheKill() throws IOException {
    try (Disk disk = new Disk(threeEdits())) {
      assertThatThrownBy(() -> disk.session(killAt(5), session -> session.apply(threeEdits())))
          .isInstanceOf(Killed.class);
      Files.writeString(disk.root.resolve("b.ts"), "mine");
      disk.session(session -> {});
      assertThat(disk.root.resolve("a.ts")).hasContent("old");
      assertThat(disk.root.resolve("b.ts")).hasContent("mine");
      assertThat(disk.notes.get(1)).contains("edited since: b.ts");
      assertThat(disk.state.unrestored()).exists();
    }
  }

  @Test
  void aFileThatIsSavedInMidWriteIsKept() throws IOException {
    try (Disk disk = new Disk(threeEdits())) {
      assertThatThrownBy(
              () ->
                  disk.session(
                      at(4, path -> Files.writeString(disk.root.resolve("c.ts"), "mine")),
                      session -> session.apply(threeEdits())))
          .hasMessageContaining("c.ts: it changed during the run");
      assertThat(disk.root.resolve("a.ts")).hasContent("old");
      assertThat(disk.root.resolve("c.ts")).hasContent("mine");
    }
  }

  @Test
  void aNewFileIsNotCreatedBehindALink() throws IOException {
    try (Disk disk = new Disk(List.of())) {
      Path outside = Files.createDirectory(disk.folder.path().resolve("outside"));
      Files.createSymbolicLink(disk.root.resolve("link"), outside);
      assertThatThrownBy(
              () ->
                  disk.session(
                      session ->
                          session.apply(
                              List.of(
                                  change(
                                      "link/a.ts",
                                      Optional.empty(),
                                      Optional.of("new"),
                                      Encoding.UTF_8)))))
          .hasMessageContaining("is a link");
      assertThat(outside).isEmptyDirectory();
    }
  }

  @Test
  void theLastTenAppliesAreKept() throws IOException {
    try (Disk disk = new Disk(List.of())) {
      IntStream.range(0, 12)
          .forEach(
              i ->
                  disk.session(
                      session ->
                          session.apply(
                              List.of(
                                  change(
                                      i + ".ts",
                                      Optional.empty(),
                                      Optional.of("new"),
                                      Encoding.UTF_8)))));
      assertThat(disk.state.applied()).hasSize(10);
      disk.session(session -> assertThat(session.undo()).contains(List.of("11.ts")));
    }
  }
}
