package calder.numerics.screening;

import calder.numerics.InvalidProblemException;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.List;

/**
 * Prepares sweeps for a fit: takes off the {@link SensorOffsets}, leaves out the {@link Outliers},
 * and gives every value its sigma by the {@link NoiseModel}. Sweeps that have sigma and no flaw
 * pass unchanged.
 *
 * @param power the power p of the nonlinearity
 * @param linear whether the sweeps are known to have a term in ε, as a survey's are
 * @param offset whether each sweep may have a constant of its own
 * @param reject whether wrong readings are left out
 */
public record Screening(int power, boolean linear, boolean offset, boolean reject) {
  /** Many outliers widen the noise a little, so that the smaller ones show in a later round. */
  private static final int MOST_ROUNDS = 3;

  /** Passes sweeps whose noise nothing shows, with a sigma of 0. */
  public Screened skip(List<Sweep> given) {
    List<Sweep> sweeps = given.stream().map(one -> one.withSigma(new double[one.size()])).toList();
    return new Screened(
        sweeps, power, NoiseSummary.UNKNOWN, SensorOffsets.of(List.of(), power), false, List.of());
  }

  /**
   * Screens sweeps, of which either all or none have sigma.
   *
   * @throws calder.numerics.sweep.SweepException if they have neither sigma nor enough values of ε
   *     to show their noise
   */
  public Screened apply(List<Sweep> given) {
    if (given.isEmpty()) {
      throw new InvalidProblemException("There are no sweeps to fit.");
    }
    Saturation saturation = new Saturation(given);
    SensorOffsets offsets = SensorOffsets.of(saturation.spared(given), power);
    List<Sweep> sweeps = given.stream().map(offsets::takeOff).toList();
    boolean drifts = !offset && new RivalSeries(saturation.spared(sweeps), power).showsConstants();
    return new Screening(power, linear, offset || drifts, reject)
        .cleaned(sweeps, saturation, offsets, drifts);
  }

  private Screened cleaned(
      List<Sweep> all, Saturation saturation, SensorOffsets offsets, boolean drifts) {
    List<Sweep> sweeps = all;
    List<Rejection> rejections = new ArrayList<>();
    List<Sweep> witnesses = reject ? saturation.spared(sweeps) : sweeps;
    NoiseModel noise = new NoiseModel(witnesses, this);
    for (int round = 0; reject && round < MOST_ROUNDS; round++) {
      int before = rejections.size();
      List<Sweep> left = new Outliers(noise, saturation, power).remove(sweeps, rejections);
      if (rejections.size() == before && witnesses.size() == sweeps.size()) {
        break;
      }
      if (left.isEmpty()) {
        throw new InvalidProblemException(
            "No series in ε passes through any of the sweeps. Check the power and the column eps.");
      }
      sweeps = left;
      witnesses = left;
      noise = new NoiseModel(left, this);
    }
    return new Screened(noise.weighted(), power, noise.summary(), offsets, drifts, rejections);
  }
}
