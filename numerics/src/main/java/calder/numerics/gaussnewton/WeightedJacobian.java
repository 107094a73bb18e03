package calder.numerics.gaussnewton;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.fem.Space;
import calder.numerics.forward.PredictedReading;
import calder.numerics.inversion.operator.Linearization;
import calder.numerics.inversion.operator.Skeleton;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Collects the weighted Jacobian of a step and its residual, in the coordinates of a {@link
 * Skeleton} that grows as the kernels arrive. A row has the channels of q innermost.
 */
final class WeightedJacobian {
  /** What the skeleton leaves of a kernel peaks at about this many times its root mean square. */
  private static final double PEAK = 3;

  /** However faint the image is, the strongest components are kept. */
  private static final double MOST_CUT = 0.1;

  private final Space space;
  private final int channels;
  private final double absolute;
  private final double relative;
  private final Crew crew;
  private final Skeleton skeleton;
  private final List<double[]> rows = new ArrayList<>();
  private final DoubleStream.Builder residual = DoubleStream.builder();
  private double largest;

  /**
   * Starts with no rows. A weighted kernel may lose a part whose root mean square is {@code
   * absolute}, or {@code relative} times the largest so far.
   */
  WeightedJacobian(Space space, int channels, double absolute, double relative, Crew crew) {
    this.space = space;
    this.channels = channels;
    this.absolute = absolute;
    this.relative = relative;
    this.crew = crew;
    skeleton = new Skeleton(crew);
  }

  /** The length of a row, as things stand. */
  int unknowns() {
    return channels * skeleton.size();
  }

  private double negligible() {
    return Math.max(Math.min(absolute, MOST_CUT * largest), relative * largest);
  }

  /**
   * Gives the coordinates of the kernels of some readings, and overwrites those. Entries that are
   * missing at the end of an array are zero.
   *
   * @param weights of each reading in the data
   */
  List<double[][]> absorb(List<PredictedReading> readings, double[] weights) {
    record WeightedKernel(int reading, int row, double[] values, double size) {}
    List<WeightedKernel> kernels = new ArrayList<>();
    List<double[][]> coordinates = new ArrayList<>();
    for (int r = 0; r < readings.size(); r++) {
      double[][] own = readings.get(r).kernels();
      coordinates.add(new double[own.length][0]);
      for (int row = 0; row < own.length; row++) {
        Vectors.scale(own[row], weights[r]);
        double size = Math.sqrt(Vectors.dot(own[row], own[row]) / space.size());
        kernels.add(new WeightedKernel(r, row, own[row], size));
        largest = Math.max(largest, size);
      }
    }
    // The large ones go first, and leave less of the others.
    kernels.removeIf(kernel -> !(kernel.size > negligible()));
    kernels.sort(Comparator.comparingDouble(kernel -> -kernel.size));
    double[][] found =
        skeleton.absorb(
            kernels.stream().map(WeightedKernel::values).toArray(double[][]::new),
            PEAK * negligible());
    for (int i = 0; i < found.length; i++) {
      WeightedKernel kernel = kernels.get(i);
      coordinates.get(kernel.reading)[kernel.row] =
          Vectors.scaled(1 / weights[kernel.reading], found[i]);
    }
    return coordinates;
  }

  /** Adds to a row the derivative of Re(weight · x), where x has the kernel re + i·im. */
  void addRealPart(double[] row, Complex weight, double[] re, double[] im) {
    addRealPart(row, weight, re);
    addRealPart(row, weight.times(new Complex(0, 1)), im);
  }

  private void addRealPart(double[] row, Complex weight, double[] kernel) {
    for (int channel = 0; channel < channels; channel++) {
      double factor = channel == 0 ? weight.re() : -weight.im();
      for (int i = 0; factor != 0 && i < kernel.length; i++) {
        row[i * channels + channel] += factor * kernel[i];
      }
    }
  }

  /** Adds a row unless it is zero, and says whether it did. */
  boolean add(double[] row, double target) {
    if (Vectors.maxAbs(row) == 0) {
      return false;
    }
    residual.add(target);
    return rows.add(row);
  }

  int rowCount() {
    return rows.size();
  }

  /**
   * The misfit of a change of q, at its rank, but for some directions among the rows. It uses the
   * rows up.
   */
  Linearization reduce(Orthonormal free) {
    if (rows.isEmpty()) {
      throw new InvalidProblemException(
          "The drives or the sensors are all zero on the boundary, so the data do not depend on the potential.");
    }
    Skeleton.OrthogonalBasis basis = skeleton.orthogonalize(space);
    double[][][] byChannel = new double[channels][][];
    Arrays.setAll(byChannel, channel -> Products.of(channel(channel), basis.root(), crew));
    double strongest = 0;
    for (double[][] channel : byChannel) {
      double[] squares = new double[skeleton.size()];
      for (double[] row : channel) {
        for (int column = 0; column < row.length; column++) {
          squares[column] += row[column] * row[column];
        }
      }
      strongest = Math.max(strongest, basis.size() * Math.sqrt(Vectors.maxAbs(squares)));
    }
    return Linearization.of(
        basis.functions(),
        channels,
        (from, to, channel) -> Arrays.copyOfRange(byChannel[channel], from, to),
        residual.build().toArray(),
        free,
        Math.min(MOST_CUT, negligible() / strongest));
  }

  private double[][] channel(int channel) {
    double[][] part = new double[rows.size()][skeleton.size()];
    for (int r = 0; r < part.length; r++) {
      for (int i = 0; i < rows.get(r).length / channels; i++) {
        part[r][i] = rows.get(r)[i * channels + channel];
      }
    }
    return part;
  }
}
