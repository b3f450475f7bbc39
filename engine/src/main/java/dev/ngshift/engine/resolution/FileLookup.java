package dev.ngshift.engine.resolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.source.FilePaths;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the file for a path: by its endings, or as a folder's entry. */
final class FileLookup {
  private static final List<String> ENDINGS =
      List.of(
          ".d.ts", ".d.mts", ".d.cts", ".mjs", ".mts", ".cjs", ".cts", ".ts", ".js", ".tsx", ".jsx",
          ".json");

  private final Disk disk;
  private final ResolutionRules rules;

  /** Whether endings and {@code index} go without saying, as they do but in Node's own modules. */
  private final boolean guesses;

  FileLookup(Disk disk, ResolutionRules rules, boolean guesses) {
    this.guesses = guesses;
    this.disk = disk;
    this.rules = rules;
  }

  /** The first answer that a search gives for some candidates. */
  static <T> Optional<String> first(Iterable<T> candidates, Function<T, Optional<String>> search) {
    for (T candidate : candidates) {
      Optional<String> found = search.apply(candidate);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Follows a path from a folder, and keeps the slash that says that only a folder is meant. */
  static String join(String folder, String path) {
    return FilePaths.join(folder, path) + (path.endsWith("/") ? "/" : "");
  }

  /** The ending that TypeScript knows a file by; empty for any other. */
  static String ending(String path) {
    for (String ending : ENDINGS) {
      if (path.endsWith(ending)) {
        return ending;
      }
    }
    return "";
  }

  /** What a relative import or an alias may lead to. */
  Optional<String> source(Wanted wanted, String path) {
    return guesses ? fileOrFolder(wanted, path) : file(wanted, path);
  }

  Optional<String> fileOrFolder(Wanted wanted, String path) {
    String folder = FilePaths.join("", path);
    return file(wanted, path).or(() -> folder(wanted, folder, disk.manifest(folder), true));
  }

  /** A path with its ending swapped, or with one added. */
  Optional<String> file(Wanted wanted, String path) {
    return path.isEmpty() || path.endsWith("/")
        ? Optional.empty()
        : swappingEnding(wanted, path)
            .or(() -> guesses ? withEndings(wanted, path, "") : Optional.empty());
  }

  /** A path from a manifest, which never gets an ending added. */
  Optional<String> named(Wanted wanted, String path) {
    String ending = ending(path);
    return wanted.accepts(ending) && !Wanted.JAVASCRIPT.accepts(ending)
        ? exactly(path).map(found -> disk.isFile(path) ? path : found)
        : swappingEnding(wanted, path);
  }

  /**
   * The entry of a folder.
   *
   * @param own whether the manifest lies in this folder, rather than at the top of its package
   */
  Optional<String> folder(Wanted wanted, String folder, JsonNode manifest, boolean own) {
    Optional<String> entry =
        entryFields(wanted)
            .map(manifest::path)
            .filter(field -> own && field.isTextual() && !field.asText().isEmpty())
            .findFirst()
            .map(field -> join(folder, field.asText()));
    String index = FilePaths.join(folder, wanted == Wanted.TSCONFIG ? "tsconfig" : "index");
    Wanted widened = wanted == Wanted.DECLARATIONS ? Wanted.TYPESCRIPT : wanted;
    FileLookup inside =
        new FileLookup(disk, rules, guesses || !manifest.path("type").asText().equals("module"));
    Function<String, Optional<String>> load =
        path ->
            named(wanted, path)
                .or(() -> inside.file(widened, path))
                .or(() -> inside.file(widened, FilePaths.join(path, FilePaths.name(index))));
    Map<String, List<String>> versioned = typesVersions(folder, manifest);
    String usual = FilePaths.join("", entry.orElse(index));
    if (!versioned.isEmpty() && FilePaths.isWithin(usual, folder)) {
      String name = usual.equals(folder) ? "" : FilePaths.relative(folder, usual).substring(2);
      Optional<PathPatterns.Match> match = PathPatterns.match(versioned.keySet(), name);
      if (match.isPresent()) {
        return substituted(versioned, match.get(), load);
      }
    }
    return entry.flatMap(load).or(() -> file(wanted, index));
  }

  private static Stream<String> entryFields(Wanted wanted) {
    return switch (wanted) {
      case TSCONFIG -> Stream.of("tsconfig");
      case JAVASCRIPT -> Stream.of("main");
      case ANY_CODE, TYPESCRIPT, DECLARATIONS -> Stream.of("typings", "types", "main");
    };
  }

  /** The patterns that a package gives for this version of TypeScript. */
  Map<String, List<String>> typesVersions(String folder, JsonNode manifest) {
    Map<String, List<String>> patterns = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> range : manifest.path("typesVersions").properties()) {
      if (VersionRange.includes(range.getKey(), rules.compiler())) {
        range
            .getValue()
            .forEachEntry(
                (pattern, targets) ->
                    patterns.put(
                        pattern,
                        targets.valueStream().map(it -> join(folder, it.asText())).toList()));
        break;
      }
    }
    return patterns;
  }

  /** Tries the targets of a pattern in their order. */
  Optional<String> substituted(
      Map<String, List<String>> patterns,
      PathPatterns.Match match,
      Function<String, Optional<String>> load) {
    return first(
        patterns.getOrDefault(match.pattern(), List.of()),
        target -> {
          String path =
              join("", match.star().isEmpty() ? target : target.replace("*", match.star()));
          return (ending(target).isEmpty() ? Optional.<String>empty() : exactly(path))
              .or(() -> load.apply(path));
        });
  }

  private Optional<String> swappingEnding(Wanted wanted, String path) {
    int dot = path.lastIndexOf('.');
    if (dot <= path.lastIndexOf('/')) {
      return Optional.empty();
    }
    String ending = ending(path).isEmpty() ? path.substring(dot) : ending(path);
    return withEndings(wanted, path.substring(0, path.length() - ending.length()), ending);
  }

  private Optional<String> withEndings(Wanted wanted, String stem, String written) {
    List<String> endings =
        switch (written) {
          case ".mjs", ".mts", ".d.mts" -> List.of(".mts", ".d.mts", ".mjs");
          case ".cjs", ".cts", ".d.cts" -> List.of(".cts", ".d.cts", ".cjs");
          case ".tsx", ".jsx" -> List.of(".tsx", ".ts", ".d.ts", ".jsx", ".js");
          case ".ts", ".d.ts", ".js", "" -> List.of(".ts", ".tsx", ".d.ts", ".js", ".jsx", ".json");
          default -> List.of();
        };
    if (endings.isEmpty()) {
      // `styles.d.css.ts` declares `styles.css`.
      return wanted.accepts(".d.ts")
          ? exactly(stem + ".d" + written + ".ts")
          : wanted.accepts(written) ? exactly(stem + written) : Optional.empty();
    }
    return first(endings, it -> wanted.accepts(it) ? exactly(stem + it) : Optional.empty());
  }

  private Optional<String> exactly(String path) {
    if (rules.suffixes().isEmpty()) {
      return disk.isFile(path) ? Optional.of(path) : Optional.empty();
    }
    String ending = ending(path);
    String stem = path.substring(0, path.length() - ending.length());
    return first(rules.suffixes(), it -> Optional.of(stem + it + ending).filter(disk::isFile));
  }
}
