package dev.ngshift.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.resolution.Disk;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers where each import leads, across the snapshots of a run. Safe for several threads. The
 * search itself is {@link ImportTarget}'s.
 */
final class ModuleResolver {
  /** An answer, with the paths whose existence it rests on. */
  private record Resolution(ImportTarget target, List<String> probed) {}

  private final Workspace workspace;

  /** The files that a run has created or deleted. */
  private final Set<String> toggled;

  private final @Nullable ModuleResolver onDisk;
  private final Map<String, Map<String, Resolution>> byGroup = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Resolution>> byFile = new ConcurrentHashMap<>();
  private final Map<String, String> packageTops = new ConcurrentHashMap<>();

  ModuleResolver(Workspace workspace) {
    this(workspace, Set.of(), null);
  }

  private ModuleResolver(
      Workspace workspace, Set<String> toggled, @Nullable ModuleResolver onDisk) {
    this.workspace = workspace;
    this.toggled = toggled;
    this.onDisk = onDisk;
  }

  /**
   * A resolver for the workspace with these files created or deleted. It keeps each answer that
   * they do not affect.
   */
  ModuleResolver toggling(Set<String> paths) {
    return paths.equals(toggled)
        ? this
        : new ModuleResolver(workspace, paths, Objects.requireNonNullElse(onDisk, this));
  }

  ImportTarget resolve(String from, String module) {
    Resolution before = onDisk == null ? null : onDisk.resolution(from, module);
    return (before != null && Collections.disjoint(toggled, before.probed())
            ? before
            : resolution(from, module))
        .target();
  }

  /** Where an import leads when a certain tsconfig compiles its file. */
  ImportTarget resolve(TsConfig config, String from, String module) {
    return under(config, from, module).target();
  }

  private Resolution resolution(String from, String module) {
    Map<String, Resolution> ofFile = byFile.get(from);
    Resolution known = ofFile == null ? null : ofFile.get(module);
    return known != null
        ? known
        : byFile
            .computeIfAbsent(from, key -> new ConcurrentHashMap<>())
            .computeIfAbsent(module, key -> search(from, module));
  }

  /** What a file's own tsconfig cannot resolve shows that another one compiles it. */
  private Resolution search(String from, String module) {
    Resolution own = under(workspace.configOf(from), from, module);
    if (own.target().sort() != ImportTarget.Sort.MISSING || module.startsWith("@angular/")) {
      return own;
    }
    return Stream.concat(
            workspace.tsConfigs().around(from).stream(), workspace.tsConfigs().named().stream())
        .map(config -> under(config, from, module))
        .filter(other -> other.target().source().isPresent())
        .findFirst()
        .orElse(own);
  }

  /** One answer serves all the files of a folder, or for a bare name, of a package. */
  private Resolution under(TsConfig config, String from, String module) {
    String folder = FilePaths.folder(from);
    String start = module.startsWith(".") ? folder : packageTop(folder);
    boolean required = config.emitsCommonJs(from, workspace.disk());
    return byGroup
        .computeIfAbsent(
            config.path() + (required ? '\0' : '\1') + start, key -> new ConcurrentHashMap<>())
        .computeIfAbsent(
            module,
            key -> {
              ChangedDisk disk = new ChangedDisk();
              ImportTarget target =
                  ImportTarget.find(workspace, disk, config, required, start, module);
              // An ending that `node16` wants and does not get is an error, but the file is plain.
              if (target.sort() == ImportTarget.Sort.MISSING && !required) {
                target = ImportTarget.find(workspace, disk, config, true, start, module);
              }
              return new Resolution(target, disk.probed);
            });
  }

  /** The nearest folder with a manifest or with packages of its own. */
  private String packageTop(String folder) {
    Disk disk = workspace.disk();
    String known = packageTops.get(folder);
    if (known == null) {
      boolean top =
          folder.isEmpty()
              || folder.endsWith("..")
              || disk.isFile(folder + "/package.json")
              || disk.isFolder(folder + "/node_modules");
      known = top ? folder : packageTop(FilePaths.folder(folder));
      packageTops.put(folder, known);
    }
    return known;
  }

  /** The disk as the run has left it, which notes each file that it is asked about. */
  private final class ChangedDisk implements Disk {
    final List<String> probed = new ArrayList<>(1);

    @Override
    public boolean isFile(String path) {
      if (Workspace.isScript(path)) {
        probed.add(path);
      }
      return workspace.exists(path) != toggled.contains(path);
    }

    @Override
    public boolean isFolder(String path) {
      return workspace.disk().isFolder(path);
    }

    @Override
    public JsonNode manifest(String folder) {
      return workspace.disk().manifest(folder);
    }

    @Override
    public List<String> upwardsFrom(String folder) {
      return workspace.disk().upwardsFrom(folder);
    }
  }
}
