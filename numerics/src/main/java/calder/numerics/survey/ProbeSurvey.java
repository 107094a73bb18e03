package calder.numerics.survey;

import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.AbstractList;
import java.util.List;

/**
 * Calderón's probes. The drives go by frequency and then by branch, and the one sensor of each is
 * its test function v₀.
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
        Frequency xi = frequency(drive);
        int branch = drive % branches();
        return (x, y, z) -> probing.boundary(xi, branch, x, y, z);
      }

      @Override
      public int size() {
        return frequencies.size() * branches();
      }
    };
  }

  @Override
  public List<BoundaryFunction> sensors(int drive) {
    BoundaryFunction test = (x, y, z) -> probing.test(frequency(drive), x, y, z);
    return List.of(probing.family() == Family.TEST_FUNCTION ? test : BoundaryFunction.ONE);
  }

  /** The largest |ξ|. */
  public double bandwidth() {
    return frequencies.stream().mapToDouble(Frequency::radius).max().orElse(0);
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
