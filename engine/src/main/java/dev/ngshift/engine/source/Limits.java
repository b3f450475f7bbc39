package dev.ngshift.engine.source;

/** The largest input that is analysed. A file past a limit is reported as a problem. */
public final class Limits {
  /** The size of a source file, in bytes. */
  public static final int FILE_BYTES = 5 * 1024 * 1024;

  /** How deep brackets, elements and blocks may nest. */
  public static final int NESTING = 1000;

  /** How deep a syntax tree may be; a chain of operators or calls adds a level for each link. */
  public static final int TREE_DEPTH = 10_000;

  /** The stack, in bytes, that a thread needs to walk input within these limits. */
  public static final long STACK_BYTES = 512L * 1024 * 1024;

  private Limits() {}
}
