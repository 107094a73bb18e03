package calder.stages.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.cache.Json;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.stages.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshStagesTest {
  private static final List<List<Double>> SQUARE =
      List.of(List.of(0., 0.), List.of(2., 0.), List.of(2., 2.), List.of(0., 2.));

  @Test
  void aMeshSurvivesItsTable() {
    Table table =
        new DiskMeshStage().compute(new DiskMeshStage.Parameters(8, 1), Inputs.NONE).table();
    assertThat(Meshes.table(Meshes.read(table)).digest()).isEqualTo(table.digest());
  }

  @Test
  void aVertexWithTwoPositionsIsRefusedWithItsRow() {
    Table square =
        new PolygonMeshStage()
            .compute(new PolygonMeshStage.Parameters(SQUARE, 9), Inputs.NONE)
            .table();
    Table wrong =
        Table.builder(Datasets.MESH)
            .copy(square, "triangle", "x0", "y0", "x1", "y1", "x2", "y2")
            .column("v0", new long[] {0, 3})
            .column("v1", new long[] {1, 4})
            .column("v2", new long[] {2, 4})
            .build();
    assertThatThrownBy(() -> Meshes.read(wrong))
        .hasMessageContaining("vertex 4")
        .isInstanceOfSatisfying(RowException.class, e -> assertThat(e.row()).isEqualTo(1));
  }

  @Test
  void theSummaryDescribesTheMesh() {
    Output output =
        new PolygonMeshStage().compute(new PolygonMeshStage.Parameters(SQUARE, 9), Inputs.NONE);
    assertThat(output.summary())
        .containsEntry("triangles", Json.of(2L))
        .containsEntry("area", Json.of(4.0))
        .containsEntry("min_angle", Json.of(45.0));
  }

  @Test
  void aWrongPolygonIsRefusedWithItsParameterBeforeAnyWork() {
    requireRefusal(
        List.of(SQUARE.get(0), SQUARE.get(2), SQUARE.get(1), SQUARE.get(3)), 1, "vertices");
    requireRefusal(List.of(SQUARE.get(0), SQUARE.get(1), List.of(1., 1., 1.)), 1, "vertices");
    requireRefusal(SQUARE, 1e-4, "size");
  }

  @Test
  void aCurvedTriangleIsReadWithAWarning(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("curved.msh"),
            """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            6
            1 0 0 0
            2 1 0 0
            3 0 1 0
            4 0.5 0 0
            5 0.7 0.7 0
            6 0 0.5 0
            $EndNodes
            $Elements
            1
            1 9 0 1 2 3 4 5 6
            $EndElements
            """);
    Output output =
        new GmshFileStage()
            .compute(
                new GmshFileStage.Parameters(InputFile.of(file), 1, false, false, false),
                Inputs.NONE);
    assertThat(output.summary()).containsEntry("area", Json.of(0.5));
    assertThat(output.warnings()).singleElement().asString().contains("curved");
  }

  @Test
  void aMeshThatAnEditorSavedWithAMarkIsRead(@TempDir Path folder) throws IOException {
    String text =
        "\uFEFF$MeshFormat/2.2 0 8/$EndMeshFormat/$Nodes/3/1 0 0 0/2 1 0 0/3 0 1 0/$EndNodes/$Elements/1/1 2 0 1 2 3/$EndElements/";
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      Path file = Files.write(folder.resolve(charset), text.replace("/", "\r\n").getBytes(charset));
      Output output =
          new GmshFileStage()
              .compute(
                  new GmshFileStage.Parameters(InputFile.of(file), 1, false, false, false),
                  Inputs.NONE);
      assertThat(output.summary()).containsEntry("area", Json.of(0.5));
    }
  }

  private static void requireRefusal(List<List<Double>> vertices, double size, String parameter) {
    assertThatThrownBy(() -> new PolygonMeshStage.Parameters(vertices, size))
        .isInstanceOfSatisfying(
            ParameterException.class, e -> assertThat(e.parameter()).isEqualTo(parameter));
  }
}
