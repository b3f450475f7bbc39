package dev.ngshift.engine.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.ngshift.engine.resolution.Disk;
import dev.ngshift.engine.source.FilePaths;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The file system as seen from the workspace. It is asked each question once, from any thread. */
public final class WorkspaceDisk implements Disk {
  private final Path root;
  private final Set<String> listed;
  private final Map<String, Boolean> files = new ConcurrentHashMap<>();
  private final Map<String, Boolean> folders = new ConcurrentHashMap<>();
  private final Map<String, JsonNode> manifests = new ConcurrentHashMap<>();
  private final Map<String, String> realPaths = new ConcurrentHashMap<>();

  WorkspaceDisk(Path root, Set<String> listed) {
    this.root = root;
    this.listed = listed;
  }

  @Override
  public boolean isFile(String path) {
    return listed.contains(path)
        || files.computeIfAbsent(path, key -> new File(root.toFile(), path).isFile());
  }

  @Override
  public boolean isFolder(String path) {
    return folders.computeIfAbsent(path, key -> new File(root.toFile(), path).isDirectory());
  }

  @Override
  public JsonNode manifest(String folder) {
    return manifests.computeIfAbsent(
        folder,
        key -> {
          String path = FilePaths.join(folder, "package.json");
          return isFile(path)
              ? JsonFile.readIfValid(root.resolve(path))
              : MissingNode.getInstance();
        });
  }

  @Override
  public List<String> upwardsFrom(String folder) {
    List<String> all = new ArrayList<>();
    String top = "../".repeat(root.getNameCount());
    String at = folder;
    while (!(at + "/").startsWith(top)) {
      all.add(at);
      at = FilePaths.join(at, "..");
    }
    all.add(at);
    return all;
  }

  /** A path with every link on it followed. */
  public String realPath(String path) {
    return realPaths.computeIfAbsent(
        path,
        key -> {
          try {
            return inWorkspace(root.resolve(path).toRealPath());
          } catch (IOException | IllegalArgumentException e) {
            return path;
          }
        });
  }

  /** The folder of the installed package that a file in a folder would import by a name. */
  public Optional<String> packageFolder(String fromFolder, String name) {
    return upwardsFrom(fromFolder).stream()
        .map(at -> FilePaths.join(at, "node_modules"))
        .filter(this::isFolder)
        .map(store -> store + "/" + name)
        .filter(this::isFolder)
        .findFirst();
  }

  /** Follows a path from a settings file, which may be absolute. */
  String follow(String folder, String written) {
    try {
      Path path = Path.of(written);
      return path.isAbsolute() ? inWorkspace(path.normalize()) : FilePaths.join(folder, written);
    } catch (IllegalArgumentException e) {
      return FilePaths.join(folder, written); // A pattern is no path on Windows.
    }
  }

  private String inWorkspace(Path absolute) {
    return root.relativize(absolute).toString().replace(File.separatorChar, '/');
  }
}
