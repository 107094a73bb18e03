package calder.stages.mesh;

import calder.engine.stage.Context;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.mesh.Gmsh;
import calder.schemas.Datasets;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;

/** The stage {@code gmsh-file}. */
public final class GmshFileStage extends BuiltInStage<GmshFileStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("The .msh file") InputFile path,
      @Param(
              value = "Factor for every coordinate, such as 0.001 from millimetres to metres",
              or = "1",
              min = 1e-12,
              max = 1e12,
              added = true)
          double scale) {
    public Parameters(InputFile path) {
      this(path, 1);
    }
  }

  public GmshFileStage() {
    super(
        Declaration.of(
            "gmsh-file",
            1,
            Parameters.class,
            Datasets.MESH,
            "Reads a planar mesh of triangles, or a solid one of tetrahedra, in Gmsh's format 2.2 or 4.1, ASCII or binary."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Gmsh.Result result =
        Gmsh.readWithWarnings(parameters.path.bytes(), parameters.path.name(), parameters.scale);
    Output output = Meshes.output(result.mesh());
    result.warnings().forEach(output::warn);
    return output;
  }
}
