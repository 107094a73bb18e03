package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A penalized spline (Eilers and Marx, 1996) of degree p + 3 on equal segments. It minimizes the
 * mean squared residual plus smoothing^(2p+2) times the mean square of the derivative of order p +
 * 1, with the range of ε scaled to 1. So εᵖ itself is never smoothed away.
 *
 * @param smoothing the width that is smoothed over, as a share of the range; from the data if null
 */
public record Spline(@Nullable Double smoothing) implements Differentiator {
  private static final int SEGMENTS = 20;
  private static final int TRIED_WIDTHS = 16;
  private static final double WIDEST = 0.3;
  private static final double WIDTH_RATIO = 0.75;

  /** The penalty's rows stay within this factor of the data's, so that rounding loses neither. */
  private static final double STIFFEST = 1e5;

  /** The derivatives, and the smoothing that gave them. */
  public record Result(Derivatives derivatives, double smoothing) {}

  public Spline {
    if (smoothing != null && !(smoothing > 0)) {
      throw new InvalidProblemException("The smoothing must be positive.");
    }
  }

  @Override
  public Derivatives differentiate(List<Samples> probes, int order) {
    return fit(probes, order).derivatives();
  }

  /** Like {@link #differentiate}, and says what was chosen. */
  public Result fit(List<Samples> probes, int order) {
    Tuning tuning = new Tuning(probes, order, "a spline for the power " + order);
    Tuning.Method method = (design, width) -> trial(design, width, order);
    double[] widths =
        IntStream.range(0, TRIED_WIDTHS)
            .mapToDouble(k -> WIDEST * PowerBasis.power(WIDTH_RATIO, k))
            .toArray();
    double chosen = smoothing != null ? smoothing : tuning.best(method, widths);
    return new Result(tuning.apply(method, chosen), chosen);
  }

  /** Least squares on the samples' rows followed by the penalty's. */
  private static Tuning.Trial trial(Design design, double width, int order) {
    int rows = design.eps.length;
    double min = Math.min(0, design.eps[0]);
    double length = (Math.max(0, design.eps[rows - 1]) - min) / SEGMENTS;
    int degree = order + 3;
    int size = SEGMENTS + degree;
    int penalties = size - order - 1;
    double[][] columns = new double[size][rows + penalties];
    for (int i = 0; i < rows; i++) {
      double[] splines = splines((design.eps[i] - min) / length, degree);
      for (int k = 0; k < size; k++) {
        columns[k][i] = design.weight[i] * splines[k];
      }
    }
    double balance = Orthonormal.norm(design.weight) / Math.sqrt(SEGMENTS);
    double stiffness = PowerBasis.power(width * SEGMENTS, order + 1);
    double scale = balance * Math.max(1 / STIFFEST, Math.min(STIFFEST, stiffness));
    double[] stencil = differences(new double[] {scale}, order + 1);
    for (int row = 0; row < penalties; row++) {
      for (int k = 0; k < stencil.length; k++) {
        columns[row + k][rows + row] = stencil[k];
      }
    }
    double[] atZero = differences(splines(-min / length, degree - order), order);
    Orthonormal basis = new Orthonormal();
    double[] factors = new double[rows + penalties];
    for (int k = 0; k < size; k++) {
      if (!basis.add(columns[k])) {
        throw design.refusal(
            "has too few values of ε, or too close ones, for a spline. Use series-fit.");
      }
      double derivative = Orthonormal.dot(basis.coefficients(k), atZero);
      Orthonormal.addScaled(factors, derivative / PowerBasis.power(length, order), basis.get(k));
    }
    return new Tuning.Trial(
        design,
        Arrays.copyOf(factors, rows),
        weighted -> {
          double[] coordinates = basis.remove(Arrays.copyOf(weighted, rows + penalties));
          double[] control = basis.combination(coordinates, size);
          return eps -> Orthonormal.dot(control, splines((eps - min) / length, degree));
        });
  }

  /** Every B-spline of this degree at {@code t}, in segments, by the Cox–de Boor recurrence. */
  private static double[] splines(double t, int degree) {
    int segment = Math.max(0, Math.min(SEGMENTS - 1, (int) t));
    double u = t - segment;
    double[] values = new double[SEGMENTS + degree];
    values[segment] = 1;
    for (int d = 1; d <= degree; d++) {
      for (int k = d; k >= 0; k--) {
        double rising = k > 0 ? (u + d - k) * values[segment + k - 1] : 0;
        values[segment + k] = (rising + (k + 1 - u) * values[segment + k]) / d;
      }
    }
    return values;
  }

  /** The factors of c in Σ factorsₖ (Δⁿc)ₖ, where Δ is the forward difference. */
  private static double[] differences(double[] factors, int n) {
    double[] result = Arrays.copyOf(factors, factors.length + n);
    for (int pass = 0; pass < n; pass++) {
      for (int k = result.length - 1; k >= 0; k--) {
        result[k] = (k > 0 ? result[k - 1] : 0) - result[k];
      }
    }
    return result;
  }
}
