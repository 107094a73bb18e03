package calder.numerics.fem;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.Field;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import java.util.List;
import java.util.Locale;

/**
 * q̂(ξ) = ∫ q exp(−iξ·x) dx over a mesh, to about 1e-8 of ∫ |q| in the plane. In a solid it is
 * 1e-6.
 *
 * <p>The exponential is replaced by its interpolant on a {@link ChebyshevGrid} around the mesh. So
 * q is integrated once, against the grid's Lagrange polynomials, and a frequency is a sum over it.
 */
public final class FourierTransform {
  private FourierTransform() {}

  /** The transform at each frequency. */
  public static List<Complex> of(Mesh mesh, Potential q, List<Frequency> frequencies) {
    q.requireDimensionOf(mesh);
    boolean planar = mesh.dimension() == 2;
    if (planar && frequencies.stream().anyMatch(xi -> xi.z() != 0)) {
      throw new InvalidProblemException("a frequency has a z component, but the mesh is planar.");
    }
    double radius = frequencies.stream().mapToDouble(Frequency::radius).max().orElse(0);
    int largestPhase = planar ? 500 : 150;
    double limit = largestPhase / mesh.bounds().diagonal();
    if (!(radius <= limit)) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "|ξ| = %.4g is too high for this domain. The limit is %.4g: %d over its diagonal.",
              radius,
              limit,
              largestPhase));
    }
    ChebyshevGrid real = moments(mesh, q.real(), radius);
    if (q.isReal()) {
      return frequencies.stream().map(real::transform).toList();
    }
    ChebyshevGrid imag = moments(mesh, q.imag(), radius);
    return frequencies.stream()
        .map(xi -> real.transform(xi).plus(imag.transform(xi).times(new Complex(0, 1))))
        .toList();
  }

  private static ChebyshevGrid moments(Mesh mesh, Field field, double radius) {
    boolean planar = mesh.dimension() == 2;
    ChebyshevGrid grid = new ChebyshevGrid(mesh.bounds(), radius);
    Integrator integrator = Integrator.of(mesh, field, planar ? 1e-9 : 1e-6, radius);
    for (int cell : Integrator.cells(mesh)) {
      double measure = mesh.measure(cell);
      double[][] corners = mesh.corners(cell);
      integrator.integrate(
          cell,
          radius * mesh.longestEdge(cell) < (planar ? 0.5 : 1.5) ? 5 : planar ? 7 : 6,
          (lambda, weight, value) -> {
            double[] at = Cube.position(corners, lambda);
            grid.spread(at[0], at[1], at[2], measure * weight * value);
          });
    }
    return grid;
  }
}
