package calder.numerics.calibration;

import calder.numerics.calibration.Judgement.Finding;
import calder.numerics.dense.Packing;
import calder.numerics.dense.Vectors;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.survey.Instrument;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the linear term has shown of an instrument. Flaws that it does not show are exactly absent.
 *
 * @param sensorGains with the common factor, which L cannot share out between sensors and drives; 0
 *     for a dead sensor
 * @param driveGains by patch; none for an instrument of formulas
 * @param shifts by patch, in widths along the boundary with the domain on the left
 * @param widening the logarithm of the factor on all widths, at which the integrals are kept
 * @param couplings by sensor, then by patch or else by drive: the linear terms that they give
 * @param outliers for each pair, its deviation if the others contradict its term, or 0
 * @param error about the share by which the gains and places may still be off: what the linear term
 *     leaves open, and the flaws that were too small to apply
 */
public record Calibration(
    Judgement judgement,
    Complex[] sensorGains,
    Complex[] driveGains,
    double[] shifts,
    double widening,
    Complex[][] couplings,
    double[] outliers,
    double error) {

  /** The gain below which a channel is dead. */
  static final double DEAD = 0.1;

  private static final List<Finding> FINDINGS = List.of(Finding.values());

  /** The same judgement of an instrument that is taken as it is described. */
  public Calibration ignored() {
    return new Calibration(
        judgement,
        Arrays.stream(sensorGains).map(gain -> Complex.ONE).toArray(Complex[]::new),
        Arrays.stream(driveGains).map(gain -> Complex.ONE).toArray(Complex[]::new),
        new double[shifts.length],
        0,
        couplings,
        outliers,
        0);
  }

  /** All that {@link #applied} changes, as numbers. There are none if it changes nothing. */
  public double[] changes() {
    boolean same =
        widening == 0
            && Vectors.maxAbs(shifts) == 0
            && Arrays.stream(driveGains).allMatch(Complex.ONE::equals);
    return same
        ? new double[0]
        : Packing.packedRows(Couplings.packed(driveGains), shifts, new double[] {widening});
  }

  /** The instrument as it is. Its readings are the measured ones over their {@link #divisors}. */
  public Instrument applied(Instrument described, Mesh mesh) {
    if (changes().length == 0) {
      return described;
    }
    PatchWiring wiring = new PatchWiring(described, mesh);
    return wiring.with(wiring.placed(shifts, widening), withHeight(driveGains, mesh.dimension()));
  }

  /** By sensor. */
  public Complex[] divisors(int dimension) {
    return withHeight(sensorGains, dimension);
  }

  private Complex[] withHeight(Complex[] gains, int dimension) {
    double height = PatchWiring.height(widening, dimension);
    return Arrays.stream(gains).map(gain -> gain.times(height)).toArray(Complex[]::new);
  }

  /** What the curvature of one amplifier adds to the response of a pair. */
  @FunctionalInterface
  public interface Curvature {
    Complex of(int drive, int sensor);
  }

  /**
   * The curvature of each sensor's amplifier, which adds N(L) to its responses, and then that of
   * each patch's, which drives the patch with N(weight). Both are known but for a factor.
   */
  public List<List<Curvature>> amplifiers(Instrument described, Nonlinearity curve) {
    Complex[][] weights = PatchWiring.weights(described);
    List<Curvature> sensors = new ArrayList<>();
    for (int own : IntStream.range(0, sensorGains.length).toArray()) {
      sensors.add(
          (drive, sensor) -> sensor == own ? curve.of(term(weights, drive, own)) : Complex.ZERO);
    }
    List<Curvature> patches = new ArrayList<>();
    for (int own : IntStream.range(0, driveGains.length).toArray()) {
      patches.add(
          (drive, sensor) ->
              sensorGains[sensor].abs() == 0
                  ? Complex.ZERO
                  : curve
                      .of(weights[drive][own])
                      .times(couplings[sensor][own].over(sensorGains[sensor])));
    }
    return patches.isEmpty() ? List.of(sensors) : List.of(sensors, patches);
  }

  private Complex term(Complex[][] weights, int drive, int sensor) {
    return weights.length > 0
        ? PatchWiring.sum(weights[drive], patch -> couplings[sensor][patch])
        : couplings[sensor][drive];
  }

  /** As numbers, for a cache. */
  public double[] packed() {
    return Packing.packedRows(
        new double[] {FINDINGS.indexOf(judgement.finding()), judgement.amount(), widening, error},
        Arrays.stream(judgement.order()).asDoubleStream().toArray(),
        Couplings.packed(sensorGains, driveGains),
        shifts,
        Couplings.packed(couplings),
        outliers);
  }

  public static Calibration unpacked(double[] packed) {
    List<double[]> rows = Packing.unpackedRows(packed);
    double[] figures = rows.get(0);
    int[] order = Arrays.stream(rows.get(1)).mapToInt(sensor -> (int) sensor).toArray();
    Complex[][] gains = Couplings.unpacked(rows.get(2));
    return new Calibration(
        new Judgement(FINDINGS.get((int) figures[0]), figures[1], order),
        gains[0],
        gains[1],
        rows.get(3),
        figures[2],
        Couplings.unpacked(rows.get(4)),
        rows.get(5),
        figures[3]);
  }
}
