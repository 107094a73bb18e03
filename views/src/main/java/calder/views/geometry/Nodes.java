package calder.views.geometry;

import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.schemas.Table;
import calder.stages.mesh.Meshes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A field's table as a mesh with a value at each vertex, linear in between. */
public record Nodes(Mesh mesh, ComplexColumn values) {
  public static Nodes of(Table field) {
    Mesh mesh = Meshes.read(field);
    // The mesh numbers the vertices in the order of the table's numbers.
    long[] numbers =
        IntStream.range(0, mesh.cornerCount())
            .mapToObj(corner -> field.longs("v" + corner))
            .flatMapToLong(Arrays::stream)
            .sorted()
            .distinct()
            .toArray();
    ComplexColumn values = ComplexColumn.real(new double[numbers.length]);
    for (int corner = 0; corner < mesh.cornerCount(); corner++) {
      long[] vertices = field.longs("v" + corner);
      double[] re = field.doubles("re" + corner);
      double[] im = field.doubles("im" + corner);
      for (int row = 0; row < vertices.length; row++) {
        int vertex = Arrays.binarySearch(numbers, vertices[row]);
        values.re()[vertex] = re[row];
        values.im()[vertex] = im[row];
      }
    }
    return new Nodes(mesh, values);
  }

  /** The value at a point (x, y, z) of the mesh. */
  public Complex at(double[] point) {
    int cell = mesh.find(point[0], point[1], point[2]);
    double[] weights = new double[mesh.cornerCount()];
    mesh.barycentric(cell, point[0], point[1], point[2], weights);
    double re = 0;
    double im = 0;
    for (int corner = 0; corner < weights.length; corner++) {
      re += weights[corner] * values.re()[mesh.vertex(cell, corner)];
      im += weights[corner] * values.im()[mesh.vertex(cell, corner)];
    }
    return new Complex(re, im);
  }
}
