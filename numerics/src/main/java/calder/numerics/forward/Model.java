package calder.numerics.forward;

import calder.numerics.fem.Forms;
import calder.numerics.fem.Quadrature.Cell;
import calder.numerics.fem.Space;
import calder.numerics.probe.Probing;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** All that the discrete problems of one mesh and one potential share. It is immutable. */
final class Model {
  final Space space;
  final Probing probing;
  final Sampling sampling;
  final Laplacian laplacian;

  /** ∫ φᵢ ∂φⱼ/∂ν ds, if the flux is taken at the boundary. */
  final @Nullable DMatrixSparseCSC normalDerivative;

  Model(Space space, List<Cell> quadrature, Probing probing, Settings.Flux flux) {
    this.space = space;
    this.probing = probing;
    sampling = new Sampling(space, quadrature);
    boolean[] support = sampling.support();
    normalDerivative = flux == Settings.Flux.BOUNDARY ? Forms.normalDerivative(space) : null;
    if (normalDerivative != null) {
      for (int node = 0; node < support.length; node++) {
        support[node] |= normalDerivative.col_idx[node + 1] > normalDerivative.col_idx[node];
      }
    }
    laplacian = new Laplacian(space, support);
  }
}
