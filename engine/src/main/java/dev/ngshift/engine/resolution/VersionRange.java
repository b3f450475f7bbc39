package dev.ngshift.engine.resolution;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** npm's ranges, such as {@code >=4.2 <5 || ^5.4}, without pre-releases. */
final class VersionRange {
  private static final Pattern BOUND =
      Pattern.compile(
          "(<=|>=|[<>=~^])?v?((?:\\d{1,6}|[*xX])(?:\\.(?:\\d{1,6}|[*xX])){0,2})(?:[-+].*)?");

  private VersionRange() {}

  /** A range that cannot be read includes nothing. */
  static boolean includes(String range, String version) {
    int[] have = Arrays.copyOf(numbers(version), 3);
    return Stream.of(range.split("\\|\\|"))
        .map(part -> part.strip().replaceAll("(\\S+)\\s+-\\s+(\\S+)", ">=$1 <=$2"))
        .anyMatch(
            part ->
                part.isEmpty() || Stream.of(part.split("\\s+")).allMatch(it -> holds(it, have)));
  }

  private static boolean holds(String bound, int[] have) {
    Matcher parts = BOUND.matcher(bound);
    if (!parts.matches()) {
      return false;
    }
    int[] want = numbers(parts.group(2));
    int order = compare(have, want, want.length);
    return switch (parts.group(1) == null ? "=" : parts.group(1)) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "~" -> order >= 0 && compare(have, want, Math.min(2, want.length)) == 0;
      case "^" -> order >= 0 && compare(have, want, Math.min(1, want.length)) == 0;
      default -> order == 0;
    };
  }

  private static int compare(int[] have, int[] want, int places) {
    return Arrays.compare(have, 0, places, want, 0, places);
  }

  /** The numbers before the first wildcard. */
  private static int[] numbers(String version) {
    return Stream.of(version.split("\\."))
        .takeWhile(part -> part.matches("\\d+"))
        .mapToInt(Integer::parseInt)
        .toArray();
  }
}
