package dev.ngshift.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.resolution.ModuleLookup;
import dev.ngshift.engine.resolution.PathPatterns;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells an import that leads nowhere from one of a package that is merely not installed. */
public final class UnresolvedImports {
  private static final Set<String> NODE_MODULES =
      Set.of(
          ("assert async_hooks buffer child_process cluster console constants crypto dgram dns domain"
                  + " events fs http http2 https inspector module net os path perf_hooks process"
                  + " punycode querystring readline stream string_decoder timers tls tty url util v8"
                  + " vm worker_threads zlib")
              .split(" "));

  private static final Set<String> CATALOGUED =
      Catalogue.listed().stream()
          .map(api -> ModuleLookup.packageName(api.module()))
          .collect(Collectors.toSet());

  private final Snapshot snapshot;
  private final Workspace workspace;
  private final Map<List<String>, Boolean> packages;

  private UnresolvedImports(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.workspace = snapshot.workspace();
    this.packages = workspace.memo().get(UnresolvedImports.class, HashMap::new);
  }

  public static UnresolvedImports of(Snapshot snapshot) {
    return snapshot.shared(UnresolvedImports.class, UnresolvedImports::new);
  }

  /** A note for each such import, and for each tsconfig whose base is missing. */
  public List<Problem> notes() {
    List<Problem> notes = new ArrayList<>();
    workspace.programs().stream()
        .flatMap(
            config ->
                config.missingBases().stream()
                    .map(
                        base ->
                            new Problem(
                                config.path(),
                                "extends "
                                    + base
                                    + ", which is not installed, so fixes allow for the strictest settings")))
        .forEach(notes::add);
    for (Script script : snapshot.scripts()) {
      for (StringLiteral module : script.moduleSpecifiers()) {
        if (include(script, module.value())) {
          notes.add(
              new Problem(
                  script.path(),
                  "the import of '"
                      + module.value()
                      + "' at line "
                      + module.span().position().line()
                      + " does not resolve, so what it may use is left alone"));
        }
      }
    }
    return notes;
  }

  /** Whether a file's import of a module is unresolved. */
  boolean include(Script from, String module) {
    if (module.startsWith("@angular/")
        || Libraries.holds(from)
        || snapshot.targetOf(from.path(), module).sort() != ImportTarget.Sort.MISSING) {
      return false;
    }
    return !packages.computeIfAbsent(
        List.of(from.path(), module), key -> isPackage(from, module) || isAmbient(module));
  }

  private boolean isPackage(Script from, String module) {
    String name = ModuleLookup.packageName(module);
    if (module.contains(":") || module.contains("node_modules/") || NODE_MODULES.contains(name)) {
      return true;
    } else if (!name.matches("(@[\\w-][\\w.-]*/)?[\\w-][\\w.-]*")
        || EntryPoints.of(workspace).folderOfPackage(name).isPresent()) {
      return false;
    } else if (CATALOGUED.contains(name) || isDependency(from, name)) {
      return true;
    }
    // Before an install, a name that no manifest lists may be a dependency's dependency.
    return !workspace.configOf(from.path()).rules().hasAliasFor(module)
        && workspace.disk().packageFolder("", "@angular/core").isEmpty()
        && PossibleTargets.byNames(snapshot, from, module).isEmpty();
  }

  private boolean isDependency(Script from, String name) {
    for (String folder : workspace.disk().upwardsFrom(FilePaths.folder(from.path()))) {
      JsonNode manifest = workspace.disk().manifest(folder);
      if (Stream.of("dependencies", "devDependencies", "peerDependencies", "optionalDependencies")
          .map(manifest::path)
          .anyMatch(section -> section.has(name) || section.has("@types/" + name))) {
        return true;
      }
    }
    return false;
  }

  private boolean isAmbient(String module) {
    return PathPatterns.match(MergedDeclarations.of(snapshot).ambientModules(), module).isPresent();
  }
}
