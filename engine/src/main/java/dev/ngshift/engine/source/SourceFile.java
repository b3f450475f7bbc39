package dev.ngshift.engine.source;

import dev.ngshift.engine.api.Released;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One version of a file. It never changes, and versions are compared by identity. */
@Released
public final class SourceFile implements Text {
  private final String path;
  private final String text;
  private final Encoding encoding;
  private final Access access;
  private final boolean test;
  private final Memo memo = new Memo();
  private @Nullable Origin origin;
  private volatile int @Nullable [] lineStarts;

  /** How a version of a file came from the one before. */
  public interface Origin {
    SourceFile before();

    /** The earlier offset of a place, given the words that start there. */
    int offsetBefore(int offset, String words);
  }

  /** The path is relative to the workspace, with {@code /} between its parts. */
  public SourceFile(String path, String text, Encoding encoding, Access access) {
    this(path, text, encoding, access, false);
  }

  private SourceFile(String path, String text, Encoding encoding, Access access, boolean test) {
    this.test = test;
    this.path = path;
    this.text = text;
    this.encoding = encoding;
    this.access = access;
  }

  /** An editable UTF-8 file. */
  public static SourceFile of(String path, String text) {
    return new SourceFile(path, text, Encoding.UTF_8, Access.EDITABLE);
  }

  public String path() {
    return path;
  }

  @Override
  public String text() {
    return text;
  }

  public Encoding encoding() {
    return encoding;
  }

  public Access access() {
    return access;
  }

  /** Whether this is a spec or a story, and no build ships it. */
  public boolean isTest() {
    return test;
  }

  /** This file, known to be a test or not to be one. */
  public SourceFile asTest(boolean isTest) {
    return isTest == test ? this : new SourceFile(path, text, encoding, access, isTest);
  }

  /** What has been derived from this version alone, such as its syntax tree. */
  public Memo memo() {
    return memo;
  }

  /** The next version of this file. */
  public SourceFile withText(String changed) {
    return new SourceFile(path, changed, encoding, access, test);
  }

  /** The next version of this file, whose places can be traced back. */
  public SourceFile withText(String changed, Origin from) {
    SourceFile next = withText(changed);
    next.origin = from;
    return next;
  }

  @Nullable Origin origin() {
    return origin;
  }

  /** The file as it is, or would be, saved. */
  public byte[] bytes() {
    return encoding.encode(text);
  }

  /** The line and column of an offset. */
  public Position position(int offset) {
    int[] starts = lineStarts;
    if (starts == null) {
      IntStream.Builder found = IntStream.builder().add(0);
      for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        found.add(at + 1);
      }
      starts = found.build().toArray();
      lineStarts = starts;
    }
    int index = Arrays.binarySearch(starts, offset);
    int line = index >= 0 ? index : -index - 2;
    return new Position(path, line + 1, offset - starts[line] + 1);
  }

  @Override
  public SourceFile file() {
    return this;
  }

  @Override
  public int toFile(int offset) {
    return offset;
  }

  @Override
  public String escape(String content) {
    return content;
  }

  @Override
  public boolean allowsLineBreaks() {
    return true;
  }

  @Override
  public String toString() {
    return path;
  }
}
