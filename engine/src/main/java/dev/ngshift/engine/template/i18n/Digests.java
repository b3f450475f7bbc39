package dev.ngshift.engine.template.i18n;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/** The two hashes from which Angular's compiler makes legacy message ids. */
final class Digests {
  private static final int GOLDEN_RATIO = 0x9e3779b9;
  private static final int SECOND_SEED = 102072;
  private static final int BLOCK = 12;
  private static final int[] SHIFTS = {13, 8, 13, 12, 16, 5, 3, 10, 15};

  private Digests() {}

  static String sha1(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-1").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-1", e);
    }
  }

  static String decimal(String text, String meaning) {
    long id =
        meaning.isEmpty()
            ? fingerprint(text)
            : Long.rotateLeft(fingerprint(text), 1) + fingerprint(meaning);
    return Long.toString(id & Long.MAX_VALUE);
  }

  private static long fingerprint(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return ((long) hash(bytes, 0) << Integer.SIZE)
        | Integer.toUnsignedLong(hash(bytes, SECOND_SEED));
  }

  /** Bob Jenkins's hash of 1996. The lowest byte of the last word is left to the length. */
  private static int hash(byte[] bytes, int seed) {
    int[] state = {GOLDEN_RATIO, GOLDEN_RATIO, seed};
    ByteBuffer words =
        ByteBuffer.wrap(Arrays.copyOf(bytes, (bytes.length / BLOCK + 1) * BLOCK))
            .order(ByteOrder.LITTLE_ENDIAN);
    while (words.hasRemaining()) {
      state[0] += words.getInt();
      state[1] += words.getInt();
      int third = words.getInt();
      state[2] += words.hasRemaining() ? third : (third << Byte.SIZE) + bytes.length;
      for (int step = 0; step < SHIFTS.length; step++) {
        int last = state[(step + 2) % 3];
        state[step % 3] -= state[(step + 1) % 3] + last;
        state[step % 3] ^= step % 3 == 1 ? last << SHIFTS[step] : last >>> SHIFTS[step];
      }
    }
    return state[2];
  }
}
