package calder.views.figure;

import calder.cache.Json;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.views.map.Maps;
import calder.views.plot.Strip;
import calder.views.plot.Subplot;
import calder.views.plot.SubplotGrid;
import calder.views.study.SweepAxes;
import calder.views.study.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The gallery of a sweep: its images on one page. Those of one case and one true potential share a
 * colour scale, and stand in rows that each begin with that potential.
 */
public final class Atlas {
  /** The most images on a page. */
  public static final int MOST = 400;

  /** The axis along which the stages of one point differ. No parameter has a space. */
  private static final String METHOD = "which method";

  private static final int LONGEST_ROW = 12;
  private static final double WIDEST_PITCH = 170;

  /** About 23 cm, where the text has 7 points. */
  private static final double PAGE_HEIGHT = 1000;

  /** By how much a row may exceed the room, and so shrink its text, before it is broken. */
  private static final double SQUEEZE = 1.16;

  /** Which points are shown. */
  public enum Extent {
    /** Each case once, at the middle value of each swept parameter and the first seed. */
    CASES,
    /** Every setting, at the first seed. */
    SETTINGS,
    POINTS
  }

  private final SweepAxes grid;
  private final Wording names;
  private final List<String> held = new ArrayList<>();
  private final List<Exposure> images = new ArrayList<>();

  /**
   * Finds the images.
   *
   * @param stage the one to show, or else all inversions but drafts
   */
  public Atlas(Result result, Optional<String> stage, Extent extent, Wording names) {
    this.names = names;
    grid = new SweepAxes(SweepTable.of(result), names);
    Predicate<Dataset> wanted =
        dataset ->
            stage
                .map(dataset.name()::equals)
                .orElseGet(() -> dataset.is(Datasets.INVERSION) && !dataset.isDraft());
    List<StudyPoint> points = result.points();
    for (String axis : grid.varied()) {
      if (extent == Extent.CASES
          ? !axis.equals(Study.CASE)
          : extent == Extent.SETTINGS && SweepTable.isSeed(axis)) {
        Json typical = grid.typical(axis);
        held.add(grid.phrase(axis, typical));
        points =
            points.stream()
                .filter(p -> p.pipeline().overrides().get(axis).equals(typical))
                .toList();
      }
    }
    for (StudyPoint point : points) {
      List<String> order = point.pipeline().steps().stream().map(Step::name).toList();
      Dataset.all(point).stream()
          .filter(wanted)
          .map(
              image ->
                  Exposure.of(
                      point, point.pipeline().overrides().with(METHOD, image.name()), image))
          .sorted(
              Comparator.comparingInt(
                  image -> order.indexOf(image.metrics().orElse(image.image()).name())))
          .forEach(images::add);
    }
  }

  /** How many images it has. */
  public int size() {
    return images.size();
  }

  public Figure figure(Selection selection) {
    if (images.isEmpty()) {
      throw new InputException(
          "The gallery has no image: no inversion of its points has been computed.");
    }
    if (images.size() > MOST) {
      throw new InputException(
          ("The gallery would have %s images, and takes at most %s. Choose --gallery cases or"
                  + " settings, or pick some points with --case and --set.")
              .formatted(images.size(), MOST));
    }
    List<String> outer = new ArrayList<>();
    List<String> inner = new ArrayList<>(List.of(METHOD));
    List<Exposure> shown = new ArrayList<>(images);
    for (String axis : grid.varied()) {
      if (axis.equals(Study.CASE) || changes(axis, Exposure::truthKey)) {
        outer.add(axis);
      } else if (changes(axis, Exposure::key)) {
        inner.add(axis);
      } else {
        Json first = images.get(0).place().get(axis);
        shown.removeIf(image -> !image.place().get(axis).equals(first));
      }
    }
    inner.removeIf(axis -> distinct(List.of(axis)) == 1);
    inner.sort(Comparator.comparing(SweepTable::isSeed));
    Map<List<Exposure>, ExposureGroup> groups = new LinkedHashMap<>();
    for (List<Exposure> group : SweepAxes.grouped(shown, outer, Exposure::place)) {
      groups.put(inOrder(group, inner), new ExposureGroup(group, selection, names.of("Exact")));
    }
    List<List<Strip>> choices = new ArrayList<>();
    for (int split = 0; split < Math.max(1, inner.size()); split++) {
      if (split >= inner.size() - 1 || fitsOneRow(inner.subList(split, inner.size()), outer)) {
        choices.add(
            strips(groups, outer, inner.subList(0, split), inner.subList(split, inner.size())));
      }
    }
    return Figure.flowing(caption(outer), room -> layout(choices, room));
  }

  /** A row for each group and each place on the axes {@code down}. */
  private List<Strip> strips(
      Map<List<Exposure>, ExposureGroup> groups,
      List<String> outer,
      List<String> down,
      List<String> across) {
    Map<Json, String> methods = methods();
    List<String> heading = Stream.concat(outer.stream(), down.stream()).toList();
    List<Strip> strips = new ArrayList<>();
    groups.forEach(
        (members, group) -> {
          for (List<Exposure> row : SweepAxes.grouped(members, down, Exposure::place)) {
            strips.addAll(
                group.strips(
                    words(heading, row.get(0), methods),
                    row,
                    image -> words(across, image, methods)));
          }
        });
    return strips;
  }

  private boolean changes(String axis, Function<Exposure, ?> property) {
    return SweepAxes.grouped(images, List.of(METHOD), Exposure::place).stream()
        .anyMatch(same -> grid.changes(axis, same, Exposure::place, property));
  }

  /** With the first of the axes varying slowest. */
  private static List<Exposure> inOrder(List<Exposure> images, List<String> axes) {
    return axes.isEmpty()
        ? images
        : SweepAxes.grouped(images, axes.subList(0, 1), Exposure::place).stream()
            .flatMap(same -> inOrder(same, axes.subList(1, axes.size())).stream())
            .toList();
  }

  private int distinct(List<String> axes) {
    return SweepAxes.grouped(images, axes, Exposure::place).size();
  }

  /** Rows take in more axes only while the page would otherwise be taller than it is wide. */
  private boolean fitsOneRow(List<String> axes, List<String> outer) {
    int columns = distinct(axes);
    return columns <= LONGEST_ROW && !outer.isEmpty() && images.size() >= columns * columns / 2;
  }

  /** By stage: the name of the method that scores it, or else its own. */
  private Map<Json, String> methods() {
    Map<Json, String> scorers = new LinkedHashMap<>();
    images.forEach(image -> scorers.putIfAbsent(image.place().get(METHOD), image.scorer()));
    List<String> brief = Wording.ofMethods(List.copyOf(scorers.values()));
    List<Json> stages = List.copyOf(scorers.keySet());
    scorers.replaceAll((stage, scorer) -> brief.get(stages.indexOf(stage)));
    return scorers;
  }

  private List<String> words(List<String> axes, Exposure image, Map<Json, String> methods) {
    return axes.stream()
        .map(
            axis ->
                axis.equals(METHOD)
                    ? names.of(methods.getOrDefault(image.place().get(axis), ""))
                    : grid.phrase(axis, image.place().get(axis)))
        .toList();
  }

  private String caption(List<String> outer) {
    boolean scored = images.stream().anyMatch(image -> image.error().isNumber());
    return "The images of the sweep"
        + (held.isEmpty() ? "." : ", at " + String.join(", ", held) + ".")
        + (outer.isEmpty()
            ? " They share one colour scale."
            : " Each row has its colour scale beside it.")
        + (scored ? " Below each image is its L² error." : "");
  }

  /**
   * The first choice of rows that fits the room, or else the last, with its rows broken. Short rows
   * stand side by side, with smaller images if the page would otherwise be too long.
   */
  private static List<List<Subplot>> layout(List<List<Strip>> choices, double room) {
    List<Strip> strips =
        choices.stream()
            .filter(choice -> columns(choice, room) == longest(choice))
            .findFirst()
            .orElse(choices.get(choices.size() - 1));
    int longest = longest(strips);
    int columns = columns(strips, room);
    double least = leastPitch(strips);
    int most = (int) Math.min(strips.size(), SQUEEZE * room / (Strip.MARGINS + longest * least));
    int easy = (int) (room / (Strip.MARGINS + longest * Math.max(least, 0.6 * WIDEST_PITCH)));
    for (int abreast = Math.max(1, Math.min(most, easy)); ; abreast++) {
      double pitch =
          Math.max(least, Math.min(WIDEST_PITCH, (room / abreast - Strip.MARGINS) / columns));
      List<List<Subplot>> rows =
          Maps.rows(
              strips.stream().<Subplot>map(strip -> strip.laidOut(columns, pitch)).toList(),
              abreast);
      if (abreast >= most || new SubplotGrid("", rows).height() <= PAGE_HEIGHT) {
        return rows;
      }
    }
  }

  private static int longest(List<Strip> strips) {
    return strips.stream().mapToInt(strip -> strip.maps().size()).max().orElseThrow();
  }

  private static double leastPitch(List<Strip> strips) {
    return Math.min(
        WIDEST_PITCH,
        strips.stream().mapToDouble(s -> Strip.pitchFor(s.maps())).max().orElseThrow());
  }

  private static int columns(List<Strip> strips, double room) {
    return (int)
        Math.max(
            1, Math.min(longest(strips), (SQUEEZE * room - Strip.MARGINS) / leastPitch(strips)));
  }
}
