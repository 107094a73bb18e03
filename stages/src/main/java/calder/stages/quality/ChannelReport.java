package calder.stages.quality;

import calder.engine.stage.Output;
import calder.numerics.calibration.Calibration;
import calder.numerics.calibration.Judgement.Finding;
import calder.numerics.probe.Complex;
import calder.numerics.survey.Patch;
import calder.schemas.Datasets;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Tells the user what a calibration found: the side table {@code channels}, and warnings. */
final class ChannelReport {
  private final CalibratedSurvey survey;
  private final Calibration found;
  private final boolean[] curved;
  private final int count;

  /** The status of each. */
  private final String[] ofSensors;

  private final String[] ofPatches;

  /**
   * {@code curved} says it of the sensors' amplifiers, and then of the patches'. {@code kept} has
   * the sensor of each pair that is.
   */
  ChannelReport(CalibratedSurvey survey, boolean[] curved, int[] kept) {
    this.survey = survey;
    this.curved = Arrays.copyOf(curved, 2);
    found = survey.calibration;
    count = found.sensorGains().length;
    ofSensors = new String[count];
    Arrays.fill(ofSensors, "unread");
    for (int sensor : survey.responses.table().ints("sensor")) {
      ofSensors[sensor] = found.sensorGains()[sensor].abs() == 0 ? "dead" : "contradicted";
    }
    Arrays.stream(kept).forEach(sensor -> ofSensors[sensor] = status(found.sensorGains()[sensor]));
    ofPatches = Arrays.stream(found.driveGains()).map(ChannelReport::status).toArray(String[]::new);
  }

  Output addTo(Output output) {
    warn(output, "sensor", ofSensors, "dead", "%s %s dead, and left out.");
    warn(
        output,
        "sensor",
        ofSensors,
        "contradicted",
        "%s %s contradicted by the others, and left out.");
    warn(output, "sensor", ofSensors, "reversed", "%s %s reversed. The sign was corrected.");
    warn(output, "patch", ofPatches, "dead", "%s %s dead as a drive, and modelled so.");
    warn(output, "patch", ofPatches, "reversed", "%s %s reversed as a drive, and modelled so.");
    if (found.judgement().finding() == Finding.EXPLAINED) {
      output.summary("coupling_error", found.judgement().amount());
    }
    return output
        .side("channels", table())
        .summary("calibration", state())
        .summary(
            "curved_amplifiers",
            curved[0]
                ? (curved[1] ? "sensors and drives" : "sensors")
                : curved[1] ? "drives" : "none");
  }

  private String state() {
    if (found.judgement().finding() == Finding.ABSENT) {
      return "no linear term";
    }
    if (found.judgement().contradicts()) {
      return "contradicted";
    }
    boolean same =
        found.changes().length == 0
            && Arrays.stream(found.sensorGains()).allMatch(Complex.ONE::equals);
    return same ? "as described" : "applied";
  }

  private static String status(Complex gain) {
    return gain.abs() == 0 ? "dead" : gain.re() < 0 ? "reversed" : "ok";
  }

  private static void warn(Output output, String noun, String[] all, String status, String text) {
    List<String> names =
        IntStream.range(0, all.length)
            .filter(k -> all[k].equals(status))
            .mapToObj(k -> noun + " " + k)
            .toList();
    if (!names.isEmpty()) {
      output.warn(text.formatted(String.join(", ", names), names.size() == 1 ? "is" : "are"));
    }
  }

  private Table table() {
    List<Patch> patches = survey.model.described().patches();
    boolean driven = found.driveGains().length > 0;
    IntFunction<Complex> sensor = k -> found.sensorGains()[k];
    IntFunction<Complex> drive = k -> driven ? found.driveGains()[k] : Complex.ONE;
    Table responses = survey.responses.table();
    int[] sensors = responses.ints("sensor");
    double[] ofRows = survey.responses.orZeros("offset_re");
    double[] offsets = new double[count];

    for (int row = 0; row < sensors.length; row++) {
      offsets[sensors[row]] = ofRows[row];
    }
    return Table.builder(Datasets.CHANNELS)
        .column("sensor", IntStream.range(0, count).toArray())
        .column("gain", each(k -> signed(sensor.apply(k))))
        .column("phase", each(k -> phase(sensor.apply(k))))
        .column("drive_gain", each(k -> signed(drive.apply(k))))
        .column("drive_phase", each(k -> phase(drive.apply(k))))
        .column("shift", each(k -> driven ? found.shifts()[k] * patches.get(k).width() : 0))
        .column("offset", offsets)
        .column("status", IntStream.range(0, count).mapToObj(this::status).toArray(String[]::new))
        .build();
  }

  private String status(int channel) {
    if (channel >= ofPatches.length || ofPatches[channel].equals("ok")) {
      return ofSensors[channel];
    }
    String drive = "drive " + ofPatches[channel];
    return ofSensors[channel].equals("ok") ? drive : ofSensors[channel] + ", " + drive;
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(k -> value.applyAsDouble(k) + 0.0).toArray();
  }

  private static double signed(Complex gain) {
    return Math.copySign(gain.abs(), gain.re());
  }

  /** In degrees, besides the sign. */
  private static double phase(Complex gain) {
    return gain.im() == 0 ? 0 : Math.toDegrees(StrictMath.atan(gain.im() / gain.re()));
  }
}
