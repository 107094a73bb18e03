package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.parallel.Crew;
import java.util.Arrays;

/**
 * Samples of the Fourier transform, as observations of an image. The matrix E integrates e^(−iξ·x)
 * exactly over each cell, and is never formed.
 *
 * @param tolerance the relative size of the smallest singular value of W E that is kept
 */
public record FourierObservations(
    PixelGrid lattice, FourierData data, int channels, double tolerance) implements Observations {
  public FourierObservations {
    if (data.dimension() != lattice.dimension()) {
      throw new InvalidProblemException(
          "The frequencies have %s components, and the grid has %s dimensions."
              .formatted(data.dimension(), lattice.dimension()));
    }
  }

  /** At an inversion's tolerance. A solid's rank grows much faster with it, so that is looser. */
  public FourierObservations(PixelGrid lattice, FourierData data, int channels) {
    this(lattice, data, channels, lattice.dimension() == 2 ? 1e-9 : 1e-6);
  }

  @Override
  public double bandwidth() {
    return data.bandwidth();
  }

  @Override
  public DataTerm reduce(Memo memo, Crew crew) {
    Modes modes = new Modes(lattice, data, channels, tolerance);
    double[] reduced =
        memo.recall(Memo.Part.REDUCED_DATA, () -> new FourierReduction(modes).of(data, tolerance));
    int width = modes.moments() + 1;
    double[][] rows = new double[(reduced.length - 2) / width][];
    double[] target = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      int start = 2 + row * width;
      target[row] = reduced[start];
      rows[row] = Arrays.copyOfRange(reduced, start + 1, start + width);
    }
    Operator operator = new SeparableOperator(modes, rows);
    return new DataTerm(lattice, channels, operator, target, reduced[1], (int) reduced[0], crew);
  }

  @Override
  public FourierObservations on(PixelGrid coarser, Crew crew) {
    return new FourierObservations(coarser, data, channels, tolerance);
  }

  @Override
  public String name() {
    return "Fourier data";
  }

  @Override
  public String samples() {
    return "frequencies";
  }
}
