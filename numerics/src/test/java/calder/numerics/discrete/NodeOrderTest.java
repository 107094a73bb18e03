package calder.numerics.discrete;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.equation.Equation;
import calder.numerics.fem.Forms;
import calder.numerics.fem.Space;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeOrderTest {
  private static boolean[] within(Space space, double radius) {
    boolean[] inside = new boolean[space.size()];
    for (int node = 0; node < inside.length; node++) {
      double distance = Math.hypot(Math.hypot(space.x(node), space.y(node)), space.z(node));
      inside[node] = distance < radius && !space.isBoundary(node);
    }
    return inside;
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 0", "2, 2, 0.4", "2, 3, 2", "3, 1, 2", "3, 2, 0.5", "3, 3, 0"})
  void everyNodeHasOnePlace(int dimension, int degree, double radius) {
    Space space = new Space(dimension == 2 ? DiskMesh.of(12, 1) : BallMesh.of(4, 1), degree);
    int[] order =
        NodeOrder.of(space, Forms.stiffness(space), within(space, 2), within(space, radius));
    Arrays.sort(order);
    assertThat(order).isEqualTo(IntStream.range(0, space.size()).toArray());
  }

  /** A dissection of all the nodes leaves 47 entries for each. */
  @Test
  void cubicElementsFillLittle() {
    Discretization discretization =
        Discretization.of(Equation.paper(2), DiskMesh.of(64, 1), 3, Crew.ALONE);
    assertThat(discretization.problem.entries() / 2).isLessThan(41L * discretization.rowCount());
  }
}
