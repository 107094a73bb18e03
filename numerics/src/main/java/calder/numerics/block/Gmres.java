package calder.numerics.block;

import calder.numerics.probe.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Saad and Schultz's GMRES for (I − A) x = b, on all columns in step. Each stops by itself. */
public final class Gmres {
  private final UnaryOperator<PointValues> operator;
  private final int maxSteps;

  private final boolean complex;

  /**
   * An A that is linear only over the reals, and so not {@code complex}, gets real coefficients.
   */
  public Gmres(UnaryOperator<PointValues> operator, boolean complex, int maxSteps) {
    this.complex = complex;
    this.operator = operator;
    this.maxSteps = maxSteps;
  }

  /**
   * Solves.
   *
   * @param reductions for each column, the factor by which the residual should fall; at 1 the
   *     column is left zero. On return, the factor by which it fell.
   */
  public PointValues solve(PointValues b, double[] reductions) {
    double[] norms = b.norms();
    LeastSquares[] problems = new LeastSquares[b.columns];
    Arrays.setAll(problems, c -> new LeastSquares(norms[c], reductions[c]));
    List<PointValues> basis = new ArrayList<>(List.of(normalized(b, norms, problems)));
    while (basis.size() <= maxSteps && Arrays.stream(problems).anyMatch(LeastSquares::isOpen)) {
      extend(basis, problems);
    }
    PointValues x = b.zeros();
    Complex[][] solutions =
        Arrays.stream(problems).map(p -> p.solution(basis.size())).toArray(Complex[][]::new);
    for (int j = 0; j < basis.size(); j++) {
      x.add(column(solutions, j), basis.get(j));
    }
    basis.forEach(PointValues::close);
    Arrays.setAll(reductions, c -> norms[c] == 0 ? 0 : problems[c].residual() / norms[c]);
    return x;
  }

  /** One step of Arnoldi's process on A, which has the Krylov spaces of I − A. */
  private void extend(List<PointValues> basis, LeastSquares[] problems) {
    int k = basis.size();
    try (PointValues w = operator.apply(basis.get(k - 1))) {
      Complex[][] negated = new Complex[k][];
      for (int j = 0; j < k; j++) {
        negated[j] =
            Arrays.stream(basis.get(j).inner(w))
                .map(z -> new Complex(-z.re(), complex ? -z.im() : 0))
                .toArray(Complex[]::new);
        w.add(negated[j], basis.get(j));
      }
      double[] norms = w.norms();
      for (int c = 0; c < problems.length; c++) {
        if (problems[c].isOpen()) {
          Complex[] h = Arrays.copyOf(column(negated, c), k + 1);
          h[k - 1] = h[k - 1].plus(Complex.ONE);
          h[k] = new Complex(-norms[c], 0);
          problems[c].append(h);
        }
      }
      basis.add(normalized(w, norms, problems));
    }
  }

  private static PointValues normalized(PointValues v, double[] norms, LeastSquares[] problems) {
    Complex[] factors = new Complex[norms.length];
    Arrays.setAll(factors, c -> new Complex(problems[c].isOpen() ? 1 / norms[c] : 0, 0));
    PointValues unit = v.zeros();
    unit.add(factors, v);
    return unit;
  }

  private static Complex[] column(Complex[][] matrix, int j) {
    return Arrays.stream(matrix).map(row -> row[j]).toArray(Complex[]::new);
  }

  /** min |β e₁ − H y| for a Hessenberg matrix that grows, kept triangular by Givens rotations. */
  private static final class LeastSquares {
    private final double goal;
    private final List<Complex[]> triangle = new ArrayList<>();
    private final List<Complex[]> rotations = new ArrayList<>();
    private final List<Complex> right = new ArrayList<>();

    LeastSquares(double norm, double reduction) {
      goal = norm * reduction;
      right.add(new Complex(norm, 0));
    }

    double residual() {
      return right.get(right.size() - 1).abs();
    }

    boolean isOpen() {
      return residual() > goal;
    }

    void append(Complex[] h) {
      int k = triangle.size();
      for (int j = 0; j < k; j++) {
        rotate(rotations.get(j), h, j);
      }
      double length = new Complex(h[k].abs(), h[k + 1].abs()).abs();
      Complex[] rotation = {h[k].times(1 / length), h[k + 1].times(1 / length)};
      rotations.add(rotation);
      rotate(rotation, h, k);
      triangle.add(h);
      Complex[] tail = {right.get(k), Complex.ZERO};
      rotate(rotation, tail, 0);
      right.set(k, tail[0]);
      right.add(tail[1]);
    }

    private static void rotate(Complex[] rotation, Complex[] v, int j) {
      Complex upper =
          rotation[0].conjugate().times(v[j]).plus(rotation[1].conjugate().times(v[j + 1]));
      v[j + 1] = rotation[0].times(v[j + 1]).minus(rotation[1].times(v[j]));
      v[j] = upper;
    }

    /** The minimizer, padded with zeros. */
    Complex[] solution(int length) {
      Complex[] y = new Complex[length];
      Arrays.fill(y, Complex.ZERO);
      for (int i = triangle.size() - 1; i >= 0; i--) {
        Complex rest = right.get(i);
        for (int j = i + 1; j < triangle.size(); j++) {
          rest = rest.minus(triangle.get(j)[i].times(y[j]));
        }
        y[i] = rest.over(triangle.get(i)[i]);
      }
      return y;
    }
  }
}
