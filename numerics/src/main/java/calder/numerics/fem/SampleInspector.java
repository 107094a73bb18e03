package calder.numerics.fem;

import calder.numerics.formula.Field;
import java.util.Arrays;

/**
 * Inspects a function of which only values can be had, such as a Java lambda. It counts as smooth
 * where a Gauss rule agrees with a Lobatto rule, so a feature between their points escapes.
 */
final class SampleInspector implements Inspector {
  private static final double JUMP_WIDTH = 1e-12;

  private final Field field;
  private final Budget budget;
  private final double tolerance;
  private final Rule[] open;
  private final Rule[] closed;
  private final double[] values = new double[216];
  private double peak;

  SampleInspector(Field field, int dimension, double tolerance, Budget budget) {
    this.field = field;
    this.budget = budget;
    this.tolerance = tolerance;
    open = new Rule[dimension + 2];
    closed = new Rule[dimension + 2];
    for (int corners = 2; corners < open.length; corners++) {
      open[corners] = Rule.onCube(corners - 1, false);
      closed[corners] = Rule.onCube(corners - 1, true);
    }
  }

  @Override
  public Finding inspect(Piece piece, double negligible) {
    peak = 0;
    double doubt = 0;
    for (int copy = 0; copy < piece.copies(); copy++) {
      double[][] corners = piece.positions(copy);
      double error = mean(open[corners.length], corners) - mean(closed[corners.length], corners);
      doubt = Math.max(doubt, Math.abs(error) - tolerance * peak);
      if (doubt > negligible) {
        return corners.length == 2
            ? split(corners, doubt)
            : Finding.corner(steepest(piece, corners), 0);
      }
    }
    return Finding.accept(peak, doubt, Double.NaN);
  }

  /** The edge along which the function changes fastest, since lines along it graze least. */
  private int steepest(Piece piece, double[][] corners) {
    double[] at = new double[corners.length];
    for (int corner = 0; corner < at.length; corner++) {
      double[] lambda = new double[at.length];
      Arrays.fill(lambda, 1e-6);
      lambda[corner] = 1 - 1e-6 * (at.length - 1);
      at[corner] = value(corners, lambda);
    }
    int steepest = 0;
    double most = 0;
    for (int edge = 0; edge < piece.edges(); edge++) {
      double slope = Math.abs(at[piece.end(edge, 1)] - at[piece.end(edge, 0)]) / piece.length(edge);
      steepest = slope > most ? edge : steepest;
      most = Math.max(most, slope);
    }
    return steepest;
  }

  private double mean(Rule rule, double[][] corners) {
    double sum = 0;
    for (int k = 0; k < rule.size(); k++) {
      values[k] = value(corners, rule.shared(k));
      peak = Math.max(peak, Math.abs(values[k]));
      sum += rule.weight(k) * values[k];
    }
    return sum;
  }

  /** Halves the steepest step of the Lobatto rule towards its larger change, which a jump keeps. */
  private Finding split(double[][] ends, double doubt) {
    int k = 1;
    for (int j = 2; j < closed[2].size(); j++) {
      k = Math.abs(values[j] - values[j - 1]) > Math.abs(values[k] - values[k - 1]) ? j : k;
    }
    double left = closed[2].coordinate(k - 1, 1);
    double right = closed[2].coordinate(k, 1);
    double atLeft = values[k - 1];
    double atRight = values[k];
    double change = Math.abs(atRight - atLeft);
    while (right - left > JUMP_WIDTH) {
      double middle = (left + right) / 2;
      double value = value(ends, new double[] {1 - middle, middle});
      if (Math.abs(value - atLeft) > Math.abs(atRight - value)) {
        right = middle;
        atRight = value;
      } else {
        left = middle;
        atLeft = value;
      }
      if (Math.abs(atRight - atLeft) <= change / 4) {
        return Finding.halve(0, doubt);
      }
    }
    return Finding.cut(0, left, doubt);
  }

  private double value(double[][] corners, double[] lambda) {
    double[] at = Cube.position(corners, lambda);
    budget.spend(1, at);
    return field.at(at[0], at[1], at[2]);
  }
}
