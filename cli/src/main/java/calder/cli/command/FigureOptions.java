package calder.cli.command;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Axes;
import calder.schemas.InputException;
import calder.views.audit.Subject;
import calder.views.figure.Atlas;
import calder.views.figure.Gallery;
import calder.views.figure.Images;
import calder.views.figure.SweepFigure;
import calder.views.map.CutLine;
import calder.views.plot.Size;
import calder.views.study.Scores;
import calder.views.study.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code export} that choose what a figure shows and how it looks. */
final class FigureOptions {
  static final String SLICE_HELP =
      "Where a solid is sliced, such as x=0.2,z=0. Default: through its strongest feature.";

  @Option(
      names = "--size",
      paramLabel = "SIZE",
      order = 10,
      description = "A figure's width, or WIDTHxHEIGHT, in cm, mm, in, pt or px: 17cm, 8.5x6cm.")
  @Nullable String size;

  @Option(
      names = "--range",
      paramLabel = "MIN,MAX",
      order = 11,
      description = "The ends of the colour scale.")
  @Nullable String range;

  @Option(names = "--title", paramLabel = "TEXT", order = 12, description = "The figure's title.")
  @Nullable String title;

  @Option(
      names = "--with",
      paramLabel = "OTHER",
      order = 13,
      description =
          "Another image, on the same scale: STAGE, FILE:STAGE, a key, or STAGE.PARAM=VALUE for"
              + " this stage with another setting. Repeatable.")
  List<String> others = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      order = 14,
      description =
          "The name of an image in --with or --cut. Give one for each, in order. For a sweep, NAME=TEXT renames a method, case, axis or metric.")
  List<String> labels = new ArrayList<>();

  @Option(
      names = "--cut",
      paramLabel = "FROM:TO",
      order = 15,
      description = "Plot the images along the line between two points, such as -1,0:1,0.")
  @Nullable String cut;

  @Option(names = "--slice", paramLabel = "PLANES", order = 16, description = SLICE_HELP)
  @Nullable String slice;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      order = 17,
      description = "Draw one column of an image alone, such as re or noise.")
  @Nullable String column;

  @Option(
      names = "--drive",
      paramLabel = "N",
      order = 18,
      description = "The drive to draw, of a survey or its readings.")
  @Nullable Integer drive;

  @Option(names = "--sensor", paramLabel = "N", order = 19, description = "The sensor to draw.")
  @Nullable Integer sensor;

  @Option(
      names = "--gallery",
      paramLabel = "cases|settings|points",
      arity = "0..1",
      fallbackValue = "points",
      order = 20,
      description =
          "Draw a sweep's images on one page: of each case, of each setting at its first seed, or"
              + " by default of all points.")
  Atlas.@Nullable Extent extent;

  /**
   * The figure.
   *
   * @param scores what a sweep's figure compares
   * @param find gives the table of each {@code --with}
   */
  Figure draw(
      Subject subject,
      Gallery gallery,
      Function<Subject.Swept, Scores> scores,
      Function<String, Subject> find) {
    Optional<Size> page = Optional.ofNullable(size).map(Size::parse);
    Optional<double[]> ends = Optional.ofNullable(range).map(FigureOptions::ends);
    Selection selection =
        new Selection(
            planes(slice),
            Optional.ofNullable(column),
            drive == null ? OptionalInt.empty() : OptionalInt.of(drive),
            sensor == null ? OptionalInt.empty() : OptionalInt.of(sensor));
    Figure figure;
    if (subject instanceof Subject.Swept swept) {
      figure = ofSweep(swept, scores, selection);
    } else if (cut != null) {
      figure = images(subject, find).cut(line(cut));
    } else if (others.isEmpty() && labels.isEmpty()) {
      figure = gallery.figure(subject, selection);
    } else {
      figure = images(subject, find).sideBySide(selection);
    }
    requireAsked(selection, "this figure of " + subject.name());
    figure = title == null ? figure : figure.titled(title);
    figure = ends.isEmpty() ? figure : figure.ranged(ends.get()[0], ends.get()[1]);
    return page.map(figure::sized).orElse(figure);
  }

  private Figure ofSweep(
      Subject.Swept swept, Function<Subject.Swept, Scores> scores, Selection selection) {
    if (cut != null || !others.isEmpty()) {
      throw new InputException("--with and --cut take single images, and no sweep or gallery.");
    }
    Wording names = new Wording(labels);
    Optional<String> stage =
        Optional.of(swept.name()).filter(swept.result().experiment().stages()::contains);
    Figure figure =
        extent == null
            ? SweepFigure.of(scores.apply(swept), names)
            : new Atlas(swept.result(), stage, extent, names).figure(selection);
    names.requireAllUsed();
    return figure;
  }

  static void requireAsked(Selection selection, String drawing) {
    for (String option : selection.unasked()) {
      String use =
          switch (option) {
            case "--slice" -> "slices of a solid";
            case "--column" -> "a single image";
            default -> "a survey and its readings";
          };
      throw new InputException(
          "%s has no effect on %s. It is for %s.".formatted(option, drawing, use));
    }
  }

  /** Whether any of these options was given, other than {@code --label}. */
  boolean isAnyButLabels() {
    return !others.isEmpty()
        || Stream.of(size, range, title, cut, slice, column, drive, sensor, extent)
            .anyMatch(Objects::nonNull);
  }

  private Images images(Subject first, Function<String, Subject> find) {
    if (others.size() >= Images.MOST) {
      throw new InputException("A figure takes at most " + Images.MOST + " images.");
    }
    if (!labels.isEmpty() && labels.size() != others.size() + 1) {
      throw new InputException(
          "Give one --label for each image, here %s, or none.".formatted(others.size() + 1));
    }
    List<Dataset> datasets = new ArrayList<>(List.of(Dataset.of(first)));
    others.forEach(other -> datasets.add(Dataset.of(find.apply(other))));
    List<String> names =
        Stream.concat(Stream.of(first.name()), others.stream()).map(FigureOptions::brief).toList();
    return new Images(labels.isEmpty() ? names : labels, datasets);
  }

  /** Without the folders of a path but the last, since a title that is too long loses its end. */
  private static String brief(String name) {
    return name.contains("=")
        ? name
        : name.replaceFirst(".*/(?=[^/]*/)", "").replaceFirst("\\.ya?ml:", ":");
  }

  /** The coordinates of {@code --slice}, by axis. */
  static Map<Integer, Double> planes(@Nullable String text) {
    Map<Integer, Double> planes = new HashMap<>();
    String advice = "--slice " + text + ": write each plane once, as in x=0.2,y=-0.1,z=0.";
    for (String plane : text == null ? new String[0] : text.split(",", -1)) {
      String[] sides = plane.split("=", -1);
      int axis = Axes.position(3).indexOf(sides[0].strip());
      if (axis < 0 || sides.length != 2 || planes.put(axis, numbers(sides[1], advice)[0]) != null) {
        throw new InputException(advice);
      }
    }
    return planes;
  }

  private static double[] ends(String text) {
    String advice = "--range " + text + ": write the least value and then the greatest, as in 0,1.";
    double[] ends = numbers(text.replace(':', ','), advice);
    if (ends.length != 2 || ends[0] >= ends[1]) {
      throw new InputException(advice);
    }
    return ends;
  }

  private static CutLine line(String text) {
    String advice =
        "--cut "
            + text
            + ": write two different points, as in -1,0:1,0, or -1,0,0:1,0,0 in a solid.";
    double[][] ends =
        Arrays.stream(text.split(":", -1))
            .map(end -> numbers(end, advice))
            .toArray(double[][]::new);
    int dimension = ends[0].length;
    if (ends.length != 2
        || ends[1].length != dimension
        || dimension < 2
        || dimension > 3
        || Arrays.equals(ends[0], ends[1])) {
      throw new InputException(advice);
    }
    return new CutLine(Arrays.copyOf(ends[0], 3), Arrays.copyOf(ends[1], 3), dimension);
  }

  private static double[] numbers(String text, String advice) {
    try {
      double[] numbers =
          Arrays.stream(text.split(",", -1))
              .mapToDouble(number -> new BigDecimal(number.strip()).doubleValue() + 0.0)
              .toArray();
      if (Arrays.stream(numbers).allMatch(number -> Math.abs(number) < 1e300)) {
        return numbers;
      }
      throw new InputException(advice);
    } catch (NumberFormatException e) {
      throw new InputException(advice);
    }
  }
}
