package calder.numerics.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class PatchesTest {
  /** Some of the unit squares of [0, n]², numbered row by row. */
  private static Mesh squares(int n, IntPredicate kept) {
    double[] xy = new double[2 * (n + 1) * (n + 1)];
    Arrays.setAll(xy, i -> i % 2 == 0 ? i / 2 % (n + 1) : i / 2 / (n + 1));
    return Mesh.of(
        2,
        xy,
        IntStream.range(0, n * n)
            .filter(kept)
            .map(square -> square + square / n)
            .flatMap(v -> IntStream.of(v, v + 1, v + n + 2, v, v + n + 2, v + n + 1))
            .toArray());
  }

  private static void assertCentres(List<Patch> patches, double... xy) {
    assertThat(patches.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y())).toArray())
        .containsExactly(xy, within(1e-12));
  }

  @Test
  void aPatchIsASquaredCosineOfTheStraightDistance() {
    Patch patch = new Patch(1, 2, 3, 6);
    assertThat(patch.value(1, 2, 3)).isEqualTo(1);
    assertThat(patch.value(1, 2.6, 3.8)).isCloseTo(0.75, within(1e-15));
    assertThat(patch.value(3, 4, 4.1)).isZero();
  }

  @Test
  void patchesGoCounterClockwiseFromTheRightAndPassOverHoles() {
    Outline frame = new Outline(squares(3, square -> square != 4));
    assertCentres(frame.around(3, 1), 3, 1.5, 0.5, 3, 0.5, 0);
    assertCentres(frame.along(0, 180, 2, 1), 3, 3, 0, 3);
    assertCentres(frame.along(-45, 45, 3, 1), 3, 0.5, 3, 1.5, 3, 2.5);
    assertCentres(frame.along(90, 450, 2, 1), 0, 1.5, 3, 1.5);
  }

  @Test
  void aRayAlongAnEdgeMeetsItsFarEnd() {
    assertCentres(new Outline(squares(2, square -> square != 3)).around(2, 1), 2, 1, 0, 1);
  }

  @Test
  void anOutlineThatIsNotOneOrThatTheRayMissesIsRefused() {
    assertThatThrownBy(() -> new Outline(squares(2, square -> square % 3 == 0)))
        .hasMessageContaining("2 parts");
    assertThatThrownBy(() -> new Outline(squares(3, s -> s != 4 && s != 5)).around(4, 1))
        .hasMessageContaining("misses the mesh");
  }

  @Test
  void aPatchMustBeAtTheBoundaryAndSpanTwoEdges() {
    Facets facets = new Facets(squares(6, square -> true));
    facets.requireResolved(List.of(new Patch(3, 0, 0, 2), new Patch(2.5, 6.9, 0, 3)));
    assertThatThrownBy(() -> facets.requireResolved(List.of(new Patch(3, 1.1, 0, 5))))
        .isInstanceOf(Facets.OffBoundaryException.class)
        .hasMessageContaining("patch 0 at (3.000, 1.100) is 1.10 from the boundary");
    for (Patch narrow : List.of(new Patch(3, 0, 0, 1.9), new Patch(3, -0.9, 0, 2.2))) {
      assertThatThrownBy(() -> facets.requireResolved(List.of(narrow)))
          .isInstanceOf(InvalidProblemException.class)
          .hasMessageContaining("too narrow");
    }
  }

  @Test
  void theDistanceToATriangleIsToItsFaceItsEdgeOrItsCorner() {
    List<Position> triangle =
        List.of(new Position(0, 0, 0), new Position(4, 0, 0), new Position(0, 4, 0));
    assertThat(new Position(1, 1, -2).distance(triangle)).isEqualTo(2);
    assertThat(new Position(1, -3, 4).distance(triangle)).isEqualTo(5);
    assertThat(new Position(-1, -2, 2).distance(triangle)).isEqualTo(3);
  }

  @Test
  void completeDrivesDetermineEveryProductOfThreePatches() {
    double[][] drives = Patterns.complete(4, 3);
    DMatrixRMaj products = new DMatrixRMaj(drives.length, 64);
    Arrays.setAll(
        products.data,
        k -> drives[k / 64][k % 4] * drives[k / 64][k / 4 % 4] * drives[k / 64][k / 16 % 4]);
    assertThat(drives.length).isEqualTo(20);
    assertThat(Patterns.completeCount(4, 3)).isEqualTo(20);
    assertThat(MatrixFeatures_DDRM.rank(products)).isEqualTo(20);
  }

  @Test
  void smoothDrivesAreStrongestInSlowVariationsAndLackNone() {
    List<Patch> ring =
        IntStream.range(0, 16)
            .mapToObj(k -> new Patch(Math.cos(k * Math.PI / 8), Math.sin(k * Math.PI / 8), 0, 0.3))
            .toList();
    double[][] drives = Patterns.smooth(ring, 480, 1);
    double[] powers = new double[9];
    for (double[] drive : drives) {
      assertThat(Arrays.stream(drive).map(Math::abs).max()).hasValue(1);
      for (int k = 0; k < powers.length; k++) {
        double rate = k * Math.PI / 8;
        double re = IntStream.range(0, 16).mapToDouble(j -> drive[j] * Math.cos(rate * j)).sum();
        double im = IntStream.range(0, 16).mapToDouble(j -> drive[j] * Math.sin(rate * j)).sum();
        powers[k] += re * re + im * im;
      }
    }
    assertThat(new double[] {powers[8], powers[2], powers[1], powers[0]}).isSorted();
    assertThat(powers[0] / powers[8]).isBetween(4.0, 16.0);
    assertThat(Patterns.smooth(ring, 480, 2)[0]).isNotEqualTo(drives[0]);
  }
}
