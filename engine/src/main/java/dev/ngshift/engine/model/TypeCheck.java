package dev.ngshift.engine.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.GraalChecker;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Asks TypeScript's real checker what the model cannot tell. The checker starts at the first
 * question that the cache cannot answer, and sees the workspace as it is on disk, so it is built
 * once for a run.
 */
public final class TypeCheck implements AutoCloseable {

  /** What declares a member. */
  public enum Sort {
    CLASS,
    OBJECT,
    TYPE
  }

  /**
   * One declaration that an access means.
   *
   * @param file a workspace path, if it lies in the workspace
   * @param owner the name of the class or interface; empty for a literal
   */
  public record Target(String file, Sort sort, String owner) {
    /** Whether this is a member of a class or interface of any snapshot. */
    public boolean isIn(Declaration type) {
      return file.equals(type.script().path()) && owner.equals(type.name());
    }
  }

  private final Snapshot original;
  private final String root;
  private final Optional<Path> cacheFolder;
  private final Map<String, GraalChecker.Program> programs = new HashMap<>();
  private @Nullable AnswerCache answers;
  private @Nullable GraalChecker checker;

  public TypeCheck(Snapshot original, Optional<Path> cacheFolder) {
    this.original = original;
    this.root = original.workspace().root().toString().replace(File.separatorChar, '/');
    this.cacheFolder = cacheFolder;
  }

  /**
   * The declarations that an access of any snapshot means; none if its receiver is {@code any}, or
   * a fix wrote it.
   */
  public List<Target> targets(MemberAccess access) {
    Span key = access.key().span().original();
    if (original.script(key.file().path()).isEmpty() || !key.text().equals(access.key().text())) {
      return List.of();
    }
    if (answers == null) {
      answers = new AnswerCache(cacheFolder, fingerprint());
    }
    return answers
        .get(key.file().path() + ":" + key.end(), () -> ask(key))
        .lines()
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                new Target(cells[0], Sort.valueOf(cells[1].toUpperCase(Locale.ROOT)), cells[2]))
        .toList();
  }

  /** Whether a question has made the compiler start. */
  public boolean started() {
    return checker != null;
  }

  private String ask(Span key) {
    if (checker == null) {
      checker =
          new GraalChecker(
              path ->
                  path.startsWith(root + "/")
                      ? original.script(path.substring(root.length() + 1)).map(Script::text)
                      : Optional.empty());
    }
    GraalChecker compiler = checker;
    TsConfig config = original.workspace().configOf(key.file().path());
    return programs
        .computeIfAbsent(options(config), options -> compiler.open(root, options, globals(config)))
        .targets(absolute(key.file().path()), key.end())
        .replace(root + "/", "");
  }

  private List<String> globals(TsConfig config) {
    return original.scripts().stream()
        .filter(TypeCheck::countsWithoutImport)
        .map(Script::path)
        .filter(path -> original.workspace().configOf(path).paths().equals(config.paths()))
        .map(this::absolute)
        .toList();
  }

  /** Whether a file declares globals or adds to a module. */
  private static boolean countsWithoutImport(Script script) {
    List<Node> statements = script.statements();
    return statements.stream()
            .anyMatch(it -> it.is(Kind.MODULE_DECLARATION) && it.has(Kind.DECLARE_KEYWORD))
        || (script.path().endsWith(".d.ts")
            && statements.stream()
                .noneMatch(
                    it ->
                        it instanceof ImportDeclaration
                            || it.is(Kind.EXPORT_DECLARATION)
                            || it.has(Kind.EXPORT_KEYWORD)));
  }

  private String absolute(String path) {
    return original
        .workspace()
        .root()
        .resolve(path)
        .normalize()
        .toString()
        .replace(File.separatorChar, '/');
  }

  /**
   * Only what decides types. Resolution is always the bundler's, which finds whatever the older
   * kinds do.
   */
  private String options(TsConfig config) {
    ObjectNode options =
        config
            .compilerOptions()
            .deepCopy()
            .retain(
                "lib",
                "noImplicitAny",
                "noImplicitThis",
                "strictNullChecks",
                "esModuleInterop",
                "allowSyntheticDefaultImports");
    options
        .put("strict", config.strictFlag("strict", original.version()))
        .put("target", "es2022")
        .put("module", "esnext")
        .put("moduleResolution", "bundler")
        .put("moduleDetection", "force")
        .put("experimentalDecorators", true)
        .put("noEmit", true)
        .put("baseUrl", absolute(Objects.requireNonNullElse(config.baseUrl(), "")))
        .putArray("types");
    ObjectNode paths = options.putObject("paths");
    config
        .paths()
        .forEach(
            (pattern, targets) -> {
              ArrayNode absolute = paths.putArray(pattern);
              targets.forEach(target -> absolute.add(root + "/" + target));
            });
    return options.toString();
  }

  /** Any file can change any answer, and so can the installed packages. */
  private String fingerprint() {
    Workspace workspace = original.workspace();
    StringBuilder all = new StringBuilder();
    original
        .scripts()
        .forEach(script -> all.append(script.path()).append(TreeCache.hash(script.text())));
    workspace.programs().forEach(config -> all.append(options(config).replace(root, "")));
    for (String name :
        List.of(
            "package.json",
            "package-lock.json",
            "yarn.lock",
            "pnpm-lock.yaml",
            "node_modules/.package-lock.json",
            "node_modules/@angular/core/package.json")) {
      try {
        all.append(
            TreeCache.hash(
                new String(
                    Files.readAllBytes(workspace.root().resolve(name)),
                    StandardCharsets.ISO_8859_1)));
      } catch (IOException e) {
        all.append("no ").append(name);
      }
    }
    return TreeCache.hash(all.toString());
  }

  @Override
  public void close() {
    if (checker != null) {
      checker.close();
    }
    if (checker != null && answers != null) {
      answers.save();
    }
  }
}
