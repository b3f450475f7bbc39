package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.FilePaths;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/**
 * TypeScript's type checker, in GraalJS. It reads files and runs none. For one thread at a time.
 */
public final class GraalChecker implements AutoCloseable {
  private static final String LIBRARY_FOLDER = "/.typescript";

  private final Engine engine = GraalEngine.create();
  private final Function<String, Optional<String>> sources;
  private final Value checker;
  private final BrowserDeclarations browser =
      new BrowserDeclarations(
          ParserBundle.resource(
              FilePaths.folder(ParserBundle.COMPILER) + "/" + BrowserDeclarations.FILE));

  /**
   * Starts the compiler.
   *
   * @param sources the text of a workspace file by its absolute path, as offsets count it; empty
   *     for any other file
   */
  public GraalChecker(Function<String, Optional<String>> sources) {
    this.sources = sources;
    Context context = Context.newBuilder("js").engine(engine).build();
    context.eval(GraalEngine.source(ParserBundle.COMPILER));
    context.eval(GraalEngine.source("checker.js"));
    Map<String, Object> files =
        Map.of(
            "read",
            (ProxyExecutable) path -> read(path[0].asString()),
            "browserGlobal",
            (ProxyExecutable)
                name ->
                    browser.of(name[0].asString()).map(GraalChecker::withoutComments).orElse(null),
            "isFile",
            (ProxyExecutable) path -> new File(path[0].asString()).isFile(),
            "isFolder",
            (ProxyExecutable) path -> new File(path[0].asString()).isDirectory(),
            "realPath",
            (ProxyExecutable) path -> realPath(path[0].asString()));
    Value globals = context.getBindings("js");
    this.checker =
        globals
            .getMember("createChecker")
            .execute(globals.getMember("ts"), ProxyObject.fromMap(files), LIBRARY_FOLDER);
  }

  /** A checker with one set of compiler options. */
  public interface Program {
    /**
     * For each declaration of the member whose name ends at an offset, a line: its file, the sort
     * of its owner, and the owner's name, parted by tabs.
     */
    String targets(String path, int end);
  }

  /**
   * Starts a program, which reads modules as questions lead to them. Files are parsed once for all
   * programs.
   *
   * @param globals the files that count without being imported
   */
  public Program open(String folder, String compilerOptions, Collection<String> globals) {
    Value targets =
        checker.invokeMember("open", folder, compilerOptions, String.join("\n", globals));
    return (path, end) -> targets.execute(path, end).asString();
  }

  private @Nullable String read(String path) {
    if (path.equals(LIBRARY_FOLDER + "/" + BrowserDeclarations.FILE)) {
      return withoutComments(browser.header());
    }
    if (path.startsWith(LIBRARY_FOLDER + "/")) {
      String resource =
          FilePaths.folder(ParserBundle.COMPILER) + path.substring(LIBRARY_FOLDER.length());
      return GraalChecker.class.getResource(resource) == null
          ? null
          : withoutComments(ParserBundle.resource(resource));
    }
    return sources
        .apply(path)
        .orElseGet(
            () -> {
              try {
                return Encoding.decode(Files.readAllBytes(Path.of(path)))
                    .map(
                        file -> path.endsWith(".d.ts") ? withoutComments(file.text()) : file.text())
                    .orElse(null);
              } catch (IOException | InvalidPathException e) {
                return null;
              }
            });
  }

  private static String realPath(String path) {
    try {
      return Path.of(path).toRealPath().toString().replace(File.separatorChar, '/');
    } catch (IOException e) {
      return path;
    }
  }

  /**
   * Comments are most of a declaration file, and the interpreter would scan each character of them.
   * References stay.
   */
  private static String withoutComments(String text) {
    StringBuilder code = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      int end = Lexical.skipToken(text, at);
      if (text.startsWith("/*", at)) {
        code.append(text.substring(at, end).indexOf('\n') < 0 ? ' ' : '\n');
      } else if (text.charAt(at) != ' ' || (at > 0 && text.charAt(at - 1) > ' ')) {
        code.append(text, at, end);
      }
      at = end;
    }
    return code.toString();
  }

  @Override
  public void close() {
    engine.close(true);
  }
}
