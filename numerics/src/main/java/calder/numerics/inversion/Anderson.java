package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Anderson's acceleration of an iteration v ← T v: it takes the combination of the last few results
 * whose steps T v − v cancel best. A combination that lengthens the step is taken back.
 */
final class Anderson {
  /** How many results are combined. */
  static final int MEMORY = 10;

  /** How many times as large the square of a step may become. */
  private static final double GROWTH = 2;

  private static final double DAMPING = 1e-8;

  /** The changes of T v and of the step from one call to the next, oldest first. */
  private final List<double[]> results = new ArrayList<>();

  private final List<double[]> steps = new ArrayList<>();
  private final List<List<Double>> products = new ArrayList<>();

  /** The product of each change of the step with the last step. */
  private final List<Double> alongStep = new ArrayList<>();

  private double[] lastResult = new double[0];
  private double[] lastStep = new double[0];
  private double[] point = new double[0];
  private double lastSquare;

  /** Overwrites v, which is T of what this method last left there, with a better point. */
  void improve(double[][] v) {
    double[] result = Vectors.joined(List.of(v));
    point = point.length == 0 ? result : next(point, result);
    for (int row = 0; row < v.length; row++) {
      System.arraycopy(point, row * v[row].length, v[row], 0, v[row].length);
    }
  }

  /** The next point, given a point and its result. It keeps the result and overwrites the point. */
  private double[] next(double[] point, double[] result) {
    double[] step = point;
    for (int i = 0; i < step.length; i++) {
      step[i] = result[i] - step[i];
    }
    double square = Vectors.dot(step, step);
    if (!steps.isEmpty() && !(square <= GROWTH * lastSquare)) {
      double[] safe = lastResult;
      forget();
      return safe;
    }
    if (lastResult.length > 0) {
      remember(result, step);
    }
    lastResult = result;
    lastStep = step;
    lastSquare = square;
    double[] next = result.clone();
    if (!steps.isEmpty()) {
      Vectors.addAll(next, weights(), results.toArray(double[][]::new), 0, next.length);
    }
    return next;
  }

  /** Starts anew, as when T has changed. */
  void forget() {
    results.clear();
    steps.clear();
    products.clear();
    alongStep.clear();
    lastResult = new double[0];
    point = new double[0];
  }

  private void remember(double[] result, double[] step) {
    if (steps.size() == MEMORY) {
      results.remove(0);
      steps.remove(0);
      products.remove(0);
      alongStep.remove(0);
      products.forEach(row -> row.remove(0));
    }
    Vectors.add(lastResult, -1, result);
    Vectors.add(lastStep, -1, step);
    // The products of the older changes with the new one are those with the two steps.
    List<Double> row = new ArrayList<>(alongStep);
    for (int i = 0; i < steps.size(); i++) {
      alongStep.set(i, Vectors.dot(steps.get(i), step));
      row.set(i, row.get(i) - alongStep.get(i));
    }
    row.add(Vectors.dot(lastStep, lastStep));
    alongStep.add(Vectors.dot(lastStep, step));
    results.add(lastResult);
    steps.add(lastStep);
    products.add(row);
  }

  /** The least-squares weights, slightly damped, since the steps are nearly dependent. */
  private double[] weights() {
    int count = steps.size();
    DMatrixRMaj gram = new DMatrixRMaj(count, count);
    DMatrixRMaj right = new DMatrixRMaj(count, 1);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        gram.set(i, j, products.get(i).get(j));
        gram.set(j, i, products.get(i).get(j));
      }
      gram.add(i, i, DAMPING * (gram.get(i, i) + lastSquare));
      right.set(i, -alongStep.get(i));
    }
    DMatrixRMaj weights = new DMatrixRMaj(count, 1);
    boolean solved = CommonOps_DDRM.solveSPD(gram, right, weights);
    return solved && Double.isFinite(Vectors.sumAbs(weights.data))
        ? weights.data
        : new double[count];
  }
}
