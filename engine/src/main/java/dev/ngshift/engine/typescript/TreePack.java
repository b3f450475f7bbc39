package dev.ngshift.engine.typescript;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;

/**
 * The file format of the cache: a checksum and the number of integers; for each tree the lengths of
 * its key, error message and nodes, its error offset, and the nodes; then all keys and messages, in
 * UTF-16.
 */
final class TreePack {
  private static final int HEADER_BYTES = 2 * Integer.BYTES;
  private static final int FIELDS = 4;

  private TreePack() {}

  static int sizeOf(String key, FlatTree tree) {
    return (FIELDS + tree.nodes.length) * Integer.BYTES
        + (key.length() + tree.error.length()) * Character.BYTES;
  }

  /** Hands over the trees of a pack. One that is damaged or has gone holds none. */
  static void read(File pack, BiConsumer<String, FlatTree> into) {
    byte[] bytes;
    try (InputStream in = new FileInputStream(pack)) {
      bytes = in.readAllBytes();
    } catch (IOException e) {
      return;
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < HEADER_BYTES || buffer.getInt() != checksum(bytes)) {
      return;
    }
    int[] numbers = new int[buffer.getInt()];
    buffer.asIntBuffer().get(numbers);
    char[] text = new char[(buffer.remaining() - numbers.length * Integer.BYTES) / Character.BYTES];
    buffer.position(HEADER_BYTES + numbers.length * Integer.BYTES).asCharBuffer().get(text);
    for (int at = 0, textAt = 0; at < numbers.length; at += FIELDS + numbers[at + 2]) {
      String key = new String(text, textAt, numbers[at]);
      String error =
          numbers[at + 1] == 0 ? "" : new String(text, textAt + key.length(), numbers[at + 1]);
      into.accept(
          key,
          new FlatTree(
              Arrays.copyOfRange(numbers, at + FIELDS, at + FIELDS + numbers[at + 2]),
              numbers[at + 3],
              error));
      textAt += key.length() + error.length();
    }
  }

  static void write(Path folder, Map<String, FlatTree> trees) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.allocate(
                HEADER_BYTES
                    + trees.entrySet().stream()
                        .mapToInt(it -> sizeOf(it.getKey(), it.getValue()))
                        .sum())
            .order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder text = new StringBuilder();
    buffer.position(HEADER_BYTES);
    trees.forEach(
        (key, tree) -> {
          buffer
              .putInt(key.length())
              .putInt(tree.error.length())
              .putInt(tree.nodes.length)
              .putInt(tree.errorAt)
              .asIntBuffer()
              .put(tree.nodes);
          buffer.position(buffer.position() + tree.nodes.length * Integer.BYTES);
          text.append(key).append(tree.error);
        });
    buffer
        .putInt(Integer.BYTES, (buffer.position() - HEADER_BYTES) / Integer.BYTES)
        .asCharBuffer()
        .put(text.toString());
    buffer.putInt(0, checksum(buffer.array()));
    String name = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = Files.createDirectories(folder).resolve("draft-" + name);
    try {
      Files.move(
          Files.write(draft, buffer.array()),
          folder.resolve("pack-" + name),
          StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
