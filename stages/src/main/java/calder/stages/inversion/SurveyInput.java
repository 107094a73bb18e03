package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.numerics.dense.Vectors;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Space;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.operator.DenseObservations;
import calder.numerics.inversion.operator.Responses;
import calder.numerics.inversion.operator.SurveyOperator;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.Instrument;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.stages.grid.Grids;
import calder.stages.inversion.Weighting.HighFrequencies;
import calder.stages.mesh.Meshes;
import calder.stages.probe.Probes;
import calder.stages.survey.Surveys;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The inputs {@code responses}, {@code survey} and {@code mesh} of an inversion. */
final class SurveyInput implements DataInput {
  /** Raise it whenever the bits or the layout of a stored operator change. */
  private static final int VERSION = 4;

  /** The root mean square residual, in units of sigma, that no noise accounts for. */
  private static final double MOST_SIGMAS = 5;

  /** The share of the responses that the errors of a fair mesh and grid stay below. */
  private static final double MOST_SHARE = 0.1;

  private final Context context;
  private final Responses data;

  SurveyInput(Context context) {
    this.context = context;
    Table table = context.input("responses");
    Table survey = context.input("survey");
    requireSamePower(table, survey);
    int[] drive = numbers(table, "drive", Surveys.drives(survey));
    int[] sensor = numbers(table, "sensor", Surveys.sensors(survey));
    double[] re = table.doubles("re");
    double[] im = table.doubles("im");
    data = Responses.of(drive, sensor, re, im, Vectors.constant(re.length, 1));
  }

  private static void requireSamePower(Table responses, Table survey) {
    if (responses.metadata().containsKey(Datasets.POWER)
        && Probes.power(responses) != Probes.power(survey)) {
      throw new InputException(
          "the responses were fitted for the power %s, but the survey has the power %s."
              .formatted(Probes.power(responses), Probes.power(survey)));
    }
  }

  private static int[] numbers(Table table, String role, int count) {
    long[] numbers = table.longs(role);
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] < 0 || numbers[row] >= count) {
        throw new RowException(
            "responses",
            row,
            "the survey has no %s %s. Its %ss are numbered from 0 to %s."
                .formatted(role, numbers[row], role, count - 1));
      }
    }
    return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
  }

  private static String key(Context context) {
    return "survey " + VERSION + " " + context.digest("mesh") + " " + context.digest("survey");
  }

  private static Space space(Context context) {
    return context.shared(
        Space.class,
        "survey " + context.digest("mesh"),
        () -> SurveyOperator.space(Meshes.read(context.input("mesh"))));
  }

  /** The operator of the inputs {@code survey} and {@code mesh}, which the cache keeps. */
  static SurveyOperator operator(Context context) {
    Supplier<SurveyOperator> build =
        () -> {
          Space space = space(context);
          Instrument instrument = Surveys.read(context.input("survey"), space.mesh());
          return SurveyOperator.of(
              Equation.paper(instrument.power()),
              space,
              instrument,
              Crew.shared(context.threads()));
        };
    SurveyOperator.Store store =
        (piece, numbers) -> StoredParts.stored(context, key(context) + " " + piece, numbers);
    return context.shared(
        SurveyOperator.class, key(context), () -> SurveyOperator.kept(store, build));
  }

  /** Some responses of that survey, as observations on the input {@code grid}. */
  static DenseObservations observe(Context context, Responses data, int channels, Memo memo) {
    Crew crew = Crew.shared(context.threads());
    PixelGrid lattice = Grids.read(context);
    CellWeights cells =
        context.shared(
            CellWeights.class,
            "survey " + context.digest("mesh") + " " + context.digest("grid"),
            () -> new CellWeights(space(context), lattice, crew));
    return data.observe(operator(context), lattice, cells, channels, memo, crew);
  }

  /** The side table {@code sensitivity}. */
  static Table sensitivity(DenseObservations observations) {
    return Grids.table(Datasets.SENSITIVITY, observations.lattice())
        .column("value", observations.sensitivity())
        .build();
  }

  @Override
  public String name() {
    return "responses";
  }

  @Override
  public String key() {
    return key(context)
        + " "
        + StoredParts.digest(
            Arrays.stream(data.drive()).asDoubleStream().toArray(),
            Arrays.stream(data.sensor()).asDoubleStream().toArray(),
            Arrays.stream(data.im()).map(value -> value == 0 ? 0 : 1).toArray());
  }

  @Override
  public double[] regularized(double[] weight, HighFrequencies high) {
    throw new ParameterException(
        "high_frequencies", "is for Fourier data. A survey's responses have no frequency.");
  }

  @Override
  public DenseObservations observe(double[] weight, int channels, Memo memo) {
    return observe(context, data.weighted(weight), channels, memo);
  }

  @Override
  public List<String> warnings(boolean complex) {
    return complex && Vectors.maxAbs(data.im()) == 0
        ? List.of(
            "q is taken to be complex, but no response has an imaginary part. Leave out complex, or give the readings a column im.")
        : List.of();
  }

  @Override
  public List<String> doubts(double share, double sigmas) {
    if (sigmas <= MOST_SIGMAS || share <= MOST_SHARE) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "the image leaves %.0f %% of the responses unexplained, which is %.0f times their noise."
                + " Check the numbering of the drives and sensors, the sign of the readings and the"
                + " bounds, or refine the mesh and the grid.",
            100 * share,
            sigmas));
  }

  @Override
  public void addSides(Output output, Inversion inversion) {
    output.side("sensitivity", sensitivity((DenseObservations) inversion.observations()));
  }
}
