package dev.ngshift.engine.typescript;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Trees on disk, a file for each, named by a hash of the text and of what parsed it. Entries appear
 * by an atomic rename and carry a checksum, so runs can share a cache and damage is only a miss.
 */
public final class TreeCache {
  /** Raise this when the bridge or the layout of a tree changes. */
  private static final int FORMAT = 1;

  private static final long DEFAULT_LIMIT_BYTES = 512L << 20;
  private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

  private final @Nullable Path folder;
  private final long limitBytes;
  private volatile boolean grown;

  TreeCache(@Nullable Path folder, long limitBytes) {
    this.folder = folder == null ? null : folder.resolve("trees");
    this.limitBytes = limitBytes;
  }

  public static TreeCache in(Path folder) {
    return new TreeCache(folder, DEFAULT_LIMIT_BYTES);
  }

  /** A cache that keeps nothing. */
  public static TreeCache none() {
    return new TreeCache(null, 0);
  }

  /** {@code NGSHIFT_CACHE_DIR}, else a folder among the user's caches. */
  public static Path defaultFolder() {
    Map<String, String> environment = System.getenv();
    String own = environment.getOrDefault("NGSHIFT_CACHE_DIR", "");
    if (!own.isEmpty()) {
      return Path.of(own);
    }
    String caches =
        environment.getOrDefault("XDG_CACHE_HOME", environment.getOrDefault("LOCALAPPDATA", ""));
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    return caches.isEmpty() ? Path.of(home, ".cache", "ngshift") : Path.of(caches, "ngshift");
  }

  String key(String text) {
    if (folder == null) {
      return "";
    }
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update((FORMAT + " " + ParserBundle.VERSION + " ").getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8)), 0, 20);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Nullable FlatTree get(String key) {
    if (folder == null) {
      return null;
    }
    File file = new File(folder.toFile(), key);
    byte[] bytes;
    try (InputStream in = new FileInputStream(file)) {
      bytes = in.readAllBytes();
    } catch (IOException e) {
      return null;
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < 3 * Integer.BYTES || buffer.getInt() != checksum(key, bytes)) {
      return null;
    }
    int errorAt = buffer.getInt();
    int[] nodes = new int[buffer.getInt()];
    buffer.asIntBuffer().get(nodes);
    int messageAt = buffer.position() + nodes.length * Integer.BYTES;
    long now = System.currentTimeMillis();
    if (now - file.lastModified() > DAY_MILLIS) {
      boolean unused = file.setLastModified(now);
    }
    return new FlatTree(
        nodes,
        errorAt,
        new String(bytes, messageAt, bytes.length - messageAt, StandardCharsets.UTF_8));
  }

  void put(String key, FlatTree tree) {
    if (folder == null) {
      return;
    }
    byte[] message = tree.error.getBytes(StandardCharsets.UTF_8);
    byte[] bytes = new byte[(3 + tree.nodes.length) * Integer.BYTES + message.length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    buffer.putInt(0).putInt(tree.errorAt).putInt(tree.nodes.length).asIntBuffer().put(tree.nodes);
    buffer.put(bytes.length - message.length, message).putInt(0, checksum(key, bytes));
    try {
      if (!grown) {
        Files.createDirectories(folder);
        grown = true;
      }
      Path draft =
          folder.resolve(key + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()));
      Files.write(draft, bytes);
      Files.move(draft, folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // A cache that cannot be written only costs time.
    }
  }

  private static int checksum(String key, byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(key.getBytes(StandardCharsets.UTF_8));
    crc.update(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }

  /** Deletes the entries used longest ago, if this run has taken the cache past its limit. */
  void trim() {
    File[] files =
        folder == null || !grown
            ? null
            : folder
                .toFile()
                .listFiles(file -> file.getName().matches("[0-9a-f]{40}(\\.[0-9a-f]+)?"));
    if (files == null) {
      return;
    }
    long size = Stream.of(files).mapToLong(File::length).sum();
    if (size <= limitBytes) {
      return;
    }
    List<Map.Entry<File, Long>> oldestFirst =
        Stream.of(files)
            .map(file -> Map.entry(file, file.lastModified()))
            .sorted(Map.Entry.comparingByValue())
            .toList();
    for (Map.Entry<File, Long> entry : oldestFirst) {
      long length = entry.getKey().length();
      if (size > limitBytes * 3 / 4 && entry.getKey().delete()) {
        size -= length;
      }
    }
  }
}
