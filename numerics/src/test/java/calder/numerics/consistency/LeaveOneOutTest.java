package calder.numerics.consistency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class LeaveOneOutTest {
  private final Random random = new Random(1);
  private final double[][] columns =
      IntStream.range(0, 5)
          .mapToObj(k -> random.doubles(12, -3, 3).toArray())
          .toArray(double[][]::new);
  private final double[] y = random.doubles(12, -5, 5).toArray();

  /** By conditioning the Gaussian with the covariance I + X Xᵀ on some entries. */
  private double deviation(int entry, int[] given) {
    DMatrixRMaj block = new DMatrixRMaj(given.length, given.length);
    DMatrixRMaj cross = new DMatrixRMaj(given.length, 1);
    for (int i = 0; i < given.length; i++) {
      cross.set(i, covariance(given[i], entry));
      for (int j = 0; j < given.length; j++) {
        block.set(i, j, covariance(given[i], given[j]));
      }
    }
    DMatrixRMaj factors = cross.createLike();
    CommonOps_DDRM.solve(block, cross, factors);
    double mean =
        IntStream.range(0, given.length).mapToDouble(i -> factors.get(i) * y[given[i]]).sum();
    return Math.abs(y[entry] - mean)
        / Math.sqrt(covariance(entry, entry) - CommonOps_DDRM.dot(factors, cross));
  }

  private double covariance(int i, int j) {
    return (i == j ? 1 : 0) + Arrays.stream(columns).mapToDouble(c -> c[i] * c[j]).sum();
  }

  @Test
  void aDeviationIsTheMissOfThePredictionFromTheOthers() {
    LeaveOneOut all = new Ridge(columns, Crew.ALONE).leaveOneOut(y);
    LeaveOneOut rest = all.without(0).without(1);
    for (int entry = 2; entry < y.length; entry++) {
      int own = entry;
      assertThat(all.deviation(entry))
          .isCloseTo(
              deviation(entry, IntStream.range(0, 12).filter(i -> i != own).toArray()),
              within(1e-9));
      assertThat(rest.deviation(entry))
          .isCloseTo(
              deviation(entry, IntStream.range(2, 12).filter(i -> i != own).toArray()),
              within(1e-9));
    }
  }
}
