package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Spectrum;
import calder.numerics.inversion.operator.ReducedObservations;
import calder.numerics.inversion.operator.Responses;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.grid.Grids;
import calder.stages.quality.CheckedData;
import calder.stages.quality.SurveyModel;
import calder.stages.survey.Surveys;
import java.util.List;
import java.util.stream.IntStream;

/** The stage {@code singular-values}. */
public final class SingularValuesStage extends BuiltInStage<SingularValuesStage.Parameters> {
  /** It has no parameters. */
  public record Parameters() {}

  public SingularValuesStage() {
    super(
        Declaration.of(
                "singular-values",
                5,
                Parameters.class,
                Datasets.SPECTRUM,
                "Lists the singular values of the matrix that takes an image to its Fourier data, down to 1e-11 of the largest, or to a survey's responses. For a survey or a solid they stop at 1e-5.")
            .reads(Datasets.FOURIER, Datasets.GRID)
            .reads(Datasets.SURVEY, Datasets.MESH, Datasets.GRID)
            .readsEquation()
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    if (context.inputNames().contains("fourier")) {
      return output(
          Spectrum.of(Grids.read(context), CheckedData.fourier(context.input("fourier"))));
    }
    Table survey = context.input("survey");
    SurveyModel model = new SurveyModel(context);
    model.requireResolvedBy(Grids.read(context));
    boolean complex = !model.operator().isReal();
    Responses all = Responses.planned(Surveys.drives(survey), Surveys.sensors(survey), complex);
    ReducedObservations observations =
        SurveyInput.observe(context, model, all, List.of(), complex ? 2 : 1, Memo.NONE);
    return output(Spectrum.of(observations, Spectrum.ROUGH))
        .side("sensitivity", SurveyInput.sensitivity(observations, Memo.NONE));
  }

  private static Output output(double[] values) {
    Table table =
        Table.builder(Datasets.SPECTRUM)
            .column("index", IntStream.rangeClosed(1, values.length).toArray())
            .column("value", values)
            .build();
    return Output.of(table).summary("largest", values[0]).summary("rank", values.length);
  }
}
