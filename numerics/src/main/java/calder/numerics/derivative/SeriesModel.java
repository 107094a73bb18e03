package calder.numerics.derivative;

/**
 * One way to fit the series of I(ε).
 *
 * @param terms how many of the powers p, 2p − 1, 3p − 2, … are fitted
 * @param linear whether ε is fitted too
 * @param offset whether a constant is fitted too
 * @param below the share of each probe's negative range of ε that is used
 * @param above the share of its positive range
 */
record SeriesModel(int terms, boolean linear, boolean offset, double below, double above) {
  /** A range is never narrowed to fewer values of ε. */
  private static final int FEWEST_VALUES = 8;

  /** The number of functions that come before εᵖ. */
  int leading() {
    return (linear ? 1 : 0) + (offset ? 1 : 0);
  }

  SeriesModel withTerms(int count) {
    return new SeriesModel(count, linear, offset, below, above);
  }

  SeriesModel withLinear() {
    return new SeriesModel(terms, true, offset, below, above);
  }

  SeriesModel withOffset() {
    return new SeriesModel(terms, linear, true, below, above);
  }

  Design narrow(Design design) {
    double[] values = design.values();
    double min = values[0];
    double max = values[values.length - 1];
    Design narrowed = design.within(min < 0 ? below * min : min, max > 0 ? above * max : max);
    return narrowed.values().length < FEWEST_VALUES ? design.nearest(FEWEST_VALUES) : narrowed;
  }

  /** The model's powers on a design that is already narrowed. */
  PowerBasis basis(Design narrowed, int order) {
    int[] powers = new int[leading() + terms];
    if (linear) {
      powers[leading() - 1] = 1;
    }
    for (int k = 0; k < terms; k++) {
      powers[leading() + k] = order + k * (order - 1);
    }
    return new PowerBasis(narrowed, powers);
  }
}
