package calder.numerics.fem;

import calder.numerics.formula.Field;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Few points and complex weights w with Σ w g(x) ≈ ∫ q g dx for smooth g, even where q jumps.
 *
 * <p>On each cell q is integrated once, finely, and replaced by its projection onto the polynomials
 * of degree m. A rule of degree 2m then errs only by what neither q nor g has in that space. Each
 * cell gets the least m that its share of the tolerance allows.
 */
public final class Quadrature {
  private static final int LEAST_DEGREE = 2;
  private static final int LAST_SYMMETRIC_DEGREE = 5;
  private static final int MOST_DEGREE = Projection.MOST_DEGREE;

  /** The points of one cell, and their weights. */
  public static final class Cell {
    private final int index;
    private final Rule rule;
    private final double[] re;
    private final double[] im;

    private Cell(int index, Rule rule, double[] re, double[] im) {
      this.index = index;
      this.rule = rule;
      this.re = re;
      this.im = im;
    }

    /** The number of the cell in its mesh. */
    public int index() {
      return index;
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

  private final Mesh mesh;
  private final double tolerance;
  private final List<Integrator> parts = new ArrayList<>();
  private final List<Rule> rules;

  /**
   * Surveys the potential.
   *
   * @param tolerance the error allowed, relative to ∫ |q g|
   */
  public Quadrature(Mesh mesh, Potential q, double tolerance) {
    this.mesh = mesh;
    this.tolerance = tolerance;
    q.requireDimensionOf(mesh);
    rules =
        IntStream.rangeClosed(0, MOST_DEGREE)
            .mapToObj(m -> Rule.of(mesh.dimension(), 2 * m))
            .toList();
    // Refining costs a solid far more, and the errors of its many cells cancel better.
    double share = Math.max(mesh.dimension() == 2 ? tolerance / 30 : tolerance, 1e-11);
    for (Field field : q.isReal() ? List.of(q.real()) : List.of(q.real(), q.imag())) {
      parts.add(Integrator.of(mesh, field, share, 0));
    }
  }

  private double peak(int cell) {
    double sum = 0;
    for (Integrator part : parts) {
      sum += part.peak(cell);
    }
    return sum;
  }

  /** Whether q is not zero on a cell. */
  public boolean hasCell(int cell) {
    return peak(cell) > 0;
  }

  /**
   * The rules of the cells on which q does not vanish.
   *
   * @param wavenumber a bound on |∇g|/|g| where q is 0
   * @param coupling the factor c in Δg ≈ c q g, by which g takes on the variation of q
   * @param degree the degree of g on a cell
   */
  public List<Cell> cells(double wavenumber, double coupling, int degree) {
    double peak = IntStream.range(0, mesh.cellCount()).mapToDouble(this::peak).max().orElse(0);
    double rate = wavenumber + Math.sqrt(coupling * peak) + 3 / mesh.bounds().diagonal();
    List<Cell> cells = new ArrayList<>();
    for (int cell : Integrator.cells(mesh)) {
      if (hasCell(cell)) {
        cells.add(
            cell(cell, rate, coupling, Math.max(LEAST_DEGREE, Math.min(degree, MOST_DEGREE))));
      }
    }
    cells.sort(Comparator.comparingInt(Cell::index));
    return cells;
  }

  private Cell cell(int cell, double rate, double coupling, int limit) {
    // The part of degree k of exp(i·rate·x) on an interval of length h is about (rate·h/4)ᵏ/k!.
    double[] sizes = new double[2 * limit + 2];
    sizes[0] = 1;
    double length = mesh.longestEdge(cell) / 4;
    for (int k = 1; k < sizes.length; k++) {
      sizes[k] = sizes[k - 1] * rate * length / k;
    }
    int most = Math.min(limit, LEAST_DEGREE + 1);
    while (most < limit && sizes[most + 1] > tolerance * reluctance(most)) {
      most++;
    }
    Projection[] projections = {
      new Projection(mesh.dimension(), most), new Projection(mesh.dimension(), most)
    };
    double allowed = 0;
    for (int part = 0; part < parts.size(); part++) {
      parts.get(part).integrate(cell, Math.max(5, most + 1), projections[part]);
      allowed += tolerance * parts.get(part).scale(cell);
    }
    for (int k = 3; k <= most + 1; k++) {
      double part = projections[0].norm(k - 2) + projections[1].norm(k - 2);
      sizes[k] += coupling * part * length * length / (k * (k - 1));
    }
    int m = LEAST_DEGREE;
    while (m < most
        && error(projections[0], m, sizes) + error(projections[1], m, sizes) > allowed) {
      m++;
    }
    Rule rule = rules.get(m);
    double measure = mesh.measure(cell);
    return new Cell(
        cell, rule, projections[0].weights(rule, measure), projections[1].weights(rule, measure));
  }

  /**
   * Past the last symmetric rule a tetrahedron takes six times the points, for a gain that is
   * small.
   */
  private double reluctance(int m) {
    return mesh.dimension() == 3 && m == LAST_SYMMETRIC_DEGREE ? 100 : 1;
  }

  /** What the projection leaves out, and the products of too high a degree for the rule. */
  private double error(Projection q, int m, double[] sizes) {
    double error = q.rest(m) * sizes[m + 1];
    for (int k = 0; k <= m; k++) {
      error += q.norm(k) * sizes[rules.get(m).degree() + 1 - k];
    }
    return error;
  }
}
