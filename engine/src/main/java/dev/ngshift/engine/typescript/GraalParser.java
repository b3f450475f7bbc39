package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.Limits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Runs TypeScript's parser in GraalJS. Nothing starts until the first text; each thread takes a
 * context of its own.
 */
final class GraalParser implements AutoCloseable {

  private final Deque<Value> idle = new ConcurrentLinkedDeque<>();
  private @Nullable Loaded loaded;

  /** What contexts share, so that the parser's code is read once. */
  private record Loaded(Engine engine, Source parser, Source bridge) {}

  FlatTree parse(String text, boolean jsx) {
    Optional<FlatTree> refusal = EarlyLimits.refusal(text);
    if (refusal.isPresent()) {
      return refusal.get();
    }
    Value parse = idle.poll();
    if (parse == null) {
      parse = newContext();
    }
    try {
      FlatTree tree = read(parse.execute(text, jsx));
      idle.push(parse);
      return tree;
    } catch (PolyglotException e) {
      // The parser keeps state between calls, so a context that failed is not used again.
      boolean overflow =
          e.isResourceExhausted() || String.valueOf(e.getMessage()).contains("call stack");
      return FlatTree.failed(
          0, overflow ? EarlyLimits.TOO_DEEP : "TypeScript's parser failed: " + e.getMessage());
    }
  }

  private static FlatTree read(Value result) {
    int errorAt = result.getMember("errorAt").asInt();
    if (errorAt >= 0) {
      return FlatTree.failed(errorAt, result.getMember("error").asString());
    }
    int[] nodes = new int[result.getMember("length").asInt()];
    byte[] bytes = new byte[nodes.length * Integer.BYTES];
    result.getMember("buffer").readBuffer(0, bytes, 0, bytes.length);
    ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asIntBuffer().get(nodes);
    for (int i = 0; i < nodes.length; i += FlatTree.STRIDE) {
      if (FlatTree.depth(nodes[i]) > Limits.TREE_DEPTH) {
        return FlatTree.failed(nodes[i + 1], EarlyLimits.TOO_LONG);
      }
    }
    return new FlatTree(nodes, -1, "");
  }

  private Value newContext() {
    Loaded shared = load();
    Context context = Context.newBuilder("js").engine(shared.engine()).build();
    Value typescript = context.eval(shared.parser());
    context.eval(shared.bridge());
    String roles = Stream.of(Role.values()).map(Role::property).collect(Collectors.joining(","));
    return context.getBindings("js").getMember("createBridge").execute(typescript, roles);
  }

  private synchronized Loaded load() {
    if (loaded == null) {

      loaded =
          new Loaded(
              GraalEngine.create(),
              GraalEngine.source(ParserBundle.RESOURCE),
              GraalEngine.source("bridge.js"));
    }
    return loaded;
  }

  synchronized boolean started() {
    return loaded != null;
  }

  @Override
  public synchronized void close() {
    idle.clear();
    if (loaded != null) {
      loaded.engine().close(true);
      loaded = null;
    }
  }
}
