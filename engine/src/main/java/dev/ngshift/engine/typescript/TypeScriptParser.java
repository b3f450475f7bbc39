package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.SourceFile;

/**
 * Turns files into syntax trees: from the cache where it has them, else in GraalJS, on all threads.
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
    return file.memo().get(Script.class, () -> new Script(file, tree(file.text())));
  }

  /** Parses the next version of a file, given the tree of the one before. */
  public Script reparse(Script before, SourceFile file) {
    return parse(file);
  }

  private FlatTree tree(String text) {
    String key = cache.key(text);
    FlatTree tree = cache.get(key);
    if (tree == null) {
      tree = graal.parse(text);
      cache.put(key, tree);
    }
    return tree;
  }

  /** Whether any text was missing from the cache, so that GraalJS had to start. */
  public boolean startedCompiler() {
    return graal.started();
  }

  @Override
  public void close() {
    workers.close();
    graal.close();
    cache.trim();
  }
}
