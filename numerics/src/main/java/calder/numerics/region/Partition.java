package calder.numerics.region;

/**
 * Functions Bₙ ≥ 0 that sum to 1 on the domain, and that span the linear functions and the kernels
 * of the data. The data then depend on q only through the amounts ∫ q Bₙ dx, which bounds on q
 * confine. So no potential is left out, however it varies within a cell.
 */
interface Partition {
  /**
   * One of the simplices that cover the domain.
   *
   * @param corners x, y and z of each
   * @param inside whether it certainly lies in the domain. If not, q may also be 0 on it
   * @param nodes the functions that are not 0 on it
   * @param shares of its volume, for each of them
   * @param lambda for each of them, the barycentric coordinates of the point at which a linear
   *     function has its coefficient
   */
  record Tile(
      double[][] corners,
      double volume,
      boolean inside,
      int[] nodes,
      double[] shares,
      double[][] lambda) {}

  int dimension();

  /** The number of functions. */
  int size();

  int tiles();

  Tile tile(int number);
}
