package calder.numerics.inversion.transfer;

import calder.numerics.inversion.Transfer;

/** A linear map P from an image on a lattice to the weights ∫ q φᵢ dx of the nodes of a space. */
public interface NodeWeights {
  /** P q, for an image of any number of channels. */
  double[] apply(double[] image);

  /** Pᵀ g, for the values at the nodes of any number of functions, one after another. */
  double[] transposed(double[] values);

  /** The same for the images of a coarser lattice, which a transfer brings to this one. */
  NodeWeights after(Transfer transfer);
}
