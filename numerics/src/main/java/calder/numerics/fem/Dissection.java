package calder.numerics.fem;

import calder.numerics.fem.CellIntegral.Allowance;
import calder.numerics.fem.CellIntegral.Integrand;
import calder.numerics.fem.CellIntegral.Rules;
import calder.numerics.formula.Field;
import calder.numerics.formula.Formula;
import calder.numerics.mesh.Mesh;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a formula or any other function of a point, with a {@link CellIntegral} for each cell.
 *
 * <p>What is negligible depends on ∫ |f|, which a thin feature may carry alone. So a survey with
 * small unchecked rules comes first, and is refined until what it overlooks is small beside what it
 * has found.
 */
final class Dissection extends Integrator {
  /** The pieces across the domain, so that a coarse mesh is integrated as well as a fine. */
  private static final int LEAST_PIECES_IN_PLANE = 32;

  private static final int LEAST_PIECES_IN_SOLID = 8;

  /** The share of a cell's tolerance that one of its many pieces may overlook. */
  private static final double NEGLIGIBLE = 0.01;

  /** The same for the disagreement of two rules, whose signs cancel between pieces. */
  private static final double NEGLIGIBLE_DISAGREEMENT = 0.5;

  private static final double SURVEY_TOLERANCE = 1e-3;

  /** Each round of the survey looks this much closer, if it has found too little. */
  private static final double SURVEY_STEP = 1e-4;

  private static final int SURVEY_ROUNDS = 12;

  /** The share of a cell's integral that a piece too small to split may leave open. */
  private static final double MOST_UNRESOLVED = 1e-4;

  private final Integrand integrand;
  private final double tolerance;
  private final @Nullable Rules[] rules = new Rules[32];

  /** The mean of |f| on each cell, and on all cells where f is not 0. */
  private final double[] means;

  private double supportMean;

  Dissection(Mesh mesh, Field field, double tolerance, double wavenumber) {
    super(mesh);
    this.tolerance = tolerance;
    int dimension = mesh.dimension();
    int pieces = dimension == 3 ? LEAST_PIECES_IN_SOLID : LEAST_PIECES_IN_PLANE;
    double longest = Math.min(3 / wavenumber, mesh.bounds().diagonal() / pieces);
    Budget budget = new Budget(mesh);
    Inspector inspector =
        field instanceof Formula formula
            ? new BoundsInspector(formula, budget)
            : new SampleInspector(field, dimension, tolerance, budget);
    integrand =
        new Integrand(
            field,
            inspector,
            field instanceof Formula,
            budget,
            longest,
            3 / wavenumber,
            mesh.bounds().grain());
    means = new double[peaks.length];
    survey();
    budget.beginPass((int) Arrays.stream(peaks).filter(peak -> peak > 0).count());
    budget.endSurvey();
  }

  private void survey() {
    Rule piece = Rule.of(mesh.dimension(), 2);
    Rules small = new Rules(piece, Rule.of(1, 3), piece, Rule.of(1, 1), null, null);
    double[] doubts = new double[peaks.length];
    int[] cells = cells(mesh);
    int[] open = cells;
    double negligible = Double.POSITIVE_INFINITY;
    for (int round = 0; round < SURVEY_ROUNDS; round++) {
      integrand.budget().beginPass(open.length);
      for (int cell : open) {
        CellIntegral pass =
            new CellIntegral(integrand, small, new Allowance(negligible), (at, w, f) -> {});
        pass.cover(Piece.whole(mesh, cell));
        doubts[cell] = pass.doubt;
        means[cell] = pass.mass;
        peaks[cell] = pass.doubt > 0 ? Math.max(pass.peak, Double.MIN_NORMAL) : pass.peak;
      }
      double doubt = 0;
      double mass = 0;
      double support = 0;
      for (int cell = 0; cell < peaks.length; cell++) {
        doubt = Math.max(doubt, doubts[cell]);
        mass += mesh.measure(cell) * means[cell];
        support += peaks[cell] > 0 ? mesh.measure(cell) : 0;
      }
      supportMean = mass > 0 ? mass / support : 0;
      if (doubt <= 10 * SURVEY_TOLERANCE * supportMean && round > 0) {
        return;
      }
      double known = Double.isFinite(doubt) ? doubt : Arrays.stream(peaks).max().orElseThrow();
      negligible = Math.max(SURVEY_TOLERANCE * supportMean, SURVEY_STEP * known);
      open = doubted(cells, doubts, negligible);
    }
  }

  private static int[] doubted(int[] cells, double[] doubts, double negligible) {
    return Arrays.stream(cells).filter(cell -> doubts[cell] > negligible).toArray();
  }

  /** A thin feature is far higher than its mean, and errors count relative to that. */
  @Override
  double scale(int cell) {
    return Math.min(super.scale(cell), 10 * (means[cell] + supportMean));
  }

  @Override
  void integrate(int cell, int order, Sink sink) {
    if (peaks[cell] > 0) {
      double scale = means[cell] + supportMean;
      double spread = tolerance * scale;
      double blur = 4 * peaks[cell] * integrand.grain();
      double negligible =
          integrand.bounded()
              ? NEGLIGIBLE * spread
              : NEGLIGIBLE_DISAGREEMENT * (spread + blur / mesh.longestEdge(cell));
      // In a solid what is rough runs along curves. Its errors are dear to lower, and they cancel,
      // so they are taken to the tolerance to the power ⅔.
      double rough = mesh.dimension() == 2 ? negligible : 0.3 * spread / StrictMath.cbrt(tolerance);
      Allowance allowed =
          new Allowance(tolerance, spread, negligible, rough, MOST_UNRESOLVED * scale, blur);
      new CellIntegral(integrand, rules(order), allowed, sink).cover(Piece.whole(mesh, cell));
    }
  }

  private Rules rules(int order) {
    Rules known = rules[order];
    if (known == null) {
      int dimension = mesh.dimension();
      Rule piece = Rule.of(dimension, 2 * order - dimension);
      Rule panel = Rule.of(1, 2 * order - 1);
      boolean waves = Double.isFinite(integrand.longestFlat());
      boolean bounded = integrand.bounded();
      // A check must not touch a formula's breaks, and must find those that samples have missed.
      Rule panelCheck = bounded ? Rule.of(1, order == 5 ? 11 : 9) : Rule.onCube(1, true);
      known =
          new Rules(
              piece,
              panel,
              waves ? piece : Rule.of(dimension, order - 1),
              waves ? panel : Rule.of(1, order - 1),
              bounded ? Rule.of(dimension, piece.degree() == 8 ? 10 : 8) : null,
              panelCheck);
      rules[order] = known;
    }
    return known;
  }
}
