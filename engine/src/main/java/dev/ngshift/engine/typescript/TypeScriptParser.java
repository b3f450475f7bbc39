package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.SourceFile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns files into syntax trees. TypeScript's parser is slow in an interpreter, so it sees each
 * {@link Shape} of code once, and a run that meets no new one never starts it.
 */
public final class TypeScriptParser implements AutoCloseable {
  private final TreeCache cache;
  private final Workers workers;
  private final GraalParser graal = new GraalParser();

  public TypeScriptParser(TreeCache cache, int threads) {
    this.cache = cache;
    this.workers = new Workers(threads);
  }

  /** The threads that parsing runs on, for other work that is done per file. */
  public Workers workers() {
    return workers;
  }

  /** Parses one file on the calling thread. Each version of a file has one tree. */
  public Script parse(SourceFile file) {
    return file.memo().get(Script.class, () -> new Script(file, tree(file)));
  }

  /** Shapes know no JSX, which a JavaScript file may hold under any name. */
  private FlatTree tree(SourceFile file) {
    String path = file.path();
    FlatTree plain = path.endsWith("x") ? null : tree(file.text());
    return plain == null || (plain.errorAt >= 0 && path.endsWith("js"))
        ? whole(file.text(), true)
        : plain;
  }

  FlatTree tree(String text) {
    FlatTree assembled = assembled(text);
    return assembled != null ? assembled : whole(text);
  }

  @Nullable FlatTree assembled(String text) {
    return TreeAssembler.assemble(
        text,
        shape -> {
          String key = shape.key();
          FlatTree known = cache.get(key);
          return known != null
              ? known
              : cache.put(key, shape.learn(graal.parse(shape.code(), false)));
        });
  }

  FlatTree whole(String text) {
    return whole(text, false);
  }

  private FlatTree whole(String text, boolean jsx) {
    String key = TreeCache.hash(text) + (jsx ? "#jsx" : "#");
    FlatTree known = cache.get(key);
    return known != null ? known : cache.put(key, graal.parse(text, jsx));
  }

  /**
   * Whether the tree that is put together from a text's shapes is the compiler's tree of the whole
   * text. For tests.
   */
  public boolean agreesWithCompiler(String text) {
    FlatTree assembled = assembled(text);
    return assembled == null
        || (whole(text).errorAt < 0 && Arrays.equals(assembled.nodes, whole(text).nodes));
  }

  /** Whether anything was missing from the cache, so that GraalJS had to start. */
  public boolean startedCompiler() {
    return graal.started();
  }

  @Override
  public void close() {
    workers.close();
    graal.close();
    cache.save();
  }
}
