package calder.numerics.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.formula.CellField;
import calder.numerics.formula.Field;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.BoxMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.Polygon;
import calder.numerics.probe.Frequency;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Meshes, point location and integrals, in other units and far from the origin. */
class UnitsAndOriginTest {
  private static final double[] NOTCHED = {0, 0, 1, 0, 1, 0.3, 0.6, 0.3, 0.6, 0.4, 0, 1};

  /** Takes a coordinate c to unit·(c + shift), and q to height·q. */
  record Frame(double unit, double shift, double height) {
    double of(double coordinate) {
      return unit * (coordinate + shift);
    }

    double[] of(double[] coordinates) {
      return Arrays.stream(coordinates).map(this::of).toArray();
    }

    Mesh polygon(double[] xy, double size) {
      return Polygon.of(of(xy)).mesh(unit * size);
    }

    /** A formula in X, Y and Z, which are the coordinates before the map. */
    Potential formula(String text) {
      for (String axis : List.of("x", "y", "z")) {
        String back = "((%s - %s) / %s)".formatted(axis, of(0), unit);
        text = text.replace(axis.toUpperCase(Locale.ROOT), back);
      }
      return Potential.of(Formula.parse(height + " * (" + text + ")"));
    }
  }

  static List<Frame> frames() {
    return List.of(
        new Frame(1e3, 0, 1e-6),
        new Frame(1e-3, 7.3, 1e6),
        new Frame(1, 1e6, 1),
        new Frame(1e-3, -987_654.321, 1e-6));
  }

  @ParameterizedTest
  @MethodSource("frames")
  void aPolygonGetsTheSameTriangles(Frame frame) {
    Random random = new Random(1);
    for (int k = 0; k < 20; k++) {
      double[] xy = k < 4 ? NOTCHED : star(random, k < 10 ? 0.5 : 0.1, 3 + k);
      double size = new double[] {0.1, 0.125, 0.05, 0.3}[k % 4];
      assertSame(Polygon.of(xy).mesh(size), frame.polygon(xy, size), frame);
    }
  }

  @ParameterizedTest
  @MethodSource("frames")
  void aBoxGetsTheSameTetrahedra(Frame frame) {
    double[] min = {0.1, 0.2, 0.3};
    double[] max = {1.1, 0.9, 0.35};
    Mesh moved = BoxMesh.of(Box.of(frame.of(min), frame.of(max)), frame.unit);
    assertThat(moved.cellCount()).isEqualTo(6 * 20 * 14);
    assertSame(BoxMesh.of(Box.of(min, max), 1), moved, frame);
  }

  @ParameterizedTest
  @MethodSource("frames")
  void pointsOnTheBoundaryAreInsideAndThoseJustBeyondAreNot(Frame frame) {
    Mesh mesh = frame.polygon(NOTCHED, 0.05);
    for (int k = 1; k < 60; k++) {
      double x = frame.of(0.01 * k);
      assertThat(mesh.contains(x, frame.of(1 - 0.01 * k))).isTrue();
      assertThat(mesh.contains(x, frame.of(1 - 0.01 * k + 1e-7))).isFalse();
    }
  }

  @ParameterizedTest
  @MethodSource("frames")
  void aFlatTriangleIsRefused(Frame frame) {
    double[] xy = frame.of(new double[] {0, 0.1, 0.1, 0.4, 0.3, 1});
    assertThatThrownBy(() -> Mesh.of(2, xy, new int[] {0, 1, 2})).hasMessageContaining("one line");
  }

  @ParameterizedTest
  @MethodSource("frames")
  void formulasHaveTheSameIntegrals(Frame frame) {
    Mesh mesh = frame.polygon(NOTCHED, 0.1);
    assertIntegral(mesh, frame.formula("X"), frame, 0.15 + 0.054, 1e-7);
    assertIntegral(mesh, frame.formula("(X < 0.6) * (Y < 0.3)"), frame, 0.18, 1e-7);
    Potential ring = frame.formula("ring(X - 0.3, Y - 0.3, 0.2, 0.2001)");
    assertIntegral(mesh, ring, frame, Math.PI * 0.4001e-4, 1e-5);
    Potential dot = frame.formula("exp(-((X - 0.33)^2 + (Y - 0.27)^2) / 1e-8)");
    assertIntegral(mesh, dot, frame, Math.PI * 1e-8, 1e-5);
    assertThatThrownBy(() -> frame.formula("1 / hypot(X - 0.33, Y - 0.27)").requireFiniteOn(mesh))
        .hasMessageContaining("not finite");
  }

  @Test
  void aSmallDistantSolidHasTheSameIntegral() {
    Frame frame = new Frame(1e-3, 1e6, 1e6);
    Box cube = Box.of(frame.of(new double[3]), frame.of(new double[] {1, 1, 1}));
    Potential ball = frame.formula("shell(X - 0.4, Y - 0.5, Z - 0.45, 0, 0.1)");
    assertIntegral(BoxMesh.of(cube, frame.unit / 2), ball, frame, 4e-3 * Math.PI / 3, 1e-5);
  }

  @ParameterizedTest
  @MethodSource("frames")
  void anImageHasTheSameIntegralAndTheSameValuesOnItsBorders(Frame frame) {
    Box box = Box.of(frame.of(new double[] {0.1, 0}), frame.of(new double[] {0.7, 0.3}));
    double[] values = IntStream.range(0, 60).mapToDouble(i -> i * frame.height).toArray();
    Field image = new CellField(box, new int[] {60, 1}, values);
    assertIntegral(frame.polygon(NOTCHED, 0.1), Potential.of(image), frame, 0.18 * 29.5, 1e-7);
    for (int i = 0; i < values.length; i++) {
      assertThat(image.at(frame.of(0.1 + 0.01 * i), frame.of(0.3))).isEqualTo(values[i]);
    }
  }

  private static void assertIntegral(
      Mesh mesh, Potential q, Frame frame, double exact, double tolerance) {
    double expected = exact * frame.height * Math.pow(frame.unit, mesh.dimension());
    q.requireFiniteOn(mesh);
    assertThat(FourierTransform.of(mesh, q, List.of(Frequency.ZERO)).get(0).re() / expected)
        .as("%s", q)
        .isCloseTo(1, within(tolerance));
    assertThat(Transforms.byQuadrature(mesh, q, 1e-6, Frequency.ZERO).re() / expected)
        .as("%s", q)
        .isCloseTo(1, within(tolerance));
  }

  private static void assertSame(Mesh mesh, Mesh moved, Frame frame) {
    assertThat(corners(moved)).isEqualTo(corners(mesh));
    double furthest = 0;
    for (int v = 0; v < mesh.vertexCount(); v++) {
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        double gap = moved.coordinate(v, axis) - frame.of(mesh.coordinate(v, axis));
        furthest = Math.max(furthest, Math.abs(gap));
      }
    }
    assertThat(furthest).isLessThan(2e-9 * frame.unit);
  }

  private static int[] corners(Mesh mesh) {
    int each = mesh.cornerCount();
    return IntStream.range(0, each * mesh.cellCount())
        .map(i -> mesh.vertex(i / each, i % each))
        .toArray();
  }

  /** A polygon with random radii from the least to ½. */
  private static double[] star(Random random, double least, int count) {
    double[] xy = new double[2 * count];
    for (int v = 0; v < count; v++) {
      double radius = least + (0.5 - least) * random.nextDouble();
      xy[2 * v] = radius * Math.cos(2 * Math.PI * v / count);
      xy[2 * v + 1] = radius * Math.sin(2 * Math.PI * v / count);
    }
    return xy;
  }
}
