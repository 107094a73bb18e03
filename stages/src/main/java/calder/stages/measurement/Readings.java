package calder.stages.measurement;

import calder.engine.stage.RowException;
import calder.numerics.derivative.ProbeException;
import calder.numerics.derivative.ReadingNoise;
import calder.numerics.derivative.ResponseFit;
import calder.numerics.derivative.Samples;
import calder.numerics.survey.Instrument;
import calder.schemas.InputException;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table of readings as {@link Samples}, one for each pair of drive and sensor, in that order. */
public final class Readings {
  public final int[] drive;
  public final int[] sensor;

  private final String input;
  private final int power;
  private final boolean hasSigma;
  private final SortedRows rows;
  private final List<Samples> samples = new ArrayList<>();

  /**
   * Sorts the rows.
   *
   * @param input the name of the table as an input, for errors
   */
  public Readings(Table table, String input) {
    this.input = input;
    if (table.rows() == 0) {
      throw new InputException("there are no readings to fit.");
    }
    power = Measurements.power(table);
    long[] pairs = pairs(table.longs("drive"), table.longs("sensor"));
    rows = new SortedRows(pairs, table.doubles("eps"));
    double[] re = rows.sorted(table.doubles("re"));
    double[] im = rows.sorted(table.doubles("im"));
    hasSigma = table.has("sigma");
    double[] sigma = hasSigma ? rows.sorted(Measurements.sigma(table, input)) : null;
    drive = new int[rows.count()];
    sensor = new int[rows.count()];
    for (int j = 0; j < rows.count(); j++) {
      long pair = pairs[rows.row(rows.start(j))];
      drive[j] = (int) (pair >> Integer.SIZE);
      sensor[j] = (int) pair;
      Samples one = new Samples(0, 0, rows.part(rows.eps, j), rows.part(re, j), rows.part(im, j));
      samples.add(sigma == null ? one : one.withSigma(rows.part(sigma, j)));
    }
  }

  private long[] pairs(long[] drives, long[] sensors) {
    long[] pairs = new long[drives.length];
    for (int row = 0; row < pairs.length; row++) {
      if (((drives[row] | sensors[row]) & ~(long) Integer.MAX_VALUE) != 0) {
        throw new RowException(
            input,
            row,
            "there is no drive %s with sensor %s: both are numbered from 0."
                .formatted(drives[row], sensors[row]));
      }
      pairs[row] = drives[row] << Integer.SIZE | sensors[row];
    }
    return pairs;
  }

  public int power() {
    return power;
  }

  /** Refuses readings that a survey cannot have given. */
  public void requireOf(Instrument survey) {
    if (power != survey.power()) {
      throw new InputException(
          "the readings are of power %s, and the survey is of power %s."
              .formatted(power, survey.power()));
    }
    for (int j = 0; j < drive.length; j++) {
      if (drive[j] >= survey.drives().size() || sensor[j] >= survey.sensors().size()) {
        throw new RowException(
            input,
            rows.row(rows.start(j)),
            "there is no %s: the survey has %s drives and %s sensors, numbered from 0."
                .formatted(describe(j), survey.drives().size(), survey.sensors().size()));
      }
    }
  }

  /** The pairs as the table has them, perhaps without sigma. */
  public List<Samples> samples() {
    return List.copyOf(samples);
  }

  /** The pairs with their sigma, which is estimated if the table has none. */
  public List<Samples> weighted() {
    ReadingNoise noise = noise(null, false);
    return noise == null ? samples() : noise.weigh(samples);
  }

  /**
   * Refuses a pair with too few values of ε for such a fit, by its first row.
   *
   * @return the noise that the residuals show, if the table has no sigma
   */
  @Nullable ReadingNoise noise(@Nullable Integer terms, boolean offset) {
    try {
      ResponseFit.require(samples, power, terms, offset);
    } catch (ProbeException e) {
      throw new RowException(
          input, rows.row(rows.start(e.probe())), describe(e.probe()) + " " + e.predicate());
    }
    return hasSigma ? null : ReadingNoise.of(samples, power, offset);
  }

  /** A pair as the subject of a message. */
  String describe(int index) {
    return "drive %s with sensor %s".formatted(drive[index], sensor[index]);
  }
}
