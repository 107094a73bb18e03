package calder.numerics.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.InvalidProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solids, other planes and unmeshed parts. Gmsh 4.8 wrote the solids from solid.geo. */
class GmshDomainsTest {
  private static final String NODES =
      "1 0 0 0/2 1 0 0/3 0 1 0/4 0 0 1/5 0 0 -1/6 0 0 0/7 0.5 0.5 0/8 0.1 0.1 0.1";

  private static byte[] file(String name) throws IOException {
    try (InputStream in = GmshDomainsTest.class.getResourceAsStream("/gmsh/" + name + ".msh")) {
      return in.readAllBytes();
    }
  }

  /** A file of format 2.2 from lines that are parted by slashes. */
  private static Gmsh.Result read(String nodes, String elements) {
    String text =
        "$MeshFormat/2.2 0 8/$EndMeshFormat/$Nodes/%s/%s/$EndNodes/$Elements/%s/%s/$EndElements/"
            .formatted(
                nodes.split("/", -1).length, nodes, elements.split("/", -1).length, elements);
    return Gmsh.read(text.replace('/', '\n').getBytes(UTF_8), "a.msh", 1, Set.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"solid-41", "solid-22-binary", "solid-41-binary-order2", "solid-22-order3"})
  void everyLayoutGivesTheSolid(String name) throws IOException {
    Gmsh.Result result = Gmsh.read(file(name), name, 1, Set.of());
    assertThat(result.mesh().bounds()).isEqualTo(new Box(0, 0, 2, 1, 0, 1));
    assertThat(result.mesh().measure()).isCloseTo(2, within(1e-14));
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"solid-41", "solid-22-binary"})
  void aSolidCutAnywhereIsRefusedAndNeverTakenForItsFaces(String name) throws IOException {
    byte[] whole = file(name);
    for (int length = 1; length < whole.length - 1; length += 7) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> MeshFile.read(cut, "cut.msh"))
          .as("%s bytes", length)
          .hasMessageMatching("cut.msh.*(truncated|not a Gmsh mesh).*");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"solid-22-binary", "left-41-binary", "left-41-parts"})
  void aDamagedSolidIsReadOrRefused(String name) throws IOException {
    Random random = new Random(1);
    byte[] whole = file(name);
    for (int i = Integer.getInteger("fuzz.cases", 500); i > 0; i--) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] = (byte) (i % 2 == 0 ? random.nextInt() : '0' + i % 9);
      try {
        assertThat(MeshFile.read(bytes, "a.msh").dimension()).isEqualTo(3);
      } catch (InvalidProblemException e) {
        assertThat(e.getMessage()).startsWith("a.msh");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ungrouped-surface | surface 2 around (0.3, 0, 0) has no triangles
          left-41-binary    | volume 2 around (1.5, 0.5, 0.5) has no tetrahedra
          left-41-parts     | volume 2 around (1.5, 0.5, 0.5) has no tetrahedra
          """)
  void whatIsLeftUnmeshedIsRefusedUnlessItIsMeant(String name, String cause) throws IOException {
    byte[] content = file(name);
    assertThatThrownBy(() -> MeshFile.read(content, name))
        .hasMessageContainingAll(cause, "allow_unmeshed");
    assertThat(Gmsh.read(content, name, 1, Set.of(Gmsh.Doubt.UNMESHED)).warnings()).isEmpty();
  }

  @Test
  void warnsOfAPlaneThatWasTurned() throws IOException {
    assertThat(Gmsh.read(file("xz-plane"), "a.msh", 1, Set.of()).warnings())
        .singleElement()
        .asString()
        .startsWith("the mesh lies in the x-z plane. The file's x became x, and its z became y");
  }

  @Test
  void onePartitionOfFormatTwoIsRefused() {
    String nodes = "1 0 0 0/2 1 0 0/3 1 1 0/4 0 1 0";
    assertThatThrownBy(() -> read(nodes, "1 2 4 0 1 1 1 1 2 3"))
        .hasMessageContaining("only 1 of the mesh's 2 or more partitions");
    assertThat(read(nodes, "1 2 4 0 1 1 1 1 2 3/2 2 4 0 1 1 2 1 3 4").mesh().measure())
        .isEqualTo(1);
  }

  @Test
  void aTetrahedronInTwoGroupsCountsOnceAndIsScaled() throws IOException {
    Mesh mesh = Gmsh.read(file("left-22"), "a.msh", 0.5, Set.of()).mesh();
    assertThat(mesh.measure()).isCloseTo(0.125, within(1e-15));
  }

  @Test
  void aPlaneAcrossXKeepsItsYAndZ() {
    Gmsh.Result result = read("1 7 1 2/2 7 4 2/3 7 1 3", "1 2 0 1 2 3");
    assertThat(Measures.corners(result.mesh())).containsExactly(1., 2., 4., 2., 1., 3.);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("y became x, and its z became y");
  }

  @Test
  void aTiltedPlaneKeepsItsLengths() {
    Gmsh.Result result = read("1 0 0 5/2 4 0 8/3 4 2 8/4 0 2 5", "1 2 0 1 2 3/2 2 0 1 3 4");
    assertThat(result.mesh().bounds().width()).isCloseTo(5, within(1e-14));
    assertThat(result.mesh().measure()).isCloseTo(10, within(1e-14));
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("(0.8, 0, 0.6) became x, and (0, 1, 0) became y");
  }

  @Test
  void warnsOfCurvedTetrahedra() {
    assertThat(read(NODES, "1 4 0 1 2 3 4/2 11 0 1 2 3 5 6 7 6 6 6 8").warnings())
        .singleElement()
        .asString()
        .startsWith("1 of the tetrahedra are curved");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 4 0 6 2 3 5 | 2 faces touch a tetrahedron
          2 2 0 1 2 5   | 1 triangles are on no tetrahedron
          2 4 0 1 2 3 7 | a.msh:18: tetrahedron 2 is degenerate
          2 4 0 1 2 3 8 | a.msh:18: tetrahedron 2 overlaps a tetrahedron with which it shares a face
          2 4 0 6 2 7 4 | overlaps another tetrahedron. Join overlapping volumes
          2 4 0 1 2 3 9 | a.msh:18: tetrahedron 2 uses node 9
          2 7 0 1 2 3 4 5 | a.msh:18: the mesh has prisms or pyramids
          """)
  void namesThePlaceAndTheCauseOfAMistakeInASolid(String second, String message) {
    assertThatThrownBy(() -> read(NODES, "1 4 0 1 2 3 4/" + second)).hasMessageContaining(message);
  }
}
