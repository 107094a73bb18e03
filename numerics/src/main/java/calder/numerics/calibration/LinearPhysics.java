package calder.numerics.calibration;

import calder.numerics.discrete.Discretization;
import calder.numerics.mesh.Mesh;
import java.util.function.Supplier;

/** The equation on a mesh, which is factored only if a calibration has not been stored. */
public interface LinearPhysics {
  Mesh mesh();

  Discretization discretization();

  /** With elements of one degree less, which show the mesh's own error. */
  Discretization coarser();

  /** What {@code build} gives, or gave before. It depends on the survey, but not on its data. */
  double[] recall(String name, Supplier<double[]> build);
}
