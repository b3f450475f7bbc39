package dev.ngshift.engine.recipe;

import dev.ngshift.engine.workspace.AngularVersion;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ranges of versions, in npm's notation. */
final class VersionRange {
  private static final Pattern COMPARATOR =
      Pattern.compile("(>=|<=|[<>=^~]?)(\\d{1,4}(?:\\.\\d{1,4}){0,2})(?:\\.[x*])*");

  private VersionRange() {}

  static AngularVersion single(YamlValue value) {
    return AngularVersion.parse(
            value.text(text -> AngularVersion.parse(text).isPresent(), "a version such as 17.3"))
        .orElseThrow();
  }

  static Predicate<AngularVersion> of(YamlValue value) {
    Predicate<AngularVersion> any = version -> false;
    for (String alternative : value.text().split("\\|\\|", -1)) {
      Predicate<AngularVersion> all = version -> true;
      for (String word :
          alternative
              .strip()
              .replaceAll("^(\\S+) +- +(\\S+)$", ">=$1 <=$2")
              .replaceAll("([<>=^~]) +", "$1")
              .split(" +")) {
        Matcher comparator = COMPARATOR.matcher(word);
        if (!comparator.matches()) {
          throw value.fault(
              "'" + value.text() + "' is not a range of versions, such as '>=17.1 <20'");
        }
        all = all.and(comparing(comparator.group(1), comparator.group(2)));
      }
      any = any.or(all);
    }
    return any;
  }

  /** A version with parts left out stands for all that start so. */
  private static Predicate<AngularVersion> comparing(String operator, String numbers) {
    AngularVersion first = AngularVersion.parse(numbers).orElseThrow();
    int parts =
        Math.min(
            numbers.split("\\.").length, operator.equals("^") ? 1 : operator.equals("~") ? 2 : 3);
    AngularVersion past =
        parts == 1
            ? AngularVersion.of(first.major() + 1, 0)
            : parts == 2
                ? AngularVersion.of(first.major(), first.minor() + 1)
                : new AngularVersion(first.major(), first.minor(), first.patch() + 1);
    return switch (operator) {
      case ">=" -> version -> version.atLeast(first);
      case ">" -> version -> version.atLeast(past);
      case "<" -> version -> !version.atLeast(first);
      case "<=" -> version -> !version.atLeast(past);
      default -> version -> version.atLeast(first) && !version.atLeast(past);
    };
  }
}
