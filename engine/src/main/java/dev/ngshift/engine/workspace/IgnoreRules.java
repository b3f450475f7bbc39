package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.FilePaths;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jgit.ignore.IgnoreNode;

/** The {@code .gitignore} rules in force in a workspace, those of folders above it included. */
final class IgnoreRules {
  /** Build output, which counts as ignored even where no rule says so. */
  private static final Set<String> OUTPUT = Set.of("dist", "out-tsc", "coverage");

  private final Path root;
  private final Path top;
  private final Map<Path, IgnoreNode> rules = new ConcurrentHashMap<>();
  private final Map<String, Boolean> folders = new ConcurrentHashMap<>();

  IgnoreRules(Path root) {
    this.root = root;
    Path repository = root;
    while (repository != null && !Files.exists(repository.resolve(".git"))) {
      repository = repository.getParent();
    }
    this.top = repository == null ? root : repository;
  }

  boolean ignoresFile(String path) {
    return ignoresFolder(FilePaths.folder(path)) || matches(path, false);
  }

  boolean ignoresFolder(String path) {
    if (path.isEmpty()) {
      return false;
    }
    Boolean known = folders.get(path);
    if (known == null) {
      known = OUTPUT.contains(path) || ignoresFolder(FilePaths.folder(path)) || matches(path, true);
      folders.put(path, known);
    }
    return known;
  }

  private boolean matches(String path, boolean isFolder) {
    Path file = root.resolve(path);
    for (Path folder = file.getParent();
        folder != null && folder.startsWith(top);
        folder = folder.getParent()) {
      IgnoreNode node = rules.computeIfAbsent(folder, IgnoreRules::read);
      if (!node.getRules().isEmpty()) {
        Boolean verdict =
            node.checkIgnored(
                folder.relativize(file).toString().replace(File.separatorChar, '/'), isFolder);
        if (verdict != null) {
          return verdict;
        }
      }
    }
    return false;
  }

  private static IgnoreNode read(Path folder) {
    IgnoreNode node = new IgnoreNode();
    Path file = folder.resolve(".gitignore");
    try {
      if (file.toFile().isFile()) {
        String text =
            Encoding.decode(Files.readAllBytes(file)).map(Encoding.Decoded::text).orElse("");
        node.parse(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
      }
      return node;
    } catch (IOException e) {
      throw new UsageException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }
}
