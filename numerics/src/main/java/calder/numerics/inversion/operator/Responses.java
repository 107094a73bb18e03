package calder.numerics.inversion.operator;

import calder.numerics.Heap;
import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Products;
import calder.numerics.dense.RowReduction;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weighted responses of a survey, each for one drive and one sensor. The arrays are not copied.
 *
 * @param imaginary whether a response has an imaginary part that was measured. A real reading has
 *     none: zeros in its place would pass for data without noise
 */
public record Responses(
    int[] drive, int[] sensor, double[] re, double[] im, boolean[] imaginary, double[] weight) {
  /** The fewest real rows that are reduced at once. */
  private static final int BLOCK = 2048;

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

  /** The same responses with other weights. */
  public Responses weighted(double[] weights) {
    return new Responses(drive, sensor, re, im, imaginary, weights);
  }

  /** The norm of the weighted responses. */
  public double norm() {
    return Vectors.weightedNorm(re, im, weight);
  }

  /**
   * These responses as observations of an image.
   *
   * @param cells the weights of the lattice on the space of the operator
   */
  public DenseObservations observe(
      SurveyOperator operator,
      PixelGrid lattice,
      CellWeights cells,
      int channels,
      Memo memo,
      Crew crew) {
    // A real number of the data is 2 · pair, or 2 · pair + 1 for an imaginary part.
    int[] numbers =
        IntStream.range(0, 2 * re.length).filter(n -> n % 2 == 0 || imaginary[n / 2]).toArray();
    List<double[][]> reduced =
        Packing.unpacked(
            memo.recall(Memo.Part.REDUCED_DATA, () -> reduce(operator, numbers, channels, crew)));
    int rank = reduced.get(0)[0].length;
    double[][] basis = operator.basis();
    Heap.require(
        (long) Double.BYTES * rank * channels * lattice.size() * 5 / 4
            + (long) Double.BYTES * basis.length * basis[0].length,
        "The survey's operator on this grid",
        "Use fewer cells");
    double[][] rows = new double[rank][];
    for (int from = 0; from < rank; from += 128) {
      int first = from;
      int end = Math.min(rank, from + 128);
      List<double[][]> atNodes =
          reduced.subList(2, 2 + channels).stream()
              .map(part -> Products.of(Arrays.copyOfRange(part, first, end), basis, crew))
              .toList();
      crew.forEach(
          end - first,
          k ->
              rows[first + k] =
                  cells.transposed(Vectors.joined(atNodes.stream().map(part -> part[k]).toList())));
    }

    return new DenseObservations(
        lattice,
        channels,
        rows,
        reduced.get(0)[0],
        reduced.get(1)[0][0],
        numbers.length,
        bandwidth(lattice));
  }

  /** About the highest frequency that a survey sees on a lattice. */
  public static double bandwidth(PixelGrid lattice) {
    return PHASE / lattice.side(lattice.size() * lattice.cellVolume());
  }

  /**
   * d, the rest, and for each channel the coefficients of the operator's basis in the rows of A.
   */
  private double[] reduce(SurveyOperator operator, int[] numbers, int channels, Crew crew) {
    int size = operator.rank();
    RowReduction reduction = new RowReduction(channels * size, WEAKEST);
    int height = Math.max(BLOCK, 2 * channels * size);
    Heap.require(
        3L * Double.BYTES * height * channels * size,
        "The survey's operator",
        "Use fewer drives or sensors");
    for (int from = 0; from < numbers.length; from += height) {
      int[] block = Arrays.copyOfRange(numbers, from, Math.min(numbers.length, from + height));
      double[][] columns = new double[channels * size][block.length];
      for (int channel = 0; channel < channels; channel++) {
        double[][] rows = operator.coefficients(values(operator, block, channel == 1), crew);
        for (int row = 0; row < block.length; row++) {
          for (int column = 0; column < size; column++) {
            columns[channel * size + column][row] = rows[row][column];
          }
        }
      }
      reduction.append(
          columns,
          Arrays.stream(block)
              .mapToDouble(n -> weight[n / 2] * (n % 2 == 1 ? im : re)[n / 2])
              .toArray());
    }
    double[][][] parts = new double[2 + channels][][];
    parts[0] =
        new double[][] {
          IntStream.range(0, reduction.rank()).mapToDouble(reduction::target).toArray()
        };
    parts[1] = new double[][] {{reduction.rest()}};
    for (int channel = 0; channel < channels; channel++) {
      double[][] values = new double[reduction.rank()][size];
      for (int row = 0; row < values.length; row++) {
        for (int node = 0; node < size; node++) {
          values[row][node] = reduction.entry(row, channel * size + node);
        }
      }
      parts[2 + channel] = values;
    }
    return Packing.packed(parts);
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
