package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.engine.stage.StageException;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.Choice;
import calder.numerics.inversion.Choice.Trial;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Table;
import calder.stages.inversion.InversionParameters.HighFrequencies;
import calder.stages.inversion.InversionParameters.Weights;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The work of both inversion stages. */
final class Inversions {
  /** Metadata of an inversion: |W(Eq − F)| / |W F|. */
  static final String RELATIVE_MISFIT = "relative_misfit";

  /** The degrees without a frequency past which a warning is due. Three directions leave 120. */
  private static final int WIDEST_GAP = 120;

  private Inversions() {}

  static Output compute(InversionParameters parameters, Penalty penalty, Context context) {
    Bounds bounds =
        new Bounds(
            Objects.requireNonNullElse(parameters.min(), Double.NEGATIVE_INFINITY),
            Objects.requireNonNullElse(parameters.max(), Double.POSITIVE_INFINITY));
    Prior prior = new Prior(penalty, bounds, parameters.complex());
    PixelGrid grid = Grids.read(context);
    Table fourier = context.input("fourier");
    FourierData data = weighted(fourier, parameters);
    StoredParts parts = new StoredParts(context, data, prior);
    Inversion inversion =
        context.shared(Inversion.class, parts.key(), () -> Inversion.of(grid, data, prior, parts));
    Stopping stopping = new Stopping(parameters.tolerance(), parameters.maxIterations());
    if (parameters.lambda() instanceof Lambda.Fixed fixed) {
      return output(grid, data, inversion.solve(fixed.value(), stopping), parameters);
    }
    boolean unitNoise = parameters.weights() == Weights.NOISE && data.isNoisy(sigma(fourier));
    Choice choice = inversion.choose(unitNoise, stopping);
    Output output = output(grid, data, choice.solution(), parameters);
    choice.doubts().forEach(output::warn);
    return output.side("curve", curve(choice.curve()));
  }

  private static Table curve(List<Trial> trials) {
    List<Fit> fits = trials.stream().map(Trial::fit).toList();
    return Table.builder(Datasets.CURVE)
        .column("lambda", fits.stream().mapToDouble(Fit::lambda).toArray())
        .column("misfit", fits.stream().mapToDouble(Fit::misfit).toArray())
        .column("penalty", fits.stream().mapToDouble(Fit::penalty).toArray())
        .column("score", trials.stream().mapToDouble(Trial::score).toArray())
        .build();
  }

  static FourierData read(Table fourier) {
    return FourierData.of(
        fourier.doubles("xi_x"),
        fourier.doubles("xi_y"),
        fourier.doubles("re"),
        fourier.doubles("im"));
  }

  private static FourierData weighted(Table fourier, InversionParameters parameters) {
    FourierData data = read(fourier);
    if (parameters.weights() == Weights.NOISE) {
      data = data.weightedByNoise(sigma(fourier));
    }
    HighFrequencies high = parameters.highFrequencies();
    return high == null ? data : data.regularizedAbove(high.above(), high.factor());
  }

  private static double[] sigma(Table fourier) {
    if (!fourier.has("sigma")) {
      throw new ParameterException(
          "weights", "is noise, but the Fourier data have no column sigma. Add it, or use none.");
    }
    double[] sigma = fourier.doubles("sigma");
    for (int row = 0; row < sigma.length; row++) {
      if (sigma[row] < 0) {
        throw new RowException(
            "fourier", row, "sigma is negative, but it is a standard deviation.");
      }
    }
    return sigma;
  }

  private static Output output(
      PixelGrid grid, FourierData data, Solution solution, InversionParameters parameters) {
    if (!solution.converged() && !parameters.keepUnconverged()) {
      throw new StageException(
          failure(solution, parameters) + " To see the image anyway, set keep_unconverged: true.");
    }
    Fit fit = solution.fit();
    Table.Builder table =
        Grids.table(Datasets.INVERSION, grid)
            .column("re", solution.re())
            .column("im", solution.im());
    if (data.norm() > 0) {
      table.metadata(RELATIVE_MISFIT, Decimal.format(Math.sqrt(fit.misfit()) / data.norm()));
    }
    Output output =
        Output.of(table.build())
            .summary("lambda", fit.lambda())
            .summary("misfit", fit.misfit())
            .summary("penalty", fit.penalty())
            .summary("objective", fit.objective())
            .summary("converged", solution.converged())
            .summary("gap", solution.gap())
            .summary("iterations", solution.iterations())
            .summary("degrees_of_freedom", fit.degreesOfFreedom());
    if (!solution.converged()) {
      output.warn(failure(solution, parameters));
    }
    long gap = Math.round(data.widestGap(!parameters.complex()));
    return gap <= WIDEST_GAP ? output : output.warn(blindness(gap, parameters.complex()));
  }

  private static String blindness(long gap, boolean complex) {
    return "the frequencies leave %s° around ξ = 0 empty, so the image is a guess in those directions. Measure in more of them%s."
        .formatted(gap, complex ? ": a complex q needs the whole plane" : "");
  }

  private static String failure(Solution solution, InversionParameters parameters) {
    return String.format(
        Locale.ROOT,
        "The inversion did not converge: its relative duality gap is %.1e after %d iterations, and"
            + " the tolerance is %.1e. %s",
        solution.gap(),
        solution.iterations(),
        parameters.tolerance(),
        solution.iterations() == parameters.maxIterations()
            ? "Raise max_iterations."
            : "Rounding errors stop it there: raise lambda or tolerance.");
  }
}
