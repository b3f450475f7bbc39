package dev.ngshift.engine.recipe;

import java.util.List;

/** A reason that a declared recipe defines under {@code reasons}. */
record AuthoredReason(@Override String name, @Override String summary, @Override String advice)
    implements Reason {
  static Reason of(YamlValue.Entry entry) {
    YamlValue words = entry.value().withKeys(List.of("summary", "advice"));
    return new AuthoredReason(
        entry
            .key()
            .text(
                code -> code.matches("[a-z][a-z0-9-]*"),
                "words joined by hyphens, such as runs-later"),
        words.get("summary").text().strip(),
        words.get("advice").text().strip());
  }
}
