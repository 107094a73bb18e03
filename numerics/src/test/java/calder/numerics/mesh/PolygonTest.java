package calder.numerics.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import calder.numerics.InvalidProblemException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PolygonTest {
  private static final double[] L_SHAPE = {-1, -1, 1, -1, 1, 0, 0, 0, 0, 1, -1, 1};

  @Test
  void anLShapeIsFilledWithNearlyEquilateralTriangles() {
    Mesh mesh = requireGoodMesh(L_SHAPE, 0.04);
    assertThat((double) mesh.cellCount())
        .isCloseTo(3 / (Math.sqrt(3) / 4 * 0.04 * 0.04), withinPercentage(10));
    assertThat(mesh.contains(0.5, 0.5)).isFalse();
    assertThat(mesh.contains(-0.5, 0.5)).isTrue();
  }

  @Test
  void takesEitherDirectionAClosedRingAndVerticesAlongASide() {
    requireGoodMesh(new double[] {0, 0, 0, 1, 1, 1, 1, 0}, 0.3);
    requireGoodMesh(new double[] {0, 0, 0.1, 0.1, 0.3, 0.3, 0.7, 0.7, 1, 1, 0, 1, 0, 0.5}, 0.2);
    Mesh closed = Polygon.of(new double[] {0, 0, 1, 0, 1, 1, 0, 1, 0, 0}).mesh(5);
    assertThat(closed.cellCount()).isEqualTo(2);
  }

  @Test
  void gradesTowardsSlitsNeedlesAndShortSides() {
    requireGoodMesh(new double[] {-1, -1, 1, -1, 1, -1e-4, 0, 0, 1, 1e-4, 1, 1, -1, 1}, 0.2);
    requireGoodMesh(new double[] {0, 0, 1, 0, 1, 0.01}, 0.2);
    requireGoodMesh(new double[] {0, 0, 1, 0, 1, 1, 1e-6, 1, 0, 1 - 1e-6}, 0.2);
    requireGoodMesh(new double[] {0, 0, 1, 0, 1, 0.002, 0, 0.002}, 0.5);
  }

  @Test
  void worksAtAnyScaleAndFarFromTheOrigin() {
    for (double[] scaleAndShift : new double[][] {{1e-9, 0}, {1e9, 0}, {1, 1e5}}) {
      double[] xy = L_SHAPE.clone();
      for (int i = 0; i < xy.length; i++) {
        xy[i] = xy[i] * scaleAndShift[0] + scaleAndShift[1];
      }
      requireGoodMesh(xy, 0.13 * scaleAndShift[0]);
    }
  }

  @Test
  void randomStarsAreCoveredExactlyByGoodTriangles() {
    for (int seed = 0; seed < Integer.getInteger("fuzz.cases", 150); seed++) {
      Random random = new Random(seed);
      int count = 4 + random.nextInt(40);
      double[] xy = new double[2 * count];
      for (int v = 0; v < count; v++) {
        double angle = 2 * Math.PI * (v + 0.95 * random.nextDouble()) / count;
        double radius = 0.05 + random.nextDouble();
        xy[2 * v] = radius * Math.cos(angle);
        xy[2 * v + 1] = radius * Math.sin(angle);
      }
      requireGoodMesh(xy, 0.05 + random.nextDouble() * random.nextDouble());
    }
  }

  @Test
  void polygonsOnASmallGridAreMeshedOrRefused() {
    int meshed = 0;
    for (int seed = 0; seed < 20 * Integer.getInteger("fuzz.cases", 150); seed++) {
      Random random = new Random(seed);
      double[] xy =
          random.ints(8 + 2L * random.nextInt(4), 0, 6).mapToDouble(i -> 0.1 * i).toArray();
      try {
        Polygon.of(xy);
      } catch (InvalidProblemException refused) {
        continue;
      }
      if (xy[0] != xy[xy.length - 2] || xy[1] != xy[xy.length - 1]) {
        requireGoodMesh(xy, 0.1);
        meshed++;
      }
    }
    assertThat(meshed).isGreaterThan(100);
  }

  @Test
  void refusesWhatIsNotASimplePolygon() {
    assertThatThrownBy(() -> Polygon.of(new double[] {0, 0, 1, 1, 1, 0, 0, 1}))
        .hasMessageContaining("the side from vertex 1 to 2 crosses the side from vertex 3 to 4");
    assertThatThrownBy(() -> Polygon.of(new double[] {0, 0, 2, 0, 2, 2, 1, 0, 0, 2}))
        .hasMessageContaining("vertex 4, at (1.0, 0.0), lies on the side from vertex 1 to 2");
    assertThatThrownBy(() -> Polygon.of(new double[] {0, 0, 1, 1, 2, 2}))
        .hasMessageContaining("lies on");
    assertThatThrownBy(() -> Polygon.of(new double[] {0, 0, 1, 0, 1, 0, 0, 1}))
        .hasMessageContaining("vertices 2 and 3 coincide");
    assertThatThrownBy(() -> Polygon.of(new double[] {0, 0, 1, 0})).hasMessageContaining("not 2");
    assertThatThrownBy(() -> Polygon.of(new double[] {0, 0, 1, 0, 1, 1, 0}))
        .hasMessageContaining("two coordinates");
  }

  @Test
  void refusesTooFineAMeshBeforeMakingIt() {
    assertThatThrownBy(() -> Polygon.of(L_SHAPE).mesh(1e-5))
        .hasMessageContaining("69,282,032,303 triangles is past the limit");
  }

  /** The shoelace area and the perimeter are the polygon's, and no angle is needlessly small. */
  private static Mesh requireGoodMesh(double[] xy, double size) {
    int n = xy.length;
    double area = 0;
    double perimeter = 0;
    double sharpest = 180;
    for (int i = 0; i < n; i += 2) {
      double ax = xy[(i + 2) % n] - xy[i];
      double ay = xy[(i + 3) % n] - xy[i + 1];
      double bx = xy[(i + n - 2) % n] - xy[i];
      double by = xy[(i + n - 1) % n] - xy[i + 1];
      area += ((xy[i] - xy[0]) * ay - (xy[i + 1] - xy[1]) * ax) / 2;
      perimeter += Math.hypot(ax, ay);
      double angle = Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by);
      sharpest = Math.min(sharpest, Math.toDegrees(angle));
    }
    Mesh mesh = Polygon.of(xy).mesh(size);
    String name = Arrays.toString(xy) + " at size " + size;
    assertThat(Measures.area(mesh)).as(name).isCloseTo(Math.abs(area), withinPercentage(1e-7));
    assertThat(Measures.perimeter(mesh)).as(name).isCloseTo(perimeter, withinPercentage(1e-7));
    assertThat(Measures.eulerCharacteristic(mesh)).as(name).isEqualTo(1);
    assertThat(Measures.longestEdge(mesh)).as(name).isLessThan(1.5 * size);
    assertThat(mesh.smallestAngle()).as(name).isGreaterThan(Math.min(25, 0.999 * sharpest));
    return mesh;
  }
}
