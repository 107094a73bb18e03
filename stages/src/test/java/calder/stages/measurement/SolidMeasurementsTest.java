package calder.stages.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.Inputs;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolidMeasurementsTest {
  private static final int VALUES = 9;
  private static final int ROWS = 3 * VALUES;

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  /** Three probes that differ only in ξ_z, with I = (1 + ξ_z) ε². */
  private static Table measurements(IntToDoubleFunction z) {
    double[] eps = column(row -> row % VALUES - 4);
    Table forward =
        Variant.builder(Datasets.FORWARD, Variant.ofDimension(3))
            .column("probe", IntStream.range(0, ROWS).map(row -> row / VALUES).toArray())
            .column("xi_x", column(row -> 1))
            .column("xi_y", column(row -> 2))
            .column("xi_z", column(z))
            .column("eps", eps)
            .column("branch", new int[ROWS])
            .column("flux_re", column(row -> (1 + z.applyAsDouble(row)) * eps[row] * eps[row]))
            .column("flux_im", new double[ROWS])
            .column("weight_re", column(row -> 1))
            .column("weight_im", new double[ROWS])
            .build();
    return new NoiseStage()
        .compute(new NoiseStage.Parameters(0, 1), new Inputs(Map.of("forward", forward)))
        .table();
  }

  @Test
  void theThirdComponentReachesTheFourierData() {
    Table measurements = measurements(row -> Math.floorDiv(row, VALUES));
    Table derivatives =
        new SeriesFitStage()
            .compute(
                new SeriesFitStage.Parameters(null, null, null, false, true),
                new Inputs(Map.of("measurements", measurements)))
            .table();
    Table fourier =
        new FourierStage()
            .compute(new FourierStage.Parameters(), new Inputs(Map.of("derivatives", derivatives)))
            .table();
    assertThat(Variant.dimension(fourier)).isEqualTo(3);
    assertThat(fourier.doubles("xi_z")).containsExactly(0, 1, 2);
    assertThat(fourier.doubles("re")).containsExactly(new double[] {1, 2, 3}, within(1e-10));
  }

  @Test
  void aProbeWithTwoThirdComponentsIsRefused() {
    assertThatThrownBy(() -> measurements(row -> row == 4 ? 7 : 0))
        .hasMessageContaining("ξ = (1, 2, 7) here and ξ = (1, 2, 0)");
  }
}
