package calder.numerics.parallel;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the parts of a loop with threads that have nothing else to do.
 *
 * <p>Whole tasks side by side are the cheapest use of cores, so a loop gets helpers only while
 * fewer threads are at work than the crew has: before the tasks can start, and when the last of
 * them runs alone. A loop's parts depend on its size alone, so helpers never change a result.
 */
public final class Crew {
  /** Leaves every loop to its caller. */
  public static final Crew ALONE = new Crew(1);

  private static final int MOST_RANGES = 16;

  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "calder-crew");
            thread.setDaemon(true);
            return thread;
          });

  private static final Map<Integer, Crew> SHARED = new ConcurrentHashMap<>();

  /** Work on the indices in [from, to). */
  public interface Range {
    void run(int from, int to);
  }

  private final int threads;
  private final Executor executor;
  private final AtomicInteger tasks = new AtomicInteger();
  private final AtomicInteger helpers = new AtomicInteger();

  /** A crew of this many threads, its callers included. */
  public Crew(int threads) {
    this(threads, THREADS);
  }

  Crew(int threads, Executor executor) {
    if (threads < 1) {
      throw new IllegalArgumentException("a crew needs a thread, and has " + threads);
    }
    this.threads = threads;
    this.executor = executor;
  }

  /** The crew of this size that the whole process shares, so that its users see each other. */
  public static Crew shared(int threads) {
    return SHARED.computeIfAbsent(threads, Crew::new);
  }

  /** Runs one of several tasks, whose thread meanwhile counts as at work. */
  public <T> T task(Supplier<T> work) {
    tasks.incrementAndGet();
    try {
      return work.get();
    } finally {
      tasks.decrementAndGet();
    }
  }

  /**
   * Runs independent parts. Of those that fail, the lowest-numbered throws, and higher ones may not
   * run.
   */
  public void forEach(int parts, IntConsumer body) {
    inWaves(new int[] {0, parts}, body);
  }

  /**
   * Runs independent indices from 0 to {@code count}, in ranges of {@link #rangeLength}.
   *
   * @param shortest the fewest indices that are worth handing to another thread
   */
  public void inRanges(int count, int shortest, Range body) {
    int length = rangeLength(count, shortest);
    forEach(
        (count + length - 1) / length,
        part -> body.run(part * length, Math.min(count, (part + 1) * length)));
  }

  /** The length of every range but the last. */
  public static int rangeLength(int count, int shortest) {
    return Math.max(shortest, Math.max(0, count - 1) / MOST_RANGES + 1);
  }

  /** Runs two independent computations, which do not give null. The caller takes the first. */
  public <A, B> Both<A, B> both(Supplier<A> first, Supplier<B> second) {
    Both<A, B> both = new Both<>();
    forEach(
        2,
        part -> {
          if (part == 0) {
            both.first = first.get();
          } else {
            both.second = second.get();
          }
        });
    return both;
  }

  /** The results of {@link #both}. */
  public static final class Both<A, B> {
    private @Nullable A first;
    private @Nullable B second;

    private Both() {}

    public A first() {
      return Objects.requireNonNull(first);
    }

    public B second() {
      return Objects.requireNonNull(second);
    }
  }

  /**
   * Runs consecutive waves of parts, each wave after the one before has ended.
   *
   * @param waves wave w has the parts from waves[w] to waves[w + 1]
   */
  void inWaves(int[] waves, IntConsumer body) {
    new Loop(waves, body).lead(this);
  }

  /** Starts a helper, if a thread is free. */
  boolean hire(Runnable help) {
    int busy = helpers.get();
    if (Math.max(1, tasks.get()) + busy >= threads || !helpers.compareAndSet(busy, busy + 1)) {
      return false;
    }
    try {
      executor.execute(
          () -> {
            help.run();
            helpers.decrementAndGet();
          });
      return true;
    } catch (OutOfMemoryError noMoreThreads) {
      // The place stays taken, so that the system is not asked again at every part.
      return false;
    }
  }
}
