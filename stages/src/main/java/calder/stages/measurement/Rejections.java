package calder.stages.measurement;

import calder.engine.stage.Output;
import calder.numerics.screening.Rejection;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Table;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Tells the user what a screening did: the side table {@code rejected}, a count and a warning. */
public final class Rejections {
  /** The description of the parameter {@code reject}. */
  public static final String REJECT = "Whether to leave out spikes and clipped readings";

  /** The most that a warning names. */
  private static final int NAMED = 12;

  private Rejections() {}

  /** Adds all that to a stage's output. */
  public static Output report(Output output, Screened screened) {
    List<Rejection> all = screened.rejections();
    boolean probes = screened.sweeps().get(0).key() instanceof SweepKey.Probe;
    output.side("rejected", table(all, probes)).summary("rejected", all.size());
    if (screened.offsets().largest() > 0) {
      output.summary("largest_offset", screened.offsets().largest());
    }
    return all.isEmpty() ? output : output.warn(warning(all, probes ? "measurement" : "reading"));
  }

  private static Table table(List<Rejection> all, boolean probes) {
    return KeyColumns.add(
            Table.builder(Datasets.REJECTED), all.stream().map(Rejection::key).toList(), probes)
        .column("eps", all.stream().mapToDouble(Rejection::eps).toArray())
        .column("reason", all.stream().map(Rejections::reason).toArray(String[]::new))
        .column("deviation", all.stream().mapToDouble(Rejection::deviation).toArray())
        .build();
  }

  private static String reason(Rejection rejection) {
    return rejection.reason().name().toLowerCase(Locale.ROOT);
  }

  private static String warning(List<Rejection> all, String noun) {
    List<String> names = all.stream().map(Rejections::name).distinct().toList();
    return ("left out %s %s%s that no series in ε explains: %s%s. The side table rejected lists"
            + " each; reject: false keeps them.")
        .formatted(
            all.size(),
            noun,
            all.size() == 1 ? "" : "s",
            names.stream().limit(NAMED).collect(Collectors.joining("; ")),
            names.size() > NAMED ? "; and " + (names.size() - NAMED) + " more" : "");
  }

  private static String name(Rejection one) {
    return one.key()
        + (one.whole() ? " at every ε" : " at ε = " + Decimal.format(one.eps()))
        + (one.reason() == Rejection.Reason.CLIPPED ? " (clipped)" : "");
  }
}
