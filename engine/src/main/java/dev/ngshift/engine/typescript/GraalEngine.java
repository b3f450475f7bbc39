package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.FilePaths;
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
