package calder.numerics.inversion;

import calder.numerics.parallel.Crew;

/**
 * A real matrix A with a column for each unknown of an image and few rows, of falling size. A block
 * of images has a row for each unknown and a column for each image; an empty row is left out. It is
 * immutable.
 */
public interface Operator {
  int rank();

  /** Its first rows. */
  Operator leading(int count);

  /** The same for images on a coarser lattice of the region that its own lattice covers. */
  Operator on(PixelGrid own, PixelGrid coarser, Crew crew);

  /** How many numbers it holds. */
  long entries();

  /** A q. */
  double[] apply(double[] image, Crew crew);

  /** Aᵀ y. */
  double[] applyTransposed(double[] y, Crew crew);

  /** Overwrites a block with the rows of A from one on, and with zeros past the last. */
  void load(int from, double[][] images, int width, Crew crew);

  /**
   * Fills in the symmetric matrix A M Aᵀ, row after row, for a block M Aᵀ that starts at a column.
   * It is whole once every block has been given. The block may be overwritten.
   */
  void project(double[][] images, int width, int from, double[] kernel, Crew crew);
}
