package calder.engine.pipeline;

import calder.cache.Json;
import calder.engine.parameter.Binder;
import calder.engine.stage.InputFile;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.engine.yaml.Node;
import calder.engine.yaml.Place;
import calder.schemas.Decimal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The cross product of the cases and the swept parameters. The last one varies fastest. */
public final class SweepGrid {
  static final int MAX_POINTS = 10_000;

  /** How the values of a range are spaced. */
  public enum Scale {
    LINEAR,
    LOG
  }

  /** Evenly spaced values with both ends. */
  public record Range(
      @Param("The first value") double min,
      @Param("The last value") double max,
      @Param(value = "The number of values", min = 2, max = MAX_POINTS) int count,
      @Param(value = "Whether the values or their logarithms are evenly spaced", or = "linear")
          Scale scale) {

    /** Rounding makes the 1e-8 of a range the same cache entry as a 1e-8 that is typed. */
    private static final MathContext DIGITS = new MathContext(13);

    public Range {
      if (max <= min) {
        throw new ParameterException("max", "must be above min.");
      }
      if (scale == Scale.LOG && min <= 0) {
        throw new ParameterException("min", "must be above 0 on a log scale.");
      }
    }

    double value(int index) {
      if (index == 0 || index == count - 1) {
        return index == 0 ? min : max;
      }
      if (scale == Scale.LOG) {
        double low = StrictMath.log10(min);
        double exponent = low + (StrictMath.log10(max) - low) * index / (count - 1);
        return new BigDecimal(StrictMath.pow(10, exponent), DIGITS).doubleValue();
      }
      return decimal(min)
          .multiply(BigDecimal.valueOf(count - 1L - index))
          .add(decimal(max).multiply(BigDecimal.valueOf(index)))
          .divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL64)
          .doubleValue();
    }

    private static BigDecimal decimal(double value) {
      return new BigDecimal(Decimal.format(value));
    }
  }

  /**
   * A place on some of the axes.
   *
   * @param coordinates its value on each, as tables show it
   * @param assignments what it sets
   */
  record GridPoint(Json.Obj coordinates, List<Assignment> assignments) {
    private GridPoint and(GridPoint other) {
      return new GridPoint(
          coordinates.withAll(other.coordinates),
          Stream.concat(assignments.stream(), other.assignments.stream()).toList());
    }
  }

  private SweepGrid() {}

  /** The points. With no case and no swept parameter there is one. */
  static List<GridPoint> points(Draft draft) {
    List<GridPoint> points =
        draft.cases().isEmpty()
            ? List.of(new GridPoint(Json.Obj.EMPTY, draft.fixed()))
            : draft.cases().names().stream()
                .map(
                    name ->
                        new GridPoint(Json.Obj.EMPTY.with(Study.CASE, name), draft.fixedIn(name)))
                .toList();
    for (Node.Member axis : draft.sweep().members().values()) {
      if (axis.name().equals(Study.CASE) && !draft.cases().isEmpty()) {
        throw axis.place().error("every case runs without being swept. Pick some with --case.");
      }
      points =
          crossed(
              points, axis.place(), values(axis).stream().map(value -> at(axis, value)).toList());
    }
    return points;
  }

  private static GridPoint at(Node.Member axis, Node value) {
    return new GridPoint(
        Json.Obj.EMPTY.with(axis.name(), value.toJson()),
        List.of(new Assignment(axis.name(), axis.place(), value)));
  }

  private static List<GridPoint> crossed(
      List<GridPoint> points, Place place, List<GridPoint> axis) {
    if ((long) points.size() * axis.size() > MAX_POINTS) {
      throw place.error("the sweep passes the limit of 10,000 points, counted over all cases.");
    }
    return points.stream().flatMap(point -> axis.stream().map(point::and)).toList();
  }

  private static List<Node> values(Node.Member axis) {
    String name = "the sweep of " + axis.name();
    if (axis.value() instanceof Node.Mapping yaml) {
      if (axis.name().indexOf('.') < 0 && !yaml.members().isEmpty()) {
        Node.Member part = yaml.members().values().iterator().next();
        throw part.place()
            .error("a sweep is flat: write %s.%s as one key.".formatted(axis.name(), part.name()));
      }
      Range range =
          Binder.bind(Range.class, yaml, name, InputFile::of, UnaryOperator.identity()).value();
      List<Node> values = new ArrayList<>();
      for (int index = 0; index < range.count(); index++) {
        values.add(new Node.Scalar(yaml.place(), Decimal.format(range.value(index)), true));
      }
      return values;
    }
    if (axis.value() instanceof Node.Sequence list && !list.items().isEmpty()) {
      return list.items();
    }
    throw axis.value()
        .place()
        .error(
            name
                + " must be a list of one or more values, or a range such as {min: 1e-9, max:"
                + " 1e-7, count: 5, scale: log}.");
  }
}
