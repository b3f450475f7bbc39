package dev.ngshift.engine.resolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.source.FilePaths;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Follows the {@code exports} or {@code imports} of one {@code package.json}.
 *
 * @param holds whether a condition, such as {@code types}, applies
 * @param file finds the file for a target's path
 * @param module finds the file for a target that names another package
 */
record PackageMap(
    String folder,
    Predicate<String> holds,
    Function<String, Optional<String>> file,
    Function<String, Optional<String>> module) {

  /** What a {@code null} target gives: it hides the name, and ends the search. */
  private static final String HIDDEN = "";

  /** Node tries the key with the longest text before its star first. */
  private static final Comparator<String> MOST_SPECIFIC =
      Comparator.comparingInt(
              (String key) -> key.contains("*") ? -key.indexOf('*') - 1 : -key.length())
          .thenComparing(key -> !key.contains("*"))
          .thenComparingInt(key -> -key.length());

  /** The file for a subpath, which is {@code .} or starts with {@code ./}. */
  Optional<String> exported(JsonNode exports, String subpath) {
    if (exports.propertyStream().anyMatch(entry -> entry.getKey().startsWith("."))) {
      return lookUp(exports, subpath);
    }
    return subpath.equals(".") ? shown(target(exports, "", false)) : Optional.empty();
  }

  /** The file for a name that is, or matches, a key of a table. */
  Optional<String> lookUp(JsonNode table, String name) {
    if (table.has(name) && !name.endsWith("/") && !name.contains("*")) {
      return shown(target(table.path(name), "", false));
    }
    List<String> keys =
        table
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(key -> key.contains("*") || key.endsWith("/"))
            .sorted(MOST_SPECIFIC)
            .toList();
    for (String key : keys) {
      Optional<PathPatterns.Match> match = PathPatterns.match(List.of(key), name);
      if (key.contains("*") && match.isPresent()) {
        return shown(target(table.path(key), match.get().star(), true));
      } else if (name.startsWith(key)) {
        return shown(target(table.path(key), name.substring(key.length()), false));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> shown(Optional<String> found) {
    return found.filter(path -> !path.equals(HIDDEN));
  }

  private Optional<String> target(JsonNode target, String rest, boolean pattern) {
    if (target.isNull()) {
      return Optional.of(HIDDEN);
    } else if (target.isArray()) {
      return FileLookup.first(target, choice -> target(choice, rest, pattern));
    } else if (!target.isTextual()) {
      return FileLookup.first(
          target.properties(),
          choice ->
              holds.test(choice.getKey())
                  ? target(choice.getValue(), rest, pattern)
                  : Optional.empty());
    }
    String written = target.asText();
    String path = pattern ? written.replace("*", rest) : written + rest;
    if ((!pattern && !rest.isEmpty() && !written.endsWith("/"))
        || written.startsWith("../")
        || written.startsWith("/")) {
      return Optional.empty();
    } else if (!written.startsWith("./")) {
      return module.apply(path);
    }
    boolean leaves =
        Stream.of(path.substring(2).split("/"))
            .anyMatch(part -> part.equals("..") || part.equals(".") || part.equals("node_modules"));
    return leaves ? Optional.empty() : file.apply(FilePaths.join(folder, path));
  }
}
