package calder.numerics.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import calder.numerics.InvalidProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GmshTest {
  private static final String LAYOUTS = "calder.numerics.mesh.SquareFile#all";

  @ParameterizedTest
  @MethodSource(LAYOUTS)
  void everyLayoutGivesTheSameMesh(SquareFile file) {
    Gmsh.Result result = Gmsh.read(file.bytes(), "square.msh", 1, Set.of());
    assertThat(Measures.corners(result.mesh())).isEqualTo(SquareFile.CORNERS);
    assertThat(result.mesh().vertexCount()).isEqualTo(4);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(LAYOUTS)
  void aFileCutAnywhereIsRefused(SquareFile file) {
    byte[] whole = file.bytes();
    for (int length = 1; length < whole.length - 1; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> MeshFile.read(cut, "cut.msh"))
          .as("%s bytes", length)
          .isInstanceOf(InvalidProblemException.class)
          .hasMessageStartingWith("cut.msh")
          .hasMessageMatching(".*(truncated|not a Gmsh mesh).*");
    }
  }

  @Test
  void readsTheReferenceDisk() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/reference/disk-fine.msh")) {
      Mesh mesh = MeshFile.read(in.readAllBytes(), "disk-fine.msh");
      assertThat(mesh.cellCount()).isEqualTo(7_594);
      assertThat(Measures.area(mesh)).isCloseTo(Math.PI, withinPercentage(0.02));
    }
  }

  @Test
  void readsTextAsPeopleSaveIt() {
    for (String clean : List.of(SquareFile.text(false), SquareFile.text(true))) {
      for (String text :
          List.of(
              clean.replace("plate", "Tôle"),
              clean.replace("\n", "\r\n"),
              clean.replace("\n", "\r"),
              "\n" + clean.replace("\n", " \t\n\n  "),
              clean.replace(" ", "\t").strip(),
              clean + "\u001A",
              clean.replace("2.0", "0.2D+01"))) {
        assertThat(Measures.corners(MeshFile.read(text.getBytes(UTF_8), "a.msh")))
            .isEqualTo(SquareFile.CORNERS);
      }
      byte[] western = clean.replace("plate", "Tôle").getBytes(Charset.forName("windows-1252"));
      assertThat(Measures.corners(MeshFile.read(western, "a.msh"))).isEqualTo(SquareFile.CORNERS);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          40 0.0 2.0 0.0     | 40 1.0 1.0 0.0        | :25: triangle 3 is degenerate
          10 40 30           | 10 40 40              | :25: triangle 3 is degenerate
          10 40 30           | 10 41 30              | :25: triangle 3 uses node 41
          10 40 30           | 10 50 30              | :25: triangle 3 overlaps
          10 40 30           | 50 60 70              | :24: triangle 2 overlaps
          10 40 30           | 10 40                 | :25: the line ends where a node number
          40 0.0 2.0 0.0     | 40 0.0 2.0 1.0        | :13: the mesh is not planar
          40 0.0 2.0 0.0     | 40 0,0 2,0 0,0        | :13: expected a coordinate with a decimal point
          40 0.0 2.0 0.0     | 40 nan 2.0 0.0        | :13: expected a coordinate, found "nan"
          40 0.0 2.0 0.0     | 40 1e999 2.0 0.0      | :13: a coordinate is not finite
          40 0.0 2.0 0.0     | 30 0.0 2.0 0.0        | :13: node 30 is defined twice
          3 2 2 1 1 10 40 30 | 3 3 0 10 20 30 40     | :25: the mesh has quadrilaterals
          3 2 2 1 1 10 40 30 | 3 4 0 10 20 30 40     | :25: tetrahedron 3 is degenerate
          3 2 2 1 1 10 40 30 | 3 5 0 10 20 30 40     | :25: the mesh has hexahedra
          2.2 0 8            | 4 0 8                 | :2: expected format 2.2 or 4.1
          2.2 0 8            | 2.2 1 8               | the header says binary
          $MeshFormat        | Point(1) = {0, 0, 0}; | :1: this is not a Gmsh mesh
          """)
  void namesThePlaceAndTheCauseOfAMistake(String right, String wrong, String message) {
    byte[] bytes = SquareFile.text(false).replace(right, wrong).getBytes(UTF_8);
    assertThatThrownBy(() -> MeshFile.read(bytes, "a.msh"))
        .hasMessageStartingWith("a.msh")
        .hasMessageContaining(message);
  }

  @Test
  void skipsParametricCoordinates() {
    String text =
        SquareFile.text(false)
            .replace("Nodes", "ParametricNodes")
            .replaceAll("(?m)^([12]0 .*)", "$1 1 7 0.5")
            .replaceAll("(?m) 0\\.0$", " 0.0 2 7 0.5 0.5");
    assertThat(Measures.corners(MeshFile.read(text.getBytes(UTF_8), "a.msh")))
        .isEqualTo(SquareFile.CORNERS);
  }

  @Test
  void aHugeCountAllocatesNothing() {
    String text = SquareFile.text(true).replace("2 1 0 10\n", "2 1 0 2000000000\n");
    assertThatThrownBy(() -> MeshFile.read(text.getBytes(UTF_8), "a.msh"))
        .hasMessageContaining("too short for 2000000000 nodes");
  }

  @ParameterizedTest
  @MethodSource(LAYOUTS)
  void trianglesAreCountedWithoutTheLines(SquareFile file) {
    GmshInput input = new GmshInput(file.bytes(), "square.msh");
    assertThat(new GmshCensus(input, Gmsh.header(input)).cells()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"2.2, 2100000, 1 2 0 1 2 3", "4.1, 1 2100000 1 2100000/2 1 2 2100000, 1 1 2 3"})
  void tooManyTrianglesAreRefusedBeforeTheNodesAreRead(String version, String head, String each) {
    String text =
        "$MeshFormat/%s 0 8/$EndMeshFormat/$Nodes/unread/$EndNodes/$Elements/%s/%s$EndElements/"
            .formatted(version, head, (each + "/").repeat(2_100_000));
    assertThatThrownBy(() -> MeshFile.read(text.replace('/', '\n').getBytes(UTF_8), "a.msh"))
        .hasMessageStartingWith("a.msh:7: the mesh of 2,100,000 triangles is past the limit");
  }

  @Test
  void tooManyNodesAreRefusedAtTheirCount() {
    String text =
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4100000\n" + "x\n".repeat(4_200_000);
    assertThatThrownBy(() -> MeshFile.read(text.getBytes(UTF_8), "a.msh"))
        .hasMessageStartingWith("a.msh:5: 4,100,000 nodes are past the limit");
  }

  @Test
  void refusesSurfacesThatTouchWithoutSharingNodes() {
    String text =
        SquareFile.text(false).replace("100 9.0 9.0", "100 2.0 2.0").replace("40 30", "40 100");
    assertThatThrownBy(() -> MeshFile.read(text.getBytes(UTF_8), "a.msh"))
        .hasMessageContainingAll("2 edges touch", "allow_unjoined");
    assertThat(Gmsh.read(text.getBytes(UTF_8), "a.msh", 1, Set.of(Gmsh.Doubt.UNJOINED)).warnings())
        .isEmpty();
  }

  /** Run longer with -Dfuzz.cases=1000000. */
  @ParameterizedTest
  @MethodSource(LAYOUTS)
  void aDamagedFileIsReadOrRefused(SquareFile file) {
    Random random = new Random(1);
    byte[] whole = file.bytes();
    byte[] likely = "0123456789 \n-.e$\0\1\177".getBytes(UTF_8);
    int cases = Integer.getInteger("fuzz.cases", 1_500);
    int refused = 0;
    for (int i = 0; i < cases; i++) {
      byte[] bytes = whole.clone();
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(bytes.length);
        int other = random.nextInt(bytes.length);
        int run = Math.min(random.nextInt(40), bytes.length - Math.max(at, other));
        switch (random.nextInt(5)) {
          case 0 -> bytes[at] = (byte) random.nextInt();
          case 1 -> System.arraycopy(whole, other, bytes, at, run);
          case 2 -> Arrays.fill(bytes, at, at + run / 2, likely[random.nextInt(likely.length)]);
          default -> bytes[at] = likely[random.nextInt(likely.length)];
        }
      }
      try {
        assertThat(Measures.area(MeshFile.read(bytes, "a.msh"))).isPositive().isFinite();
      } catch (InvalidProblemException e) {
        assertThat(e.getMessage()).startsWith("a.msh").doesNotContain("\n").hasSizeLessThan(300);
        refused++;
      }
    }
    assertThat(refused).isBetween(cases / 2, cases - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "lehrfem_disk1, 835, 1, 0",
    "lehrfem_annulus00, 200, 0, 0",
    "lehrfem_smiley, 216, 1, 0",
    "lehrfem_fisher_kpp_test1, 49, 2, 0",
    "lehrfem_curved_square_trias_2nd_order, 8, 1, 1",
    "petsc_square_bin_physnames, 242, 1, 0",
    "skfem_annulus, 98, 0, 0",
    "skfem_interface, 170, 1, 0",
    "skfem_quadratic_tri, 119, 1, 1",
    "skfem_cylinder_stokes, 293, 1, 0",
    "lehrfem_piece_of_cake_binary, 2, 1, 0"
  })
  void readsOtherProjectsMeshes(String name, int triangles, int euler, int warnings)
      throws IOException {
    Gmsh.Result result = Gmsh.read(thirdParty(name), name, 1, Set.of());
    assertThat(result.mesh().cellCount()).isEqualTo(triangles);
    assertThat(Measures.eulerCharacteristic(result.mesh())).isEqualTo(euler);
    assertThat(result.warnings()).hasSize(warnings);
  }

  @ParameterizedTest
  @CsvSource({
    "refuse_skfem_mixedtriquad, quadrilaterals",
    "refuse_nutils_mesh3dmani_p1_v4, not planar"
  })
  void refusesOtherProjectsMeshesThatAreNotPlanarTriangles(String name, String reason)
      throws IOException {
    byte[] bytes = thirdParty(name);
    assertThatThrownBy(() -> MeshFile.read(bytes, "a.msh")).hasMessageContaining(reason);
  }

  private static byte[] thirdParty(String name) throws IOException {
    Path file = Path.of(System.getProperty("calder.root", "."), "../shared/meshes", name + ".msh");
    assumeTrue(Files.exists(file), "third-party meshes are not part of the project");
    return Files.readAllBytes(file);
  }
}
