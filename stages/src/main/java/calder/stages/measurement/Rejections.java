package calder.stages.measurement;

import calder.engine.stage.Output;
import calder.numerics.screening.Rejection;
import calder.numerics.screening.Rejection.Reason;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Table;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells the user what a screening did: the side table {@code rejected}, a count and a warning. */
public final class Rejections {
  /** The description of the parameter {@code reject}. */
  static final String REJECT = "Whether to leave out spikes and clipped readings";

  /** The most that a warning names. */
  private static final int NAMED = 12;

  private Rejections() {}

  /** Adds all that to a stage's output. */
  public static Output report(Output output, Screened screened) {
    boolean probes = screened.sweeps().get(0).key() instanceof SweepKey.Probe;
    List<Rejection> all = screened.rejections();
    report(
        output,
        all,
        probes,
        table(all, probes).column("eps", all.stream().mapToDouble(Rejection::eps).toArray()));
    warnOfNoise(output, "sensor", screened.noise().noisy().sensors());
    warnOfNoise(output, "drive", screened.noise().noisy().drives());
    if (screened.drifts()) {
      output.warn(
          "the offset changes from %s, as when a sensor drifts. A series then needs a constant for each, which adds noise."
              .formatted(probes ? "probe to probe" : "drive to drive"));
    }
    return screened.offsets().largest() > 0
        ? output.summary("largest_offset", screened.offsets().largest())
        : output;
  }

  private static void warnOfNoise(Output output, String noun, Map<Integer, Double> factors) {
    factors.forEach(
        (number, factor) ->
            output.warn(
                String.format(
                    Locale.ROOT,
                    "%s %s is about %.1f times as noisy as expected, so its sigma was raised.",
                    noun,
                    number,
                    factor)));
  }

  /** The same of whole probes or pairs, which have no ε. */
  public static Output report(Output output, List<Rejection> all, boolean probes) {
    return report(output, all, probes, table(all, probes));
  }

  /** A dead sensor has a warning of its own. */
  private static Output report(
      Output output, List<Rejection> all, boolean probes, Table.Builder table) {
    List<Rejection> readings =
        all.stream()
            .filter(one -> one.reason() != Reason.DEAD && one.reason() != Reason.CONTRADICTED)
            .toList();
    List<String> sweeps =
        all.stream()
            .filter(one -> one.reason() == Reason.CONTRADICTED)
            .map(one -> one.key() + frequency(one.key(), " at"))
            .distinct()
            .toList();
    if (!readings.isEmpty()) {
      output.warn(
          warning(
              readings.size(),
              probes ? "measurement" : "reading",
              "no series in ε explains",
              readings.stream().map(Rejections::name).distinct().toList()));
    }
    if (!sweeps.isEmpty()) {
      output.warn(
          warning(sweeps.size(), probes ? "probe" : "pair", "the other data contradict", sweeps));
    }
    return output.side("rejected", table.build()).summary("rejected", all.size());
  }

  private static Table.Builder table(List<Rejection> all, boolean probes) {
    return KeyColumns.add(
            Table.builder(Datasets.REJECTED), all.stream().map(Rejection::key).toList(), probes)
        .column("reason", all.stream().map(Rejections::reason).toArray(String[]::new))
        .column("deviation", all.stream().mapToDouble(Rejection::deviation).toArray());
  }

  private static String reason(Rejection rejection) {
    return rejection.reason().name().toLowerCase(Locale.ROOT);
  }

  private static String warning(int count, String noun, String why, List<String> names) {
    return ("left out %s %s%s that %s: %s%s. The side table rejected lists"
            + " each; reject: false keeps them.")
        .formatted(
            count,
            noun,
            count == 1 ? "" : "s",
            why,
            names.stream().limit(NAMED).collect(Collectors.joining("; ")),
            names.size() > NAMED ? "; and " + (names.size() - NAMED) + " more" : "");
  }

  private static String name(Rejection one) {
    return one.key()
        + (one.whole() ? " at every ε" : " at ε = " + Decimal.format(one.eps()))
        + frequency(one.key(), " and")
        + (one.reason() == Reason.CLIPPED ? " (clipped)" : "");
  }

  /** A file need not number its probes, so its owner knows them by their frequencies. */
  private static String frequency(SweepKey key, String link) {
    return key instanceof SweepKey.Probe probe ? link + " ξ = " + probe.xi() : "";
  }
}
