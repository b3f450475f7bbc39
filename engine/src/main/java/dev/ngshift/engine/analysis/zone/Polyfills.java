package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Project;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The places by which a project loads zone.js.
 *
 * @param listed the entries that name it in the polyfills of the project's builds
 * @param imports the statements that import it, in the builds' polyfills and in the applications
 * @param ofSpecs the entries by which specs get it only through one of those imports
 * @param sharedWithSpecs whether a test target has no polyfills but those of the build
 */
public record Polyfills(
    List<Entry> listed,
    List<ImportDeclaration> imports,
    List<Entry> ofSpecs,
    boolean sharedWithSpecs) {
  /**
   * One string under the key {@code polyfills}.
   *
   * @param all the strings of its array, itself too; empty if it stands alone
   */
  public record Entry(String value, @Override Span span, List<Span> all) implements Located {}

  /** Whether a module is zone.js, or one of its plugins for applications. */
  private static boolean isZone(String module) {
    return Libraries.packageName(module).equals("zone.js") && !module.contains("test");
  }

  public static Polyfills of(Snapshot snapshot, Project project, List<Application> applications) {
    List<Entry> listed = new ArrayList<>();
    Set<Script> files = new LinkedHashSet<>();
    List<List<Entry>> tests = new ArrayList<>();
    boolean shared = false;
    for (Map.Entry<String, JsonText> target : targetsOf(snapshot, project).entrySet()) {
      List<JsonText> variants =
          new ArrayList<>(target.getValue().get("configurations").members().values());
      variants.add(0, target.getValue().get("options"));
      for (JsonText options : variants) {
        List<Entry> entries = entriesOf(options.get("polyfills"));
        if (target.getKey().startsWith("test") || target.getKey().contains("storybook")) {
          tests.add(entries);
          shared |= target.getValue().get("builder").string().endsWith(":unit-test");
        } else {
          entries.stream().filter(entry -> isZone(entry.value())).forEach(listed::add);
          entries.forEach(entry -> scriptOf(snapshot, project, entry).ifPresent(files::add));
        }
      }
    }
    applications.forEach(application -> files.addAll(application.files()));
    List<ImportDeclaration> imports =
        files.stream()
            .flatMap(file -> file.imports().stream())
            .filter(it -> isZone(it.module()) && it.bindings().isEmpty())
            .toList();
    List<Entry> ofSpecs =
        tests.stream()
            .filter(entries -> entries.stream().noneMatch(entry -> entry.value().equals("zone.js")))
            .flatMap(List::stream)
            .filter(
                entry ->
                    scriptOf(snapshot, project, entry)
                        .filter(file -> imports.stream().anyMatch(it -> it.script() == file))
                        .isPresent())
            .toList();
    return new Polyfills(listed, imports, ofSpecs, shared);
  }

  private static Map<String, JsonText> targetsOf(Snapshot snapshot, Project project) {
    JsonText config =
        Stream.of("angular.json", ".angular.json", "workspace.json")
            .flatMap(path -> snapshot.file(path).stream())
            .map(file -> JsonText.of(file).get("projects").get(project.name()))
            .filter(json -> !json.members().isEmpty())
            .findFirst()
            .or(
                () ->
                    snapshot.file(FilePaths.join(project.root(), "project.json")).map(JsonText::of))
            .orElse(JsonText.NOTHING);
    return config.get(config.members().containsKey("targets") ? "targets" : "architect").members();
  }

  private static List<Entry> entriesOf(JsonText polyfills) {
    List<Span> all = polyfills.elements().stream().map(JsonText::span).toList();
    return (polyfills.string().isEmpty() ? polyfills.elements() : List.of(polyfills))
        .stream().map(it -> new Entry(it.string(), it.span(), all)).toList();
  }

  private static Optional<Script> scriptOf(Snapshot snapshot, Project project, Entry entry) {
    return snapshot.script(
        FilePaths.join(
            "",
            entry.value().replace("{projectRoot}", project.root()).replace("{workspaceRoot}", "")));
  }
}
