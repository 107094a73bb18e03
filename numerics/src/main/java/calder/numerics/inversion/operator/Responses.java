package calder.numerics.inversion.operator;

import calder.numerics.Heap;
import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Weighted responses of a survey, each for one drive and one sensor. The arrays are not copied.
 *
 * @param imaginary whether a response has an imaginary part that was measured. A real reading has
 *     none: zeros in its place would pass for data without noise
 */
public record Responses(
    int[] drive, int[] sensor, double[] re, double[] im, boolean[] imaginary, double[] weight) {
  /** The weakest component of the data that is kept, relative to the strongest. */
  private static final double WEAKEST = 1e-6;

  /** The radians across the domain that the data are taken to resolve, for a first guess of λ. */
  private static final double PHASE = 10;

  public Responses {
    if (re.length == 0) {
      throw new InvalidProblemException("There are no responses to invert.");
    }
    if (!(Math.max(Vectors.maxAbs(weight), Math.max(Vectors.maxAbs(re), Vectors.maxAbs(im)))
        < 1e60)) {
      throw new InvalidProblemException(
          "Responses and weights must be numbers below 1e60 in size.");
    }
  }

  /** Measured responses. One whose imaginary part is exactly zero is real. */
  public static Responses of(int[] drive, int[] sensor, double[] re, double[] im, double[] weight) {
    boolean[] imaginary = new boolean[im.length];
    for (int pair = 0; pair < im.length; pair++) {
      imaginary[pair] = im[pair] != 0;
    }
    return new Responses(drive, sensor, re, im, imaginary, weight);
  }

  /** Zeros of weight 1 for every pair: the layout of a survey that has not been run. */
  public static Responses planned(int drives, int sensors, boolean complex) {
    int pairs = drives * sensors;
    boolean[] imaginary = new boolean[pairs];
    Arrays.fill(imaginary, complex);
    return new Responses(
        IntStream.range(0, pairs).map(pair -> pair / sensors).toArray(),
        IntStream.range(0, pairs).map(pair -> pair % sensors).toArray(),
        new double[pairs],
        new double[pairs],
        imaginary,
        Vectors.constant(pairs, 1));
  }

  /**
   * The size that each response could have. It goes by the sizes of its drive and its sensor, so it
   * follows their units, and does not vanish with a response that cancels.
   */
  public double[] scales(SurveyOperator operator) {
    double[] sizes = operator.sizes(drive, sensor);
    double all = Vectors.norm(sizes);
    double norm = StrictMath.hypot(Vectors.norm(re), Vectors.norm(im));
    return Vectors.scaled(all == 0 ? 0 : norm / all, sizes);
  }

  /** The same responses with other weights. */
  public Responses weighted(double[] weights) {
    return new Responses(drive, sensor, re, im, imaginary, weights);
  }

  /**
   * These responses as observations of an image.
   *
   * @param cells the weights of the lattice on the space of the operator
   * @param unknowns others that are solved for with the image: what each adds to a real number
   */
  public ReducedObservations observe(
      SurveyOperator operator,
      PixelGrid lattice,
      CellWeights cells,
      int channels,
      List<IntToDoubleFunction> unknowns,
      Memo memo,
      Crew crew) {
    int[] numbers = numbers();
    Orthonormal free = free(unknowns, numbers);
    double[] reduced =
        memo.recall(
            Memo.Part.REDUCED_DATA, () -> reduce(operator, numbers, channels, free, crew).packed());
    return Linearization.unpacked(operator.basis(), reduced)
        .observe(lattice, cells, numbers.length - free.size(), bandwidth(lattice), crew);
  }

  /** Their misfit at its rank, for any grid or none, with some unknowns solved for. */
  public Linearization linearize(
      SurveyOperator operator, int channels, List<IntToDoubleFunction> unknowns, Crew crew) {
    int[] numbers = numbers();
    return reduce(operator, numbers, channels, free(unknowns, numbers), crew);
  }

  /** The real numbers of the data: 2 · pair, or 2 · pair + 1 for an imaginary part. */
  private int[] numbers() {
    return IntStream.range(0, 2 * re.length).filter(n -> n % 2 == 0 || imaginary[n / 2]).toArray();
  }

  private Orthonormal free(List<IntToDoubleFunction> unknowns, int[] numbers) {
    Orthonormal free = new Orthonormal();
    for (IntToDoubleFunction unknown : unknowns) {
      free.add(
          Arrays.stream(numbers)
              .mapToDouble(n -> weight[n / 2] * unknown.applyAsDouble(n))
              .toArray());
    }
    return free;
  }

  /** About the highest frequency that a survey sees on a lattice. */
  public static double bandwidth(PixelGrid lattice) {
    return PHASE / lattice.side(lattice.size() * lattice.cellVolume());
  }

  /**
   * For each independent component of a {@link SmoothPrior}, its data at some real numbers.
   *
   * @param root the prior's, for the operator's basis
   */
  public double[][] features(
      SurveyOperator operator, double[][] root, int[] numbers, int channels, Crew crew) {
    int rank = operator.rank();
    Heap.require(
        5L * Double.BYTES * channels * rank * (numbers.length + channels * rank),
        "The check of these data",
        "Use fewer drives or sensors");
    double[][] columns = new double[channels * rank][numbers.length];
    for (int channel = 0; channel < channels; channel++) {
      double[][] rows =
          Products.of(
              operator.coefficients(values(operator, numbers, channel == 1), crew), root, crew);
      for (int row = 0; row < rows.length; row++) {
        for (int k = 0; k < rank; k++) {
          columns[channel * rank + k][row] = rows[row][k];
        }
      }
    }
    // Data that are checked are inverted next, which multiplies out the basis.
    Panel.foresee((long) rank * rank * operator.basis()[0].length / Panel.HEIGHT);
    return columns;
  }

  private Linearization reduce(
      SurveyOperator operator, int[] numbers, int channels, Orthonormal free, Crew crew) {
    return Linearization.of(
        operator.basis(),
        channels,
        (from, to, channel) ->
            operator.coefficients(
                values(operator, Arrays.copyOfRange(numbers, from, to), channel == 1), crew),
        Arrays.stream(numbers)
            .mapToDouble(n -> weight[n / 2] * (n % 2 == 1 ? im : re)[n / 2])
            .toArray(),
        free,
        WEAKEST);
  }

  /**
   * The weighted products of some real numbers of the data, at the skeleton's nodes.
   *
   * @param turned whether they multiply Im q, which turns a product by a quarter: its real part
   *     goes to im, and minus the other to re
   */
  private double[][] values(SurveyOperator operator, int[] numbers, boolean turned) {
    double[][] values = new double[numbers.length][operator.rank()];
    for (int row = 0; row < numbers.length; row++) {
      int pair = numbers[row] / 2;
      boolean second = numbers[row] % 2 == 1;
      double factor = turned && !second ? -weight[pair] : weight[pair];
      Arrays.setAll(
          values[row],
          node -> factor * operator.product(drive[pair], sensor[pair], node, second != turned));
    }
    return values;
  }
}
