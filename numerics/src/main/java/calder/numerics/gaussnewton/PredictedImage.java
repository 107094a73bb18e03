package calder.numerics.gaussnewton;

import calder.numerics.gaussnewton.Misfit.Image;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;

/** An image, and what the model of a misfit makes of it. */
record PredictedImage(Misfit misfit, Image image, Prediction prediction) {
  static PredictedImage at(Misfit misfit, Image image, boolean differentiate, double ceiling) {
    return new PredictedImage(misfit, image, misfit.at(image, differentiate, ceiling));
  }

  /**
   * χ² of the components of the data that depend on q, over their number. It needs the Jacobian.
   */
  double reducedMisfit() {
    return prediction.linearization().removable() / prediction.linearization().rank();
  }

  /** The misfit, linearized here, as a function of the images on any lattice. */
  Observations linearized(PixelGrid lattice) {
    return misfit.observations(image, prediction, lattice);
  }
}
