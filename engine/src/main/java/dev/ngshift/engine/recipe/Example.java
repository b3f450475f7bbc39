package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Code before and after a recipe, which tests run as it is printed. A line {@code --- PATH} starts
 * a file; text without one is the file {@code app.ts}.
 */
@Released
public record Example(String before, String after) {
  /** Code that a recipe reports and does not change. */
  public static Example unchanged(String code) {
    return new Example(code, code);
  }

  /** The files of one side, in order. */
  public static Map<String, String> files(String text) {
    Map<String, String> files = new LinkedHashMap<>();
    String path = "app.ts";
    for (String line : text.split("(?<=\n)")) {
      if (line.startsWith("--- ")) {
        path = line.substring(4).strip();
        files.put(path, "");
      } else {
        files.merge(path, line, String::concat);
      }
    }
    return files;
  }
}
