package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.lambda.StatedErrors;
import calder.numerics.inversion.operator.NoiseWeights;
import calder.numerics.inversion.uncertainty.DataNoise;
import calder.numerics.parallel.Crew;
import calder.schemas.Table;
import calder.stages.inversion.Weighting.HighFrequencies;
import calder.stages.inversion.Weighting.Weights;
import java.util.List;
import java.util.Optional;

/** The Fourier data or the responses among a stage's inputs, weighted as its parameters ask. */
final class Observed {
  final DataInput input;

  private final Context context;
  private final Table table;
  private final double[] weight;

  /** Whether the weights are one over the standard deviations of real noise. */
  private final boolean unitNoise;

  Observed(Context context, Weighting weighting) {
    this.context = context;
    input =
        context.inputNames().contains("fourier")
            ? new FourierInput(context)
            : new SurveyInput(context);
    table = context.input(input.name());
    double[] re = table.doubles("re");
    double[] im = table.doubles("im");
    double[] sigma =
        weighting.weights() == Weights.NOISE
            ? statedSigma().orElseThrow(this::noSigma)
            : new double[re.length];
    unitNoise = NoiseWeights.isNoisy(sigma, re, im);
    double[] byNoise = NoiseWeights.of(sigma, re, im);
    HighFrequencies high = weighting.highFrequencies();
    weight = high == null ? byNoise : input.regularized(byNoise, high);
  }

  private Optional<double[]> statedSigma() {
    if (!table.has("sigma")) {
      return Optional.empty();
    }
    double[] sigma = table.doubles("sigma");
    for (int row = 0; row < sigma.length; row++) {
      if (sigma[row] < 0) {
        throw new RowException(
            input.name(), row, "sigma is negative, but it is a standard deviation.");
      }
    }
    return Optional.of(sigma);
  }

  private ParameterException noSigma() {
    String called = input.name().equals("fourier") ? "Fourier data" : input.name();
    return new ParameterException(
        "weights", "is noise, but the " + called + " have no column sigma. Add it, or use none.");
  }

  /** The inversion of these data. A sweep shares it, and the cache keeps its costly parts. */
  Inversion inversion(Prior prior) {
    String operator =
        String.join(
            " ",
            input.key(),
            context.digest("grid"),
            StoredParts.digest(weight),
            "channels " + prior.channels());
    String data = context.digest(input.name());
    Memo memo = new StoredParts(context, operator, data, prior);
    return context.shared(
        Inversion.class,
        String.join(" ", operator, data, prior.toString()),
        () ->
            Inversion.of(
                input.observe(weight, prior.channels(), memo),
                prior,
                memo,
                Crew.shared(context.threads())));
  }

  /** The norm of the weighted data. */
  double norm() {
    return Vectors.weightedNorm(table.doubles("re"), table.doubles("im"), weight);
  }

  StatedErrors errors() {
    double bias =
        table.has("bias") ? Vectors.norm(Vectors.times(weight, table.doubles("bias"))) : 0;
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

  /** Refuses data whose image shows that they were given in another convention. */
  void requireConventions(Solution image) {
    input.requireConventions(weight, image);
  }

  /** What is doubtful about the misfit that an automatic λ has left. */
  List<String> doubts(Inversion inversion, double misfit) {
    double sigmas = unitNoise ? Math.sqrt(misfit / inversion.term().observations()) : 0;
    return input.doubts(Math.sqrt(misfit) / norm(), sigmas);
  }
}
