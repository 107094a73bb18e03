package calder.numerics.consistency;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConsistencyTest {
  /** One sensor reads a constant, and each reading is wilder than the last. */
  @Test
  void dataThatAreAllContradictedAreReportedAsSuch() {
    int count = 100;
    double[] re = new double[count];
    Arrays.setAll(re, i -> Math.pow(-1.4, i));
    LinearData data =
        new LinearData(
            re,
            new double[count],
            Vectors.constant(count, 1e-3),
            new boolean[count],
            new int[count],
            List.of(numbers -> new double[][] {Vectors.constant(numbers.length, 1)}),
            List.of());

    double[] outliers = Consistency.of(data, new boolean[count], Crew.ALONE).outliers();

    assertThat(IntStream.range(0, count).filter(i -> outliers[i] > 0)).hasSize(count);
  }
}
