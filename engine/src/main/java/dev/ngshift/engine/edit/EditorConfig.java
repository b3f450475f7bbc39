package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.Workspace;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** What {@code .editorconfig} says of a kind of file, by the format's specification. */
final class EditorConfig {
  private EditorConfig() {}

  /** The properties of a source file with an extension; keys and values are in lower case. */
  static Map<String, String> of(Workspace workspace, String extension) {
    Map<String, String> all = new HashMap<>();
    for (String folder : FormatSettings.foldersUpFrom(workspace)) {
      Map<String, String> own =
          read(
              workspace.read(folder + ".editorconfig").map(SourceFile::text).orElse(""),
              "src/app/a." + extension);
      own.forEach(all::putIfAbsent);
      if ("true".equals(own.get("root"))) {
        break;
      }
    }
    return all;
  }

  /** A later section outranks an earlier one. */
  private static Map<String, String> read(String text, String path) {
    Map<String, String> properties = new HashMap<>();
    boolean applies = true;
    for (String line : text.lines().map(String::strip).toList()) {
      int equals = line.indexOf('=');
      if (line.startsWith("[") && line.endsWith("]")) {
        applies = matches(line.substring(1, line.length() - 1), path);
      } else if (applies && equals > 0 && !line.startsWith("#") && !line.startsWith(";")) {
        properties.put(
            line.substring(0, equals).strip().toLowerCase(Locale.ROOT),
            line.substring(equals + 1).strip().toLowerCase(Locale.ROOT));
      }
    }
    return properties;
  }

  private static boolean matches(String section, String path) {
    String glob = section.contains("/") ? section.replaceFirst("^/", "") : "**/" + section;
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(Path.of(path));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
