package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;

/**
 * The misfit near an image, at its rank: |J δq − r|² = |K δw − residual|² + a constant, where w are
 * the weights ∫ q φᵢ dx of the nodes. It serves any lattice.
 *
 * @param kernels the rows of K, of falling size, each by channel and then by node
 */
record Linearization(double[][] kernels, double[] residual) {
  int rank() {
    return residual.length;
  }

  /** The part of the misfit that a change of q could remove. */
  double misfit() {
    return Vectors.dot(residual, residual);
  }
}
