package calder.views.report;

import calder.cache.Json;
import calder.cli.figure.Dataset;
import calder.engine.pipeline.Step;
import calder.engine.run.StudyPoint;
import calder.numerics.InvalidProblemException;
import calder.numerics.equation.Equation;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.mesh.Meshes;
import calder.views.figure.EquationFigure;
import calder.views.figure.PotentialFigure;
import calder.views.figure.RejectedFigure;
import calder.views.geometry.ComplexColumn;
import calder.views.geometry.Surroundings;
import calder.views.html.HtmlPage;
import calder.views.plot.Numerals;
import calder.views.plot.PlotAxis;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a report opens with: a title, and a sentence each on what was done and what was found. */
final class Overview {
  /** What may stand for the data, the nearest to an instrument first. */
  private static final List<Schema> DATA =
      List.of(
          Datasets.MEASUREMENTS,
          Datasets.READINGS,
          Datasets.DERIVATIVES,
          Datasets.RESPONSES,
          Datasets.FOURIER,
          Datasets.FORWARD,
          Datasets.SIMULATION);

  private static final int DIGITS = 3;

  private final StudyPoint point;
  private final List<Dataset> stages;
  private final List<Dataset> images;

  Overview(StudyPoint point, List<Dataset> stages) {
    this.point = point;
    this.stages = stages;
    this.images = ofKind(Datasets.INVERSION).filter(image -> !image.isDraft()).toList();
  }

  String title() {
    String from =
        data().stream()
            .findFirst()
            .map(
                data ->
                    (isSimulated(data) ? "simulated " : "")
                        + (data.table().has("drive")
                            ? "readings of a survey"
                            : data.is(Datasets.FOURIER) ? "Fourier data" : "probe measurements")
                        + (step(data).type().endsWith("-file") ? " in " + files(data) : ""))
            .orElse("");
    if (images.isEmpty()) {
      return from.isEmpty() ? "The results of a pipeline" : capital(from);
    }
    String solid = Variant.dimension(images.get(0).table()) == 3 ? " in a solid" : "";
    return "Recovery of q" + solid + (from.isEmpty() ? "" : " from " + from);
  }

  void add(HtmlPage page) {
    Map<String, List<String>> facts = new LinkedHashMap<>();
    List<Dataset> truths =
        images.isEmpty()
            ? ofKind(Datasets.POTENTIAL).toList()
            : images.stream().flatMap(image -> new Surroundings(image).truth().stream()).toList();
    facts.put("Equation", lines(images.isEmpty() ? data() : images, this::equation));
    facts.put("Domain", lines(meshes(), this::domain));
    facts.put("True q", lines(truths, q -> PotentialFigure.definition(q) + "."));
    facts.put("Data", lines(data(), data -> size(data) + ", " + origin(data) + "."));
    facts.put("Quality", lines(images, this::quality));
    facts.put("Image", lines(images, this::image));
    facts.put("Error", lines(images, Overview::error));
    facts.values().removeIf(List::isEmpty);
    page.facts(facts);
  }

  /** One line if all the tables say the same, and otherwise one for each under its stage's name. */
  private static List<String> lines(List<Dataset> tables, Function<Dataset, String> sentence) {
    Map<String, List<String>> sayers = new LinkedHashMap<>();
    for (Dataset table : tables.stream().distinct().toList()) {
      try {
        sayers.computeIfAbsent(sentence.apply(table), text -> new ArrayList<>()).add(table.name());
      } catch (InputException | InvalidProblemException odd) {
        // The table's own section says what is wrong with it.
      }
    }
    return sayers.entrySet().stream()
        .filter(line -> !line.getKey().isEmpty())
        .map(
            line ->
                (sayers.size() > 1 ? String.join(", ", line.getValue()) + ": " : "")
                    + line.getKey())
        .toList();
  }

  private Stream<Dataset> ofKind(Schema kind) {
    return stages.stream().filter(stage -> stage.is(kind) && stage.table().rows() > 0);
  }

  /** The rawest data that an image was made from. */
  private Optional<Dataset> source(Dataset image) {
    return DATA.stream()
        .flatMap(this::ofKind)
        .filter(stage -> stage.downstream().anyMatch(image::equals))
        .findFirst();
  }

  private List<Dataset> data() {
    return images.isEmpty()
        ? DATA.stream().flatMap(this::ofKind).limit(1).toList()
        : images.stream().flatMap(image -> source(image).stream()).toList();
  }

  /** Those of the grids. An inversion may compute on another of its own. */
  private List<Dataset> meshes() {
    return images.isEmpty()
        ? ofKind(Datasets.MESH).toList()
        : images.stream()
            .map(image -> image.upstream(Datasets.GRID).orElse(image))
            .flatMap(grid -> grid.upstream(Datasets.MESH).stream())
            .toList();
  }

  private Step<?> step(Dataset stage) {
    return point.pipeline().step(stage.name());
  }

  private double parameter(Dataset stage, String name) {
    Json value = step(stage).resolved().get(name);
    return value.isNumber() ? value.asDouble() : 0;
  }

  private String files(Dataset stage) {
    return step(stage).arguments().files().stream()
        .map(file -> String.valueOf(file.path().getFileName()))
        .collect(Collectors.joining(" and "));
  }

  /** Fourier data alone do not tell the power. */
  private String equation(Dataset table) {
    Optional<Integer> power =
        stages.stream()
            .filter(stage -> stage.equals(table) || stage.downstream().anyMatch(table::equals))
            .flatMap(stage -> Stream.ofNullable(stage.table().metadata().get(Datasets.POWER)))
            .filter(text -> text.matches("\\d{1,9}"))
            .findFirst()
            .map(Integer::valueOf);
    Equation equation =
        table
            .upstream(Datasets.EQUATION)
            .map(given -> EquationFigure.read(given.table()))
            .orElse(Equation.paper(2));
    return EquationFigure.statement(equation, power);
  }

  private String domain(Dataset stage) {
    Mesh mesh = Meshes.read(stage.table());
    Box box = mesh.bounds();
    String within =
        IntStream.range(0, mesh.dimension())
            .mapToObj(axis -> "[%s, %s]".formatted(brief(box.min(axis)), brief(box.max(axis))))
            .collect(Collectors.joining(" × "));
    String shape =
        switch (step(stage).type()) {
          case "disk-mesh" -> "The disk of radius " + brief(parameter(stage, "radius"));
          case "ball-mesh" -> "The ball of radius " + brief(parameter(stage, "radius"));
          case "box-mesh" -> "The box " + within;
          case "polygon-mesh" -> "A polygon within " + within;
          case "gmsh-file" -> "The domain in " + files(stage) + ", within " + within;
          default -> "A domain within " + within;
        };
    String cells = mesh.dimension() == 3 ? "tetrahedra" : "triangles";
    return shape + ", meshed with " + Numerals.count(mesh.cellCount(), cells) + ".";
  }

  private static String size(Dataset data) {
    Table table = data.table();
    String what;
    if (table.has("drive")) {
      what = count(table, "drive", "drive") + " and " + count(table, "sensor", "sensor");
    } else {
      what =
          table.has("probe")
              ? count(table, "probe", "probe")
              : Words.count(table.rows(), "value", "values");
    }
    if (table.has("xi_x")) {
      double[] size = new double[table.rows()];
      for (String axis : Stream.of("xi_x", "xi_y", "xi_z").filter(table::has).toList()) {
        double[] xi = ComplexColumn.numbers(table, axis);
        Arrays.setAll(size, row -> Math.hypot(size[row], xi[row]));
      }
      what += " up to |ξ| = " + brief(PlotAxis.finite(size).getMax());
    }
    if (!table.has("eps")) {
      return (data.is(Datasets.FOURIER) ? "The Fourier transform of q at " : "") + what;
    }
    DoubleSummaryStatistics eps = PlotAxis.finite(ComplexColumn.numbers(table, "eps"));
    return eps.getMin() == eps.getMax()
        ? what + " at ε = " + brief(eps.getMin())
        : what + " at " + count(table, "eps", "value") + " of ε " + span(eps);
  }

  private static String count(Table table, String column, String noun) {
    long count = Arrays.stream(ComplexColumn.numbers(table, column)).distinct().count();
    return Words.count(count, noun, noun + "s");
  }

  private static boolean isSimulated(Dataset data) {
    return data.upstream(Datasets.POTENTIAL).isPresent();
  }

  private String origin(Dataset data) {
    String type = step(data).type();
    if (!isSimulated(data)) {
      return files(data).isEmpty() || type.equals("command")
          ? "made by the stage " + data.name()
          : "read from " + files(data);
    }
    Map<String, String> noises =
        Map.of(
            "level", "each probe's largest value",
            "relative", "each reading",
            "floor", "the largest reading");
    if (!type.equals("noise") && !type.equals("instrument-noise")) {
      return "simulated";
    }
    String noise =
        Stream.of("level", "relative", "floor")
            .filter(name -> parameter(data, name) > 0)
            .map(name -> percent(parameter(data, name)) + " of " + noises.get(name))
            .collect(Collectors.joining(" and "));
    boolean flawed =
        Stream.of("gain", "offset", "square", "spikes").anyMatch(f -> parameter(data, f) > 0);
    return "simulated with "
        + (noise.isEmpty() ? "no noise" : "noise of " + noise)
        + (flawed ? ", on a flawed instrument" : "");
  }

  private String quality(Dataset image) {
    return RejectedFigure.verdict(
        stages.stream()
            .filter(stage -> stage.equals(image) || stage.downstream().anyMatch(image::equals))
            .filter(stage -> !stage.isDraft())
            .flatMap(stage -> stage.side(Datasets.REJECTED).stream())
            .toList());
  }

  private String image(Dataset image) {
    Table table = image.table();
    String method =
        switch (step(image).type()) {
          case "tikhonov" -> "Tikhonov regularization";
          case "total-variation" -> "Total variation";
          case "gauss-newton" -> "Gauss-Newton";
          default -> "A stage of type " + step(image).type();
        };
    Json lambda = image.summary().get("lambda");
    boolean chosen = step(image).resolved().get("lambda") instanceof Json.Text;
    ComplexColumn q = ComplexColumn.of(table);
    boolean change =
        source(image)
            .filter(data -> data.table().metadata().containsKey(Datasets.BASELINE))
            .isPresent();
    return "%s on %s%s. %s runs %s%s."
        .formatted(
            method,
            Numerals.count(table.rows(), Variant.dimension(table) == 3 ? "voxels" : "pixels"),
            lambda.isNumber()
                ? ", at λ = " + brief(lambda.asDouble()) + (chosen ? ", chosen from the data" : "")
                : "",
            (change ? "The change in " : "") + (q.isComplex() ? "Re q" : "q"),
            span(PlotAxis.finite(q.re())),
            q.isComplex() ? ", and Im q " + span(PlotAxis.finite(q.im())) : "");
  }

  private static String error(Dataset image) {
    Optional<Json.Obj> scored =
        image
            .consumers(Datasets.METRICS)
            .map(Dataset::summary)
            .filter(metrics -> metrics.get("l2_error").isNumber())
            .findFirst();
    if (scored.isEmpty()) {
      return new Surroundings(image).truth().isPresent()
          ? "Not measured. A metrics stage would give it."
          : "Unknown, since the pipeline has no true q.";
    }
    Json relative = scored.get().get("relative_l2_error");
    Json largest = scored.get().get("max_error");
    return "%s in the L² norm%s.%s"
        .formatted(
            brief(scored.get().get("l2_error").asDouble()),
            relative.isNumber() ? ", which is " + percent(relative.asDouble()) + " of ‖q‖" : "",
            largest.isNumber()
                ? " The largest at one place is " + brief(largest.asDouble()) + "."
                : "");
  }

  /** An end that is a millionth of the other, as a solver leaves at a bound, is shown as 0. */
  private static String span(DoubleSummaryStatistics values) {
    double negligible = 1e-6 * Math.max(-values.getMin(), values.getMax());
    return DoubleStream.of(values.getMin(), values.getMax())
        .mapToObj(end -> brief(Math.abs(end) < negligible ? 0 : end))
        .collect(Collectors.joining(" to ", "from ", ""));
  }

  private static String percent(double share) {
    return brief(100 * share) + "\u00A0%";
  }

  private static String brief(double value) {
    return Numerals.brief(value, DIGITS);
  }

  private static String capital(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
