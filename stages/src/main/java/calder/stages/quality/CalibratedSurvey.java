package calder.stages.quality;

import calder.engine.stage.Context;
import calder.numerics.calibration.Calibration;
import calder.numerics.calibration.Calibration.Curvature;
import calder.numerics.calibration.Calibrator;
import calder.numerics.calibration.MeasuredTerms;
import calder.numerics.consistency.LinearData;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.operator.Responses;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.stages.grid.Grids;
import calder.stages.probe.Probes;
import calder.stages.survey.Surveys;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A survey's responses and its model, both as the linear term of the readings calibrates them. */
final class CalibratedSurvey {
  /** The quantile that stands for the size of the responses, since a few may be wild. */
  private static final double USUAL = 0.8;

  final SurveyModel model;
  final Calibration calibration;

  /** Over the sensors' gains. Those of a dead sensor are 0. */
  final DataRows responses;

  private final Context context;
  private final int[] drive;
  private final int[] sensor;
  private final Complex[] factors;

  /** The sets of amplifiers that may be curved. */
  final List<List<Curvature>> amplifiers;

  CalibratedSurvey(Context context, DataRows given, String digest, boolean calibrate) {
    this.context = context;
    Table survey = context.input("survey");
    requireSamePower(given.table(), survey);
    drive = given.numbers("drive", Surveys.drives(survey));
    sensor = given.numbers("sensor", Surveys.sensors(survey));
    model = new SurveyModel(context);
    model.requireResolvedBy(Grids.read(context));
    Calibration found =
        Calibration.unpacked(
            model.recall(
                "calibration " + CheckedData.VERSION + " " + digest, () -> fit(given).packed()));
    calibration = calibrate ? found : found.ignored();
    model.calibrate(calibration);
    factors =
        Arrays.stream(calibration.divisors(Grids.read(context).dimension()))
            .map(gain -> gain.abs() == 0 ? gain : Complex.ONE.over(gain).plus(Complex.ZERO))
            .toArray(Complex[]::new);
    responses = given.times(row -> factors[sensor[row]]);
    amplifiers =
        calibrate
            ? calibration.amplifiers(model.described(), model.equation().nonlinearity())
            : List.of();
  }

  private static void requireSamePower(Table responses, Table survey) {
    if (responses.metadata().containsKey(Datasets.POWER)
        && Probes.power(responses) != Probes.power(survey)) {
      throw new InputException(
          "the responses were fitted for the power %s, but the survey has the power %s."
              .formatted(Probes.power(responses), Probes.power(survey)));
    }
  }

  private Calibration fit(DataRows given) {
    Responses data = unweighted(given);
    double norm = Vectors.weightedNorm(data.re(), data.im(), data.weight());
    double amplitude =
        Double.parseDouble(given.table().metadata().getOrDefault(Datasets.AMPLITUDE, "1"));
    double[] sizes =
        IntStream.range(0, drive.length)
            .mapToDouble(row -> new Complex(data.re()[row], data.im()[row]).abs())
            .sorted()
            .toArray();
    MeasuredTerms terms =
        new MeasuredTerms(
            drive,
            sensor,
            given.orZeros("linear_re"),
            given.orZeros("linear_im"),
            given.orZeros("linear_sigma"),
            sizes[(int) (USUAL * sizes.length)]
                * StrictMath.pow(amplitude, model.equation().power() - 1));
    double noise = norm > 0 ? Vectors.norm(given.errors()) / norm : 0;
    return Calibrator.calibrate(model.described(), model, terms, noise);
  }

  private Responses unweighted(DataRows rows) {
    double[] re = rows.table().doubles("re");
    return Responses.of(
        drive, sensor, re, rows.table().doubles("im"), Vectors.constant(re.length, 1));
  }

  /** What a sensor's readings are multiplied by; 0 if it is dead. */
  Complex factor(int ofSensor) {
    return factors[ofSensor];
  }

  boolean isDead(int row) {
    return factors[sensor[row]].abs() == 0;
  }

  /** The responses with the map from q to them, and the amplifiers as further unknowns. */
  LinearData linear(int channels) {
    Responses data = unweighted(responses);
    Crew crew = Crew.shared(context.threads());
    return new LinearData(
        data.re(),
        data.im(),
        responses.errors(),
        data.imaginary(),
        sensor,
        Stream.of(true, false)
            .<LinearData.Features>map(
                buried ->
                    numbers ->
                        data.features(
                            model.operator(), model.prior(buried), numbers, channels, crew))
            .toList(),
        amplifiers.stream().map(set -> columns(set, drive, sensor)).toList());
  }

  /** The amplifiers of the sets that the data show. */
  List<Curvature> curved(boolean[] shown) {
    return IntStream.range(0, shown.length)
        .filter(set -> shown[set])
        .boxed()
        .flatMap(set -> amplifiers.get(set).stream())
        .toList();
  }

  /** What each amplifier adds to the real numbers of some pairs' responses. */
  static List<IntToDoubleFunction> columns(List<Curvature> set, int[] drive, int[] sensor) {
    return set.stream()
        .<IntToDoubleFunction>map(
            amplifier ->
                number -> {
                  Complex added = amplifier.of(drive[number / 2], sensor[number / 2]);
                  return number % 2 == 0 ? added.re() : added.im();
                })
        .toList();
  }
}
