package calder.numerics.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrewTest {
  /** A signal whose waiters fail instead of hanging. */
  private static CompletableFuture<Boolean> signal() {
    return new CompletableFuture<Boolean>().orTimeout(1, TimeUnit.MINUTES);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 16, 1001})
  void rangesCoverEveryIndexOnce(int count) {
    AtomicIntegerArray visits = new AtomicIntegerArray(count);
    new Crew(4)
        .inRanges(
            count, 3, (from, to) -> IntStream.range(from, to).forEach(visits::incrementAndGet));
    assertThat(IntStream.range(0, count).filter(i -> visits.get(i) == 1)).hasSize(count);
  }

  @Test
  void goesOnAloneIfTheSystemRefusesAThread() {
    Executor refusing =
        work -> {
          throw new OutOfMemoryError("unable to create native thread");
        };
    List<Integer> done = new ArrayList<>();
    new Crew(3, refusing).forEach(5, done::add);
    assertThat(done).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void anIdleThreadHelps() {
    CompletableFuture<Boolean> secondHasRun = signal();
    Crew.Both<Boolean, Boolean> both =
        new Crew(2).both(secondHasRun::join, () -> secondHasRun.complete(true));
    assertThat(both.first()).isTrue();
    assertThat(both.second()).isTrue();
  }

  @Test
  void nobodyHelpsWhileEveryThreadHasATask() {
    Crew crew = new Crew(2);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Runnable loop =
        () ->
            crew.forEach(
                20,
                part -> {
                  threads.add(Thread.currentThread());
                  LockSupport.parkNanos(1_000_000);
                });
    crew.task(
        () ->
            crew.task(
                () -> {
                  loop.run();
                  return true;
                }));
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void theFailureOfTheFirstPartWinsThoughItComesLast() {
    CompletableFuture<Boolean> laterIsFailing = signal();
    assertThatThrownBy(
            () ->
                new Crew(2)
                    .forEach(
                        2,
                        part -> {
                          if (part == 0) {
                            laterIsFailing.join();
                            LockSupport.parkNanos(5_000_000);
                          }
                          laterIsFailing.complete(true);
                          throw new IllegalStateException("part " + part);
                        }))
        .hasMessage("part 0");
  }

  @Test
  void anErrorOfAHelperReachesTheCaller() {
    CompletableFuture<Boolean> helperHasStarted = signal();
    assertThatThrownBy(
            () ->
                new Crew(2)
                    .both(
                        helperHasStarted::join,
                        () -> {
                          helperHasStarted.complete(true);
                          throw new OutOfMemoryError("in the helper");
                        }))
        .isInstanceOf(OutOfMemoryError.class);
  }
}
