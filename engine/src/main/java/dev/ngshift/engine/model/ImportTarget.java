package dev.ngshift.engine.model;

import dev.ngshift.engine.resolution.Disk;
import dev.ngshift.engine.resolution.ModuleLookup;
import dev.ngshift.engine.resolution.ResolutionRules;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.util.Optional;

/**
 * Where an import leads.
 *
 * @param path the file; empty if there is none, or if it lies in an installed package
 */
record ImportTarget(Sort sort, String path) {
  enum Sort {
    /** Code that is read with the workspace. */
    SOURCE,
    /** A package, an asset, or JavaScript that the compiler does not look into. */
    OUTSIDE,
    MISSING
  }

  private static final ImportTarget OUTSIDE = new ImportTarget(Sort.OUTSIDE, "");
  private static final ImportTarget MISSING = new ImportTarget(Sort.MISSING, "");

  Optional<String> source() {
    return sort == Sort.SOURCE ? Optional.of(path) : Optional.empty();
  }

  static ImportTarget find(
      Workspace workspace,
      Disk disk,
      TsConfig config,
      boolean required,
      String folder,
      String module) {
    ModuleLookup lookup = new ModuleLookup(disk, config.rules(), required);
    Optional<String> nearby = lookup.findNearby(folder, module);
    if (ModuleLookup.isRelative(module)) {
      return nearby
          .map(path -> file(workspace, config, path))
          .orElseGet(() -> asset(disk, config, folder, module));
    }
    // An alias often points at a library's build output, but it is its source that gets edited.
    Optional<String> entry = EntryPoints.of(workspace).fileOf(module);
    if (entry.isPresent() && nearby.filter(ImportTarget::isOwnSource).isEmpty()) {
      return new ImportTarget(Sort.SOURCE, entry.get());
    } else if (nearby.isPresent() && !Workspace.isJavaScript(nearby.get())) {
      return file(workspace, config, nearby.get());
    }
    String name = ModuleLookup.packageName(module);
    Optional<String> installed =
        workspace.disk().packageFolder(folder, name).map(workspace.disk()::realPath);
    if (installed.filter(ImportTarget::isInstalled).isPresent()) {
      return OUTSIDE;
    }
    // A package of the workspace is linked once it is installed, and a bundler reads its `exports`.
    ModuleLookup bundler =
        new ModuleLookup(
            disk,
            ResolutionRules.of(ResolutionRules.Strategy.BUNDLER, config.rules().compiler()),
            required);
    Optional<String> home = installed.or(() -> EntryPoints.of(workspace).folderOfPackage(name));
    return lookup
        .find(folder, module)
        .or(() -> home.flatMap(it -> lookup.findInPackage(it, module)))
        .or(() -> home.flatMap(it -> bundler.findInPackage(it, module)))
        .map(path -> file(workspace, config, path))
        .orElseGet(() -> asset(disk, config, folder, module));
  }

  private static boolean isInstalled(String path) {
    return path.contains("node_modules/");
  }

  private static boolean isOwnSource(String path) {
    return !isInstalled(path) && !Workspace.isDeclarations(path) && !Workspace.isJavaScript(path);
  }

  /** A link into the workspace leads to the file that gets edited. */
  private static ImportTarget file(Workspace workspace, TsConfig config, String path) {
    if (!Workspace.isCode(path) || (Workspace.isJavaScript(path) && !config.compilesJavaScript())) {
      return OUTSIDE;
    }
    if (isInstalled(path)) {
      String real = workspace.disk().realPath(path);
      return isInstalled(real)
          ? OUTSIDE
          : new ImportTarget(isOwnSource(real) ? Sort.SOURCE : Sort.OUTSIDE, real);
    }
    boolean linked = workspace.read(path).filter(it -> it.access() == Access.EXTERNAL).isPresent();
    String real = linked ? workspace.disk().realPath(path) : path;
    return new ImportTarget(
        Sort.SOURCE, FilePaths.isWithin(real, "") && !isInstalled(real) ? real : path);
  }

  /** A style sheet, JSON or the like, which is named with its ending and perhaps a query. */
  private static ImportTarget asset(Disk disk, TsConfig config, String folder, String module) {
    int query = module.indexOf('?');
    String name = query < 0 ? module : module.substring(0, query);
    boolean exists =
        config.rules().pathsFor(folder, name).stream()
            .anyMatch(path -> disk.isFile(path) || disk.isFile(path + ".json"));
    return exists ? OUTSIDE : MISSING;
  }
}
