package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Spectrum;
import calder.numerics.inversion.operator.DenseObservations;
import calder.numerics.inversion.operator.Responses;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.NumericStage;
import calder.stages.survey.Surveys;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The stage {@code singular-values}. */
public final class SingularValuesStage implements NumericStage<SingularValuesStage.Parameters> {
  /** It has no parameters. */
  public record Parameters() {}

  @Override
  public String type() {
    return "singular-values";
  }

  @Override
  public int version() {
    return 3;
  }

  @Override
  public String description() {
    return "Lists the singular values of the matrix that takes an image to its Fourier data, down to 1e-11 of the largest, or to a survey's responses. For a survey or a solid they stop at 1e-5.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of(Input.of(Datasets.FOURIER), Input.of(Datasets.GRID));
  }

  @Override
  public List<List<Input>> inputSets() {
    return List.of(
        inputs(),
        List.of(Input.of(Datasets.SURVEY), Input.of(Datasets.MESH), Input.of(Datasets.GRID)));
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.SOLID);
  }

  @Override
  public Schema output() {
    return Datasets.SPECTRUM;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    if (context.inputNames().contains("fourier")) {
      return output(Spectrum.of(Grids.read(context), FourierInput.read(context.input("fourier"))));
    }
    Table survey = context.input("survey");
    boolean complex = !SurveyInput.operator(context).isReal();
    Responses all = Responses.planned(Surveys.drives(survey), Surveys.sensors(survey), complex);
    DenseObservations observations = SurveyInput.observe(context, all, complex ? 2 : 1, Memo.NONE);
    return output(Spectrum.of(observations, Spectrum.ROUGH))
        .side("sensitivity", SurveyInput.sensitivity(observations));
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
