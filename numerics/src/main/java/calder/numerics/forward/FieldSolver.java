package calder.numerics.forward;

import calder.numerics.discrete.NodalValues;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.Survey;
import java.util.List;

/** Gives the small solution u itself, where the other solvers give what is read of it. */
public record FieldSolver(Mesh mesh, Settings settings, Crew crew) {
  /**
   * Solves for one drive and amplitude by Newton's method.
   *
   * @throws calder.numerics.NumericalException if the branch of solutions folds before it
   */
  public NodalValues solve(Potential potential, Survey survey, int drive, double eps) {
    Excitation excitation = new Excitation(survey, drive, Problem.checked(new double[] {eps}));
    Instrument alone =
        new Instrument(survey.power(), List.of(excitation.drive()), survey.sensors(drive));
    return Problem.of(mesh, alone, excitation.eps, settings, potential, crew)
        .solve(solvers -> solvers.solution(excitation));
  }
}
