package calder.numerics.survey;

import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.AbstractList;
import java.util.List;

/**
 * Probes. The drives go by frequency and then by branch, and the one sensor of each is its test
 * function v₀.
 */
public record ProbeSurvey(Probing probing, List<Frequency> frequencies) implements Survey {
  @Override
  public int power() {
    return probing.power();
  }

  @Override
  public List<BoundaryFunction> drives() {
    return new AbstractList<>() {
      @Override
      public BoundaryFunction get(int drive) {
        return new KnownSolution(probing.drive(frequency(drive), drive % branches()));
      }

      @Override
      public int size() {
        return frequencies.size() * branches();
      }
    };
  }

  @Override
  public List<BoundaryFunction> sensors(int drive) {
    return List.of(new KnownSolution(probing.test(frequency(drive))));
  }

  /** The largest |ξ|, or the wavenumber of the products of waves if that is more. */
  public double bandwidth() {
    return frequencies.stream()
        .mapToDouble(Frequency::radius)
        .reduce(probing.mixing().bandwidth(power()), Math::max);
  }

  private Frequency frequency(int drive) {
    return frequencies.get(drive / branches());
  }

  @Override
  public int branches() {
    return probing.branches();
  }

  @Override
  public String name(int drive) {
    return "ξ = " + frequency(drive);
  }

  @Override
  public String noun() {
    return "frequency";
  }
}
