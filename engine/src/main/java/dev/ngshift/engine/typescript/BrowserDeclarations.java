package dev.ngshift.engine.typescript;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * TypeScript's declarations of the browser, cut up by name. They are most of what a checker would
 * parse, and it needs few of them.
 */
final class BrowserDeclarations {
  static final String FILE = "lib.dom.d.ts";

  /** The file is generated, and only its top-level statements start in the first column. */
  private static final Pattern START =
      Pattern.compile("(?m)^(?:interface|type|declare \\w+) ([\\w$]+)");

  private final String header;
  private final Map<String, String> byName = new HashMap<>();

  BrowserDeclarations(String text) {
    List<MatchResult> starts = START.matcher(text).results().toList();
    this.header = text.substring(0, starts.get(0).start());
    for (int i = 0; i < starts.size(); i++) {
      int end = i + 1 < starts.size() ? starts.get(i + 1).start() : text.length();
      byName.merge(
          starts.get(i).group(1), text.substring(starts.get(i).start(), end), String::concat);
    }
  }

  /** What precedes the first declaration, which names the other files that they need. */
  String header() {
    return header;
  }

  /** All the declarations of a global name. */
  Optional<String> of(String name) {
    return Optional.ofNullable(byName.get(name));
  }
}
