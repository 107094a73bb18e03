package calder.stages.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import calder.engine.stage.ParameterException;
import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.Polygon;
import calder.schemas.Table;
import calder.stages.Inputs;
import calder.stages.grid.PixelGridStage.Cells;
import calder.stages.grid.PixelGridStage.Parameters;
import calder.stages.grid.PixelGridStage.PerAxis;
import calder.stages.grid.PixelGridStage.Square;
import calder.stages.mesh.Meshes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

public class PixelGridStageTest {
  private static final Mesh RECTANGLE = Polygon.of(new double[] {0, 0, 4, 0, 4, 2, 0, 2}).mesh(1);

  public static Table grid(Mesh mesh, Cells cells, @Nullable List<Double> box) {
    return new PixelGridStage()
        .compute(new Parameters(cells, box), new Inputs(Map.of("mesh", Meshes.table(mesh))))
        .table();
  }

  @Test
  void theUnitDiskHasThePapersPixels() {
    assertEquals(17_692, grid(DiskMesh.of(64, 1), new Square(150), null).rows());
  }

  @Test
  void oneCountGivesSquarePixelsRowByRow() {
    Table grid = grid(RECTANGLE, new Square(4), null);
    assertArrayEquals(new double[] {.5, 1.5, 2.5, 3.5, .5, 1.5, 2.5, 3.5}, grid.doubles("x"));
    assertArrayEquals(new double[] {.5, .5, .5, .5, 1.5, 1.5, 1.5, 1.5}, grid.doubles("y"));
  }

  @Test
  void twoCountsDivideTheBoundingRectangle() {
    Table grid = grid(RECTANGLE, new PerAxis(List.of(2, 8)), null);
    assertEquals(16, grid.rows());
    assertEquals(2, Grids.steps(grid)[0]);
    assertEquals(0.25, Grids.steps(grid)[1]);
  }

  @Test
  void aBoxIsCutToTheDomain() {
    Table grid = grid(RECTANGLE, new Square(2), List.of(3.0, 5.0, 0.0, 1.0));
    assertArrayEquals(new double[] {3.5, 3.5}, grid.doubles("x"));
    assertArrayEquals(new double[] {0.25, 0.75}, grid.doubles("y"));
  }

  @Test
  void refusesABoxBesideTheDomain() {
    assertThrows(
        InvalidProblemException.class,
        () -> grid(RECTANGLE, new Square(9), List.of(7.0, 8.0, 0.0, 1.0)));
  }

  @Test
  void refusesMalformedParameters() {
    assertThrows(
        ParameterException.class, () -> new Parameters(new PerAxis(List.of(1, 2, 3)), null));
    assertThrows(
        ParameterException.class, () -> new Parameters(new Square(2), List.of(1.0, 0.0, 0.0, 1.0)));
  }
}
