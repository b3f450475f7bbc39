package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.FilePaths;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells specs and stories from other code, by their names and by what the test targets pick. {@code
 * product-spec.ts} is a test only if a target's pattern picks it, or if it declares one.
 */
final class TestFiles {
  private static final List<String> MARKS =
      List.of(".spec", ".test", ".stories", ".cy", ".e2e-spec");
  private static final Pattern SUITE = Pattern.compile("(?m)^[fx]?describe[.(]");

  /** A pattern that picks files by a part of their name, as {@code *.unit.ts} does. */
  private static final Pattern BY_NAME = Pattern.compile("\\*(?!\\.d\\.)[^*]+\\.tsx?");

  private final List<Glob> picked;
  private final Set<String> built = new HashSet<>();

  TestFiles(List<Project> projects, TsConfigReader configs) {
    this.picked =
        projects.stream()
            .flatMap(
                project ->
                    Stream.concat(
                        project.testPatterns().stream().map(Glob::new),
                        project.testConfigs().stream()
                            .filter(path -> !project.buildConfigs().contains(path))
                            .map(path -> configs.read(path).include())
                            .filter(Objects::nonNull)
                            .flatMap(List::stream)))
            .filter(glob -> BY_NAME.matcher(FilePaths.name(glob.toString())).matches())
            .filter(glob -> !isNamedAsTest(glob.toString()))
            .toList();
    for (Project project : projects) {
      built.addAll(project.entryPoints());
      for (String path : project.buildConfigs()) {
        built.addAll(Objects.requireNonNullElse(configs.read(path).files(), List.of()));
      }
    }
  }

  static boolean isNamedAsTest(String path) {
    int end = path.lastIndexOf('.');
    for (int i = 0; i < MARKS.size(); i++) {
      if (path.startsWith(MARKS.get(i), end - MARKS.get(i).length())) {
        return Workspace.isCode(path);
      }
    }
    return path.equals("spec.ts") || path.endsWith("/spec.ts");
  }

  /** The files from which builds start. */
  Set<String> built() {
    return built;
  }

  boolean isTest(String path, String text) {
    return !built.contains(path)
        && (isNamedAsTest(path)
            || picked.stream().anyMatch(glob -> glob.matches(path))
            || (path.endsWith("spec.ts") && SUITE.matcher(text).find()));
  }
}
