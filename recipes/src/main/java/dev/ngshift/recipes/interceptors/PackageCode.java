package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Searches the compiled code of an installed package. What a module provides does not show in its
 * declaration files.
 */
final class PackageCode {
  private static final List<String> BUNDLE_FOLDERS =
      List.of("fesm2022", "fesm2020", "fesm2015", "");

  private PackageCode() {}

  /** True also if the package cannot be read. */
  static boolean mayContain(Snapshot snapshot, String packageName, String code) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(PackageCode.class, packageName, code),
            () ->
                Libraries.of(snapshot)
                    .folderOf(packageName)
                    .map(folder -> search(snapshot.workspace().root().resolve(folder), code))
                    .orElse(true));
  }

  private static boolean search(Path installed, String code) {
    Path folder =
        BUNDLE_FOLDERS.stream()
            .map(installed::resolve)
            .filter(Files::isDirectory)
            .findFirst()
            .orElse(installed);
    try (Stream<Path> files = Files.walk(folder.toRealPath())) {
      List<Path> scripts =
          files
              .filter(
                  file ->
                      Stream.of(".mjs", ".js").anyMatch(file.toString()::endsWith)
                          && Files.isRegularFile(file))
              .toList();
      for (Path script : scripts) {
        if (Files.readString(script, StandardCharsets.ISO_8859_1).contains(code)) {
          return true;
        }
      }
      return scripts.isEmpty();
    } catch (IOException | UncheckedIOException e) {
      return true;
    }
  }
}
