package calder.numerics.survey;

import calder.numerics.InvalidProblemException;
import calder.numerics.probe.Probing;
import java.util.List;

/** A survey in which every sensor reads every drive. */
public record Instrument(int power, List<BoundaryFunction> drives, List<BoundaryFunction> sensors)
    implements Survey {
  public Instrument {
    drives = List.copyOf(drives);
    sensors = List.copyOf(sensors);
    if (power < 2 || power > Probing.MAX_POWER) {
      throw new InvalidProblemException(
          "the power must be from 2 to " + Probing.MAX_POWER + ", but it is " + power);
    }
    if (drives.isEmpty() || sensors.isEmpty()) {
      throw new InvalidProblemException("a survey needs a drive and a sensor");
    }
  }

  @Override
  public List<BoundaryFunction> sensors(int drive) {
    return sensors;
  }

  /** The sensors that are patches, in their order. */
  public List<Patch> patches() {
    return sensors.stream().filter(Patch.class::isInstance).map(Patch.class::cast).toList();
  }
}
