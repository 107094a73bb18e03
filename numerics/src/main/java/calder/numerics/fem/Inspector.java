package calder.numerics.fem;

/** Tells how a piece can be integrated. It serves one thread. */
interface Inspector {
  /** What to do with a piece. */
  enum Action {
    /** The function is smooth on every copy. */
    ACCEPT,
    /** It is smooth on the lines along the edge but for breaks, which move smoothly with them. */
    SWEEP,
    /** The same, but two breaks may meet, and no bound shows where. */
    SWEEP_CORNER,
    /** Its features are the same all along each line along the edge, so only the base has any. */
    SWEEP_PARALLEL,
    /** Cut the edge, so that the parts come to have an edge for {@link #SWEEP_PARALLEL}. */
    ALIGN,
    /** Cut the edge, at a jump or kink. */
    CUT,
    /** Halve the edge, and look again. */
    HALVE
  }

  /**
   * What was found.
   *
   * @param at the share of the edge at which to cut or halve it
   * @param peak the greatest |f|, which may be infinite if it is not known
   * @param doubt the largest change of f that the action overlooks. If the piece is to be split,
   *     the change that calls for it
   * @param constant the value of a function that is proved constant, and otherwise NaN
   */
  record Finding(Action action, int edge, double at, double peak, double doubt, double constant) {
    static Finding accept(double peak, double doubt, double constant) {
      return new Finding(Action.ACCEPT, 0, 0, peak, doubt, constant);
    }

    static Finding sweep(int edge, double doubt) {
      return new Finding(Action.SWEEP, edge, 0, Double.POSITIVE_INFINITY, doubt, Double.NaN);
    }

    static Finding corner(int edge, double doubt) {
      return new Finding(Action.SWEEP_CORNER, edge, 0, Double.POSITIVE_INFINITY, doubt, Double.NaN);
    }

    static Finding cut(int edge, double at, double doubt) {
      return new Finding(Action.CUT, edge, at, Double.POSITIVE_INFINITY, doubt, Double.NaN);
    }

    static Finding parallel(int edge, double doubt) {
      return new Finding(
          Action.SWEEP_PARALLEL, edge, 0, Double.POSITIVE_INFINITY, doubt, Double.NaN);
    }

    static Finding align(int edge, double at, double doubt) {
      return new Finding(Action.ALIGN, edge, at, Double.POSITIVE_INFINITY, doubt, Double.NaN);
    }

    static Finding halve(int edge, double doubt) {
      return new Finding(Action.HALVE, edge, 0.5, Double.POSITIVE_INFINITY, doubt, Double.NaN);
    }

    boolean splits() {
      return action == Action.CUT || action == Action.ALIGN || action == Action.HALVE;
    }
  }

  /**
   * Inspects a piece. A segment is never swept.
   *
   * @param negligible a change of the function that does not matter on this piece
   */
  Finding inspect(Piece piece, double negligible);
}
