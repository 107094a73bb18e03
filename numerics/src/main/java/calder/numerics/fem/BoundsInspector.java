package calder.numerics.fem;

import calder.numerics.formula.Features;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Interval;
import java.util.Arrays;

/**
 * Inspects a formula by its bounds, so that no feature escapes.
 *
 * <p>A piece is cut along flat breaks. Curved features are swept by lines that cross each of them
 * once, and so meet a thin one as surely as a wide one (Saye, SIAM J. Sci. Comput. 37, 2015). Where
 * no edge gives such lines, the piece is halved. In a solid, a straight wire or a flat sheet is
 * first swept along itself, which leaves a problem of one dimension less.
 */
final class BoundsInspector implements Inspector {
  /** Lines that are closer to tangent leave a rough integrand on the base. */
  private static final double LEAST_STEEPNESS = 0.25;

  /**
   * A sweep errs by about this share of a piece in which two features meet, since it finds both.
   */
  private static final double CORNER_ERROR = 1e-3;

  /** Bounds cost as much as so many values. */
  private static final int COST = 10;

  private final Features features;
  private final Budget budget;
  private final double[] steepness = new double[6];
  private final double[] curvature = new double[6];

  BoundsInspector(Formula formula, Budget budget) {
    features = new Features(formula);
    this.budget = budget;
  }

  @Override
  public Finding inspect(Piece piece, double negligible) {
    double peak = 0;
    double doubt = 0;
    double largest = 0;
    double corner = 0;
    double constant = Double.NaN;
    for (int copy = 0; copy < piece.copies(); copy++) {
      double[][] points = piece.positions(copy);
      budget.spend(COST * piece.edges(), points[0]);
      Interval range = features.find(points, negligible);
      peak = Math.max(peak, range.most());
      doubt = Math.max(doubt, features.neglected());
      constant = range.isPoint() && piece.copies() == 1 ? range.lo() : constant;
      if (features.largest() == 0) {
        continue;
      }
      Features.Cut cut = features.cut();
      if (cut != null) {
        return Finding.cut(cut.edge(), piece.withoutInset(cut.share()), features.largest());
      }
      if (piece.corners() == 2) {
        return Finding.halve(0, features.largest());
      }
      if (largest == 0) {
        Arrays.fill(steepness, 1);
        Arrays.fill(curvature, 0);
      }
      largest = Math.max(largest, features.largest());
      double angle = features.trace();
      double[] extrusion =
          piece.isInSolid() && piece.crossings() == 0 ? features.extrusion() : null;
      if (extrusion != null) {
        return along(extrusion, piece, doubt, largest);
      }
      corner = angle > 0 ? Math.max(corner, CORNER_ERROR * angle * features.largest()) : corner;
      for (int edge = 0; edge < piece.edges(); edge++) {
        steepness[edge] = Math.min(steepness[edge], features.steepness(edge));
        curvature[edge] += features.curvature(edge);
      }
    }
    if (largest == 0) {
      return Finding.accept(peak, doubt, constant);
    }
    int steepest = greatest(steepness, piece);
    boolean crossed = steepness[steepest] >= LEAST_STEEPNESS;
    if (corner > 0) {
      return Finding.corner(steepest, crossed ? corner : CORNER_ERROR * largest);
    }
    return crossed
        ? Finding.sweep(steepest, doubt)
        : Finding.halve(greatest(curvature, piece), largest);
  }

  /**
   * Sweeps along a direction, given by weights of the corners, if it is an edge. Otherwise two
   * weights have one sign, and a cut between their corners makes one weight of them in each part.
   */
  private static Finding along(double[] direction, Piece piece, double doubt, double largest) {
    double[] products = new double[piece.edges()];
    Arrays.setAll(products, e -> direction[piece.end(e, 0)] * direction[piece.end(e, 1)]);
    int edge = greatest(products, piece);
    if (products[edge] > 0) {
      double end = direction[piece.end(edge, 1)];
      return Finding.align(edge, end / (direction[piece.end(edge, 0)] + end), largest);
    }
    Arrays.setAll(products, e -> -products[e]);
    return Finding.parallel(greatest(products, piece), doubt);
  }

  /** The edge with the greatest score, or the longest if the scores tell nothing. */
  private static int greatest(double[] scores, Piece piece) {
    int best = 0;
    for (int edge = 1; edge < piece.edges(); edge++) {
      best = scores[edge] > scores[best] ? edge : best;
    }
    return scores[best] > 0 ? best : piece.longestEdge();
  }
}
