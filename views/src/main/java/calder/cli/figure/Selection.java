package calder.cli.figure;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Which part of a table the user wants drawn. It notes what the figure asks it for, so that a
 * choice with no effect can be refused.
 */
public final class Selection {
  private final Map<Integer, Double> planes;
  private final Optional<String> column;
  private final OptionalInt drive;
  private final OptionalInt sensor;
  private final Set<String> unasked = new LinkedHashSet<>();
  private boolean imageOnly;

  /** A choice with {@code planes} as the coordinates of a solid's slices, by axis. */
  public Selection(
      Map<Integer, Double> planes, Optional<String> column, OptionalInt drive, OptionalInt sensor) {
    this.planes = Map.copyOf(planes);
    this.column = column;
    this.drive = drive;
    this.sensor = sensor;
    planes.keySet().forEach(axis -> unasked.add("--slice"));
    column.ifPresent(name -> unasked.add("--column"));
    drive.ifPresent(number -> unasked.add("--drive"));
    sensor.ifPresent(number -> unasked.add("--sensor"));
  }

  /** No choice but these planes, and an image without its uncertainty. */
  public static Selection forReport(Map<Integer, Double> planes) {
    Selection selection =
        new Selection(planes, Optional.empty(), OptionalInt.empty(), OptionalInt.empty());
    selection.imageOnly = true;
    return selection;
  }

  /** Where {@code --slice} puts the plane across an axis: 0 for x, 1 for y, 2 for z. */
  public OptionalDouble plane(int axis) {
    unasked.remove("--slice");
    Double level = planes.get(axis);
    return level == null ? OptionalDouble.empty() : OptionalDouble.of(level);
  }

  public Optional<String> column() {
    unasked.remove("--column");
    return column;
  }

  public OptionalInt drive() {
    unasked.remove("--drive");
    return drive;
  }

  public OptionalInt sensor() {
    unasked.remove("--sensor");
    return sensor;
  }

  public boolean isImageOnly() {
    return imageOnly;
  }

  /** The options that were given and that no figure has asked for. */
  public List<String> unasked() {
    return List.copyOf(unasked);
  }
}
