package calder.stages.inversion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.StageException;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Family;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.stages.Inputs;
import calder.stages.grid.PixelGridStage.Square;
import calder.stages.grid.PixelGridStageTest;
import calder.stages.mesh.Meshes;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class NonlinearCorrectionStageTest {
  private static final Mesh MESH = DiskMesh.of(8, 1);
  private static final double[] EPS = {0.1, -0.1, -1, 0.5};

  /** Corrects measurements of zero at ξ = 0 by a constant draft. */
  private static Output correct(double value, @Nullable Family family) {
    Table grid = PixelGridStageTest.grid(DiskMesh.of(8, 2), new Square(16), null);
    Table draft =
        Table.builder(Datasets.INVERSION)
            .copy(grid, "x", "y")
            .column("re", Arrays.stream(grid.doubles("x")).map(x -> value).toArray())
            .column("im", new double[grid.rows()])
            .build();
    Table.Builder measurements =
        Table.builder(Datasets.MEASUREMENTS)
            .metadata(Datasets.FAMILY, "polarization")
            .column("probe", new int[EPS.length])
            .column("eps", EPS)
            .column("sigma", new double[] {1, 2, 3, 4});
    for (String name : new String[] {"xi_x", "xi_y", "re", "im"}) {
      measurements.column(name, new double[EPS.length]);
    }
    return new NonlinearCorrectionStage()
        .compute(
            new NonlinearCorrectionStage.Parameters(family),
            new Inputs(
                Map.of(
                    "mesh",
                    Meshes.table(MESH),
                    "draft",
                    draft,
                    "measurements",
                    measurements.build())));
  }

  @Test
  void subtractsTheCubicTermAndKeepsTheRest() {
    Table table = correct(1, null).table();
    double[] re = table.doubles("re");
    assertEquals(Math.PI / 4, (re[0] - re[1]) / 2e-3, 0.03);
    assertArrayEquals(new double[] {1, 2, 3, 4}, table.doubles("sigma"));
    assertEquals("polarization", table.metadata().get(Datasets.FAMILY));
  }

  @Test
  void aZeroDraftChangesNothing() {
    assertArrayEquals(new double[EPS.length], correct(0, null).table().doubles("re"));
  }

  /** A constant q on the unit disk folds near ε = −1.4/q. */
  @Test
  void leavesOutWhatLiesBeyondTheDraftsFold() {
    Output output = correct(1.55, null);
    assertArrayEquals(new double[] {0.1, -0.1}, output.table().doubles("eps"));
    assertTrue(output.warnings().get(0).contains("-0.85"));
    assertThrows(StageException.class, () -> correct(5, null));
  }

  @Test
  void refusesAFamilyThatContradictsTheMeasurements() {
    assertThrows(ParameterException.class, () -> correct(1, Family.REAL));
  }
}
