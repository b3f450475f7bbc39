package dev.ngshift.engine.source;

import java.util.ArrayList;
import java.util.List;

/** Operations on workspace paths: relative, with {@code /}, and empty for the workspace itself. */
public final class FilePaths {
  private FilePaths() {}

  /** The folder of a path. */
  public static String folder(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  /** The last part of a path. */
  public static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /**
   * Follows a relative path from a folder. The result starts with {@code ..} if it leaves the
   * workspace.
   */
  public static String join(String folder, String relative) {
    List<String> parts = new ArrayList<>();
    for (String part : (folder + "/" + relative.replace('\\', '/')).split("/")) {
      if (part.equals("..") && !parts.isEmpty() && !parts.get(parts.size() - 1).equals("..")) {
        parts.remove(parts.size() - 1);
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }

  /** The way from a folder to a path, starting with {@code ./} or {@code ../}. */
  public static String relative(String folder, String path) {
    String up = "";
    String base = folder;
    while (!base.isEmpty() && !path.startsWith(base + "/")) {
      base = folder(base);
      up += "../";
    }
    return (up.isEmpty() ? "./" : up) + path.substring(base.isEmpty() ? 0 : base.length() + 1);
  }

  /** Whether a path is a folder or lies below it. */
  public static boolean isWithin(String path, String folder) {
    if (folder.isEmpty()) {
      return !path.startsWith("../");
    }
    return path.startsWith(folder)
        && (path.length() == folder.length() || path.charAt(folder.length()) == '/');
  }
}
