package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.schemas.Datasets;
import calder.views.html.HtmlPage;
import calder.views.html.HtmlPage.Heading;
import calder.views.plot.Numerals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The metrics in a report. */
final class MetricsTable {
  private static final int DIGITS = 4;

  private MetricsTable() {}

  /** A row for each metric and a column for each stage, so that inversions stand side by side. */
  static void add(HtmlPage page, List<Dataset> stages) {
    if (stages.isEmpty()) {
      return;
    }
    List<Heading> headings = new ArrayList<>(List.of(new Heading("Metric", false)));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Dataset stage : stages) {
      String[] names = stage.table().texts("name");
      double[] values = stage.table().doubles("value");
      for (int i = 0; i < names.length; i++) {
        List<String> row =
            rows.computeIfAbsent(
                names[i], name -> new ArrayList<>(Collections.nCopies(stages.size() + 1, "")));
        row.set(0, names[i]);
        row.set(headings.size(), Numerals.brief(values[i], DIGITS));
      }
      String scored =
          stage.input(Datasets.INVERSION).map(image -> " (" + image.name() + ")").orElse("");
      headings.add(new Heading(stage.name() + scored, true));
    }
    page.table(headings, List.copyOf(rows.values()));
  }
}
