package calder.numerics.fem;

import calder.numerics.NumericalException;
import calder.numerics.mesh.Mesh;
import java.util.Locale;

/** The work that the integration of a function may take, counted in its values. */
final class Budget {
  private static final long IN_ALL = 400_000_000;
  private static final long PER_CELL = 4_000;
  private static final long MOST_IN_A_CELL = 30_000_000;

  /** How many times more a solid may take, once its survey has shown that there is hope. */
  private static final long SOLID_ALLOWANCE = 10;

  private final boolean solid;
  private final long inAll;
  private long mostInACell = MOST_IN_A_CELL;
  private long left;
  private long spent;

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

  void enterCell() {
    left -= spent;
    spent = 0;
  }

  void spend(int values, double[] near) {
    spent += values;
    if (spent > Math.min(left, mostInACell)) {
      throw refusal(near);
    }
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
