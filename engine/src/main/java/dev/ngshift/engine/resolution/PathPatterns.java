package dev.ngshift.engine.resolution;

import java.util.Collection;
import java.util.Optional;

/** Patterns with one {@code *}, as {@code paths}, {@code exports} and ambient modules have them. */
public final class PathPatterns {
  private PathPatterns() {}

  /** A pattern, and the text that its star stands for. */
  public record Match(String pattern, String star) {}

  /** The name itself, else the first of the patterns with the longest text before the star. */
  public static Optional<Match> match(Collection<String> patterns, String name) {
    if (patterns.contains(name)) {
      return Optional.of(new Match(name, ""));
    }
    Match best = null;
    int longest = -1;
    for (String pattern : patterns) {
      int star = pattern.indexOf('*');
      int tail = pattern.length() - star - 1;
      if (star > longest
          && star == pattern.lastIndexOf('*')
          && name.length() >= star + tail
          && name.regionMatches(0, pattern, 0, star)
          && name.regionMatches(name.length() - tail, pattern, star + 1, tail)) {
        best = new Match(pattern, name.substring(star, name.length() - tail));
        longest = star;
      }
    }
    return Optional.ofNullable(best);
  }
}
