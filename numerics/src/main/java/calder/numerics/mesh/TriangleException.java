package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;

/** One triangle of a mesh is wrong. A reader of files turns its number into a place. */
final class TriangleException extends InvalidProblemException {
  private static final long serialVersionUID = 1;

  final int triangle;
  final String fault;

  TriangleException(int triangle, String fault) {
    super("triangle " + triangle + " " + fault);
    this.triangle = triangle;
    this.fault = fault;
  }
}
