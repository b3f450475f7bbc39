package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The {@code .gitignore} rules in force in a workspace, those of folders above it included. */
final class IgnoreRules {
  /** Build output, which counts as ignored even where no rule says so. */
  private static final Set<String> OUTPUT = Set.of("dist", "out-tsc", "coverage");

  /** A file of rules, and the way from its folder to the folder in hand. */
  private record Source(IgnoreFile rules, String way) {}

  /** What holds in a folder; the nearest rules come first. */
  private record Folder(boolean ignored, List<Source> sources) {}

  private final Path root;
  private final Map<String, Folder> folders = new ConcurrentHashMap<>();

  IgnoreRules(Path root) {
    this.root = root;
    List<Source> sources = new ArrayList<>();
    String way = "";
    Path at = root;
    for (; at != null; way = at.getFileName() + "/" + way, at = at.getParent()) {
      sources.add(new Source(new IgnoreFile(at), way));
      if (Files.exists(at.resolve(".git"))) {
        break;
      }
    }
    folders.put("", new Folder(false, at == null ? sources.subList(0, 1) : sources));
  }

  boolean ignoresFile(String path) {
    return ignores(path, false);
  }

  boolean ignoresFolder(String path) {
    return folder(path).ignored();
  }

  private boolean ignores(String path, boolean isFolder) {
    Folder around = folder(FilePaths.folder(path));
    for (Source source : around.ignored() ? List.<Source>of() : around.sources()) {
      Optional<Boolean> verdict =
          source.rules().ignores(source.way() + FilePaths.name(path), isFolder);
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    return around.ignored();
  }

  private Folder folder(String path) {
    Folder known = folders.get(path);
    if (known == null) {
      List<Source> sources =
          new ArrayList<>(List.of(new Source(new IgnoreFile(root.resolve(path)), "")));
      folder(FilePaths.folder(path))
          .sources()
          .forEach(
              outer ->
                  sources.add(new Source(outer.rules(), outer.way() + FilePaths.name(path) + "/")));
      sources.removeIf(source -> source.rules().isEmpty());
      known = new Folder(OUTPUT.contains(path) || ignores(path, true), sources);
      folders.put(path, known);
    }
    return known;
  }
}
