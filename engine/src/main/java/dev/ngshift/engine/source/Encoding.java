package dev.ngshift.engine.source;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** How a file's characters are saved. Encoding what was decoded gives back the same bytes. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Encoding {
  UTF_8_BOM(StandardCharsets.UTF_8, 0xEF, 0xBB, 0xBF),
  UTF_16LE_BOM(StandardCharsets.UTF_16LE, 0xFF, 0xFE),
  UTF_16BE_BOM(StandardCharsets.UTF_16BE, 0xFE, 0xFF),
  UTF_16LE(StandardCharsets.UTF_16LE),
  UTF_16BE(StandardCharsets.UTF_16BE),
  UTF_8(StandardCharsets.UTF_8),
  /** Also stands in for other single-byte code pages, whose bytes survive unchanged. */
  WINDOWS_1252(Charset.forName("windows-1252")),
  /** Has the five bytes that Windows-1252 lacks, and so carries any other code page. */
  ISO_8859_1(StandardCharsets.ISO_8859_1);

  private final Charset charset;
  private final byte[] mark;

  Encoding(Charset charset, int... mark) {
    this.charset = charset;
    this.mark = new byte[mark.length];
    for (int i = 0; i < mark.length; i++) {
      this.mark[i] = (byte) mark[i];
    }
  }

  /** Text, and the encoding it was found in. */
  public record Decoded(String text, Encoding encoding) {}

  /** Detects the encoding and decodes; empty if the bytes are not text. */
  public static Optional<Decoded> decode(byte[] bytes) {
    for (Encoding encoding : values()) {
      if (encoding.fits(bytes)) {
        String text =
            new String(
                bytes, encoding.mark.length, bytes.length - encoding.mark.length, encoding.charset);
        if (text.indexOf('\0') >= 0) {
          return Optional.empty();
        }
        if (text.indexOf('\uFFFD') < 0 || Arrays.equals(encoding.encode(text), bytes)) {
          return Optional.of(new Decoded(text, encoding));
        }
      }
    }
    return Optional.empty();
  }

  private boolean fits(byte[] bytes) {
    return switch (this) {
      case UTF_16LE -> bytes.length >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0;
      case UTF_16BE -> bytes.length >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0;
      default ->
          bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
    };
  }

  /** Whether every character of a text can be saved in this encoding. */
  public boolean canEncode(String text) {
    return (this != WINDOWS_1252 && this != ISO_8859_1) || charset.newEncoder().canEncode(text);
  }

  /** The bytes of a text, with the byte-order mark if this encoding has one. */
  public byte[] encode(String text) {
    byte[] body = text.getBytes(charset);
    if (mark.length == 0) {
      return body;
    }
    byte[] all = Arrays.copyOf(mark, mark.length + body.length);
    System.arraycopy(body, 0, all, mark.length, body.length);
    return all;
  }
}
