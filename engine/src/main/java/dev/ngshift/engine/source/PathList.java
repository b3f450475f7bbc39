package dev.ngshift.engine.source;

import java.util.List;

/** Names files in a message of one line. */
public final class PathList {
  private static final int MOST = 5;

  private PathList() {}

  /** The first few paths, and how many more there are. */
  public static String abridged(List<String> paths) {
    return String.join(", ", paths.subList(0, Math.min(MOST, paths.size())))
        + (paths.size() > MOST ? " and " + (paths.size() - MOST) + " more" : "");
  }
}
