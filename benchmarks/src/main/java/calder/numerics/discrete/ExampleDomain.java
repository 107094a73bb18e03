package calder.numerics.discrete;

import calder.numerics.fem.Space;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;

/** The two problems of the benchmarks: the sizes of pipelines/bump.yaml and its solid twin. */
public enum ExampleDomain {
  PLANE,
  SOLID;

  public Space space() {
    return this == PLANE ? new Space(DiskMesh.of(64, 1), 3) : new Space(BallMesh.of(20, 1), 2);
  }

  /** The complex columns of a block in those pipelines. */
  int columns() {
    return this == PLANE ? 16 : MediumOperators.WIDTH;
  }

  public Potential bump() {
    return Potential.of(Formula.parse(this == PLANE ? "bump(x, y, 0.4)" : "bump(x, y, z, 0.5)"));
  }
}
