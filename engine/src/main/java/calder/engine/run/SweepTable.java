package calder.engine.run;

import calder.cache.Json;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import calder.engine.yaml.YamlText;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The tidy table of a sweep. It is built from manifests, so printing it reads no Parquet.
 *
 * @param parameters the columns that identify a row
 * @param figures the numeric columns; a row lacks those that were not computed
 * @param rows the cells by column
 */
public record SweepTable(List<String> parameters, List<String> figures, List<Json.Obj> rows) {
  /** The name of the schema, and the name under which commands find the table. */
  public static final String NAME = "sweep";

  /** The column of {@link #overSeeds} that counts the seeds with a result. */
  public static final String SEEDS = "seeds";

  /**
   * A row per point. The figures are the metrics or, with no metrics stage, the summaries of the
   * last stages. If several stages have figures, their names prefix them.
   */
  public static SweepTable of(Result result) {
    boolean prefixed =
        result.points().stream()
                .flatMap(point -> scored(point).stream())
                .map(Step::name)
                .distinct()
                .count()
            > 1;
    Set<String> figures = new LinkedHashSet<>();
    List<Json.Obj> rows = new ArrayList<>();
    for (StudyPoint point : result.points()) {
      Json.Obj row = point.pipeline().overrides();
      for (Map.Entry<String, Json> figure : figures(point, prefixed).members().entrySet()) {
        String name = figure.getKey();
        name = row.members().containsKey(name) ? name + "_used" : name;
        figures.add(name);
        row = row.with(name, figure.getValue());
      }
      rows.add(row);
    }
    return new SweepTable(
        List.copyOf(result.experiment().sweep().members().keySet()), List.copyOf(figures), rows);
  }

  /** The figures of one point. */
  public static Json.Obj figures(StudyPoint point) {
    return figures(point, scored(point).size() > 1);
  }

  private static List<Step<?>> scored(StudyPoint point) {
    List<Step<?>> steps = point.pipeline().steps();
    List<Step<?>> chosen = new ArrayList<>(steps);
    chosen.removeIf(step -> !step.output().name().equals(Datasets.METRICS.name()));
    if (chosen.isEmpty()) {
      chosen.addAll(steps);
      steps.forEach(step -> chosen.removeIf(source -> step.wiring().containsValue(source.name())));
    }
    return chosen;
  }

  private static Json.Obj figures(StudyPoint point, boolean prefixed) {
    Map<String, Json> figures = new LinkedHashMap<>();
    for (Step<?> step : scored(point)) {
      if (point.outcome(step.name()) instanceof Outcome.Done done) {
        String prefix = prefixed ? step.name() + "." : "";
        for (Map.Entry<String, Json> figure :
            done.entry().manifest().notes().summary().members().entrySet()) {
          if (figure.getValue().isNumber()) {
            figures.put(prefix + figure.getKey(), figure.getValue());
          }
        }
      }
    }
    return new Json.Obj(figures);
  }

  /**
   * If a parameter named {@code seed} is swept: a row per value of the other parameters, with the
   * {@code _median}, {@code _min}, {@code _max} and interquartile range {@code _iqr} of each
   * figure.
   */
  public Optional<SweepTable> overSeeds() {
    List<String> others = parameters.stream().filter(name -> !isSeed(name)).toList();
    if (others.size() == parameters.size()) {
      return Optional.empty();
    }
    Map<Json.Obj, List<Json.Obj>> groups = new LinkedHashMap<>();
    for (Json.Obj row : rows) {
      Map<String, Json> key = new LinkedHashMap<>();
      others.forEach(name -> key.put(name, row.get(name)));
      groups.computeIfAbsent(new Json.Obj(key), unused -> new ArrayList<>()).add(row);
    }
    List<String> columns = new ArrayList<>(List.of(SEEDS));
    for (String figure : figures) {
      List.of("_median", "_min", "_max", "_iqr").forEach(suffix -> columns.add(figure + suffix));
    }
    List<Json.Obj> spreads = new ArrayList<>();
    groups.forEach((key, group) -> spreads.add(spread(key, group)));
    return Optional.of(new SweepTable(others, columns, spreads));
  }

  /** Whether a swept parameter only repeats the experiment with other noise. */
  public static boolean isSeed(String parameter) {
    return parameter.endsWith(".seed");
  }

  private Json.Obj spread(Json.Obj key, List<Json.Obj> group) {
    long seeds =
        group.stream().filter(row -> figures.stream().anyMatch(f -> row.get(f).isNumber())).count();
    Json.Obj spread = key.with(SEEDS, seeds);
    for (String figure : figures) {
      double[] sorted = sorted(group, figure);
      if (sorted.length > 0) {
        spread =
            spread
                .with(figure + "_median", quantile(sorted, 0.5))
                .with(figure + "_min", sorted[0])
                .with(figure + "_max", sorted[sorted.length - 1])
                .with(figure + "_iqr", quantile(sorted, 0.75) - quantile(sorted, 0.25));
      }
    }
    return spread;
  }

  /** The numbers that some rows have in a column, in rising order. */
  public static double[] sorted(List<Json.Obj> rows, String column) {
    return rows.stream()
        .map(row -> row.get(column))
        .filter(Json::isNumber)
        .mapToDouble(Json::asDouble)
        .sorted()
        .toArray();
  }

  /** Linear between the order statistics, as NumPy's is by default. */
  public static double quantile(double[] sorted, double fraction) {
    double position = fraction * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** As a table, with NaN where a figure is missing. The parameters are its key columns. */
  public Table toTable() {
    List<Column> columns = new ArrayList<>();
    parameters.forEach(
        name ->
            columns.add(
                column(
                        name,
                        name.equals(Study.CASE) ? "Name of the case" : "Swept parameter",
                        false)
                    .key()));
    figures.forEach(name -> columns.add(column(name, "Figure of the result", true)));
    Table.Builder table = Table.builder(new Schema(NAME, columns));
    for (Column column : columns) {
      List<Json> cells = rows.stream().map(row -> row.get(column.name())).toList();
      Function<Json, String> text =
          cell -> cell instanceof Json.Text word ? word.value() : YamlText.of(cell);
      switch (column.type()) {
        case INTEGER ->
            table.column(column.name(), cells.stream().mapToLong(Json::asLong).toArray());
        case DOUBLE ->
            table.column(
                column.name(),
                cells.stream()
                    .mapToDouble(c -> c.isNumber() ? c.asDouble() : Double.NaN)
                    .toArray());
        case TEXT -> table.column(column.name(), cells.stream().map(text).toArray(String[]::new));
      }
    }
    return table.build();
  }

  private Column column(String name, String description, boolean numeric) {
    if (rows.stream().allMatch(row -> row.get(name) instanceof Json.Int)) {
      return Column.integer(name, description);
    }
    return numeric || rows.stream().allMatch(row -> row.get(name).isNumber())
        ? Column.real(name, description)
        : Column.text(name, description);
  }
}
