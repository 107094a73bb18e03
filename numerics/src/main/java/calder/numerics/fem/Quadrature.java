package calder.numerics.fem;

import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;

/** Points and complex weights w with Σ w g(x) ≈ ∫ q g dx for smooth g. */
public final class Quadrature {
  /** The points of one triangle, and their weights. */
  public static final class Cell {
    private final int triangle;
    private final Rule rule;
    private final double[] re;
    private final double[] im;

    Cell(int triangle, Rule rule, double[] re, double[] im) {
      this.triangle = triangle;
      this.rule = rule;
      this.re = re;
      this.im = im;
    }

    public int triangle() {
      return triangle;
    }

    public Rule rule() {
      return rule;
    }

    public double re(int point) {
      return re[point];
    }

    public double im(int point) {
      return im[point];
    }
  }

  private Quadrature() {}

  /** The cells of the triangles on which q does not vanish. */
  public static List<Cell> of(Mesh mesh, Potential q, double wavenumber, double tolerance) {
    Rule rule = Rule.of(6);
    List<Cell> cells = new ArrayList<>();
    for (int t = 0; t < mesh.triangleCount(); t++) {
      double[] re = new double[rule.size()];
      double[] im = new double[rule.size()];
      boolean any = false;
      for (int k = 0; k < rule.size(); k++) {
        double x = 0;
        double y = 0;
        for (int corner = 0; corner < 3; corner++) {
          x += rule.coordinate(k, corner) * mesh.x(mesh.vertex(t, corner));
          y += rule.coordinate(k, corner) * mesh.y(mesh.vertex(t, corner));
        }
        re[k] = mesh.area(t) * rule.weight(k) * q.real().at(x, y);
        im[k] = mesh.area(t) * rule.weight(k) * q.imag().at(x, y);
        any |= re[k] != 0 || im[k] != 0;
      }
      if (any) {
        cells.add(new Cell(t, rule, re, im));
      }
    }
    return cells;
  }
}
