package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.Home;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The trees that the compiler has produced, by the code that it was given. On disk they lie in
 * packs: each run that learns something adds one by an atomic rename, and no pack is ever changed.
 * So runs can share a cache, and a pack that fails its checksum is only a miss.
 */
public final class TreeCache {
  /** Raise the number when the bridge, a shape or the layout of a pack changes. */
  private static final String FOLDER = "trees-2-typescript-" + ParserBundle.VERSION;

  private static final int DEFAULT_LIMIT_BYTES = 24 << 20;
  private static final int MOST_PACKS = 12;

  private final @Nullable Path folder;
  private final int limitBytes;
  private final Map<String, Entry> entries = new ConcurrentHashMap<>(1 << 14);
  private final List<File> packs = new ArrayList<>();
  private long storedBytes;

  /** A tree, and what this run knows of it. */
  private static final class Entry {
    final FlatTree tree;
    final boolean stored;
    boolean used;

    Entry(FlatTree tree, boolean stored) {
      this.tree = tree;
      this.stored = stored;
      this.used = !stored;
    }
  }

  TreeCache(@Nullable Path folder, int limitBytes) {
    this.folder = folder == null ? null : folder.resolve(FOLDER);
    this.limitBytes = limitBytes;
    File[] found =
        this.folder == null
            ? null
            : this.folder.toFile().listFiles((parent, name) -> name.startsWith("pack-"));
    for (File pack : found == null ? new File[0] : found) {
      packs.add(pack);
      storedBytes += pack.length();
      TreePack.read(pack, (key, tree) -> entries.put(key, new Entry(tree, true)));
    }
  }

  public static TreeCache in(Path folder) {
    return new TreeCache(folder, DEFAULT_LIMIT_BYTES);
  }

  /** A cache that lasts for one run. */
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
    return caches.isEmpty()
        ? Home.of(environment).resolve(".cache/ngshift")
        : Path.of(caches, "ngshift");
  }

  /** A key for a long text. */
  public static String hash(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Nullable FlatTree get(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      return null;
    }
    entry.used = true;
    return entry.tree;
  }

  FlatTree put(String key, FlatTree tree) {
    entries.put(key, new Entry(tree, false));
    return tree;
  }

  /**
   * Stores what this run has learnt. Packs that have grown too many or too large become one, with
   * what this run used first.
   */
  void save() {
    Map<String, FlatTree> kept = new HashMap<>();
    long bytes = select(entry -> !entry.stored, limitBytes, kept);
    if (folder == null || kept.isEmpty()) {
      return;
    }
    boolean merge = packs.size() >= MOST_PACKS || storedBytes + bytes > limitBytes;
    if (merge) {
      bytes += select(entry -> entry.stored && entry.used, limitBytes - bytes, kept);
      select(entry -> !entry.used, limitBytes / 2 - bytes, kept);
    }
    try {
      TreePack.write(folder, kept);
      for (File pack : merge ? packs : List.<File>of()) {
        Files.deleteIfExists(pack.toPath());
      }
    } catch (IOException e) {
      // A cache that cannot be written only costs time.
    }
  }

  private long select(Predicate<Entry> wanted, long room, Map<String, FlatTree> into) {
    long bytes = 0;
    for (Map.Entry<String, Entry> entry : entries.entrySet()) {
      int size =
          wanted.test(entry.getValue())
              ? TreePack.sizeOf(entry.getKey(), entry.getValue().tree)
              : 0;
      if (size > 0 && bytes + size <= room) {
        into.put(entry.getKey(), entry.getValue().tree);
        bytes += size;
      }
    }
    return bytes;
  }
}
