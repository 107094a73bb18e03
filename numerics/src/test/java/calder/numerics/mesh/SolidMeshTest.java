package calder.numerics.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.InvalidProblemException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolidMeshTest {
  private static final double[] REGULAR = {1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1};

  private static long boundaryFacets(Mesh mesh) {
    return IntStream.range(0, 4 * mesh.cellCount())
        .filter(i -> mesh.isBoundary(i / 4, i % 4))
        .count();
  }

  private static int eulerCharacteristic(Mesh mesh) {
    return mesh.vertexCount() - mesh.edgeCount() + mesh.facetCount() - mesh.cellCount();
  }

  @Test
  void aRegularTetrahedronOfEitherHandHasItsVolumeAndAngle() {
    for (int[] corners : List.of(new int[] {0, 1, 2, 3}, new int[] {1, 0, 2, 3})) {
      Mesh mesh = Mesh.of(3, REGULAR, corners);
      assertThat(mesh.measure()).isCloseTo(8.0 / 3, within(1e-15));
      assertThat(mesh.smallestAngle()).isCloseTo(Math.toDegrees(Math.acos(1.0 / 3)), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 12, 20})
  void aBallIsConformingAndWellShaped(int resolution) {
    int n = (resolution + 1) / 2;
    Mesh mesh = BallMesh.of(resolution, 3);
    assertThat(mesh.cellCount()).isEqualTo(20 * n * n * n);
    assertThat(boundaryFacets(mesh)).isEqualTo(20L * n * n);
    assertThat(eulerCharacteristic(mesh)).isEqualTo(1);
    assertThat(mesh.smallestAngle()).isGreaterThan(37);
    assertThat(1 - mesh.measure() / (36 * Math.PI)).isBetween(0.3 / (n * n), 0.6 / (n * n));
  }

  @Test
  void aBoxIsFilledByBricksNoLongerThanItsSize() {
    Box box = new Box(0.1, -1, 1, 0.2, 2, 2.5);
    Mesh mesh = BoxMesh.of(box, 0.3);
    assertThat(mesh.bounds()).isEqualTo(box);
    assertThat(mesh.cellCount()).isEqualTo(6 * 3 * 4 * 2);
    assertThat(boundaryFacets(mesh)).isEqualTo(4 * (3 * 4 + 4 * 2 + 2 * 3));
    assertThat(mesh.measure()).isCloseTo(0.9 * 1.2 * 0.5, within(1e-14));
  }

  @Test
  void aThinBoxGetsSmallBricksRatherThanFlatOnes() {
    assertThat(BoxMesh.of(new Box(0, 0, 1, 1, 0, 0.1), 5).smallestAngle())
        .isCloseTo(45, within(1e-9));
  }

  @Test
  void aPointIsFoundInTheCellWhoseCornersAverageToIt() {
    Mesh mesh = BoxMesh.of(new Box(0, 0, 1, 1, 0, 1), 0.25);
    Random random = new Random(1);
    double[] lambda = new double[4];
    for (int i = 0; i < 500; i++) {
      // Some of the points lie on faces, edges and vertices.
      double[] point = random.ints(3, -2, 19).mapToDouble(k -> k / 16.0).toArray();
      int cell = mesh.find(point[0], point[1], point[2]);
      assertThat(cell >= 0)
          .isEqualTo(IntStream.range(0, 3).allMatch(a -> point[a] >= 0 && point[a] <= 1));
      for (int axis = 0; axis < 3 && cell >= 0; axis++) {
        mesh.barycentric(cell, point[0], point[1], point[2], lambda);
        assertThat(mesh.coordinate(cell, lambda, axis)).isCloseTo(point[axis], within(1e-14));
        assertThat(lambda[axis]).isGreaterThan(-1e-12);
      }
    }
  }

  @Test
  void twoTetrahedraOnOneSideOfAFaceAreRefused() {
    double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.2, 0.2, 2, 0, 0, -1};
    assertThat(boundaryFacets(Mesh.of(3, points, new int[] {0, 1, 2, 3, 2, 5, 1, 0}))).isEqualTo(6);
    assertThatThrownBy(() -> Mesh.of(3, points, new int[] {0, 1, 2, 3, 2, 4, 1, 0}))
        .hasMessage("tetrahedron 1 overlaps a tetrahedron with which it shares a face");
  }

  @Test
  void aPointOfAnotherDimensionIsNotInside() {
    assertThatThrownBy(() -> BallMesh.of(2, 1).contains(0, 0))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("solid");
    assertThat(DiskMesh.of(4, 1).contains(0, 0, 0.1)).isFalse();
  }

  @Test
  void tooManyTetrahedraAreRefusedBeforeAnyIsMade() {
    assertThatThrownBy(() -> BallMesh.of(200, 1))
        .hasMessageContaining("20,000,000 tetrahedra is past the limit");
    assertThatThrownBy(() -> BoxMesh.of(new Box(0, 0, 1, 1, 0, 1), 1e-30))
        .hasMessageContaining("past the limit");
  }
}
