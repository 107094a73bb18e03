package calder.stages.mesh;

import calder.engine.stage.ParameterException;
import calder.numerics.mesh.Box;
import calder.schemas.Axes;
import java.util.List;
import java.util.stream.Collectors;

/** The parameter {@code box}: the least and greatest x, then y, then for a solid z. */
public final class Boxes {
  private Boxes() {}

  /**
   * The box of a list.
   *
   * @throws ParameterException if it is not one of this dimension
   */
  public static Box parse(List<Double> box, int dimension) {
    double[] min = new double[dimension];
    double[] max = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      if (box.size() != 2 * dimension || !(box.get(2 * axis) < box.get(2 * axis + 1))) {
        String form =
            Axes.position(dimension).stream()
                .map(name -> name + "_min, " + name + "_max")
                .collect(Collectors.joining(", "));
        throw new ParameterException("box", "must be [" + form + "], with each min below its max");
      }
      min[axis] = box.get(2 * axis);
      max[axis] = box.get(2 * axis + 1);
    }
    return Box.of(min, max);
  }
}
