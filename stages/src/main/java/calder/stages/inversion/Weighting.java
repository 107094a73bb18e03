package calder.stages.inversion;

import calder.engine.stage.Param;
import org.jspecify.annotations.Nullable;

/** The parameters by which a linear inversion weights its data. */
public record Weighting(
    @Param(value = "none, or noise to divide each residual by the data's sigma", or = "none")
        Weights weights,
    @Param("Regularizes the frequencies above a radius more, or less, than the rest")
        @Nullable HighFrequencies highFrequencies) {
  /** How residuals are weighted. */
  public enum Weights {
    NONE,
    NOISE
  }

  /** A second strength of regularization. */
  public record HighFrequencies(
      @Param(value = "The radius |ξ| above which a frequency is high", min = 0) double above,
      @Param(value = "High frequencies see λ times this", min = 1e-12, max = 1e12) double factor) {}
}
