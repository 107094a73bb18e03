package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.survey.BoundaryFunction;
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

  /** Each column has its own test function v₀, and the flux ∫ q uᵖ v₀ dx. */
  static Sensing inVolume() {
    return OwnSensor::inVolume;
  }

  /** The same where every v₀ is 1. */
  static Sensing total(Discretization discretization) {
    return SharedSensors.ofOne(discretization);
  }

  /**
   * Each column has its own test function v₀, and the flux ∫ v₀ ν·∇u ds.
   *
   * @param normal ∫ φᵢ ∂φⱼ/∂ν ds, whose columns must be in the simulation's region
   */
  static Sensing atBoundary(DMatrixSparseCSC normal) {
    return (operators, drives, tests) -> OwnSensor.atBoundary(normal, operators, drives, tests);
  }

  /** All columns have these sensors, and the consistent flux. */
  static Sensing shared(Discretization discretization, List<BoundaryFunction> sensors) {
    return SharedSensors.of(discretization, sensors);
  }
}
