package dev.ngshift.engine.model;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.workspace.TsConfig;
import java.util.List;
import java.util.function.Predicate;

/**
 * The settings of all the tsconfigs that compile one file, as a library's own and an application's
 * both do. A fix has to be right under each, so a check counts as on if any turns it on.
 */
public final class CompilerSettings {
  private final Snapshot snapshot;
  private final String path;

  private CompilerSettings(Snapshot snapshot, String path) {
    this.snapshot = snapshot;
    this.path = path;
  }

  /** For a template, give its component. */
  public static CompilerSettings of(Snapshot snapshot, Located place) {
    return new CompilerSettings(snapshot, place.file().path());
  }

  /** Whether something holds of any of the tsconfigs. */
  public boolean any(Predicate<TsConfig> test) {
    Predicate<TsConfig> mayHold =
        config ->
            test.test(config)
                || (!config.missingBases().isEmpty() && test.test(config.withStrictestBase()));
    return mayHold.test(snapshot.workspace().configOf(path))
        || snapshot.workspace().programs().stream()
            .filter(mayHold)
            .anyMatch(config -> Programs.filesOf(snapshot, List.of(config)).contains(path));
  }

  /** Whether something holds of them all. */
  public boolean all(Predicate<TsConfig> test) {
    return !any(test.negate());
  }

  /** Whether a compiler option may be set to true. */
  public boolean flag(String name) {
    return any(config -> config.flag(name));
  }

  /** Whether an option of Angular's compiler may be true, given its default. */
  public boolean angularFlag(String name, boolean fallback) {
    return any(config -> config.angularFlag(name, fallback));
  }

  public boolean strictNullChecks() {
    return any(config -> config.strictFlag("strictNullChecks", snapshot.version()));
  }

  public boolean noImplicitAny() {
    return any(config -> config.strictFlag("noImplicitAny", snapshot.version()));
  }

  public boolean strictTemplates() {
    return any(config -> config.strictTemplates(snapshot.version()));
  }

  /** Whether imports may be emitted as they are written, so that those of types have to say so. */
  public boolean keepsImports() {
    return any(
        config -> config.flag("verbatimModuleSyntax") || config.flag("preserveValueImports"));
  }

  /** Whether the content of a structural directive may be type-checked. */
  public boolean checksTemplateBodies() {
    return any(config -> config.checksTemplateBodies(snapshot.version()));
  }

  /** Whether initialisers may run before parameter properties are set. */
  public boolean definesClassFields() {
    return any(TsConfig::definesClassFields);
  }
}
