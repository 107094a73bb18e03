package calder.stages.measurement;

import calder.schemas.Table;
import java.util.Optional;

/**
 * The power that sweeps follow when they show little of the stated one. A fit records it in the
 * metadata of its table, and the inversion refuses such data.
 */
public final class OtherPower {
  private static final String KEY = "other_power";

  private OtherPower() {}

  static void record(Table.Builder table, int power) {
    table.metadata(KEY, Integer.toString(power));
  }

  static Optional<Integer> recordedIn(Table table) {
    return Optional.ofNullable(table.metadata().get(KEY)).map(Integer::valueOf);
  }

  /** What an inversion says of responses or Fourier data with that record. */
  public static Optional<String> contradiction(Table table) {
    return recordedIn(table)
        .map(
            power ->
                "The data contradict the stated power: its term hardly stands out of the noise, while the power %s explains them. If that is the equation's, set power: %s. If not, the amplifiers are too curved."
                    .formatted(power, power));
  }
}
