package calder.stages.quality;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.StageException;
import calder.numerics.calibration.Calibration;
import calder.numerics.calibration.Calibration.Curvature;
import calder.numerics.consistency.Consistency;
import calder.numerics.consistency.FourierFeatures;
import calder.numerics.consistency.LinearData;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.screening.Rejection;
import calder.numerics.screening.Rejection.Reason;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Axes;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.StoredNumbers;
import calder.stages.equation.Equations;
import calder.stages.grid.Grids;
import calder.stages.measurement.OtherPower;
import calder.stages.measurement.Rejections;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fourier data or a survey's responses, calibrated and cleaned. What was found depends on no λ,
 * weights or prior, and the cache keeps it.
 *
 * <pre>{@code
 * CheckedData data = CheckedData.ofInput(context, options, complex);
 * data.unexplained().ifPresent(data::refuse);
 * return data.report(solve(data.table(), data.amplifiers()));
 * }</pre>
 */
public final class CheckedData {
  /** Raise it whenever a stored check or calibration would come out otherwise. */
  static final int VERSION = 12;

  /** The common phase of probes, in radians, that is worth taking off, and the most that is. */
  private static final double LEAST_PHASE = 0.01;

  private static final double MOST_PHASE = Math.PI / 6;

  /** Where more of the probes are wrong than this, others hide among those that are left. */
  private static final double MOST_WRONG_PROBES = 1.0 / 6;

  /** The same for pairs, of which one wrong sensor has many. */
  private static final double MOST_WRONG_PAIRS = 0.5;

  private final QualityOptions options;
  private final DataRows rows;
  private final @Nullable CalibratedSurvey survey;
  private final Consistency consistency;
  private final List<Rejection> leftOut = new ArrayList<>();
  private final List<String> contradictions = new ArrayList<>();

  /** What was taken off the probes. */
  private final double phase;

  private final Table table;
  private final String key;

  private CheckedData(
      Context context, DataRows given, String digest, QualityOptions options, boolean complex) {
    this.options = options;
    survey =
        given.ofProbes() ? null : new CalibratedSurvey(context, given, digest, options.calibrate());
    rows = survey == null ? given : survey.responses;
    if (survey == null && Equations.hasWavenumber(context)) {
      GridFineness.require(Grids.read(context), Math.PI / fourier(given.table()).bandwidth());
    }
    if (survey != null && survey.calibration.judgement().contradicts()) {
      refuse(Contradictions.ofLinearTerm(survey.calibration.judgement()));
    }
    OtherPower.contradiction(given.table()).ifPresent(this::refuse);
    double[] byLinearTerm =
        survey == null ? new double[rows.table().rows()] : survey.calibration.outliers();
    boolean[] known = new boolean[byLinearTerm.length];
    IntStream.range(0, known.length).forEach(r -> known[r] = byLinearTerm[r] > 0 || isDead(r));
    String model = (survey == null ? box(context) : survey.model.key()) + " " + options.calibrate();
    String check = String.join(" ", "check " + VERSION, digest, model, "complex " + complex);
    Supplier<double[]> build =
        () ->
            Consistency.of(linear(context, complex), known, Crew.shared(context.threads()))
                .packed();
    consistency = Consistency.unpacked(StoredNumbers.recall(context, check, build));
    if (consistency.isSwamped()) {
      refuse(Contradictions.ofAmplifiers(consistency.spared()));
    }
    long wrong = Arrays.stream(consistency.outliers()).filter(one -> one > 0).count();
    double mostWrong = survey == null ? MOST_WRONG_PROBES : MOST_WRONG_PAIRS;
    if (options.reject() && wrong > mostWrong * known.length + 1) {
      refuse(Contradictions.ofMany(wrong, known.length, survey == null));
    }
    double shown = survey == null ? consistency.phase() : 0;
    if (Math.abs(shown) > MOST_PHASE) {
      refuse(Contradictions.ofPhase(shown));
    }
    phase = Math.abs(shown) > LEAST_PHASE && Math.abs(shown) <= MOST_PHASE ? shown : 0;
    table = rows.times(row -> turn()).table().only(keptRows(byLinearTerm));
    key = check + " " + options.reject();
  }

  /**
   * Checks a stage's input {@code fourier}, or else {@code responses}.
   *
   * @param complex whether q may be
   * @throws StageException if the linear term contradicts the model, unless that is to be kept
   */
  public static CheckedData ofInput(Context context, QualityOptions options, boolean complex) {
    String input = context.inputNames().contains("fourier") ? "fourier" : "responses";
    DataRows rows = new DataRows(context.input(input), input);
    return new CheckedData(context, rows, context.digest(input), options, complex);
  }

  /** The same for such a table that was fitted to one of the stage's inputs. */
  public static CheckedData ofFit(
      Context context, Table fitted, String input, QualityOptions options, boolean complex) {
    return new CheckedData(context, new DataRows(fitted, input), fitted.digest(), options, complex);
  }

  private static String box(Context context) {
    PixelGrid grid = Grids.read(context);
    return IntStream.range(0, grid.dimension())
        .mapToObj(a -> grid.axis(a).middle() + " ± " + grid.axis(a).halfLength())
        .toList()
        .toString();
  }

  private LinearData linear(Context context, boolean complex) {
    if (survey != null) {
      return survey.linear(complex ? 2 : 1);
    }
    FourierData data = fourier(rows.table());
    boolean[] imaginary = new boolean[data.size()];
    Arrays.fill(imaginary, true);
    FourierFeatures features = new FourierFeatures(data.xi(), Grids.read(context), complex);
    // A complex q has a phase of its own.
    List<List<IntToDoubleFunction>> extras =
        options.calibrate() && !complex
            ? List.of(List.of(LinearData.turned(data.re(), data.im())))
            : List.of();
    return new LinearData(
        data.re(), data.im(), rows.errors(), imaginary, new int[0], List.of(features), extras);
  }

  private Complex turn() {
    return phase == 0 ? Complex.ONE : Complex.exp(0, -phase);
  }

  /** The samples of a table of Fourier data, with weight 1. */
  public static FourierData fourier(Table fourier) {
    double[][] xi =
        Axes.frequency(Variant.dimension(fourier)).stream()
            .map(fourier::doubles)
            .toArray(double[][]::new);
    double[] re = fourier.doubles("re");
    return new FourierData(xi, re, fourier.doubles("im"), Vectors.constant(re.length, 1));
  }

  private boolean isDead(int row) {
    return survey != null && survey.isDead(row);
  }

  /** Lists the others as left out. A dead sensor says nothing, so it is never kept. */
  private int[] keptRows(double[] byLinearTerm) {
    List<SweepKey> keys = rows.keys();
    IntStream.Builder kept = IntStream.builder();
    for (int row = 0; row < keys.size(); row++) {
      double deviation = Math.max(byLinearTerm[row], consistency.outliers()[row]);
      if (isDead(row)) {
        leftOut.add(Rejection.ofSweep(keys.get(row), Reason.DEAD, 0));
      } else if (options.reject() && deviation > 0) {
        leftOut.add(Rejection.ofSweep(keys.get(row), Reason.CONTRADICTED, deviation));
      } else {
        kept.add(row);
      }
    }
    return kept.build().toArray();
  }

  public boolean ofProbes() {
    return rows.ofProbes();
  }

  /** The rows that are kept, in their order and with the sensors' gains taken off. */
  public Table table() {
    return table;
  }

  /** All that the table and the amplifiers depend on. */
  public String key() {
    return key;
  }

  /** The calibrated model of a survey's data. */
  public SurveyModel survey() {
    return Objects.requireNonNull(survey).model;
  }

  /** The amplifiers whose curvature the data show, and which must be solved for with q. */
  public List<Curvature> curvatures() {
    return survey == null ? List.of() : survey.curved(consistency.shown());
  }

  /**
   * The same, as what each adds to the real numbers of the {@link #table}: 2 · row, or one more.
   */
  public List<IntToDoubleFunction> amplifiers() {
    return survey == null
        ? List.of()
        : CalibratedSurvey.columns(curvatures(), table.ints("drive"), table.ints("sensor"));
  }

  /** The same for every amplifier that may be curved, whether or not the data show it. */
  public List<IntToDoubleFunction> possibleAmplifiers() {
    return CalibratedSurvey.columns(
        Objects.requireNonNull(survey).amplifiers.stream().flatMap(List::stream).toList(),
        table.ints("drive"),
        table.ints("sensor"));
  }

  /** What the linear term has shown of a survey's instrument. */
  public Calibration calibration() {
    return Objects.requireNonNull(survey).calibration;
  }

  /** The sweeps to which the table was fitted, calibrated and cleaned in the same way. */
  public Screened applyTo(Screened screened) {
    Map<SweepKey, Rejection> dropped = new HashMap<>();
    leftOut.forEach(one -> dropped.put(one.key(), one));
    List<Rejection> all = new ArrayList<>(screened.rejections());
    List<Sweep> kept = new ArrayList<>();
    for (Sweep sweep : screened.sweeps()) {
      Complex factor = survey == null ? turn() : survey.factor(sweep.key().sensor());
      Rejection whole =
          factor.abs() == 0
              ? Rejection.ofSweep(sweep.key(), Reason.DEAD, 0)
              : dropped.get(sweep.key());
      if (whole != null) {
        Arrays.stream(sweep.eps()).forEach(eps -> all.add(whole.at(eps)));
      } else {
        kept.add(factor.equals(Complex.ONE) ? sweep : sweep.times(factor));
      }
    }
    return screened.with(screened.noise().known() ? kept : withScatter(kept), all);
  }

  /** Gives sweeps that show nothing of their noise one sigma, by what no potential explains. */
  private List<Sweep> withScatter(List<Sweep> sweeps) {
    double[] values = Vectors.joined(sweeps.stream().flatMap(one -> one.parts().stream()).toList());
    double sigma = consistency.scatter() * Vectors.norm(values) / Math.sqrt(values.length);
    return sweeps.stream().map(one -> one.withSigma(Vectors.constant(one.size(), sigma))).toList();
  }

  /** Says how much of the data no potential explains, if that contradicts the model. */
  public Optional<String> unexplained() {
    return consistency.contradicts()
        ? Optional.of(Contradictions.ofResponses(consistency, rows.ofProbes()))
        : Optional.empty();
  }

  /**
   * Refuses the data for a contradiction, or keeps it for a warning.
   *
   * @param contradiction sentences that say what disagrees, by how much, and why it may
   */
  public void refuse(String contradiction) {
    if (!options.keepUnexplained()) {
      throw new StageException(
          contradiction + " To see the result anyway, set keep_unexplained: true.");
    }
    contradictions.add(contradiction);
  }

  /** Whether a contradiction was kept. */
  public boolean isContradicted() {
    return !contradictions.isEmpty();
  }

  /** Adds to a stage's output what was found: warnings, figures, and the side tables. */
  public Output report(Output output) {
    return Rejections.report(findings(output), leftOut, rows.ofProbes());
  }

  /** The same for a stage that took the sweeps of {@link #applyTo}. */
  public Output report(Output output, Screened cleaned) {
    return Rejections.report(findings(output), cleaned);
  }

  private Output findings(Output output) {
    contradictions.forEach(output::warn);
    output.summary("unexplained", consistency.share());
    if (phase != 0) {
      output.summary("phase", Math.toDegrees(phase));
      output.warn(
          "the data have a common phase of %s°, which was taken off. If it is that of q, set complex: true."
              .formatted(Contradictions.rounded(Math.toDegrees(phase), 2)));
    }
    return survey == null
        ? output
        : new ChannelReport(survey, consistency.shown(), table.ints("sensor")).addTo(output);
  }
}
