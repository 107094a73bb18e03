package calder.numerics.equation;

import calder.numerics.InvalidProblemException;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * How well a mesh resolves the solutions of a linear part. Elements of degree d and size h get κ²
 * wrong by the share (d!/(2d)!)² (κh)²ᵈ/(2d + 1), and a wave's error of phase adds up along its way
 * (Ainsworth, SIAM J. Numer. Anal. 42, 2004).
 *
 * @param step the largest |κ| h of a cell
 * @param wavenumber the largest real part of the local wavenumber κ
 * @param radius half the longest side of the domain's bounding box
 */
public record Dispersion(double step, double wavenumber, double radius) {
  /** The error of a solution past which it is refused. */
  private static final double MOST_ERROR = 0.05;

  /** The error that a degree must stay below where Calder chooses it. */
  private static final double GOOD_ERROR = 0.002;

  /** That share for κh = 1, by degree. */
  private static final double[] DISPERSION = {Double.NaN, 1.0 / 12, 1.0 / 720, 1.0 / 100_800};

  /** The error of interpolating exp(i x) on an interval of length 1, by degree. */
  private static final double[] INTERPOLATION = {Double.NaN, 1.0 / 8, 1.0 / 125, 1.0 / 1944};

  /** The size h of a cell over its longest edge: about the height of an equilateral one. */
  private static final double SIZE = 0.8;

  public static Dispersion of(LinearPart linear, Mesh mesh) {
    double step = 0;
    double wavenumber = 0;
    for (int cell = 0; cell < mesh.cellCount() && !linear.annihilatesConstants(); cell++) {
      double[][] corners = mesh.corners(cell);
      double[] centre = new double[3];
      for (double[] corner : corners) {
        Arrays.setAll(centre, axis -> centre[axis] + corner[axis] / corners.length);
      }
      Complex local = linear.localWavenumber(centre[0], centre[1], centre[2]);
      step = Math.max(step, local.abs() * SIZE * mesh.longestEdge(cell));
      wavenumber = Math.max(wavenumber, local.re());
    }
    double extent = IntStream.range(0, 3).mapToDouble(mesh.bounds()::extent).max().orElseThrow();
    return new Dispersion(step, wavenumber, extent / 2);
  }

  /**
   * Half the shortest period of the products N(v_f) v_g, by which readings see q. It is infinite
   * without waves.
   */
  public static double halfPeriod(Equation equation, Mesh mesh) {
    double drives = equation.power() * of(equation.linear(), mesh).wavenumber;
    return Math.PI / (drives + of(equation.sensed(), mesh).wavenumber);
  }

  /** The largest error of the interpolant of such a product on a space, relative to its size. */
  public static double interpolationError(Equation equation, Space space) {
    Mesh mesh = space.mesh();
    double step =
        equation.power() * of(equation.linear(), mesh).step + of(equation.sensed(), mesh).step;
    int degree = space.element().degree();
    return INTERPOLATION[degree] * StrictMath.pow(step / SIZE, degree + 1);
  }

  /** The relative error of κ² with elements of a degree. */
  public double share(int degree) {
    return DISPERSION[degree] * StrictMath.pow(step, 2 * degree);
  }

  /** The relative error of a solution, away from any resonance. */
  private double error(int degree) {
    return share(degree) / 2 * Math.max(1, wavenumber * radius);
  }

  /** The least degree that is good for an image, or else the highest. */
  public int leastDegree() {
    return IntStream.of(1, 2).filter(degree -> error(degree) <= GOOD_ERROR).findFirst().orElse(3);
  }

  /** Refuses elements that are too coarse. */
  public void require(int degree) {
    if (!(error(degree) <= MOST_ERROR)) {
      boolean waves = wavenumber * radius > 1;
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the mesh is too coarse for %s: it has %.2g cells of degree %d to %s. Make its cells"
                  + " at least %.3g times smaller%s.",
              waves ? "the waves" : "the absorption",
              (waves ? 2 * Math.PI : 1) / step,
              degree,
              waves ? "a wavelength" : "the depth over which u decays",
              StrictMath.pow(error(degree) / (MOST_ERROR / 2), 0.5 / degree),
              degree < 3 ? ", or raise the degree" : ""));
    }
  }
}
