package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.ParameterException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.diagnosis.BeyondBounds;
import calder.numerics.inversion.lambda.StatedErrors;
import calder.numerics.inversion.operator.NoiseWeights;
import calder.numerics.inversion.uncertainty.DataNoise;
import calder.numerics.parallel.Crew;
import calder.schemas.Table;
import calder.stages.StoredNumbers;
import calder.stages.inversion.Weighting.HighFrequencies;
import calder.stages.inversion.Weighting.Weights;
import calder.stages.quality.CheckedData;
import calder.stages.quality.Contradictions;
import java.util.Optional;

/** Checked Fourier data or responses, weighted as a stage's parameters ask. */
public final class Observed {
  final DataInput input;

  private final Context context;
  private final CheckedData checked;
  private final Table table;
  private final double[] weight;

  /** Whether the weights are one over the standard deviations of real noise. */
  private final boolean unitNoise;

  public Observed(Context context, CheckedData checked, Weighting weighting) {
    this.checked = checked;
    this.context = context;
    input =
        checked.ofProbes() ? new FourierInput(context, checked) : new SurveyInput(context, checked);
    table = checked.table();
    double[] re = table.doubles("re");
    double[] im = table.doubles("im");
    double[] sigma =
        weighting.weights() == Weights.NOISE
            ? statedSigma().orElseThrow(this::noSigma)
            : new double[re.length];
    unitNoise = NoiseWeights.isNoisy(sigma, re, im);
    double[] byNoise = NoiseWeights.of(sigma, bias(), re, im, input::scales);
    HighFrequencies high = weighting.highFrequencies();
    weight = high == null ? byNoise : input.regularized(byNoise, high);
  }

  private double[] bias() {
    return table.has("bias") ? table.doubles("bias") : new double[table.rows()];
  }

  private Optional<double[]> statedSigma() {
    return table.has("sigma") ? Optional.of(table.doubles("sigma")) : Optional.empty();
  }

  private ParameterException noSigma() {
    String called = checked.ofProbes() ? "Fourier data" : "responses";
    return new ParameterException(
        "weights", "is noise, but the " + called + " have no column sigma. Add it, or use none.");
  }

  /** The inversion of these data. A sweep shares it, and the cache keeps its costly parts. */
  Inversion inversion(Prior prior) {
    StoredParts memo = memo(prior);
    return context.shared(
        Inversion.class,
        String.join(" ", memo.operator(), memo.data(), prior.toString()),
        () ->
            Inversion.of(
                input.observe(weight, prior.channels(), memo),
                prior,
                memo,
                Crew.shared(context.threads())));
  }

  StoredParts memo(Prior prior) {
    String operator =
        String.join(
            " ",
            input.key(),
            context.digest("grid"),
            StoredNumbers.digest(weight),
            "channels " + prior.channels());
    return new StoredParts(context, operator, checked.key(), prior);
  }

  /** The norm of the weighted data. */
  double norm() {
    return Vectors.weightedNorm(table.doubles("re"), table.doubles("im"), weight);
  }

  StatedErrors errors() {
    double bias = Vectors.norm(Vectors.times(weight, bias()));
    return new StatedErrors(unitNoise, bias / Math.sqrt(weight.length));
  }

  /** The noise of the data of an inversion of these. */
  DataNoise noise(Inversion inversion) {
    return DataNoise.of(
        inversion.term(),
        weight,
        statedSigma(),
        other -> input.observe(other, inversion.prior().channels(), Memo.NONE));
  }

  /**
   * Refuses data that no image explains, or none within the bounds. The solution only saves work:
   * where it explains the data, no other image need be tried.
   */
  public void judge(Inversion inversion, Solution solution) {
    input
        .otherConvention(weight, solution)
        .or(checked::unexplained)
        .or(
            () ->
                BeyondBounds.suspected(inversion, solution, statedSigma().isPresent())
                    .map(Contradictions::ofBounds))
        .ifPresent(checked::refuse);
  }
}
