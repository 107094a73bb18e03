package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.StageException;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.lambda.Choice;
import calder.numerics.inversion.lambda.Choice.Trial;
import calder.numerics.inversion.lambda.LambdaChoice;
import calder.numerics.inversion.uncertainty.DataNoise;
import calder.numerics.inversion.uncertainty.Uncertainty;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Table;
import calder.stages.grid.Grids;
import calder.stages.quality.CheckedData;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The work of both inversion stages, and the output of every inversion. */
public final class Inversions {
  /** Metadata of an inversion: |W(Eq − F)| / |W F|. */
  static final String RELATIVE_MISFIT = "relative_misfit";

  private Inversions() {}

  static Output compute(
      Penalty penalty, InversionOptions options, Weighting weighting, Context context) {
    Prior prior = options.prior(penalty);
    CheckedData checked = CheckedData.ofInput(context, options.quality(), options.complex());
    Observed data = new Observed(context, checked, weighting);
    Inversion inversion = data.inversion(prior);
    Stopping stopping = options.stopping();
    if (options.lambda() instanceof Lambda.Fixed fixed) {
      return checked.report(
          output(inversion, inversion.solve(fixed.value(), stopping), options, data));
    }
    Choice choice = LambdaChoice.of(inversion, data.errors(), stopping);
    Output output = output(inversion, choice.solution(), options, data);
    choice.doubts().forEach(output::warn);

    return checked.report(output).side("curve", curve(choice.curve()));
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

  private static Output output(
      Inversion inversion, Solution solution, InversionOptions options, Observed data) {
    data.judge(inversion, solution);
    List<String> warnings = data.input.warnings(options.complex());
    try {
      Output output =
          output(inversion, solution, options, data.norm(), () -> data.noise(inversion));
      warnings.forEach(output::warn);
      data.input.addSides(output, inversion, data.memo(inversion.prior()));
      return output;
    } catch (StageException failure) {
      // What is doubtful about the data is the likelier cause.
      throw new StageException(
          failure.getMessage()
              + warnings.stream()
                  .map(warning -> " Also, " + warning)
                  .collect(Collectors.joining()));
    }
  }

  /**
   * The image and its summary.
   *
   * @param norm that of the weighted data, to which the misfit is compared
   * @throws StageException if the solution has not converged, unless it is to be kept
   */
  public static Output output(
      Inversion inversion,
      Solution solution,
      InversionOptions options,
      double norm,
      Supplier<DataNoise> noise) {
    if (!solution.converged() && !options.keepUnconverged()) {
      throw new StageException(
          failure(solution, options) + " To see the image anyway, set keep_unconverged: true.");
    }
    Fit fit = solution.fit();
    Table.Builder table =
        (options.uncertainty()
                ? uncertain(inversion.lattice(), Uncertainty.of(inversion, solution, noise.get()))
                : Grids.table(Datasets.INVERSION, inversion.lattice()))
            .column("re", solution.re())
            .column("im", solution.im());
    if (norm > 0) {
      table.metadata(RELATIVE_MISFIT, Decimal.format(Math.sqrt(fit.misfit()) / norm));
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
      output.warn(failure(solution, options));
    }
    return output;
  }

  private static Table.Builder uncertain(PixelGrid lattice, Uncertainty uncertainty) {
    return Grids.table(Datasets.UNCERTAIN_INVERSION, lattice)
        .column("noise", uncertainty.noise())
        .column("resolution", uncertainty.resolution())
        .column("low", uncertainty.band().low())
        .column("high", uncertainty.band().high());
  }

  private static String failure(Solution solution, InversionOptions options) {
    return String.format(
        Locale.ROOT,
        "The inversion did not converge: its relative duality gap is %.1e after %d iterations, and"
            + " the tolerance is %.1e. %s",
        solution.gap(),
        solution.iterations(),
        options.tolerance(),
        solution.iterations() == options.maxIterations()
            ? "Raise max_iterations."
            : "Rounding errors stop it there: raise lambda or tolerance.");
  }
}
