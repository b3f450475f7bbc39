package dev.ngshift.engine.typescript;

/**
 * A syntax tree as the bridge and the cache hold it. Each node, in source order, is three integers:
 * its kind (9 bits), role (7 bits) and depth; the end of the token before it; and its own end.
 */
final class FlatTree {
  static final int STRIDE = 3;
  static final int ROLE_SHIFT = 9;
  static final int DEPTH_SHIFT = 16;

  final int[] nodes;

  /** The offset of the first syntax error, or -1. */
  final int errorAt;

  final String error;

  FlatTree(int[] nodes, int errorAt, String error) {
    this.nodes = nodes;
    this.errorAt = errorAt;
    this.error = error;
  }

  /** A tree with nothing in it, for a text that has a fault. */
  static FlatTree failed(int offset, String message) {
    return new FlatTree(new int[] {Kind.SOURCE_FILE.ordinal(), 0, 0}, offset, message);
  }

  static int kind(int tag) {
    return tag & ((1 << ROLE_SHIFT) - 1);
  }

  static int role(int tag) {
    return (tag & ((1 << DEPTH_SHIFT) - 1)) >> ROLE_SHIFT;
  }

  static int depth(int tag) {
    return tag >>> DEPTH_SHIFT;
  }
}
