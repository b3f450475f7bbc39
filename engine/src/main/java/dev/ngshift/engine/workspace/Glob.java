package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.FilePaths;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A path pattern with {@code *}, {@code ?}, {@code **} and <code>{a,b}</code>. A match of a folder
 * covers what is in it.
 */
public final class Glob {
  private final String pattern;
  private final Pattern regex;

  /** The folders before the first wildcard. */
  private final String base;

  public Glob(String pattern) {
    this.pattern = FilePaths.join("", pattern);
    this.regex =
        Pattern.compile(
            this.pattern.isEmpty() ? ".*" : toRegex(this.pattern) + "(?:/.*)?", Pattern.DOTALL);
    int wild = this.pattern.replace('?', '*').replace('{', '*').indexOf('*');
    this.base = wild < 0 ? this.pattern : FilePaths.folder(this.pattern.substring(0, wild));
  }

  private static String toRegex(String glob) {
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < glob.length(); i++) {
      char c = glob.charAt(i);
      if (glob.startsWith("**/", i)) {
        regex.append("(?:.*/)?");
        i += 2;
      } else if (glob.startsWith("**", i)) {
        regex.append(".*");
        i++;
      } else if (c == '*' || c == '?') {
        regex.append(c == '*' ? "[^/]*" : "[^/]");
      } else if (c == '{' && glob.indexOf('}', i) > 0) {
        int close = glob.indexOf('}', i);
        regex.append(
            Stream.of(glob.substring(i + 1, close).split(",", -1))
                .map(Glob::toRegex)
                .collect(Collectors.joining("|", "(?:", ")")));
        i = close;
      } else {
        regex.append(c < 128 && !Character.isLetterOrDigit(c) ? "\\" : "").append(c);
      }
    }
    return regex.toString();
  }

  public boolean matches(String path) {
    return path.startsWith(base) && regex.matcher(path).matches();
  }

  /** Whether something in a folder could match. */
  boolean reaches(String folder) {
    return FilePaths.isWithin(folder, base) || FilePaths.isWithin(base, folder);
  }

  @Override
  public String toString() {
    return pattern;
  }
}
