package dev.ngshift.engine.typescript;

import dev.ngshift.engine.source.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A pool of threads whose stacks are deep enough for any input within the limits. */
public final class Workers implements AutoCloseable {
  private final int count;
  private final ExecutorService pool;

  public Workers(int count) {
    this.count = count;
    this.pool =
        Executors.newFixedThreadPool(
            count,
            task -> {
              Thread thread = new Thread(null, task, "ngshift-worker", Limits.STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });
  }

  /**
   * Applies a function to every item, on all threads; the results keep the items' order. Not
   * reentrant.
   */
  public <T, R> List<R> map(List<T> items, Function<T, R> function) {
    AtomicInteger next = new AtomicInteger();
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
            results.set(i, function.apply(items.get(i)));
          }
        };
    List<Future<?>> running = new ArrayList<>();
    for (int i = 0; i < Math.min(count, items.size()); i++) {
      running.add(pool.submit(drain));
    }
    running.forEach(Workers::await);
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  /** Does work on one new thread with a deep stack, and waits for it. */
  public static <R> R onDeepStack(Supplier<R> work) {
    FutureTask<R> task = new FutureTask<>(work::get);
    new Thread(null, task, "ngshift-run", Limits.STACK_BYTES).start();
    return await(task);
  }

  private static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
