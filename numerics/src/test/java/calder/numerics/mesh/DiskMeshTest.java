package calder.numerics.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DiskMeshTest {
  @Test
  void thePapersResolutionHasThePapersSize() {
    assertThat(DiskMesh.of(64, 1).cellCount()).isBetween(7_400, 7_800);
  }

  @Test
  void everyResolutionFillsARegularPolygonWithGoodTriangles() {
    for (int resolution = 2; resolution <= 70; resolution++) {
      Mesh mesh = DiskMesh.of(resolution, 3);
      int rim = 2 * mesh.edgeCount() - 3 * mesh.cellCount();
      assertThat(Measures.area(mesh))
          .isCloseTo(9 * rim * Math.sin(2 * Math.PI / rim) / 2, withinPercentage(1e-9));
      assertThat(Measures.eulerCharacteristic(mesh)).isEqualTo(1);
      assertThat(mesh.bounds()).isEqualTo(new Box(-3, -3, 3, 3));
      assertThat(mesh.smallestAngle()).isGreaterThan(30);
      assertThat(Measures.longestEdge(mesh)).isLessThan(1.5 * 6 / resolution);
    }
  }

  @Test
  void containsThePointsOfTheDiskAndNoOthers() {
    Mesh mesh = DiskMesh.of(40, 1);
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double x = 2.2 * random.nextDouble() - 1.1;
      double y = 2.2 * random.nextDouble() - 1.1;
      double r = Math.hypot(x, y);
      if (r < 0.999 || r > 1) {
        assertThat(mesh.contains(x, y)).isEqualTo(r < 1);
      }
    }
    assertThat(mesh.contains(0, 0) && mesh.contains(1, 0) && mesh.contains(0.3, 0)).isTrue();
  }

  @Test
  void refusesAHugeMeshBeforeMakingIt() {
    assertThatThrownBy(() -> DiskMesh.of(Integer.MAX_VALUE, 1)).hasMessageContaining("the limit");
  }
}
