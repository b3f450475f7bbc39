package dev.ngshift.engine.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.workspace.JsonFile;
import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * All that it takes to turn one write back.
 *
 * @param folders those that the write creates, each before the folders in it
 */
record Journal(List<Replacement> files, List<String> folders) {
  private static final int VERSION = 2;

  /** The one version without a checksum. */
  private static final int FIRST_VERSION = 1;

  /** The journal of a write that is about to start. */
  static Journal of(Path root, List<Replacement> files) {
    Set<String> folders = new TreeSet<>();
    for (Replacement file : files) {
      for (String folder = FilePaths.folder(file.path());
          file.after().isPresent() && !Files.exists(root.resolve(folder)) && !folder.isEmpty();
          folder = FilePaths.folder(folder)) {
        folders.add(folder);
      }
    }
    return new Journal(files, List.copyOf(folders));
  }

  /** Saves it so that the file is whole and on the disk, or absent. */
  void save(Path file) throws IOException {
    Path partial = file.resolveSibling("partial.json");
    try {
      try (FileChannel channel =
              FileChannel.open(
                  partial,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.TRUNCATE_EXISTING);
          JsonGenerator json =
              new JsonFactory().createGenerator(Channels.newOutputStream(channel))) {
        write(json);
        json.flush();
        channel.force(true);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", VERSION);
    json.writeStringField("sha256", checksum());
    json.writeFieldName("folders");
    json.writeArray(folders.toArray(String[]::new), 0, folders.size());
    json.writeArrayFieldStart("files");
    for (Replacement file : files) {
      json.writeStartObject();
      json.writeStringField("path", file.path());
      if (file.mode().isPresent()) {
        json.writeStringField("mode", file.mode().get());
      }
      if (file.before().isPresent()) {
        json.writeBinaryField("before", file.before().get().bytes());
      }
      if (file.after().isPresent()) {
        json.writeBinaryField("after", file.after().get().bytes());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Whether this is the journal of an undo of another. */
  boolean reverses(Journal other) {
    return !files.isEmpty()
        && Set.copyOf(other.files).containsAll(files.stream().map(Replacement::reversed).toList());
  }

  /** Each value counts with its length before it, and an absent one as the length -1. */
  private String checksum() {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    Consumer<Optional<byte[]>> add =
        value -> {
          digest.update(
              ByteBuffer.allocate(Integer.BYTES)
                  .putInt(value.map(it -> it.length).orElse(-1))
                  .array());
          value.ifPresent(digest::update);
        };
    Function<String, byte[]> utf8 = text -> text.getBytes(StandardCharsets.UTF_8);
    folders.forEach(folder -> add.accept(Optional.of(folder).map(utf8)));
    for (Replacement file : files) {
      add.accept(Optional.of(file.path()).map(utf8));
      add.accept(file.mode().map(utf8));
      add.accept(file.before().map(Content::bytes));
      add.accept(file.after().map(Content::bytes));
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  static Journal read(Path file) {
    try {
      JsonNode json = JsonFile.read(file, file.toString());
      if (json.path("version").asInt() > VERSION) {
        throw new WriteException(
            file
                + ": this journal has version "
                + json.path("version")
                + ", which needs a newer ngshift",
            null);
      }
      int version = json.path("version").asInt();
      if (version < FIRST_VERSION || !json.path("files").isArray()) {
        throw new IllegalArgumentException("no version, or no files");
      }
      Journal journal =
          new Journal(
              json.path("files").valueStream().map(Journal::replacement).toList(),
              JsonFile.strings(json.path("folders")));
      if ((version > FIRST_VERSION || json.has("sha256"))
          && !json.path("sha256").asText().equals(journal.checksum())) {
        throw new IllegalArgumentException("the checksum differs");
      }
      return journal;
    } catch (UsageException | IllegalArgumentException e) {
      throw new WriteException(
          file + ": this journal is damaged; check the workspace's files, then delete it", e);
    }
  }

  private static Replacement replacement(JsonNode json) {
    return new Replacement(
        json.required("path").asText(),
        content(json.path("before")),
        content(json.path("after")),
        Optional.ofNullable(json.path("mode").textValue()));
  }

  private static Optional<Content> content(JsonNode json) {
    return Optional.ofNullable(json.textValue())
        .map(text -> new Content(Base64.getDecoder().decode(text)));
  }
}
