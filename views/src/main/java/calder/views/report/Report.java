package calder.views.report;

import calder.cache.Release;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.engine.pipeline.Step;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import calder.numerics.InvalidProblemException;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.views.figure.Gallery;
import calder.views.figure.Images;
import calder.views.figure.SweepFigure;
import calder.views.figure.UncertaintyFigure;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One self-contained HTML page on an experiment: the results first, then how they were made. */
public final class Report {
  private static final int MOST_COMPARED = 8;

  private final Result result;
  private final SweepTable sweep;
  private final StudyPoint point;
  private final List<Dataset> datasets;
  private final Gallery gallery;
  private final Selection selection;
  private final Set<Dataset> drawn = new HashSet<>();
  private final Page page = new Page();

  private Report(Result result, Gallery gallery, Selection selection) {
    this.gallery = gallery;
    this.selection = selection;
    this.result = result;
    this.sweep = SweepTable.of(result);
    this.point = typicalPoint();
    this.datasets =
        Dataset.all(point).stream().sorted(Comparator.comparing(Dataset::isDraft)).toList();
  }

  /** The page on what the cache has of an experiment. */
  public static String html(Result result) {
    Gallery gallery =
        new Gallery(result.points().get(0).pipeline().steps().stream().map(Step::stage));
    return html(result, gallery, Selection.forReport(Map.of()));
  }

  /** The same, with these figures and these slices of a solid. */
  public static String html(Result result, Gallery gallery, Selection selection) {
    return new Report(result, gallery, selection).html();
  }

  private String html() {
    Warnings.add(page, result, point);
    if (result.isSweep()) {
      sweep();
    }
    reconstruction();
    uncertainty();
    section("Gauss-Newton", sides(Datasets.INVERSION, Datasets.STEPS));
    section("Fourier data", stages(Datasets.FOURIER));
    section(
        "Measurements",
        Stream.concat(
            stages(Datasets.DERIVATIVES),
            stages(Datasets.MEASUREMENTS).filter(m -> isLast(m, Datasets.DERIVATIVES))));
    section("Responses", stages(Datasets.RESPONSES));
    section(
        "Readings",
        Stream.of(
                sides(Datasets.RESPONSES, Datasets.RESPONSE_FIT),
                stages(Datasets.READINGS).filter(r -> isLast(r, Datasets.RESPONSES)),
                stages(Datasets.SIMULATION).filter(s -> isLast(s, Datasets.READINGS)))
            .flatMap(each -> each));
    section(
        "Regularization",
        Stream.concat(sides(Datasets.INVERSION, Datasets.CURVE), stages(Datasets.SPECTRUM)));
    section(
        "Survey",
        Stream.of(
                stages(Datasets.SURVEY),
                sides(Datasets.INVERSION, Datasets.SENSITIVITY).limit(1),
                sides(Datasets.SPECTRUM, Datasets.SENSITIVITY))
            .flatMap(each -> each));
    setUp();
    section("Solutions", stages(Datasets.FIELD));
    section("Fluxes", stages(Datasets.FORWARD).filter(f -> isLast(f, Datasets.MEASUREMENTS)));
    section(
        "Other results",
        datasets.stream().filter(each -> !drawn.contains(each) && gallery.isPlugged(each)));
    page.section("Stages");
    Stages.add(page, result, point);
    page.section("Pipeline");
    page.paragraph(
        "This file reproduces the results. It leaves nothing to defaults, and its paths start at the pipeline's folder.");
    page.code(result.experiment().portableYaml());
    return page.html(
        String.valueOf(result.experiment().file().getFileName()),
        "Recovery of q in −Δu + q uᵖ = 0 from boundary measurements",
        ("Made by Calder %s, with the higher order linearization method of El Maddah, Lassas and"
                + " Tyni (arXiv:2512.16269).")
            .formatted(Release.VERSION));
  }

  /** Of the points with the most results, the one of median error: the best would flatter. */
  private StudyPoint typicalPoint() {
    long most = result.points().stream().mapToLong(Warnings::results).max().orElseThrow();
    List<StudyPoint> points = new ArrayList<>(result.points());
    points.removeIf(other -> Warnings.results(other) < most);
    SweepFigure.errors(sweep).stream()
        .findFirst()
        .filter(error -> points.stream().allMatch(p -> SweepTable.figures(p).get(error).isNumber()))
        .ifPresent(
            error ->
                points.sort(
                    Comparator.comparingDouble(p -> SweepTable.figures(p).get(error).asDouble())));
    return points.get((points.size() - 1) / 2);
  }

  private void sweep() {
    page.section("Sweep");
    if (result.points().size() > 1) {
      SweepFigure.of(sweep).ifPresent(figure -> page.figure(figure, ""));
      Tables.sweep(page, sweep);
    }
    page.paragraph(
        "The sections below show %s: %s."
            .formatted(
                result.points().size() > 1 ? "the point of median error" : "one point",
                Words.members(point.pipeline().overrides())));
  }

  private void reconstruction() {
    if (stages(Datasets.INVERSION, Datasets.METRICS).findAny().isEmpty()) {
      return;
    }
    page.section("Reconstruction");
    List<Dataset> finals = new ArrayList<>();
    for (Dataset inversion : stages(Datasets.INVERSION).toList()) {
      if (figure(inversion) && !inversion.isDraft()) {
        finals.add(inversion);
      }
    }
    if (finals.size() > 1
        && finals.size() <= MOST_COMPARED
        && finals.stream().map(image -> image.table().has("z")).distinct().count() == 1) {
      List<String> names = finals.stream().map(Dataset::name).toList();
      figure("", () -> Optional.of(new Images(names, finals).sideBySide(selection)));
    }
    Tables.metrics(page, point, stages(Datasets.METRICS).toList());
  }

  private void uncertainty() {
    List<Dataset> images =
        stages(Datasets.INVERSION).filter(each -> UncertaintyFigure.isKnown(each.table())).toList();
    if (images.isEmpty()) {
      return;
    }
    page.section("Uncertainty");
    images.forEach(image -> figure(image.name(), () -> UncertaintyFigure.of(image, selection)));
    Tables.uncertainty(page, images.stream().anyMatch(i -> UncertaintyFigure.hasBand(i.table())));
    for (Dataset image : images) {
      if (!UncertaintyFigure.hasBand(image.table())) {
        page.paragraph(image.name() + " has no band, so nothing here bounds its whole error.");
      }
    }
  }

  private void setUp() {
    List<Dataset> shown = new ArrayList<>(stages(Datasets.MESH, Datasets.PROBES).toList());
    if (stages(Datasets.INVERSION).findAny().isEmpty()) {
      shown.addAll(stages(Datasets.POTENTIAL, Datasets.GRID).toList());
    }
    if (!shown.isEmpty()) {
      page.section("Set-up");
      page.gallery(() -> shown.forEach(this::figure));
    }
  }

  private static boolean isLast(Dataset dataset, Schema next) {
    return dataset.consumers(next).findAny().isEmpty();
  }

  private Stream<Dataset> stages(Schema... kinds) {
    return datasets.stream().filter(dataset -> Stream.of(kinds).anyMatch(dataset::is));
  }

  private Stream<Dataset> sides(Schema kind, Schema side) {
    return stages(kind).flatMap(dataset -> dataset.side(side).stream());
  }

  private void section(String title, Stream<Dataset> stages) {
    List<Dataset> shown = stages.toList();
    if (!shown.isEmpty()) {
      page.section(title);
      shown.forEach(this::figure);
    }
  }

  private boolean figure(Dataset dataset) {
    drawn.add(dataset);
    return figure(dataset.owner().orElse(dataset).name(), () -> gallery.figure(dataset, selection));
  }

  /**
   * A table that cannot be drawn, such as an odd one from a user's program, costs only its figure.
   *
   * @return whether a figure was added
   */
  private boolean figure(String stage, Supplier<Optional<Figure>> drawing) {
    try {
      Optional<Figure> figure = drawing.get();
      figure.ifPresent(made -> page.figure(made, stage));
      return figure.isPresent();
    } catch (InputException | InvalidProblemException e) {
      page.warning((stage.isEmpty() ? "A figure" : stage) + " cannot be drawn: " + e.getMessage());
      return false;
    }
  }
}
