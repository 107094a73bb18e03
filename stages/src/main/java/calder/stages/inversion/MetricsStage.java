package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.numerics.formula.Field;
import calder.numerics.formula.Potential;
import calder.numerics.inversion.Errors;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.grid.Grids;
import calder.stages.potential.Potentials;
import java.util.Arrays;

/** The stage {@code metrics}. */
public final class MetricsStage extends BuiltInStage<MetricsStage.Parameters> {
  /** It has no parameters. */
  public record Parameters() {}

  public MetricsStage() {
    super(
        Declaration.of(
                "metrics",
                2,
                Parameters.class,
                Datasets.METRICS,
                "Compares an image with the true potential at the cells' centres: the absolute and relative"
                    + " L² errors, the largest error, and the relative misfit of the data.")
            .reads(Datasets.INVERSION, Datasets.POTENTIAL)
            .accepts(Variant.SOLID, Variant.CELLS));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Table image = context.input("inversion");
    Errors errors = errors(image, Potentials.read(context.input("potential")));
    MetricRows rows = new MetricRows();
    double volume = Arrays.stream(Grids.steps(image)).reduce(1, (a, b) -> a * b);
    rows.add("l2_error", Math.sqrt(volume) * errors.norm());
    rows.addRatio("relative_l2_error", errors.norm(), errors.trueNorm());
    rows.add("max_error", errors.max());
    if (image.metadata().containsKey(Inversions.RELATIVE_MISFIT)) {
      rows.add("relative_misfit", Grids.number(image, Inversions.RELATIVE_MISFIT));
    }
    return rows.output();
  }

  private static Errors errors(Table image, Potential potential) {
    double[][] centres = Grids.centres(image);
    return Errors.of(
        image.doubles("re"),
        image.doubles("im"),
        at(potential.real(), centres),
        at(potential.imag(), centres));
  }

  private static double[] at(Field part, double[][] centres) {
    double[] values = new double[centres[0].length];
    Arrays.setAll(
        values,
        cell ->
            centres.length == 2
                ? part.at(centres[0][cell], centres[1][cell])
                : part.at(centres[0][cell], centres[1][cell], centres[2][cell]));
    return values;
  }
}
