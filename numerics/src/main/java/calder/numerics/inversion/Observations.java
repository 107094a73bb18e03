package calder.numerics.inversion;

import calder.numerics.parallel.Crew;

/** Weighted data, with the linear map that takes an image on a lattice to them. */
public interface Observations {
  PixelGrid lattice();

  /** 1 for a real q, and 2 for a complex one. */
  int channels();

  /** About the highest spatial frequency of q that the data see, in radians per unit length. */
  double bandwidth();

  /** The misfit at its numerical rank. The costly part may be kept in the memo. */
  DataTerm reduce(Memo memo, Crew crew);

  /** What a message calls the data. */
  default String name() {
    return "data";
  }

  /** What a message says that there are too few of. */
  default String samples() {
    return "data";
  }
}
