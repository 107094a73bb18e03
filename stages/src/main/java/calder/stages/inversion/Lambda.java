package calder.stages.inversion;

import calder.engine.stage.Inline;
import calder.engine.stage.Param;

/** The regularization parameter: a number, or the word {@code auto}. */
public sealed interface Lambda {
  /** A λ that the user gives. */
  @Inline
  record Fixed(
      @Param(value = "The weight λ of the penalty", positive = true, max = 1e100) double value)
      implements Lambda {}

  /** A λ that is chosen from the data. */
  enum Chosen implements Lambda {
    AUTO
  }
}
