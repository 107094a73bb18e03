package calder.numerics.survey;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.Formula;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The boundary of a mesh as edges or triangles, and whether it can carry a survey's functions. */
public final class Facets {
  /** What the boundary makes of a function. */
  public enum Resolution {
    RESOLVED,
    /** It is 0 wherever it was sampled. */
    VANISHING,
    /** Inside some facet it is far from what the corners suggest. */
    TOO_FAST
  }

  private static final double LEAST_EDGES = 2;

  private final int dimension;

  /** The corners of each facet. */
  private final List<List<Position>> facets = new ArrayList<>();

  public Facets(Mesh mesh) {
    dimension = mesh.dimension();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = 0; side < mesh.cornerCount(); side++) {
        if (mesh.isBoundary(cell, side)) {
          facets.add(corners(mesh, cell, side));
        }
      }
    }
  }

  private static List<Position> corners(Mesh mesh, int cell, int side) {
    return IntStream.range(1, mesh.cornerCount())
        .mapToObj(k -> Position.of(mesh, mesh.vertex(cell, (side + k) % mesh.cornerCount())))
        .toList();
  }

  /** The centre of a patch is too far from the boundary. */
  public static final class OffBoundaryException extends InvalidProblemException {
    private static final long serialVersionUID = 1;

    private OffBoundaryException(String message) {
      super(message);
    }
  }

  /**
   * Refuses patches that are off the boundary, or that span fewer than two of its edges.
   *
   * @throws InvalidProblemException with the number of the first
   */
  public void requireResolved(List<Patch> patches) {
    for (int number = 0; number < patches.size(); number++) {
      requireResolved(patches.get(number), number);
    }
  }

  private void requireResolved(Patch patch, int number) {
    Position centre = new Position(patch.x(), patch.y(), patch.z());
    double radius = patch.width() / 2;
    double[] distances = facets.stream().mapToDouble(facet -> centre.distance(facet)).toArray();
    int nearest = 0;
    for (int k = 1; k < distances.length; k++) {
      nearest = distances[k] < distances[nearest] ? k : nearest;
    }
    double gap = distances[nearest];
    double allowed = edges(facets.get(nearest)).max().orElseThrow();
    String name = "patch " + number + " at " + centre.describe(dimension);
    if (!(gap <= allowed)) {
      throw new OffBoundaryException(
          String.format(
              Locale.ROOT,
              "%s is %.3g from the boundary. Its centre must be within the length of an edge, which"
                  + " is %.3g there.",
              name,
              gap,
              allowed));
    }
    double edge =
        IntStream.range(0, distances.length)
            .filter(k -> distances[k] < radius || distances[k] == gap)
            .mapToObj(facets::get)
            .flatMapToDouble(Facets::edges)
            .average()
            .orElseThrow();
    double spanned = 2 * Math.sqrt(Math.max(0, radius * radius - gap * gap)) / edge;
    if (spanned < LEAST_EDGES * (1 - 1e-6)) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "%s is too narrow for the mesh: it spans %.2f edges of the boundary, which are %.3g"
                  + " long there, and must span 2. Refine the mesh, or use a width of %.3g or more.",
              name,
              Math.floor(100 * spanned) / 100,
              edge,
              2.01 * Math.sqrt(edge * edge + gap * gap)));
    }
  }

  /**
   * Refuses a formula with a {@link NarrowFeature}.
   *
   * @param name what the message calls it
   */
  public void requireResolved(FormulaFunction function, String name) {
    double peak = 0;
    double mass = 0;
    for (List<Position> facet : facets) {
      for (Position corner : facet) {
        double size = function.at(corner.x(), corner.y(), corner.z()).abs();
        peak = Math.max(peak, size);
        mass += size * Position.measure(facet) / dimension;
      }
    }
    for (Formula part : List.of(function.real(), function.imag())) {
      Optional<Position> place =
          part.isConstant() ? Optional.empty() : new NarrowFeature(part, facets, peak, mass).find();
      if (place.isPresent()) {
        throw new InvalidProblemException(
            "%s has a peak or dip near %s that is too narrow for the mesh: it must span two edges of the boundary. Refine the mesh there, or widen it."
                .formatted(name, place.get().describe(dimension)));
      }
    }
  }

  private static DoubleStream edges(List<Position> facet) {
    return IntStream.range(0, facet.size())
        .mapToDouble(k -> facet.get(k).minus(facet.get((k + 1) % facet.size())).length());
  }

  /**
   * Samples a function at the corners and the middle of every facet.
   *
   * @throws InvalidProblemException if it is not finite at one of them
   */
  public Resolution fit(BoundaryFunction function) {
    double peak = 0;
    double defect = 0;
    for (List<Position> facet : facets) {
      Complex mean = Complex.ZERO;
      for (Position corner : facet) {
        Complex value = function.at(corner.x(), corner.y(), corner.z());
        peak = Math.max(peak, value.abs());
        mean = mean.plus(value.times(1.0 / dimension));
      }
      Position middle = Position.centre(facet);
      Complex value = function.at(middle.x(), middle.y(), middle.z());
      peak = Math.max(peak, value.abs());
      defect = Math.max(defect, value.minus(mean).abs());
    }
    // A step from 0 to the peak, which is a fair thing to apply, has a defect of up to two thirds.
    return peak == 0
        ? Resolution.VANISHING
        : defect > 0.7 * peak ? Resolution.TOO_FAST : Resolution.RESOLVED;
  }
}
