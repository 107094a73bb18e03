package calder.numerics.calibration;

/**
 * What the linear term says of the model.
 *
 * @param amount the share or the factor that the finding names
 * @param order for each sensor, the one that it reads like; empty but for {@link Finding#ORDER}
 */
public record Judgement(Finding finding, double amount, int[] order) {
  /** The findings. All but the first two are contradictions. */
  public enum Finding {
    /** A calibration explains the linear term. */
    EXPLAINED,
    /** The readings have none: the instrument took it off, or the equation gives none. */
    ABSENT,
    /** The sensors are in another order. */
    ORDER,
    /** The readings are so many times the model's. */
    FACTOR,
    /** The couplings of distant patches are off by this share. */
    COUPLINGS,
    /** This share of the terms is not what the drives could give. */
    SCATTER,
    /** This share of the pairs is contradicted by the others. */
    OUTLIERS,
    /** The patches' gains vary by this share with their places, as on a domain of another shape. */
    DISTORTION
  }

  static Judgement of(Finding finding, double amount) {
    return new Judgement(finding, amount, new int[0]);
  }

  public boolean contradicts() {
    return finding != Finding.EXPLAINED && finding != Finding.ABSENT;
  }
}
