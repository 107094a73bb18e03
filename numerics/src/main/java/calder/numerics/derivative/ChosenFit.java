package calder.numerics.derivative;

import calder.numerics.screening.Screened;
import calder.numerics.sweep.Design;

/**
 * Tells when sigma may be too small for a fit that was chosen from the data. Sigma is that of the
 * fit once chosen. Where other noise would have led to another choice, the derivatives scatter up
 * to twice as much.
 */
public final class ChosenFit {
  /** This many probes average their noise well enough for a steady choice. */
  private static final int ENOUGH_PROBES = 50;

  private static final SeriesModel NO_HIGHER_POWERS = new SeriesModel(1, true, true, 1, 1);

  private ChosenFit() {}

  /**
   * Whether the probes are few and the powers of ε above p stand out from the noise, so that
   * several fits come close in their trade of bias against noise.
   */
  public static boolean mayTurnWithNoise(Screened data) {
    return data.sweeps().size() < ENOUGH_PROBES
        && NO_HIGHER_POWERS.unexplained(
                new Neighbourhoods(data, Design.of(data.sweeps())), data.power())
            > 0;
  }
}
