/**
 * Gauss-Newton on the whole nonlinear response. Start at {@link
 * calder.numerics.gaussnewton.GaussNewton}. {@code Stepper} takes one step from one of the {@code
 * StartingPoints}, {@code DampedStep} shortens it, and {@code StepReview} decides what follows,
 * with a {@code Continuation} in the range of ε. A {@link calder.numerics.gaussnewton.LeadingFit}
 * stands in for the samples beyond that range.
 *
 * <p>{@link calder.numerics.gaussnewton.Measured} holds the sweeps, which a {@code Grouping} writes
 * as sums of readings. {@code Model} has a {@link calder.numerics.forward.Simulation} predict
 * those, and collects their kernels in a {@code WeightedJacobian}. {@code Misfit} hands that to an
 * inversion as observations.
 *
 * <p>{@link calder.numerics.gaussnewton.LargerDomain} tests a finished image against another model.
 */
package calder.numerics.gaussnewton;
