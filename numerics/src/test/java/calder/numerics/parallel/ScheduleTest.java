package calder.numerics.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  private static final int STEPS = 600;

  /** When each step ran. A part first sleeps, so that parts overlap if they may. */
  private static int[] moments(Schedule schedule) {
    int[] order = schedule.order();
    int[] moments = new int[order.length];
    AtomicInteger clock = new AtomicInteger();
    schedule.run(
        new Crew(4),
        (from, to) -> {
          LockSupport.parkNanos(50_000);
          for (int place = from; place < to; place++) {
            moments[order[place]] = clock.incrementAndGet();
          }
        });
    assertThat(clock).hasValue(order.length);
    assertThat(moments).doesNotContain(0);
    return moments;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 30, STEPS})
  void aStepRunsAfterItsChildrenAndInReverseBeforeThem(int reach) {
    Random random = new Random(reach);
    int[] parents = new int[STEPS];
    Arrays.setAll(parents, step -> step + 1 + random.nextInt(reach));
    Arrays.setAll(parents, step -> parents[step] < STEPS ? parents[step] : -1);
    Schedule schedule = Schedule.upTree(parents, random.longs(STEPS, 1, 5000).toArray());
    int[] up = moments(schedule);
    int[] down = moments(schedule.reversed());
    for (int step = 0; step < STEPS; step++) {
      if (parents[step] >= 0) {
        assertThat(up[step]).isLessThan(up[parents[step]]);
        assertThat(down[step]).isGreaterThan(down[parents[step]]);
      }
    }
  }

  @Test
  void wavesFollowEachOtherAndAGroupKeepsItsOrder() {
    int[] groups = IntStream.range(0, STEPS).map(step -> step % 60).toArray();
    int[] waves = Arrays.stream(groups).map(group -> group % 3).toArray();
    long[] work = new long[STEPS];
    Arrays.fill(work, 3000);
    int[] moments = moments(Schedule.ofGroups(groups, waves, work));
    for (int step = 0; step < STEPS; step++) {
      assertThat((moments[step] - 1) / (STEPS / 3)).isEqualTo(waves[step]);
      assertThat(moments[step]).isGreaterThan(step < 60 ? 0 : moments[step - 60]);
    }
  }

  @Test
  void noStepsAreNoWork() {
    assertThat(moments(Schedule.upTree(new int[0], new long[0]).reversed())).isEmpty();
  }
}
