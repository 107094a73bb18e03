package calder.schemas;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Works through the columns or pages of a table on a given number of threads. */
final class Lanes {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "calder-table");
            thread.setDaemon(true);
            return thread;
          });

  private Lanes() {}

  /** Runs the indices below {@code count}. None is still running when it returns or throws. */
  static void forEach(int count, int threads, IntConsumer body) {
    AtomicInteger next = new AtomicInteger();
    Runnable lane =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            body.accept(i);
          }
        };
    CompletableFuture<?>[] lanes = new CompletableFuture<?>[Math.max(1, Math.min(threads, count))];
    for (int k = lanes.length - 1; k >= 0; k--) {
      lanes[k] = CompletableFuture.runAsync(lane, k == 0 ? Runnable::run : Lanes::start);
    }
    try {
      CompletableFuture.allOf(lanes).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static void start(Runnable lane) {
    try {
      THREADS.execute(lane);
    } catch (OutOfMemoryError noMoreThreads) {
      lane.run();
    }
  }
}
