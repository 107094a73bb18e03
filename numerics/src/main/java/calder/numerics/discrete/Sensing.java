package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.ProbeSurvey;
import calder.numerics.survey.Survey;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/** A way to read solutions. Any thread may use it. */
public interface Sensing {
  /** The harmonic extensions of some drives, and their sensors. The caller closes both. */
  record Block(PointValues harmonic, Readout readout) {}

  /**
   * Starts a block with a column for each drive.
   *
   * @param tests the sensor of each column, where the columns share none
   */
  Block start(
      MediumOperators operators, List<BoundaryFunction> drives, List<BoundaryFunction> tests);

  /** The number of sensors of each column. */
  default int sensors() {
    return 1;
  }

  /**
   * The part of each reading that depends on q, ∫ q uᵖ v dx, where v is the extension of its
   * sensor. For a probe that is the volume flux.
   */
  static Sensing inVolume(Discretization discretization, Survey survey) {
    if (survey instanceof Instrument instrument) {
      return SharedSensors.of(discretization, instrument.sensors(), false);
    }
    boolean ofOne = survey instanceof ProbeSurvey probes && probes.probing().testsWithOne();
    return ofOne && discretization.equation.keepsConstants()
        ? SharedSensors.ofOne(discretization)
        : OwnSensor::inVolume;
  }

  /**
   * Each column has its own test function v₀, and the flux ∫ v₀ ν·∇u ds.
   *
   * @param normal ∫ φᵢ ∂φⱼ/∂ν ds, whose columns must be in the discretization's region
   */
  static Sensing atBoundary(DMatrixSparseCSC normal) {
    return (operators, drives, tests) -> OwnSensor.atBoundary(normal, operators, drives, tests);
  }

  /** The whole readings of an instrument, with their linear term. */
  static Sensing whole(Discretization discretization, Instrument instrument) {
    return SharedSensors.of(discretization, instrument.sensors(), true);
  }
}
