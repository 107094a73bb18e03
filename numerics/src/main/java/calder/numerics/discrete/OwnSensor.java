package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** One sensor for each column, as weights at the points: the flux is ε·linear + Σ dual·uᵖ. */
final class OwnSensor implements Readout {
  private final MediumOperators operators;
  private final PointValues dual;
  private final Complex[] linear;

  private OwnSensor(MediumOperators operators, PointValues dual, Complex[] linear) {
    this.operators = operators;
    this.dual = dual;
    this.linear = linear;
  }

  /** The volume flux, which by its definition leaves out the linear term of any equation. */
  static Sensing.Block inVolume(
      MediumOperators operators, List<BoundaryFunction> drives, List<BoundaryFunction> tests) {
    PointValues harmonic = operators.harmonic(drives);
    PointValues dual = operators.duals(tests);
    operators.weigh(dual);
    return new Sensing.Block(harmonic, new OwnSensor(operators, dual, zeros(drives.size())));
  }

  /** The flux is g·u for g = v₀ᵀN, and by symmetry g·Gs = ∫ q s z with z = −K⁻¹g. */
  static Sensing.Block atBoundary(
      DMatrixSparseCSC normal,
      MediumOperators operators,
      List<BoundaryFunction> drives,
      List<BoundaryFunction> tests) {
    int count = drives.size();
    PointValues harmonic = operators.harmonic(drives);
    int[] near =
        IntStream.range(0, normal.numCols)
            .filter(node -> normal.col_idx[node + 1] > normal.col_idx[node])
            .toArray();
    double[][] h = Arrays.stream(near).mapToObj(operators.rows::get).toArray(double[][]::new);
    operators.prescribe(tests);
    double[][] g = new double[near.length][];
    Arrays.setAll(g, i -> operators.rows.combined(normal, near[i]));
    Complex[] linear = zeros(count);
    for (int i = 0; i < near.length; i++) {
      for (int c = 0; c < count; c++) {
        Complex value = new Complex(h[i][c], h[i][count + c]);
        linear[c] = linear[c].plus(value.times(new Complex(g[i][c], g[i][count + c])));
      }
      Vectors.scale(g[i], -1);
      operators.rows.set(near[i], g[i]);
    }
    PointValues dual = operators.solve(count);
    operators.weigh(dual);
    return new Sensing.Block(harmonic, new OwnSensor(operators, dual, linear));
  }

  private static Complex[] zeros(int count) {
    Complex[] zeros = new Complex[count];
    Arrays.fill(zeros, Complex.ZERO);
    return zeros;
  }

  @Override
  public Complex linear(int column, int sensor) {
    return linear[column];
  }

  @Override
  public Sums read(PointValues s) {
    Complex[][] sums = dual.bothDots(s);
    return new Sums(
        Arrays.stream(sums[0]).map(sum -> new Complex[] {sum}).toArray(Complex[][]::new),
        singly(Arrays.stream(sums[1]).mapToDouble(Complex::re).toArray()));
  }

  @Override
  public PointValues respond(PointValues s) {
    return operators.respond(s);
  }

  @Override
  public double[][] bound(PointValues a, PointValues b) {
    try (PointValues sensitivity = dual.times(a)) {
      return singly(sensitivity.absoluteDot(b));
    }
  }

  private static double[][] singly(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  @Override
  public Readout keep(int[] columns) {
    Complex[] kept = Arrays.stream(columns).mapToObj(c -> linear[c]).toArray(Complex[]::new);
    return new OwnSensor(operators, dual.keep(columns), kept);
  }

  @Override
  public void close() {
    dual.close();
  }
}
