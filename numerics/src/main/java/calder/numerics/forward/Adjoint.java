package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.block.PointValues;
import calder.numerics.dense.Vectors;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.equation.Tangent;
import calder.numerics.probe.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The derivatives by q of the readings of a block, with a column for each:
 *
 * <pre>δreading = ∫ δq N(u) z dx,   where z = v_g + G N′(u)ᵀ z for the sensor's dual function v_g.
 * </pre>
 *
 * Where the series gave u, z is a series too: z₀ = v_g and zₙ₊₁ = G (N′(u)ᵀ z)ₙ. At an amplitude
 * that continuation reached, GMRES gives z. Each adds its share to the coordinates of the reading.
 *
 * <p>For a Kerr term only the real part of that formula holds, and only for a real q. So it takes a
 * pass with v_g for the real part of the reading, and one with −i v_g for the imaginary part.
 */
final class Adjoint {
  /**
   * One reading.
   *
   * @param drive the place of its excitation in the block
   * @param sensor its place among the sensors of that
   * @param added the amplitudes whose share is in the kernels
   */
  private record AdjointColumn(
      int drive,
      int sensor,
      Excitation excitation,
      AmplitudeBasis basis,
      BitSet added,
      double[][] kernels) {}

  private final Nonlinearity nonlinearity;

  /** The factor of v_g in each pass. */
  private final List<Complex> turns;

  private final int drives;
  private final List<AdjointColumn> columns = new ArrayList<>();

  /** For excitations that have yet to be solved, each with the basis of its amplitudes. */
  Adjoint(ForwardProblem problem, List<Excitation> block, List<AmplitudeBasis> bases) {
    nonlinearity = problem.nonlinearity;
    turns =
        nonlinearity.isAnalytic() ? List.of(Complex.ONE) : List.of(Complex.ONE, new Complex(0, -1));
    if (!nonlinearity.isAnalytic() && !problem.medium.isReal()) {
      throw new InvalidProblemException("the Jacobian of a Kerr term needs a real potential.");
    }
    drives = block.size();
    for (int d = 0; d < drives; d++) {
      for (int s = 0; s < block.get(d).sensors.length; s++) {
        double[][] kernels = new double[2 * bases.get(d).size()][problem.medium.points()];
        columns.add(new AdjointColumn(d, s, block.get(d), bases.get(d), new BitSet(), kernels));
      }
    }
  }

  /** The blocks of values that it and the series of u hold for each reading. */
  static int held(Nonlinearity nonlinearity) {
    int own = nonlinearity.isAnalytic() ? 2 : 3;
    return SeriesSolver.MAX_TERMS * nonlinearity.heldPerTerm() + own * TermWeights.MOST_TERMS + 2;
  }

  /** As {@link PredictedReading#kernels}, for a reading by its place in the block. */
  double[][] kernels(int reading) {
    return columns.get(reading).kernels;
  }

  /** Adds the amplitudes that the series of the block has given. */
  void add(MediumOperators operators, SeriesSolver.BlockSeries series) {
    Complex[][][] weights =
        columns.stream().map(column -> weights(column, series)).toArray(Complex[][][]::new);
    int terms = Arrays.stream(weights).mapToInt(w -> w.length).max().orElseThrow();
    if (terms == 0) {
      return;
    }
    PointValues[] own = Arrays.copyOf(series.solution(), terms);
    PointValues[] lower = nonlinearity.quotient(own);
    PointValues[] u = spread(own);
    PointValues[] quotient = lower[0] == own[0] ? u : spread(lower);
    PointValues[] sums =
        new PointValues[columns.stream().mapToInt(c -> c.basis.size()).max().orElseThrow()];
    Arrays.setAll(sums, k -> u[0].zeros());
    try (Tangent tangent = nonlinearity.tangent(u, true)) {
      for (Complex turn : turns) {
        PointValues[] z = new PointValues[terms];
        PointValues[] product = new PointValues[terms];
        z[0] = duals(operators, columns, turn);
        for (int n = 0; n < terms; n++) {
          product[n] = PointValues.convolution(quotient, z, n);
          try (PointValues kernel = share(PointValues.convolution(u, product, n), turn)) {
            for (int k = 0; k < sums.length; k++) {
              sums[k].add(weights(weights, n, k), kernel);
            }
          }
          if (n + 1 < terms) {
            try (PointValues source = tangent.apply(z, product[n], n)) {
              z[n + 1] = operators.respond(source);
            }
          }
        }
        close(z, product);
      }
    }
    for (int k = 0; k < sums.length; k++) {
      addTo(columns, k, sums[k], Vectors.constant(columns.size(), 1));
    }
    close(sums, u, quotient);
  }

  private static void close(PointValues[]... series) {
    Arrays.stream(series).flatMap(Arrays::stream).forEach(PointValues::close);
  }

  /** Turns the N(u) z of a pass into its share of the kernel. */
  private PointValues share(PointValues kernel, Complex turn) {
    if (!nonlinearity.isAnalytic()) {
      kernel.keepRealParts();
    }
    return turned(kernel, turn.conjugate());
  }

  /** Turns some values into their product with a factor. */
  private static PointValues turned(PointValues values, Complex turn) {
    if (turn.equals(Complex.ONE)) {
      return values;
    }
    try (values) {
      PointValues product = values.zeros();
      product.add(Collections.nCopies(values.columns, turn).toArray(Complex[]::new), values);
      return product;
    }
  }

  private static Complex[][] weights(AdjointColumn column, SeriesSolver.BlockSeries series) {
    Excitation excitation = column.excitation;
    IntStream.range(0, excitation.eps.length)
        .filter(excitation::isKnown)
        .forEach(column.added::set);
    return new TermWeights(
            column.basis,
            column.added.stream().toArray(),
            excitation.curves.get(column.sensor),
            excitation.allowed(column.sensor))
        .of(series.flux(column.drive, column.sensor));
  }

  private static Complex[] weights(Complex[][][] byColumn, int term, int coordinate) {
    return Arrays.stream(byColumn)
        .map(w -> term < w.length && coordinate < w[0].length ? w[term][coordinate] : Complex.ZERO)
        .toArray(Complex[]::new);
  }

  /**
   * Turns terms for each drive into terms for each reading, and closes them if those are others.
   */
  private PointValues[] spread(PointValues[] terms) {
    int[] drive = columns.stream().mapToInt(AdjointColumn::drive).toArray();
    return drive.length == drives
        ? terms
        : Arrays.stream(terms).map(term -> term.keep(drive)).toArray(PointValues[]::new);
  }

  /** Adds some solutions that continuation has reached. One that it reaches again counts once. */
  void add(MediumOperators operators, List<Iteration.Arrival> arrivals, PointValues u) {
    List<Iteration.Arrival> at = new ArrayList<>();
    List<AdjointColumn> wanted = new ArrayList<>();
    for (Iteration.Arrival arrival : arrivals) {
      for (AdjointColumn column : columns) {
        if (column.excitation.equals(arrival.excitation())
            && !column.added.get(arrival.amplitude())) {
          column.added.set(arrival.amplitude());
          at.add(arrival);
          wanted.add(column);
        }
      }
    }
    // GMRES takes about as many steps as in the iteration, whose width suits them.
    for (int from = 0; from < at.size(); from += u.columns) {
      int to = Math.min(at.size(), from + u.columns);
      for (Complex turn : turns) {
        add(operators, at.subList(from, to), wanted.subList(from, to), u, turn);
      }
    }
  }

  private void add(
      MediumOperators operators,
      List<Iteration.Arrival> at,
      List<AdjointColumn> some,
      PointValues solutions,
      Complex turn) {
    double[] reductions =
        some.stream().mapToDouble(c -> c.excitation.accuracy(c.sensor).tolerance()).toArray();
    try (PointValues u =
            solutions.select(at.stream().mapToInt(Iteration.Arrival::column).toArray());
        PointValues quotient = nonlinearity.quotient(u);
        Tangent tangent = nonlinearity.tangent(new PointValues[] {u}, true);
        PointValues sensors = duals(operators, some, turn);
        PointValues z =
            Iteration.linearized(operators, tangent, quotient, Solvers.MOST_KRYLOV_STEPS)
                .solve(sensors, reductions);
        PointValues product = quotient.times(z);
        PointValues kernel = share(u.times(product), turn)) {
      int functions = some.stream().mapToInt(c -> c.basis.size()).max().orElseThrow();
      for (int k = 0; k < functions; k++) {
        double[] factors = new double[some.size()];
        for (int c = 0; c < factors.length; c++) {
          AmplitudeBasis basis = some.get(c).basis;
          factors[c] = k < basis.size() ? basis.function(k)[at.get(c).amplitude()] : 0;
        }
        addTo(some, k, kernel, factors);
      }
    }
  }

  private static PointValues duals(
      MediumOperators operators, List<AdjointColumn> some, Complex turn) {
    return turned(
        operators.duals(some.stream().map(c -> c.excitation.sensor(c.sensor)).toList()), turn);
  }

  /**
   * Adds a multiple of each column of some values to the kernel of one coordinate of its reading.
   */
  private static void addTo(List<AdjointColumn> some, int k, PointValues values, double[] factors) {
    double[][] re = new double[some.size()][];
    double[][] im = new double[re.length][];
    for (int c = 0; c < re.length; c++) {
      boolean has = k < some.get(c).basis.size();
      re[c] = has ? some.get(c).kernels[2 * k] : new double[values.points];
      im[c] = has ? some.get(c).kernels[2 * k + 1] : re[c];
    }
    values.addTo(factors, re, im);
  }
}
