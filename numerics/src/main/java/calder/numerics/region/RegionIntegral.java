package calder.numerics.region;

import calder.numerics.fem.Quadrature;
import calder.numerics.formula.Field;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;

/** ∫ w q dx for a known q, to compare bounds with. */
public final class RegionIntegral {
  private static final double PLANE_TOLERANCE = 1e-5;
  private static final double SOLID_TOLERANCE = 1e-3;

  private RegionIntegral() {}

  /** The jumps of both are resolved if q is a formula, and otherwise those of q. */
  public static double of(Formula region, Field q, Mesh mesh) {
    return q instanceof Formula formula
        ? sum(Formula.parse("(" + region + ") * (" + formula + ")"), (x, y) -> 1, mesh)
        : sum(q, region, mesh);
  }

  private static double sum(Field resolved, Field sampled, Mesh mesh) {
    boolean planar = mesh.dimension() == 2;
    Quadrature quadrature =
        new Quadrature(mesh, Potential.of(resolved), planar ? PLANE_TOLERANCE : SOLID_TOLERANCE);
    double sum = 0;
    for (Quadrature.Cell cell : quadrature.cells(0, 0, 2)) {
      for (int k = 0; k < cell.rule().size(); k++) {
        double[] lambda = cell.rule().point(k);
        sum +=
            cell.re(k)
                * sampled.at(
                    mesh.coordinate(cell.index(), lambda, 0),
                    mesh.coordinate(cell.index(), lambda, 1),
                    planar ? 0 : mesh.coordinate(cell.index(), lambda, 2));
      }
    }
    return sum;
  }
}
