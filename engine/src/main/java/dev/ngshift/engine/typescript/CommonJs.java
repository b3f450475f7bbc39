package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.FilePaths;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.proxy.ProxyExecutable;

/**
 * Lets a build step take data out of an npm package that lies on the class path, without Node.
 * Internal.
 */
public final class CommonJs {
  private static final String LOADER =
      """
      (read, join) => function load(path) {
        const module = { exports: {} };
        new Function('module', 'exports', 'require', read(path))(module, module.exports, (name) => load(join(path, name)));
        return module.exports;
      }""";

  private CommonJs() {}

  /**
   * Loads a module, and gives its exports to a JavaScript function that returns a string.
   *
   * @param resource the module's resource name, without the leading slash and the ending
   */
  public static String extract(String resource, String function) {
    try (Engine engine = GraalEngine.create();
        Context context = Context.newBuilder("js").engine(engine).build()) {
      ProxyExecutable read = path -> ParserBundle.resource("/" + path[0].asString() + ".js");
      ProxyExecutable join =
          paths -> FilePaths.join(FilePaths.folder(paths[0].asString()), paths[1].asString());
      return context
          .eval("js", function)
          .execute(context.eval("js", LOADER).execute(read, join).execute(resource))
          .asString();
    }
  }
}
