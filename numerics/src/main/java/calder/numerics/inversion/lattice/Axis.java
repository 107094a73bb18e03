package calder.numerics.inversion.lattice;

import calder.numerics.InvalidProblemException;

/** Equal cells along one axis, placed by their common middle. */
public record Axis(double middle, double step, int cells) {
  /** The most cells along one axis. */
  public static final int MAX_CELLS = 2000;

  /** The third axis of a plane: one layer of unit thickness, which changes no integral. */
  static final Axis LAYER = new Axis(0, 1, 1);

  /** How far, in cells, a centre may lie from the lattice. */
  private static final double OFF_LATTICE = 1e-3;

  public Axis {
    if (cells < 1 || cells > MAX_CELLS) {
      throw new InvalidProblemException(
          "The grid has %s pixels along one axis. The limit is %s.".formatted(cells, MAX_CELLS));
    }
    if (!(step > 1e-11 * Math.abs(middle) && Double.isFinite(step))) {
      throw new InvalidProblemException(
          "The pixels are too small for their distance from the origin. Use fewer cells.");
    }
  }

  /** The shortest axis of this step that holds these centres. */
  static Axis through(double[] centres, double step) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (double centre : centres) {
      least = Math.min(least, centre);
      greatest = Math.max(greatest, centre);
    }
    return new Axis((least + greatest) / 2, step, (int) ((greatest - least) / step + 1.5));
  }

  public double centre(int cell) {
    return middle + (cell - (cells - 1) / 2.0) * step;
  }

  public double halfLength() {
    return cells * step / 2;
  }

  /** A coordinate in cells from the centre of the first. */
  public double position(double coordinate) {
    return (coordinate - middle) / step + (cells - 1) / 2.0;
  }

  Axis coarsened(double factor) {
    int fewer = (int) Math.ceil(cells / factor);
    return new Axis(middle, step * cells / fewer, fewer);
  }

  /** The cell with this centre. */
  int cell(double centre) {
    double position = position(centre);
    if (!(Math.abs(position - Math.rint(position)) < OFF_LATTICE)) {
      throw new InvalidProblemException(
          "The pixel centre %s is not on a lattice of spacing %s.".formatted(centre, step));
    }
    return (int) Math.rint(position);
  }
}
