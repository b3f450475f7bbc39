package dev.ngshift.engine.model;

import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.TsConfig;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Which files a tsconfig compiles: its roots, and all that they import under its rules. */
final class Programs {
  private Programs() {}

  /** The files of some tsconfigs that resolve alike. They are found once in a run. */
  static Set<String> filesOf(Snapshot snapshot, List<TsConfig> configs) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(Programs.class, configs.stream().map(TsConfig::path).toList()),
            () ->
                reachedFrom(
                    snapshot,
                    configs.get(0),
                    snapshot.scripts().stream()
                        .map(Script::path)
                        .filter(path -> configs.stream().anyMatch(config -> config.includes(path)))
                        .toList()));
  }

  private static Set<String> reachedFrom(
      Snapshot snapshot, TsConfig config, Collection<String> roots) {
    return Closure.<String>of(
        roots,
        path ->
            snapshot.script(path).stream()
                .flatMap(script -> script.moduleSpecifiers().stream())
                .flatMap(
                    module -> snapshot.targetOf(config, path, module.value()).source().stream())
                .toList());
  }
}
