package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.probe.Complex;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.geometry.ComplexColumn;
import calder.views.map.Maps;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The readings of a few pairs of drive and sensor, simulated or measured, with their fit if there
 * is one. The linear term does not depend on q and would hide the rest, so it is taken off.
 */
public final class ReadingsFigure implements Exhibit {
  @Override
  public Schema schema() {
    return Datasets.READINGS;
  }

  @Override
  public List<Schema> kinds() {
    return List.of(schema(), Datasets.SIMULATION, Datasets.RESPONSE_FIT);
  }

  @Override
  public void report(Findings findings) {
    findings.section("Readings", findings.tables(Datasets.RESPONSE_FIT));
    findings.section("Readings", findings.unread(schema(), Datasets.RESPONSES));
    findings.section("Readings", findings.unread(Datasets.SIMULATION, schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {
    if (!dataset.is(Datasets.RESPONSE_FIT)) {
      return draw(dataset.table(), dataset.consumers(Datasets.RESPONSES).findFirst(), selection);
    }
    Dataset responses = Captions.owner(dataset);
    Dataset readings =
        responses
            .input(schema())
            .orElseThrow(
                () -> new InputException("The readings of this fit are not in the cache."));
    return draw(readings.table(), Optional.of(responses), selection);
  }

  private static Figure draw(Table table, Optional<Dataset> responses, Selection selection) {
    Optional<Dataset> fitted = responses.filter(stage -> LinearTerms.areIn(stage.table()));
    Map<List<Long>, Complex> linear =
        fitted
            .map(stage -> LinearTerms.stored(stage.table()))
            .orElseGet(() -> LinearTerms.estimated(table));
    Optional<Table> fit =
        fitted.flatMap(stage -> stage.side(Datasets.RESPONSE_FIT)).map(Dataset::table);
    AmplitudePlots dots = new AmplitudePlots(table, "drive", "sensor");
    Optional<AmplitudePlots> curves = fit.map(own -> new AmplitudePlots(own, "drive", "sensor"));
    Set<List<Long>> withCurve = curves.map(AmplitudePlots::keys).orElse(Set.of());
    ComplexColumn rest = withoutLinearTerm(table, dots, linear);
    Map<List<Long>, Double> sizes = new LinkedHashMap<>();
    for (List<Long> pair : chosen(dots.keys(), withCurve, selection)) {
      sizes.put(
          pair,
          dots.rows(pair).stream()
              .mapToDouble(row -> Math.hypot(rest.re()[row], rest.im()[row]))
              .max()
              .orElse(0));
    }
    List<List<Long>> shown =
        AmplitudePlots.few(sizes.keySet(), pair -> -sizes.getOrDefault(pair, 0.0));

    List<Subplot> plots = new ArrayList<>();
    for (List<Long> pair : shown) {
      List<PlotSeries> series = new ArrayList<>();
      for (boolean imaginary : Maps.partsOf(rest.isComplex())) {
        int colour = PlotSeries.colour(imaginary ? 1 : 0);
        if (withCurve.contains(pair)) {
          double[] curve = fit.orElseThrow().doubles(imaginary ? "im" : "re");
          series.add(
              curves.orElseThrow().series(pair, curve, "fit", PlotSeries.pale(colour), Style.LINE));
        }
        String label = rest.isComplex() ? (imaginary ? "Im" : "Re") : "readings";
        series.add(dots.series(pair, rest.part(imaginary), label, colour, Style.DOTS));
      }
      String title = "Drive %s, sensor %s".formatted(pair.get(0), pair.get(1));
      plots.add(
          AmplitudePlots.plot(
              title, linear.containsKey(pair) ? "reading − Lε" : "reading", series));
    }
    return new Figure(
        "The readings%s%s%s."
            .formatted(
                linear.isEmpty() ? "" : " less their linear term Lε",
                shown.size() > 1 ? ", for a few pairs from the strongest to the weakest" : "",
                shown.stream().anyMatch(withCurve::contains) ? ", with the fitted curves" : ""),
        List.of(plots));
  }

  /** The pairs that the user asks for; with no choice, those that have a fitted curve if any do. */
  private static List<List<Long>> chosen(
      Set<List<Long>> all, Set<List<Long>> withCurve, Selection selection) {
    OptionalInt drive = selection.drive();
    OptionalInt sensor = selection.sensor();
    boolean fitted = drive.isEmpty() && sensor.isEmpty() && !withCurve.isEmpty();
    List<List<Long>> pairs = new ArrayList<>(fitted ? withCurve : all);
    pairs.removeIf(pair -> drive.isPresent() && pair.get(0) != drive.getAsInt());
    pairs.removeIf(pair -> sensor.isPresent() && pair.get(1) != sensor.getAsInt());
    if (pairs.isEmpty()) {
      throw new InputException("There is no reading for this --drive and --sensor.");
    }
    return pairs;
  }

  private static ComplexColumn withoutLinearTerm(
      Table table, AmplitudePlots dots, Map<List<Long>, Complex> linear) {
    double[] eps = table.doubles("eps");
    ComplexColumn rest = ComplexColumn.of(table);
    linear.forEach(
        (pair, slope) -> {
          for (int row : dots.rows(pair)) {
            rest.re()[row] -= slope.re() * eps[row];
            rest.im()[row] -= slope.im() * eps[row];
          }
        });
    return rest;
  }
}
