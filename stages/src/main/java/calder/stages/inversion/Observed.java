package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.uncertainty.DataNoise;
import calder.schemas.Table;
import java.util.List;
import java.util.Optional;

/** The data among a stage's inputs, weighted as its parameters ask. */
interface Observed {
  /** Whichever data the stage was given. */
  static Observed of(Context context, Weighting weighting, boolean complex) {
    return context.inputNames().contains("fourier")
        ? new FourierInput(context, weighting, complex)
        : new SurveyInput(context, weighting, complex);
  }

  /** All that the observations depend on. */
  String key();

  Inversion inversion(Prior prior);

  /** The norm of the weighted data. */
  double norm();

  /** Whether the weights are one over the standard deviations of real noise. */
  boolean hasUnitNoise();

  /** The noise of the data of an inversion of these. */
  DataNoise noise(Inversion inversion);

  /** What makes any image of these data doubtful, as sentences for the user. */
  List<String> warnings();

  /** What is doubtful about the misfit that an automatic λ has left. */
  default List<String> doubts(Inversion inversion, double misfit) {
    return List.of();
  }

  /** Adds the side tables that only these data have. */
  default void addSides(Output output, Inversion inversion) {}

  /** The column {@code sigma} of an input, if it has one. */
  static Optional<double[]> statedSigma(Context context, String input) {
    return context.input(input).has("sigma")
        ? Optional.of(sigma(context, input, input))
        : Optional.empty();
  }

  /** The column {@code sigma} of an input, for {@code weights: noise}. */
  static double[] sigma(Context context, String input, String called) {
    Table table = context.input(input);
    if (!table.has("sigma")) {
      throw new ParameterException(
          "weights", "is noise, but the " + called + " have no column sigma. Add it, or use none.");
    }
    double[] sigma = table.doubles("sigma");
    for (int row = 0; row < sigma.length; row++) {
      if (sigma[row] < 0) {
        throw new RowException(input, row, "sigma is negative, but it is a standard deviation.");
      }
    }
    return sigma;
  }
}
