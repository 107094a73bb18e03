package calder.stages.inversion;

import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.engine.stage.Spliced;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Stopping;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.stages.quality.QualityOptions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parameters that every inversion has. */
public record InversionOptions(
    @Param(value = "The weight λ of the penalty, or auto to choose it from the data", or = "auto")
        Lambda lambda,
    @Param(value = "Least value of the real part of q", min = -1e60, max = 1e60)
        @Nullable Double min,
    @Param(value = "Greatest value of the real part of q", min = -1e60, max = 1e60)
        @Nullable Double max,
    @Param(value = "Whether q has an imaginary part", or = "false") boolean complex,
    @Param(
            value = "The relative duality gap at which the solver has converged",
            or = "1e-6",
            min = 1e-12,
            max = 0.1)
        double tolerance,
    @Param(
            value =
                "The most iterations: interior-point steps, or rounds of 40 sweeps in a solid of more than 4,000 voxels",
            or = "200",
            min = 1,
            max = 10_000)
        int maxIterations,
    @Param(
            value =
                "Whether an image that misses the tolerance is kept, with a warning, instead of being an error",
            or = "false")
        boolean keepUnconverged,
    @Param(
            value =
                "Whether to add the columns noise and resolution, and low and high, a 90 % band for q",
            or = "false",
            added = true)
        boolean uncertainty,
    @Spliced QualityOptions quality) {
  public InversionOptions {
    if (min != null && max != null && !(min < max)) {
      throw new ParameterException("max", "must be above min");
    }
  }

  public Prior prior(Penalty penalty) {
    Bounds bounds =
        new Bounds(
            Objects.requireNonNullElse(min, Double.NEGATIVE_INFINITY),
            Objects.requireNonNullElse(max, Double.POSITIVE_INFINITY));
    return new Prior(penalty, bounds, complex);
  }

  public Stopping stopping() {
    return new Stopping(tolerance, maxIterations);
  }

  /** The columns of the inversion's table. */
  public Schema schema() {
    return uncertainty ? Datasets.UNCERTAIN_INVERSION : Datasets.INVERSION;
  }
}
