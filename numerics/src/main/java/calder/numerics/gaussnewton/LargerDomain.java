package calder.numerics.gaussnewton;

import calder.numerics.InvalidProblemException;
import calder.numerics.NumericalException;
import calder.numerics.gaussnewton.GaussNewton.GaussNewtonResult;
import calder.numerics.gaussnewton.GaussNewton.Journal;
import calder.numerics.gaussnewton.GaussNewton.Problem;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.ProbeSurvey;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Finds an image whose roughness stands in for a larger domain.
 *
 * <p>The leading term of a probe does not depend on the domain, and the next is a form ⟨q, G q⟩ in
 * its Green's function G. Too small a domain has too small a G, and ripples that the leading term
 * does not see can add what is missing. They cannot take away, so no smaller domain is tried. Real
 * detail that the probes do not resolve adds to the form in the same way, so a finding casts doubt
 * on the image, and does not prove the domain wrong.
 */
public final class LargerDomain {
  /** How many times as wide the other domain is. */
  public static final double FACTOR = 1.05;

  /**
   * The {@link GaussNewtonResult#growth} from which the test is worth its time. Most images of a
   * right model stay below it.
   */
  private static final double SUSPECT_GROWTH = 1.15;

  /** About what a right model needs. Any image is a witness, so the steps need not converge. */
  private static final int STEPS = 10;

  /** The fall of the objective, in variances, that is five standard deviations of chance. */
  private static final double SIGNIFICANT = 25;

  /** The least ratio of the penalties. docs/gauss-newton.md has the measurement. */
  private static final double ROUGHER = 1.5;

  private LargerDomain() {}

  /**
   * How many times as large the penalty of a result is as on a larger domain, if the same samples
   * clearly prefer that one. A survey is not tested, since its linear term judges the domain.
   */
  public static OptionalDouble excessPenalty(Problem problem, GaussNewtonResult result, Crew crew) {
    if (!(problem.data().survey instanceof ProbeSurvey) || !(result.growth() >= SUSPECT_GROWTH)) {
      return OptionalDouble.empty();
    }
    GaussNewtonResult rival;
    try {
      rival = GaussNewton.run(enlarged(problem), Journal.NONE, crew);
    } catch (InvalidProblemException | NumericalException noSolutionThere) {
      // The equation's coefficients, for one, need not make sense beyond the given domain.
      return OptionalDouble.empty();
    }
    StepReport own = result.last();
    StepReport other = rival.last();
    // The equation for λ holds λ · penalty fixed, so it is the penalty's logarithm that counts.
    double cost = own.lambda() * own.penalty();
    double fall =
        own.misfit() - other.misfit() + cost * StrictMath.log(own.penalty() / other.penalty());
    return rival.samples() == result.samples()
            && fall > SIGNIFICANT
            && own.penalty() > ROUGHER * other.penalty()
        ? OptionalDouble.of(own.penalty() / other.penalty())
        : OptionalDouble.empty();
  }

  private static Problem enlarged(Problem problem) {
    Mesh mesh = problem.mesh();
    int dimension = mesh.dimension();
    double[] coordinates = new double[dimension * mesh.vertexCount()];
    Arrays.setAll(
        coordinates,
        i -> {
          double middle = mesh.bounds().center(i % dimension);
          return middle + FACTOR * (mesh.coordinate(i / dimension, i % dimension) - middle);
        });
    int[] corners = new int[mesh.cornerCount() * mesh.cellCount()];
    Arrays.setAll(corners, i -> mesh.vertex(i / mesh.cornerCount(), i % mesh.cornerCount()));
    return new Problem(
        problem.data(),
        Mesh.of(dimension, coordinates, corners),
        problem.lattice(),
        problem.prior(),
        null,
        problem.stopping(),
        STEPS);
  }
}
