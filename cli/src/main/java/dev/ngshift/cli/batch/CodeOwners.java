package dev.ngshift.cli.batch;

import dev.ngshift.engine.workspace.TextFile;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/**
 * The owners of paths, as GitHub's and GitLab's CODEOWNERS files give them: the last matching line
 * of each section counts.
 */
public final class CodeOwners {
  private static final List<String> PLACES =
      List.of(".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS");
  private static final Pattern SECTION = Pattern.compile("\\^?\\[([^\\]]+)](?:\\[\\d+])?(\\s.*|)");

  private record Rule(String section, String pattern, FastIgnoreRule matcher, List<String> owners) {
    boolean matches(String path) {
      // Unlike in .gitignore, docs/* does not reach into the folders of docs.
      return matcher.isMatch(path, false, pattern.endsWith("/*"));
    }
  }

  private final List<Rule> rules = new ArrayList<>();

  CodeOwners(String text, boolean gitLab) {
    String section = "";
    List<String> defaults = List.of();
    for (String line :
        text.lines()
            .map(it -> it.replaceFirst("(^|\\s)#.*", "").strip())
            .filter(it -> !it.isEmpty())
            .toList()) {
      Matcher heading = SECTION.matcher(line);
      if (heading.matches()) {
        section = heading.group(1).toLowerCase(Locale.ROOT);
        defaults = words(heading.group(2));
      } else {
        List<String> words = words(line);
        String pattern = words.get(0).replace("\\ ", " ");
        if (gitLab && !pattern.matches("!?/.*")) {
          // GitLab matches such a path at any depth, even if it has a slash inside.
          pattern = pattern.replaceFirst("^!?", "$0**/");
        }
        rules.add(
            new Rule(
                section,
                pattern,
                new FastIgnoreRule(pattern),
                words.size() > 1 ? words.subList(1, words.size()) : defaults));
      }
    }
  }

  private static List<String> words(String line) {
    return Stream.of(line.split("(?<!\\\\)\\s+")).filter(word -> !word.isEmpty()).toList();
  }

  /** Where the repository with this top folder keeps its file, if it has one. */
  public static Optional<String> placeIn(Path top) {
    return PLACES.stream().filter(name -> Files.isRegularFile(top.resolve(name))).findFirst();
  }

  /** Reads the file of the repository with this top folder. */
  static CodeOwners in(Path top) {
    String place =
        placeIn(top)
            .orElseThrow(
                () ->
                    new UsageException(
                        "--by owner: the repository has none of " + String.join(", ", PLACES)));
    String text = TextFile.read(top.resolve(place), place);
    boolean gitLab =
        !place.startsWith(".github/")
            && (Files.exists(top.resolve(".gitlab"))
                || Files.exists(top.resolve(".gitlab-ci.yml"))
                || text.lines().anyMatch(line -> SECTION.matcher(line.strip()).matches()));
    return new CodeOwners(text, gitLab);
  }

  /** The owners of a path from the top of the repository, in order. */
  List<String> of(String path) {
    Map<String, List<String>> bySection = new HashMap<>();
    Set<String> excluded = new HashSet<>();
    for (Rule rule : rules) {
      if (rule.matches(path)) {
        bySection.put(rule.section(), rule.owners());
        if (rule.matcher().getNegation()) {
          excluded.add(rule.section());
        }
      }
    }
    bySection.keySet().removeAll(excluded);
    return bySection.values().stream().flatMap(List::stream).distinct().sorted().toList();
  }
}
