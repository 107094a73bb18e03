package calder.numerics.fem;

import calder.numerics.dense.Vectors;
import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.Simplex;
import java.util.Arrays;

/**
 * A simplex inside a cell, or the base over which one is swept by parallel lines.
 *
 * <p>The lines along an edge of a simplex run between the two faces that have only one end of it.
 * Those faces are two copies of the base, which has one dimension less. A base is swept in turn, so
 * that of a tetrahedron's base is a segment with four copies. Points are barycentric coordinates in
 * the cell, and are never changed.
 */
final class Piece {
  /** Copies are inspected this far inside, so that a jump along a face does not hide the face. */
  private static final double INSET = 1e-6;

  /** The share of the cell that it stands for. */
  final double share;

  private final double[][] cell;

  /** By copy and corner. The lines run from copy 2k to copy 2k + 1. */
  private final double[][][] points;

  /** The centre of the simplex that is swept. */
  private final double[] centre;

  /** For each sweep, from the innermost, the Jacobian of a line over its length. */
  private final double[] stretches;

  /** How many sweeps, from the innermost, run parallel to the features. */
  private final int parallel;

  private Piece(
      double share,
      double[][] cell,
      double[][][] points,
      double[] centre,
      double[] stretches,
      int parallel) {
    this.parallel = parallel;
    this.share = share;
    this.cell = cell;
    this.points = points;
    this.centre = centre;
    this.stretches = stretches;
  }

  static Piece whole(Mesh mesh, int cell) {
    double[][] corners = new double[mesh.cornerCount()][mesh.cornerCount()];
    for (int corner = 0; corner < corners.length; corner++) {
      corners[corner][corner] = 1;
    }
    double[] none = {};
    return new Piece(1, mesh.corners(cell), new double[][][] {corners}, none, none, 0);
  }

  int corners() {
    return points[0].length;
  }

  int edges() {
    return corners() * (corners() - 1) / 2;
  }

  int copies() {
    return points.length;
  }

  /** How many sweeps lie inside it. */
  int depth() {
    return points.length / 2;
  }

  /** How many of them may cross a feature. */
  int crossings() {
    return Math.max(0, depth() - parallel);
  }

  boolean isInSolid() {
    return cell.length == 4;
  }

  /** The part on the side of end 0 or 1 of an edge, when that is cut at a share of its length. */
  Piece part(int edge, double at, int end) {
    double[][][] parts = new double[points.length][][];
    for (int copy = 0; copy < parts.length; copy++) {
      parts[copy] = points[copy].clone();
      parts[copy][end(edge, 1 - end)] = along(copy, edge, at);
    }
    return new Piece(share * (end == 0 ? at : 1 - at), cell, parts, centre, stretches, parallel);
  }

  /** The part of a segment between two shares of its length. */
  Piece between(double start, double end) {
    double[][][] parts = new double[points.length][][];
    for (int copy = 0; copy < parts.length; copy++) {
      parts[copy] = new double[][] {along(copy, 0, start), along(copy, 0, end)};
    }
    return new Piece(share * (end - start), cell, parts, centre, stretches, parallel);
  }

  /**
   * The base of the lines along an edge.
   *
   * @param isParallel whether they run parallel to the features, as all sweeps inside must
   */
  Piece base(int edge, boolean isParallel) {
    int from = end(edge, 0);
    int to = end(edge, 1);
    double[][][] faces = new double[2 * points.length][corners() - 1][];
    for (int face = 0; face < faces.length; face++) {
      for (int corner = 0, k = 0; corner < corners(); corner++) {
        if (corner != to) {
          faces[face][k++] = points[face / 2][corner == from && face % 2 == 1 ? to : corner];
        }
      }
    }
    double[] more = Arrays.copyOf(stretches, depth() + 1);
    more[depth()] = (corners() - 1) / distance(points[0][from], points[0][to]);
    return new Piece(share, cell, faces, inside(), more, parallel + (isParallel ? 1 : 0));
  }

  /**
   * The point towards which copies are inset. Over parallel sweeps it is the piece's own centre,
   * since an inset that is not small beside the piece would move the features of all its lines.
   */
  private double[] inside() {
    if (parallel < stretches.length) {
      return centre;
    }
    double[] middle = points[0][0];
    for (int k = 1; k < copies() * corners(); k++) {
      middle = Vectors.between(middle, points[k / corners()][k % corners()], 1.0 / (k + 1));
    }
    return middle;
  }

  /**
   * The line over a point of a base that is a segment. It stands for a part of the base's share.
   */
  Piece line(double at, double part) {
    double[][][] lines = new double[points.length / 2][2][];
    for (int copy = 0; copy < points.length; copy++) {
      lines[copy / 2][copy % 2] = along(copy, 0, at);
    }
    return new Piece(share * part, cell, lines, centre, stretches, parallel);
  }

  /** The weight of a line among the lines over its base. Its mean is 1. */
  double jacobian() {
    return stretches[depth()] * distance(points[0][0], points[0][1]);
  }

  /** The point at a share of the way along an edge. */
  double[] along(int copy, int edge, double at) {
    return Vectors.between(points[copy][end(edge, 0)], points[copy][end(edge, 1)], at);
  }

  /** A point of a rule on the first copy. */
  double[] point(Rule rule, int k) {
    double[] lambda = new double[cell.length];
    for (int corner = 0; corner < corners(); corner++) {
      for (int i = 0; i < lambda.length; i++) {
        lambda[i] += rule.coordinate(k, corner) * points[0][corner][i];
      }
    }
    return lambda;
  }

  /** x, y and z of a point. */
  double[] position(double[] lambda) {
    return Cube.position(cell, lambda);
  }

  /** x, y and z of the corners of a copy. */
  double[][] positions(int copy) {
    double[][] positions = new double[corners()][];
    double[] inside = depth() == 0 ? centre : inside();
    for (int corner = 0; corner < positions.length; corner++) {
      double[] point = points[copy][corner];
      positions[corner] = position(depth() == 0 ? point : Vectors.between(point, inside, INSET));
    }
    return positions;
  }

  /** The share of a segment's length at which a share of its inset {@link #positions} lies. */
  double withoutInset(double at) {
    return corners() == 2 && parallel == stretches.length ? at + INSET * (0.5 - at) : at;
  }

  /** The length of an edge, on the copy where it is longest. */
  double length(int edge) {
    double longest = 0;
    for (double[][] copy : points) {
      double squared = 0;
      for (int axis = 0; axis < 3; axis++) {
        double step = 0;
        for (int i = 1; i < cell.length; i++) {
          step += (copy[end(edge, 1)][i] - copy[end(edge, 0)][i]) * (cell[i][axis] - cell[0][axis]);
        }
        squared += step * step;
      }
      longest = Math.max(longest, squared);
    }
    return Math.sqrt(longest);
  }

  int longestEdge() {
    int longest = 0;
    double most = 0;
    for (int edge = 0; edge < edges(); edge++) {
      double length = length(edge);
      longest = length > most ? edge : longest;
      most = Math.max(most, length);
    }
    return longest;
  }

  /** The corner at end 0 or 1 of an edge. */
  int end(int edge, int end) {
    return Simplex.end(corners(), edge, end);
  }

  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] - b[i]);
    }
    return sum;
  }
}
