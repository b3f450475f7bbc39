package dev.ngshift.engine.library;

import dev.ngshift.engine.workspace.AngularVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the data files. A line that starts with a space continues the one before it.
 *
 * <pre>
 * # A comment.
 * package rxjs
 * of from = result.type(rxjs:Observable&lt;&gt;)
 * [Subject ReplaySubject extends Observable]
 * observed@7.1 thrownError@..8 = effect.reads
 * </pre>
 *
 * After {@code @} stand the first version of the package for which a line holds, and after {@code
 * ..} the first for which it does not. {@code []} goes back to the package's exports, and a base in
 * another package is written {@code rxjs:Observable}.
 */
final class FactFiles {
  private static final List<String> LIBRARIES =
      List.of(
          "language", "dom", "angular", "material", "rxjs", "ngrx", "lodash", "tests", "others");
  private static final List<String> TOPICS =
      List.of(
          "types",
          "callbacks",
          "effects",
          "objects",
          "streams",
          "execution",
          "views",
          "specs",
          "providers",
          "routes",
          "zone",
          "forms",
          "typing");

  /** One line's facts, each with the text in its parentheses, and the versions that it is for. */
  record Entry(
      Map<String, String> words, Optional<AngularVersion> since, Optional<AngularVersion> until) {
    /** Where the version is not known, only what holds for all does. */
    boolean holdsIn(Optional<AngularVersion> version) {
      return since.map(first -> version.filter(it -> it.atLeast(first)).isPresent()).orElse(true)
          && until.map(end -> version.filter(it -> !it.atLeast(end)).isPresent()).orElse(true);
    }

    boolean isVersioned() {
      return since.isPresent() || until.isPresent();
    }
  }

  final Map<Api, List<Entry>> entries = new HashMap<>();

  /** For an export that is a class, the one that it extends. */
  final Map<Api, Api> bases = new HashMap<>();

  private String module = "";
  private List<String> owners = List.of("");

  static FactFiles shipped() {
    FactFiles files = new FactFiles();
    for (String library : LIBRARIES) {
      for (String topic : TOPICS) {
        try (InputStream in =
            FactFiles.class.getResourceAsStream(library + "/" + topic + ".facts")) {
          if (in != null) {
            files.read(new String(in.readAllBytes(), StandardCharsets.UTF_8));
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return files;
  }

  void read(String text) {
    for (String line : text.replace("\r", "").replace("\n ", " ").lines().toList()) {
      if (line.startsWith("package ")) {
        module = line.substring("package ".length()).strip();
        owners = List.of("");
      } else if (line.startsWith("[")) {
        enter(names(line.substring(1, line.indexOf(']'))));
      } else if (!line.isBlank() && !line.startsWith("#")) {
        int equals = line.indexOf(" = ");
        if (equals < 0) {
          throw new IllegalStateException("no ' = ' in this line of the catalogue: " + line);
        }
        Map<String, String> words = words(line.substring(equals + " = ".length()));
        names(line.substring(0, equals)).forEach(name -> add(name, words));
      }
    }
  }

  private void enter(List<String> header) {
    int keyword = header.indexOf("extends");
    owners = header.isEmpty() ? List.of("") : keyword < 0 ? header : header.subList(0, keyword);
    if (keyword >= 0) {
      String base = header.get(keyword + 1);
      int colon = base.indexOf(':');
      Api extended =
          new Api(colon < 0 ? module : base.substring(0, colon), "", base.substring(colon + 1));
      owners.forEach(owner -> bases.put(new Api(module, "", owner), extended));
    }
  }

  private void add(String name, Map<String, String> words) {
    int at = name.indexOf('@');
    String range = at < 0 ? "" : name.substring(at + 1);
    int dots = range.indexOf("..");
    Entry entry =
        new Entry(
            words,
            version(dots < 0 ? range : range.substring(0, dots)),
            version(dots < 0 ? "" : range.substring(dots + 2)));
    for (String owner : owners) {
      entries
          .computeIfAbsent(
              new Api(module, owner, at < 0 ? name : name.substring(0, at)),
              key -> new ArrayList<>(2))
          .add(entry);
    }
  }

  private static Optional<AngularVersion> version(String text) {
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(AngularVersion.parse(text).orElseThrow());
  }

  private static List<String> names(String text) {
    List<String> names = new ArrayList<>(List.of(text.split(" ")));
    names.removeIf(String::isEmpty);
    return names;
  }

  private static Map<String, String> words(String text) {
    Map<String, String> words = new LinkedHashMap<>();
    int start = 0;
    int depth = 0;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ' ';
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == ' ' && depth == 0) {
        String word = text.substring(start, i);
        int open = word.indexOf('(');
        if (open >= 0) {
          words.put(word.substring(0, open), word.substring(open + 1, word.length() - 1));
        } else if (!word.isEmpty()) {
          words.put(word, "");
        }
        start = i + 1;
      }
    }
    if (depth != 0) {
      throw new IllegalStateException("unbalanced parentheses in the catalogue: " + text);
    }
    return words;
  }
}
