package calder.numerics.inversion;

/**
 * When a solver stops.
 *
 * @param tolerance the greatest {@link Solution#gap} that counts as converged
 */
public record Stopping(double tolerance, int maxIterations) {
  public static final Stopping DEFAULT = new Stopping(1e-6, 200);
}
