package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.operator.ReducedObservations;
import calder.numerics.inversion.operator.Responses;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.parallel.Crew;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.stages.StoredNumbers;
import calder.stages.grid.Grids;
import calder.stages.inversion.Weighting.HighFrequencies;
import calder.stages.quality.CheckedData;
import calder.stages.quality.SurveyModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The inputs {@code responses}, {@code survey} and {@code mesh} of an inversion. */
final class SurveyInput implements DataInput {
  private final Context context;
  private final CheckedData checked;
  private final Responses data;

  SurveyInput(Context context, CheckedData checked) {
    this.context = context;
    this.checked = checked;
    Table table = checked.table();
    double[] re = table.doubles("re");
    data =
        Responses.of(
            table.ints("drive"),
            table.ints("sensor"),
            re,
            table.doubles("im"),
            Vectors.constant(re.length, 1));
  }

  /**
   * Some responses of a survey, as observations on the input {@code grid}.
   *
   * @param amplifiers the unknowns that are solved for with the image
   */
  static ReducedObservations observe(
      Context context,
      SurveyModel model,
      Responses data,
      List<IntToDoubleFunction> amplifiers,
      int channels,
      Memo memo) {
    Crew crew = Crew.shared(context.threads());
    PixelGrid lattice = Grids.read(context);
    CellWeights cells = model.cellWeights(lattice);
    return data.observe(model.operator(), lattice, cells, channels, amplifiers, memo, crew);
  }

  /** The side table {@code sensitivity}. */
  static Table sensitivity(ReducedObservations observations, Memo memo) {
    return Grids.table(Datasets.SENSITIVITY, observations.lattice())
        .column("value", memo.recall(Memo.Part.SENSITIVITY, observations::sensitivity))
        .build();
  }

  @Override
  public String key() {
    return checked.survey().key()
        + (checked.curvatures().isEmpty() ? " " : " " + checked.key() + " ")
        + StoredNumbers.digest(
            Arrays.stream(data.drive()).asDoubleStream().toArray(),
            Arrays.stream(data.sensor()).asDoubleStream().toArray(),
            Arrays.stream(data.im()).map(value -> value == 0 ? 0 : 1).toArray());
  }

  @Override
  public double[] scales() {
    return data.scales(checked.survey().operator());
  }

  @Override
  public double[] regularized(double[] weight, HighFrequencies high) {
    throw new ParameterException(
        "high_frequencies", "is for Fourier data. A survey's responses have no frequency.");
  }

  @Override
  public ReducedObservations observe(double[] weight, int channels, Memo memo) {
    return observe(
        context, checked.survey(), data.weighted(weight), checked.amplifiers(), channels, memo);
  }

  @Override
  public List<String> warnings(boolean complex) {
    return complex && Vectors.maxAbs(data.im()) == 0
        ? List.of(
            "q is taken to be complex, but no response has an imaginary part. Leave out complex, or give the readings a column im.")
        : List.of();
  }

  @Override
  public void addSides(Output output, Inversion inversion, Memo memo) {
    output.side("sensitivity", sensitivity((ReducedObservations) inversion.observations(), memo));
  }
}
