package calder.stages.inversion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.numerics.InvalidProblemException;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.stages.Inputs;
import calder.stages.potential.Potentials;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ErrorStagesTest {
  /** Four pixels of area 1/4, with no metadata, as a user's program would write them. */
  private static final Table IMAGE =
      Table.builder(Datasets.INVERSION)
          .column("x", new double[] {0, 0.5, 0, 0.5})
          .column("y", new double[] {0, 0, 0.5, 0.5})
          .column("re", new double[] {0, 1, 3, 1})
          .column("im", new double[] {0, 0, 0, 4})
          .build();

  private static Output metrics(String real) {
    return new MetricsStage()
        .compute(
            new MetricsStage.Parameters(),
            new Inputs(Map.of("inversion", IMAGE, "potential", Potentials.table(real, "0"))));
  }

  private static Table fourier(double[] xi, double[] re) {
    return Table.builder(Datasets.FOURIER)
        .column("probe", new int[] {0, 1})
        .column("xi_x", xi)
        .column("xi_y", new double[] {1, 1})
        .column("re", re)
        .column("im", new double[2])
        .column("sigma", new double[] {0.5, 0.5})
        .build();
  }

  private static Table fourierError(Table recovered) {
    Table exact = fourier(new double[] {0, 1.0 / 3}, new double[] {3, 4});
    return new FourierErrorStage()
        .compute(
            new FourierErrorStage.Parameters(),
            new Inputs(Map.of("fourier", recovered, "exact", exact)))
        .table();
  }

  @Test
  void theL2ErrorIsAbsoluteAndCountsBothParts() {
    Table table = metrics("2 * x").table();
    assertArrayEquals(
        new String[] {"l2_error", "relative_l2_error", "max_error"}, table.texts("name"));
    assertArrayEquals(new double[] {2.5, 5 / Math.sqrt(2), 4}, table.doubles("value"), 1e-14);
  }

  @Test
  void aZeroPotentialHasNoRelativeError() {
    Output output = metrics("0");
    assertArrayEquals(new String[] {"l2_error", "max_error"}, output.table().texts("name"));
    assertTrue(output.warnings().get(0).startsWith("relative_l2_error"));
  }

  @Test
  void aPoleAtAPixelIsRefused() {
    assertThrows(InvalidProblemException.class, () -> metrics("1 / x"));
  }

  @Test
  void fourierDataAreMatchedByFrequency() {
    Table errors = fourierError(fourier(new double[] {0.33333333, -1e-16}, new double[] {5, 3}));
    assertArrayEquals(new double[] {0.2, Math.sqrt(0.5), 1, 1}, errors.doubles("value"), 1e-14);
  }

  @Test
  void aFrequencyWithoutAnExactValueIsRefused() {
    Table recovered = fourier(new double[] {0, 0.3334}, new double[2]);
    assertEquals(1, assertThrows(RowException.class, () -> fourierError(recovered)).row());
  }
}
