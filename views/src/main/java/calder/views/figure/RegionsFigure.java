package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.dense.Vectors;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.stages.grid.Grids;
import calder.stages.region.RegionBoundsStage;
import calder.views.canvas.Canvas;
import calder.views.geometry.Surroundings;
import calder.views.map.Maps;
import calder.views.map.Picture;
import calder.views.map.Placement;
import calder.views.map.SampledPicture;
import calder.views.map.Section;
import calder.views.plot.Colours;
import calder.views.plot.Numerals;
import calder.views.plot.Plane;
import calder.views.plot.PlotSeries;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The regions on their domain, above their bounds and what those show. */
public final class RegionsFigure implements Exhibit {
  private static final int MOST_MAPS = 12;
  private static final int MOST_ROWS = 40;
  private static final int COLUMNS = 4;
  private static final double SIDE = 170;
  private static final double BAR = 260;
  private static final int OUTSIDE_REGION = 0xF6F8FA;
  private static final int NEGATIVE = PlotSeries.colour(3);

  @Override
  public Schema schema() {
    return Datasets.REGIONS;
  }

  @Override
  public void report(Findings findings) {
    for (Dataset regions : findings.tables(schema())) {
      findings.page().section("Regions");
      findings.page().paragraph(verdict(regions.table()));
      findings.figure(regions);
    }
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {
    Table table = dataset.table();
    Optional<Mesh> domain = new Surroundings(dataset).domain();
    List<RegionRow> rows = RegionRow.of(dataset, domain, MOST_ROWS);
    List<Subplot> maps =
        domain.isEmpty()
            ? List.of()
            : rows.stream().limit(MOST_MAPS).map(row -> map(row, domain, selection)).toList();
    List<List<Subplot>> panels = new ArrayList<>(Maps.rows(maps, COLUMNS));
    String title =
        isVoid(table)
            ? "No guarantee: the data contradict the model or the limits on q"
            : "Bounds that hold together" + confidence(table);
    panels.add(List.of(new IntervalChart(title, rows, BAR)));
    return new Figure(caption(table, maps.size(), rows), panels);
  }

  private static String caption(Table table, int maps, List<RegionRow> rows) {
    String caption =
        "Each region's formula w, pink where it is negative, and the least and the greatest ∫ w q dx"
            + " that the data allow. Each bar has its own scale, with a stroke at 0"
            + (rows.stream().anyMatch(row -> Double.isFinite(row.truth()))
                ? " and a dot at the true value."
                : ".");
    return maps == table.rows()
        ? caption
        : "%s Of %s regions, %s are drawn and %s listed."
            .formatted(caption, table.rows(), maps, rows.size());
  }

  private static boolean isVoid(Table table) {
    return "0".equals(table.metadata().get(RegionBoundsStage.CONFIDENCE));
  }

  private static String confidence(Table table) {
    return table.metadata().containsKey(RegionBoundsStage.CONFIDENCE)
        ? " with %s %% confidence"
            .formatted(Numerals.brief(100 * Grids.number(table, RegionBoundsStage.CONFIDENCE), 6))
        : "";
  }

  /** Which regions certainly hold something, in words. */
  private static String verdict(Table table) {
    if (isVoid(table)) {
      return "The data contradict the model or the limits on q, so these bounds guarantee nothing.";
    }
    String[] names = table.texts("region");
    long[] detected = table.longs("detected");
    List<String> found =
        IntStream.range(0, names.length)
            .filter(row -> detected[row] != 0)
            .mapToObj(row -> "“" + names[row] + "”")
            .toList();
    String background = table.metadata().getOrDefault(RegionBoundsStage.BACKGROUND, "0");
    String beyond = background.equals("0") ? "" : " besides a constant q of " + background;
    if (found.isEmpty()) {
      return "The data do not show%s that any region holds something%s."
          .formatted(confidence(table), beyond);
    }
    int last = found.size() - 1;
    return "The data show%s that %s certainly %s something%s.%s"
        .formatted(
            confidence(table),
            (last == 0 ? "" : String.join(", ", found.subList(0, last)) + " and ")
                + found.get(last),
            last == 0 ? "holds" : "hold",
            beyond,
            found.size() < names.length ? " They do not show that of any other region." : "");
  }

  /** In a solid, the slice that the user chose, or else the one across z through the region. */
  private static Subplot map(RegionRow row, Optional<Mesh> domain, Selection selection) {
    Picture picture = SampledPicture.of(Potential.of(Formula.parse(row.formula())), domain);
    List<Section> sections = picture.sections(selection);
    Section section =
        sections.stream()
            .filter(each -> sections.size() > 1 && selection.plane(each.normal()).isPresent())
            .findFirst()
            .orElse(sections.get(0));
    Maps maps = picture.on(List.of(section));
    double[] w = maps.values().re();
    double largest = Math.max(Double.MIN_NORMAL, Vectors.maxAbs(w));
    int positive = Colours.mix(row.colour(), Canvas.WHITE, 0.25);
    Placement layout = maps.layouts().get(0);
    return new Plane(
        layout.title(row.name()),
        layout.view(SIDE),
        (canvas, frame) ->
            layout.paint(
                canvas,
                frame,
                at ->
                    Colours.mix(
                        OUTSIDE_REGION,
                        w[at] < 0 ? NEGATIVE : positive,
                        Math.abs(w[at]) / largest)));
  }
}
