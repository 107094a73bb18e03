package calder.numerics.inversion.transfer;

import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Transfer;

/**
 * {@link CellWeights} after the symmetric 1 − h²Δ/24. An image holds the values at the cells'
 * centres, and spreading those over whole cells blurs q by the inverse of this, to fourth order.
 */
public record SharpenedWeights(CellWeights cells, PixelGrid lattice) implements NodeWeights {
  @Override
  public double[] apply(double[] image) {
    return cells.apply(sharpened(image));
  }

  @Override
  public double[] transposed(double[] values) {
    return sharpened(cells.transposed(values));
  }

  /** The coarse cells blur far more than sharpening would undo. */
  @Override
  public NodeWeights after(Transfer transfer) {
    return cells.after(transfer);
  }

  private double[] sharpened(double[] image) {
    double[] sharp = image.clone();
    for (int first = 0; first < image.length; first += lattice.size()) {
      for (int axis = 0; axis < lattice.dimension(); axis++) {
        for (int cell = 0; cell < lattice.size(); cell++) {
          int next = lattice.neighbour(cell, axis);
          if (next != PixelGrid.NONE) {
            double flow = (image[first + cell] - image[first + next]) / 24;
            sharp[first + cell] += flow;
            sharp[first + next] -= flow;
          }
        }
      }
    }
    return sharp;
  }
}
