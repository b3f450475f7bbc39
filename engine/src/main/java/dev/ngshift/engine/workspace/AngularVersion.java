package dev.ngshift.engine.workspace;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A version of Angular. A patch that is not known counts as 0. */
public record AngularVersion(int major, int minor, int patch)
    implements Comparable<AngularVersion> {
  /** What a recipe needs when any version will do. */
  public static final AngularVersion ANY = of(2, 0);

  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,4})(?:\\.(\\d{1,4})(?:\\.(\\d{1,4}))?)?");

  public static AngularVersion of(int major, int minor) {
    return new AngularVersion(major, minor, 0);
  }

  /** Reads exactly {@code X}, {@code X.Y} or {@code X.Y.Z}. */
  public static Optional<AngularVersion> parse(String text) {
    return NUMBERS.matcher(text).matches() ? lowestIn(text) : Optional.empty();
  }

  /** The first version named in an npm range such as {@code ^17.3.1}. */
  public static Optional<AngularVersion> lowestIn(String range) {
    Matcher found = NUMBERS.matcher(range);
    return found.find()
        ? Optional.of(new AngularVersion(part(found, 1), part(found, 2), part(found, 3)))
        : Optional.empty();
  }

  private static int part(Matcher found, int group) {
    return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
  }

  public boolean atLeast(int wantedMajor, int wantedMinor) {
    return atLeast(of(wantedMajor, wantedMinor));
  }

  public boolean atLeast(AngularVersion wanted) {
    return compareTo(wanted) >= 0;
  }

  @Override
  public int compareTo(AngularVersion other) {
    if (major != other.major) {
      return Integer.compare(major, other.major);
    }
    return minor != other.minor
        ? Integer.compare(minor, other.minor)
        : Integer.compare(patch, other.patch);
  }

  /** The version to the minor, as recipes and reports name it. */
  @Override
  public String toString() {
    return major + "." + minor;
  }
}
