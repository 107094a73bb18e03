/**
 * Predicts readings to a tolerance, and gives their Jacobian. Start with {@link
 * calder.numerics.forward.Simulation}. Its {@link calder.numerics.forward.ForwardProblem} hands
 * drives to {@code Solvers}, which sums the series in ε and follows paths by Newton's method where
 * that is not enough. {@code Adjoint} differentiates both. {@link
 * calder.numerics.forward.ForwardSolver} does so for probes, and saves solves along lines of
 * frequencies.
 */
package calder.numerics.forward;
