package calder.views.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.cache.Json;
import calder.cli.figure.Figure;
import calder.engine.run.SweepTable;
import calder.views.Drawing;
import calder.views.plot.Size;
import calder.views.study.Scores;
import calder.views.study.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class SweepFigureTest {
  private static final List<String> METHODS =
      List.of("a-metrics.l2_error", "metrics_b.l2_error", "gauss-newton.l2_error");

  private static Map.Entry<String, List<Json>> counting(String name, int count) {
    return Map.entry(
        name, IntStream.rangeClosed(1, count).mapToObj(i -> Json.of((long) i)).toList());
  }

  private static Map.Entry<String, List<Json>> named(String name, String... values) {
    return Map.entry(name, List.of(values).stream().<Json>map(Json::of).toList());
  }

  private static Scores scores(
      List<Map.Entry<String, List<Json>>> axes,
      List<String> figures,
      ToDoubleFunction<Json.Obj> error) {
    List<Json.Obj> rows = List.of(Json.Obj.EMPTY);
    for (Map.Entry<String, List<Json>> axis : axes) {
      rows =
          rows.stream()
              .flatMap(row -> axis.getValue().stream().map(v -> row.with(axis.getKey(), v)))
              .toList();
    }
    for (String figure : figures) {
      rows = rows.stream().map(row -> row.with(figure, error.applyAsDouble(row))).toList();
    }
    return Scores.of(new SweepTable(axes.stream().map(Map.Entry::getKey).toList(), figures, rows))
        .orElseThrow();
  }

  private static Drawing drawn(Scores scores) {
    return Drawing.of(SweepFigure.of(scores, Wording.asTheyAre()).svg());
  }

  private static Scores study(String... cases) {
    return scores(
        List.of(named("case", cases), counting("noise.level", 3), counting("noise.seed", 4)),
        METHODS,
        row -> row.get("noise.level").asDouble() + row.get("noise.seed").asDouble());
  }

  /** The y of the first two points of the first path of this width. */
  private static double[] heights(Drawing drawing, String width) {
    String[] numbers =
        drawing.elements("path").stream()
            .filter(path -> path.getAttribute("stroke-width").equals(width))
            .findFirst()
            .orElseThrow()
            .getAttribute("d")
            .split("[ML ]", -1);
    return new double[] {Double.parseDouble(numbers[2]), Double.parseDouble(numbers[4])};
  }

  @Test
  void aLineGoesThroughTheMediansAndABarSpansTheSeeds() {
    double[][] errors = {{1, 2, 9}, {5, 6, 7}};
    Drawing drawing =
        drawn(
            scores(
                List.of(counting("a.level", 2), counting("a.seed", 3)),
                List.of("l2_error"),
                row ->
                    errors[(int) row.get("a.level").asLong() - 1][
                        (int) row.get("a.seed").asLong() - 1]));
    assertThat(drawing.texts()).containsOnlyOnce("a.level", "l2_error").doesNotContain("a.seed");
    double[] bar = heights(drawing, "1");
    double[] line = heights(drawing, "1.4");
    double perUnit = (bar[1] - bar[0]) / (9 - 1);
    assertThat(1 + (line[0] - bar[0]) / perUnit).isCloseTo(2, within(0.01));
    assertThat(1 + (line[1] - bar[0]) / perUnit).isCloseTo(6, within(0.01));
  }

  @Test
  void methodsAndCasesShareAxesUntilTheyAreTooMany() {
    assertThat(drawn(study("ring")).texts())
        .containsOnlyOnce("noise.level", "a", "b", "gauss-newton");
    assertThat(drawn(study("ring", "star")).texts())
        .containsOnlyOnce("noise.level", "a, ring", "b, star");
    List<String> texts = drawn(study("ring", "star", "bump")).texts();
    assertThat(texts)
        .containsOnlyOnce("ring", "star", "bump", "gauss-newton", "l2_error", "noise.level");
  }

  @Test
  void theFramesOfManyCasesShareTheirAxesLabels() {
    Figure figure = SweepFigure.of(study("p", "q", "r", "s", "t"), Wording.asTheyAre());
    assertThat(Drawing.of(figure.sized(Size.parse("17cm")).svg()).texts())
        .containsOnlyOnce("l2_error");
    assertThat(Drawing.of(figure.sized(Size.parse("8.5cm")).svg()).texts())
        .filteredOn(text -> text.equals("l2_error") || text.equals("noise.level"))
        .containsExactlyInAnyOrder("l2_error", "l2_error", "l2_error", "noise.level");
  }

  @Test
  void casesAgainstTwoParametersFitOneColumnOfAPage() {
    Scores scores =
        scores(
            List.of(named("case", "p", "q", "r"), counting("a.level", 2), counting("a.window", 3)),
            METHODS,
            row -> row.get("a.level").asDouble() * row.get("a.window").asDouble());
    Figure figure = SweepFigure.of(scores, Wording.asTheyAre()).sized(Size.parse("8.5cm"));
    String height = Drawing.of(figure.svg()).elements("svg").get(0).getAttribute("height");
    assertThat(Double.parseDouble(height.replace("mm", ""))).isLessThan(230);
  }

  @Test
  void aMethodHasOneLineForAllValuesOfAParameterThatItIgnores() {
    List<Json.Obj> rows = new ArrayList<>();
    for (long i = 0; i < 4; i++) {
      long first = i / 2;
      Json.Obj point = Json.Obj.EMPTY.with("a.lambda", first).with("b.lambda", i % 2);
      rows.add(point.with("m.l2_error", 1.0 + first).with("n.l2_error", 1.0 + i % 2));
    }
    SweepTable table =
        new SweepTable(List.of("a.lambda", "b.lambda"), List.of("m.l2_error", "n.l2_error"), rows);
    assertThat(drawn(Scores.of(table).orElseThrow()).texts())
        .filteredOn(text -> text.matches("[mn].*"))
        .containsExactly(
            "m", "n, b.lambda = 0", "n, b.lambda = 1", "m, a.lambda = 0", "m, a.lambda = 1", "n");
  }

  @Test
  void aParameterWithTooManyValuesIsHeldAndNotPooled() {
    Drawing drawing =
        drawn(
            scores(
                List.of(counting("a.level", 2), counting("a.window", 9)),
                List.of("l2_error"),
                row -> row.get("a.level").asDouble() * row.get("a.window").asDouble()));
    assertThat(drawing.texts()).containsOnlyOnce("window = 5", "level = 1", "level = 2");
    assertThat(drawing.elements("path"))
        .noneMatch(bar -> bar.getAttribute("stroke-width").equals("1"));
  }

  @Test
  void everyValueOfASweepOverFormulasIsNamed() {
    String star = "star(x, y, 0.5, 0.2, 1) / 2 + bump(x, y, 0.4)";
    assertThat(
            drawn(scores(List.of(named("q.real", "0", star)), List.of("l2_error"), row -> 0.5))
                .texts())
        .contains("A", "B", "B: " + star);
  }

  @Test
  void inOneColumnOfAPageItsTextIsWholeAndHasSevenPoints() {
    Figure figure =
        SweepFigure.of(
            study("bump", "bump-off-center", "two-bumps", "ring", "star"), Wording.asTheyAre());
    Drawing drawing = Drawing.of(figure.sized(Size.parse("8.5cm")).svg());
    double units =
        Double.parseDouble(
            drawing.elements("svg").get(0).getAttribute("viewBox").split(" ", -1)[2]);
    for (Element text : drawing.elements("text")) {
      assertThat(Double.parseDouble(text.getAttribute("font-size")) / units * 8.5 / 2.54 * 72)
          .isGreaterThan(6.95);
      assertThat(text.getTextContent()).doesNotContain("…");
    }
  }

  @Test
  void theUserRenamesWhatItShowsAndNothingElse() {
    Wording words =
        new Wording(List.of("l2_error=Error", "a=First", "ring=Annulus", "noise.lvel=N"));
    assertThat(Drawing.of(SweepFigure.of(study("ring", "star"), words).svg()).texts())
        .contains("Error", "First, Annulus");
    assertThatThrownBy(words::requireAllUsed).hasMessageContaining("Did you mean \"noise.level\"?");
  }
}
