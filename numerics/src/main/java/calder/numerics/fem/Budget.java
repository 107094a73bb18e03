package calder.numerics.fem;

import calder.numerics.NumericalException;
import calder.numerics.mesh.Mesh;
import java.util.Locale;

/**
 * The work that the integration of a function may take, counted in its values. A pass takes its
 * cells in the {@link Integrator#cells scattered order}, so the first are a sample that foretells
 * the work of the rest.
 */
final class Budget {
  private static final long IN_ALL = 400_000_000;
  private static final long PER_CELL = 4_000;
  private static final long MOST_IN_A_CELL = 30_000_000;

  /** How many times more a solid may take, once its survey has shown that there is hope. */
  private static final long SOLID_ALLOWANCE = 10;

  /**
   * The work after which a pass is extrapolated. Its dearest cell may be alone, and is left out.
   */
  private static final long SAMPLE = 20_000_000;

  private final boolean solid;
  private final long inAll;
  private long mostInACell = MOST_IN_A_CELL;
  private long left;
  private long spent;

  /** Of the pass: its cells, those that were entered, the work of those that are done. */
  private int cells;

  private int entered;
  private long sampled;
  private long dearest;

  Budget(Mesh mesh) {
    solid = mesh.dimension() == 3;
    inAll = IN_ALL + PER_CELL * mesh.cellCount();
    left = inAll;
  }

  void endSurvey() {
    long allowance = solid ? SOLID_ALLOWANCE : 1;
    left = allowance * inAll;
    mostInACell = allowance * MOST_IN_A_CELL;
  }

  void beginPass(int cells) {
    left -= spent;
    spent = 0;
    this.cells = cells;
    entered = 0;
    sampled = 0;
    dearest = 0;
  }

  void enterCell() {
    left -= spent;
    sampled += spent;
    dearest = Math.max(dearest, spent);
    spent = 0;
    entered++;
  }

  void spend(int values, double[] near) {
    spent += values;
    if (spent > Math.min(left, mostInACell) || (spent > dearest / 4 && isHopeless())) {
      throw refusal(near);
    }
  }

  /** It is asked in a dear cell, so that the refusal names a place that is at fault. */
  private boolean isHopeless() {
    long sample = sampled + spent - Math.max(dearest, spent);
    return sample > SAMPLE && (double) sample * (cells - entered) > (double) left * entered;
  }

  NumericalException refusal(double[] near) {
    return new NumericalException(
        String.format(
            Locale.ROOT,
            "the potential varies too fast near x = %.8g, y = %.8g%s to be integrated. Use a"
                + " potential with wider features, a finer mesh or a larger tolerance.",
            near[0],
            near[1],
            solid ? String.format(Locale.ROOT, ", z = %.8g", near[2]) : ""));
  }
}
