package dev.ngshift.engine.recipe;

import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Glob;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A condition on the files in which a declared recipe looks for sites. */
@FunctionalInterface
interface Precondition {
  /** What is known of a file. */
  interface Subject {
    String path();

    Workspace workspace();

    /** Whether it has an import that passes a test; empty if its imports are not the question. */
    Optional<Boolean> imports(Predicate<ImportDeclaration> test);
  }

  /** Empty if the answer hangs on imports that the subject leaves open. */
  Optional<Boolean> holds(Subject subject);

  /** All the conditions of a list or a mapping. */
  static Precondition of(YamlValue value) {
    return all(
        value.oneOrMore().stream()
            .flatMap(
                item ->
                    item
                        .withKeys(
                            List.of(
                                "path", "imports", "angular", "packages", "contains", "not", "any"))
                        .entries()
                        .stream())
            .map(entry -> of(entry.key().text(), entry.value()))
            .toList());
  }

  private static Precondition of(String key, YamlValue value) {
    return switch (key) {
      case "not" -> not(of(value));
      case "any" -> any(value.list().stream().map(Precondition::of).toList());
      case "path" ->
          any(value.oneOrMore().stream().map(glob -> path(new Glob(glob.text()))).toList());
      case "imports" -> any(value.oneOrMore().stream().map(Precondition::imports).toList());
      case "packages" -> all(value.entries().stream().map(Precondition::installed).toList());
      case "contains" -> all(value.entries().stream().map(Precondition::contains).toList());
      default -> angular(VersionRange.of(value));
    };
  }

  private static Precondition path(Glob glob) {
    return subject -> Optional.of(glob.matches(subject.path()));
  }

  private static Precondition angular(Predicate<AngularVersion> range) {
    return subject -> Optional.of(range.test(subject.workspace().version()));
  }

  private static Precondition installed(YamlValue.Entry entry) {
    String name = entry.key().text();
    Predicate<AngularVersion> range = VersionRange.of(entry.value());
    return subject -> Optional.of(subject.workspace().versionOf(name).filter(range).isPresent());
  }

  private static Precondition contains(YamlValue.Entry entry) {
    String path =
        entry
            .key()
            .text(text -> !text.startsWith("/") && !text.contains(".."), "a path in the workspace");
    Pattern regex = entry.value().regex();
    return subject ->
        Optional.of(
            subject
                .workspace()
                .read(path)
                .filter(file -> regex.matcher(file.text()).find())
                .isPresent());
  }

  private static Precondition imports(YamlValue value) {
    if (value.isMapping()) {
      return all(
          value.entries().stream()
              .map(entry -> imports(entry.value().text(), entry.key().text()))
              .toList());
    }
    return imports(value.text(), "");
  }

  private static Precondition imports(String module, String name) {
    return subject ->
        subject.imports(
            statement ->
                FilePaths.isWithin(statement.module(), module)
                    && (name.isEmpty()
                        || statement.bindings().stream()
                            .anyMatch(
                                binding ->
                                    binding.imported().equals(name)
                                        || (binding.imported().equals("*")
                                            && !statement.script().identifiers(name).isEmpty()))));
  }

  private static Precondition not(Precondition condition) {
    return subject -> condition.holds(subject).map(holds -> !holds);
  }

  private static Precondition all(List<Precondition> conditions) {
    return not(any(conditions.stream().map(Precondition::not).toList()));
  }

  private static Precondition any(List<Precondition> conditions) {
    return subject -> {
      List<Optional<Boolean>> answers =
          conditions.stream().map(condition -> condition.holds(subject)).toList();
      return answers.contains(Optional.of(true))
          ? Optional.of(true)
          : answers.contains(Optional.<Boolean>empty()) ? Optional.empty() : Optional.of(false);
    };
  }
}
