package calder.stages.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.engine.stage.Context;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.mesh.Gmsh;
import calder.numerics.mesh.Gmsh.Doubt;
import calder.schemas.Datasets;
import calder.schemas.Text;
import calder.schemas.source.Formats;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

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
          double scale,
      @Param(
              value = "Accept surfaces or volumes that have no cells, as holes",
              or = "false",
              added = true)
          boolean allowUnmeshed,
      @Param(
              value = "Accept parts that touch without sharing nodes, as slits",
              or = "false",
              added = true)
          boolean allowUnjoined,
      @Param(
              value = "Accept a file with only some partitions of a mesh",
              or = "false",
              added = true)
          boolean allowPartial) {
    private Set<Doubt> allowed() {
      return Arrays.stream(Doubt.values())
          .filter(
              doubt ->
                  switch (doubt) {
                    case UNMESHED -> allowUnmeshed;
                    case UNJOINED -> allowUnjoined;
                    case PARTIAL -> allowPartial;
                  })
          .collect(Collectors.toSet());
    }
  }

  public GmshFileStage() {
    super(
        Declaration.of(
            "gmsh-file",
            2,
            Parameters.class,
            Datasets.MESH,
            "Reads a planar mesh of triangles, or a solid one of tetrahedra, in Gmsh's format 2.2 or 4.1, ASCII or binary."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    String name = parameters.path.name();
    byte[] content = parameters.path.bytes();
    // A file that starts as Gmsh writes it may be binary. Any other has been through an editor.
    if (!Formats.startsWith(content, '$', 'M')) {
      content = Text.decode(content, name).getBytes(UTF_8);
    }
    Gmsh.Result result = Gmsh.read(content, name, parameters.scale, parameters.allowed());
    Output output = Meshes.output(result.mesh());
    result.warnings().forEach(output::warn);
    return output;
  }
}
