package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.inversion.SeparableOperator.Row;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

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
    FourierReduction reduction = new FourierReduction(modes);
    double[] reduced = memo.recall(Memo.Part.REDUCED_DATA, () -> reduction.of(data, tolerance));
    int[][] seen = {reduction.seenBy(0), reduction.seenBy(1)};
    List<Row> rows = new ArrayList<>();
    DoubleStream.Builder target = DoubleStream.builder();
    for (int at = 2, end; at < reduced.length; at = end) {
      int part = (int) reduced[at];
      end = at + 2 + seen[part].length;
      target.add(reduced[at + 1]);
      rows.add(new Row(part, Arrays.copyOfRange(reduced, at + 2, end)));
    }
    Operator operator = new SeparableOperator(new ModeTransform(modes, lattice), seen, rows);
    return new DataTerm(
        lattice, channels, operator, target.build().toArray(), reduced[1], (int) reduced[0], crew);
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
