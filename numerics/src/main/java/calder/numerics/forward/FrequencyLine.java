package calder.numerics.forward;

import calder.numerics.probe.Frequency;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Distinct frequencies on one line through 0, without 0 itself, by growing radius. */
public record FrequencyLine(List<Frequency> frequencies) {
  /** Directions that differ by less than this angle differ by rounding. */
  private static final double SAME_ANGLE = 2e-15;

  /** A longer line is cut, which bounds the size of a batch. */
  private static final int LONGEST = 2048;

  /** The lines of some frequencies, by angle. */
  static List<FrequencyLine> through(List<Frequency> frequencies) {
    return through(frequencies, SAME_ANGLE);
  }

  /** The same, where directions within a given angle count as one. */
  public static List<FrequencyLine> through(List<Frequency> frequencies, double sameAngle) {
    List<Frequency> distinct =
        frequencies.stream().filter(xi -> !xi.equals(Frequency.ZERO)).distinct().toList();
    List<List<Frequency>> directions =
        runs(distinct, FrequencyLine::elevation, sameAngle).stream()
            .flatMap(cone -> runs(cone, FrequencyLine::azimuth, sameAngle).stream())
            .toList();
    List<FrequencyLine> lines = new ArrayList<>();
    for (List<Frequency> direction : directions) {
      List<Frequency> line =
          direction.stream()
              .sorted(
                  Comparator.comparingDouble(Frequency::radius)
                      .thenComparing(FrequencyLine::isUpper))
              .toList();
      for (int start = 0; start < line.size(); start += LONGEST) {
        lines.add(new FrequencyLine(line.subList(start, Math.min(line.size(), start + LONGEST))));
      }
    }
    return lines;
  }

  /** Groups frequencies by an angle of the upper half of their lines. */
  private static List<List<Frequency>> runs(
      List<Frequency> frequencies, ToDoubleFunction<Frequency> angle, double sameAngle) {
    record Directed(Frequency xi, double angle) {}
    List<Directed> sorted =
        frequencies.stream()
            .map(xi -> new Directed(xi, angle.applyAsDouble(isUpper(xi) ? xi : xi.opposite())))
            .sorted(Comparator.comparingDouble(Directed::angle))
            .toList();
    List<List<Frequency>> runs = new ArrayList<>();
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      while (to < sorted.size() && sorted.get(to).angle - sorted.get(from).angle <= sameAngle) {
        to++;
      }
      runs.add(sorted.subList(from, to).stream().map(Directed::xi).toList());
    }
    return runs;
  }

  private static double azimuth(Frequency xi) {
    return StrictMath.atan2(xi.y(), xi.x());
  }

  private static double elevation(Frequency xi) {
    return xi.z() == 0 ? 0 : StrictMath.atan2(xi.z(), new Frequency(xi.x(), xi.y()).radius());
  }

  /** Whether the last component of ξ that is not 0 is positive. */
  public static boolean isUpper(Frequency xi) {
    return xi.z() != 0 ? xi.z() > 0 : xi.y() > 0 || (xi.y() == 0 && xi.x() > 0);
  }

  /** The place of ξ on its line. */
  public static double coordinate(Frequency xi) {
    return isUpper(xi) ? xi.radius() : -xi.radius();
  }
}
