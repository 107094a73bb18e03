package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.RowException;
import calder.numerics.derivative.SeriesFit;
import calder.numerics.screening.Screened;
import calder.numerics.screening.Screening;
import calder.numerics.survey.Instrument;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepException;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.stages.equation.Equations;
import calder.stages.probe.Centre;
import calder.stages.probe.Probes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of measurements or readings as a {@link Sweep} for each probe, or for each pair of drive
 * and sensor, in the order of their numbers.
 */
public final class Sweeps {
  private final Table table;
  private final String input;
  private final SortedRows rows;
  private final boolean monomial;
  private final List<Sweep> list = new ArrayList<>();

  private Sweeps(
      Table table, String input, boolean monomial, SortedRows rows, IntFunction<SweepKey> key) {
    this.monomial = monomial;
    this.table = table;
    this.input = input;
    this.rows = rows;
    double[] re = rows.sorted(table.doubles("re"));
    double[] im = rows.sorted(table.doubles("im"));
    double[] sigma = table.has("sigma") ? rows.sorted(sizes(table, "sigma", input)) : null;
    for (int j = 0; j < rows.count(); j++) {
      Sweep sweep =
          new Sweep(key.apply(j), rows.part(rows.eps, j), rows.part(re, j), rows.part(im, j));
      list.add(sigma == null ? sweep : sweep.withSigma(rows.part(sigma, j)));
    }
  }

  /**
   * Cuts a table into sweeps.
   *
   * @param input the name of the table as an input, for errors
   */
  public static Sweeps read(Table table, String input) {
    return read(table, input, false);
  }

  /** Cuts an input of a stage that may have an equation. */
  public static Sweeps read(Context context, String input) {
    Table table = context.input(input);
    return read(
        table, input, !Equations.read(context, Probes.power(table)).nonlinearity().feedsBack());
  }

  private static Sweeps read(Table table, String input, boolean monomial) {
    if (table.rows() == 0) {
      throw new InputException("there are no " + input + " to fit.");
    }
    if (table.has("xi_x")) {
      ProbeRows probes = new ProbeRows(table, input);
      return new Sweeps(table, input, monomial, probes, probes::key);
    }
    long[] pairs = pairs(table, input);
    SortedRows rows = new SortedRows(pairs, table.doubles("eps"));
    return new Sweeps(
        table,
        input,
        monomial,
        rows,
        j -> {
          long pair = pairs[rows.row(rows.start(j))];
          return new SweepKey.Pair((int) (pair >> Integer.SIZE), (int) pair);
        });
  }

  /** For each row, its drive in the upper half of a number and its sensor in the lower. */
  private static long[] pairs(Table table, String input) {
    long[] drives = table.longs("drive");
    long[] sensors = table.longs("sensor");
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

  /** A column of the sizes of errors, refused where it is negative. */
  static double[] sizes(Table table, String column, String input) {
    double[] sizes = table.doubles(column);
    for (int row = 0; row < sizes.length; row++) {
      if (sizes[row] < 0) {
        throw new RowException(
            input, row, column + " is negative, but it is a standard deviation.");
      }
    }
    return sizes;
  }

  /** Refuses a difference of two files, for a stage that models the higher powers of ε. */
  public static void requireNoBaseline(Table table, String stage) {
    if (table.metadata().containsKey(Datasets.BASELINE)) {
      throw new InputException(
          "a baseline was subtracted from the data, and "
              + stage
              + " cannot model a difference: its higher powers of ε depend on both potentials. Invert its fit by tikhonov or total-variation, or treat each file without baseline and subtract the images.");
    }
  }

  public int power() {
    return Probes.power(table);
  }

  /** Whether each sweep is its term in εᵖ and nothing else, as a second harmonic is. */
  public boolean isMonomial() {
    return monomial;
  }

  /** The fit with these choices. A monomial leaves none to the data, and has no term in ε. */
  SeriesFit series(
      @Nullable Integer terms,
      SeriesFit.@Nullable EpsRange range,
      @Nullable Boolean linear,
      boolean offset) {
    return monomial
        ? new SeriesFit(Objects.requireNonNullElse(terms, 1), range, false, offset)
        : new SeriesFit(terms, range, linear, offset);
  }

  Table table() {
    return table;
  }

  /** Whether the sweeps are of probes, and not of a survey. */
  private boolean ofProbes() {
    return rows instanceof ProbeRows;
  }

  /**
   * The sweeps as a fit needs them. {@link Rejections} reports what was left out.
   *
   * @param offset whether each sweep may have a constant of its own
   * @param reject whether wrong readings are left out
   */
  public Screened screen(boolean offset, boolean reject) {
    Screening screening = new Screening(power(), !ofProbes() && !monomial, offset, reject);
    Screened screened =
        naming(() -> hidesNoise(offset) ? screening.skip(list) : screening.apply(list));
    Centre centre = ofProbes() ? Centre.recordedIn(table, input) : null;
    return centre == null ? screened : screened.withPhase(centre::phase);
  }

  /** Whether nothing tells the noise of monomials: they have no sigma, and no value to spare. */
  private boolean hidesNoise(boolean offset) {
    return monomial
        && !table.has("sigma")
        && list.stream()
            .allMatch(
                one ->
                    IntStream.range(0, one.size()).filter(i -> !one.isAssumed(i)).count()
                        <= (offset ? 2 : 1));
  }

  /** Runs a fit. A sweep that it refuses is named by its first row. */
  <T> T naming(Supplier<T> fit) {
    try {
      return fit.get();
    } catch (SweepException e) {
      int index = list.stream().map(Sweep::key).toList().indexOf(e.key());
      String subject = rows instanceof ProbeRows probes ? probes.describe(index) : "" + e.key();
      throw refusal(index, subject + " " + e.predicate());
    }
  }

  /** Refuses readings that a survey cannot have given. */
  public void requireOf(Instrument survey) {
    if (power() != survey.power()) {
      throw new InputException(
          "the readings are of power %s, and the survey is of power %s."
              .formatted(power(), survey.power()));
    }
    for (int j = 0; j < list.size(); j++) {
      SweepKey.Pair pair = list.get(j).pair();
      if (pair.drive() >= survey.drives().size() || pair.sensor() >= survey.sensors().size()) {
        throw refusal(
            j,
            "there is no %s: the survey has %s drives and %s sensors, numbered from 0."
                .formatted(pair, survey.drives().size(), survey.sensors().size()));
      }
    }
  }

  private RowException refusal(int index, String message) {
    return new RowException(input, rows.row(rows.start(index)), message);
  }
}
