package calder.stages.potential;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.schemas.Axes;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.grid.Grids;

/** The stage {@code recovered-potential}. */
public final class RecoveredPotentialStage
    extends BuiltInStage<RecoveredPotentialStage.Parameters> {
  /** It has no parameters. */
  public record Parameters() {}

  public RecoveredPotentialStage() {
    super(
        Declaration.of(
                "recovered-potential",
                1,
                Parameters.class,
                Variant.CELLS.of(Datasets.POTENTIAL),
                "Gives an inversion's image as a potential, to simulate from. It is constant on each"
                    + " pixel or voxel, and 0 outside them.")
            .reads(Datasets.INVERSION)
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Table image = context.input("inversion");
    double[] steps = Grids.steps(image);
    return CellTables.output(
        CellTables.builder(steps)
            .copy(image, Axes.position(steps.length).toArray(String[]::new))
            .copy(image, "re", "im")
            .build());
  }
}
