package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Home;
import java.nio.file.Path;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;

/** How GraalJS is set up. Its contexts get no access to files, processes or Java classes. */
final class GraalEngine {
  private GraalEngine() {}

  /**
   * A stock JDK only interprets, which is expected; most of TypeScript never runs, so it is
   * translated lazily.
   */
  static Engine create() {
    // Truffle unpacks a library below user.home, which is "?" for a user who has no home.
    if (!Path.of(System.getProperty("user.home")).isAbsolute()) {
      System.getProperties()
          .putIfAbsent(
              "polyglot.engine.userResourceCache",
              Home.of(System.getenv()).resolve(".cache/org.graalvm.polyglot").toString());
    }

    return Engine.newBuilder("js")
        .allowExperimentalOptions(true)
        .option("engine.WarnInterpreterOnly", "false")
        .option("js.lazy-translation", "true")
        .build();
  }

  static Source source(String resource) {
    return Source.newBuilder("js", ParserBundle.resource(resource), FilePaths.name(resource))
        .buildLiteral();
  }
}
