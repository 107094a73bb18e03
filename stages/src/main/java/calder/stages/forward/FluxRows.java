package calder.stages.forward;

import calder.engine.stage.Output;
import calder.numerics.forward.Experiment;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.probe.Centre;
import calder.stages.probe.Probes;
import java.nio.DoubleBuffer;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The rows of {@code forward}, which go by probe, then ε, then branch. */
record FluxRows(Probes probes, Experiment experiment, CurveTables.RowOrder order) {

  /** The columns that need no solving. */
  Table.Builder keys() {
    Table.Builder table =
        Variant.builder(ForwardStage.SCHEMA, Variant.ofDimension(experiment.mesh().dimension()));
    probes
        .describe(table, order.curves() * order.amplitudes())
        .metadata(probes.metadata(experiment.mesh()));
    return order
        .describe(table, experiment.eps(), "branch")
        .doubles("weight_re", order.rows(), column -> placeWeights(Complex::re, column))
        .doubles("weight_im", order.rows(), column -> placeWeights(Complex::im, column));
  }

  private void placeWeights(ToDoubleFunction<Complex> part, DoubleBuffer column) {
    int branches = order.curves();
    double[] weights = new double[branches * order.amplitudes()];
    for (Frequency xi : probes.frequencies()) {
      for (int b = 0; b < branches; b++) {
        // Adding 0 turns −0 into 0.
        double weight = part.applyAsDouble(experiment.probing().weight(xi, b)) + 0.0;
        for (int row = b; row < weights.length; row += branches) {
          weights[row] = weight;
        }
      }
      column.put(weights);
    }
  }

  /** Adds what a user should know of the probes on this mesh. */
  void annotate(Output output) {
    Centre.of(experiment.probing()).figures(experiment.mesh().dimension()).forEach(output::summary);
    if (experiment.largestExponent() > Probing.LARGE_EXPONENT) {
      output.warn(
          String.format(
              Locale.ROOT,
              "|ζ·x| reaches %.3g on the domain. Past %.0f the probes grow so fast that cancellation"
                  + " magnifies the errors of the mesh and the noise. Consider lower frequencies.",
              experiment.largestExponent(),
              Probing.LARGE_EXPONENT));
    }
  }
}
