package calder.numerics.forward;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import calder.numerics.forward.Settings.Solver;
import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.MeshFile;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Fluxes against those of Newton's method in FEniCSx, on the same meshes. */
class ReferenceFluxTest {
  private record Row(
      String mesh, String q, int power, Frequency xi, double eps, int branch, Complex flux) {
    static Row parse(String line) {
      String[] cell = line.split(",", -1);
      double[] v = Arrays.stream(cell).skip(2).mapToDouble(Double::parseDouble).toArray();
      Frequency xi = new Frequency(v[1], v[2]);
      return new Row(cell[0], cell[1], (int) v[0], xi, v[3], (int) v[4], new Complex(v[5], v[6]));
    }
  }

  private static List<Row> rows(byte[] table) {
    return new String(table, UTF_8).lines().skip(1).map(Row::parse).toList();
  }

  // The table's own quadrature is not exact on the jumps of the ring and the star.
  @ParameterizedTest
  @CsvSource({
    "disk-fine.msh, bump, 2, SERIES, 1e-6",
    "disk-fine.msh, bump-off-center, 2, SERIES, 1e-6",
    "disk-fine.msh, two-bumps, 2, SERIES, 1e-6",
    "disk-fine.msh, ring, 2, SERIES, 1e-2",
    "disk-fine.msh, star, 2, SERIES, 1e-2",
    "disk-fine.msh, bump, 2, NEWTON, 1e-6",
    "disk-fine.msh, bump-off-center, 2, NEWTON, 1e-6",
    "disk-fine.msh, two-bumps, 2, NEWTON, 1e-6",
    "disk-fine.msh, star, 2, NEWTON, 1e-2",
    "disk-coarse.msh, gaussian, 2, SERIES, 1e-6",
    "disk-coarse.msh, gaussian, 2, NEWTON, 1e-6",
    "disk-coarse.msh, gaussian, 3, SERIES, 1e-6",
    "disk-coarse.msh, gaussian, 3, NEWTON, 1e-6",
    "disk-coarse.msh, gaussian, 4, SERIES, 1e-6",
    "disk-coarse.msh, gaussian, 4, NEWTON, 1e-6",
    "disk-coarse.msh, complex-gaussian, 2, SERIES, 1e-6",
    "disk-coarse.msh, complex-gaussian, 2, NEWTON, 1e-6",
  })
  void matchesOnTheDisk(String mesh, String q, int power, Solver solver, double tolerance) {
    List<Row> rows =
        rows(Examples.resource("flux.csv")).stream()
            .filter(row -> row.mesh.equals(mesh) && row.q.equals(q) && row.power == power)
            .toList();
    check(MeshFile.read(Examples.resource(mesh), mesh), rows, solver, tolerance);
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void matchesOnOtherPeoplesMeshes(Solver solver) throws IOException {
    Path folder = Path.of(System.getProperty("calder.root", "."), "../shared/meshes");
    assumeTrue(Files.isDirectory(folder));
    List<Row> rows = rows(Files.readAllBytes(folder.resolve("flux.csv")));
    for (String name : rows.stream().map(Row::mesh).distinct().toList()) {
      Mesh mesh = MeshFile.read(Files.readAllBytes(folder.resolve(name)), name);
      check(mesh, rows.stream().filter(row -> row.mesh.equals(name)).toList(), solver, 1e-6);
    }
  }

  private static void check(Mesh mesh, List<Row> rows, Solver solver, double tolerance) {
    assertThat(rows).isNotEmpty();
    List<Frequency> xi = rows.stream().map(Row::xi).distinct().toList();
    double[] eps = rows.stream().mapToDouble(Row::eps).distinct().sorted().toArray();
    List<List<Curve>> curves =
        Examples.solve(mesh, rows.get(0).q, rows.get(0).power, xi, eps, Examples.by(solver, 1e-6));
    for (Row row : rows) {
      Curve curve = curves.get(xi.indexOf(row.xi)).get(row.branch);
      double error = curve.flux(Arrays.binarySearch(eps, row.eps)).minus(row.flux).abs();
      assertThat(error / Math.max(row.flux.abs(), 1e-6)).as("%s", row).isLessThan(tolerance);
    }
  }
}
