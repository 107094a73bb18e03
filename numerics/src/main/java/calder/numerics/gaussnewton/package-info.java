/**
 * Gauss-Newton on the whole nonlinear response. Start at {@link
 * calder.numerics.gaussnewton.GaussNewton}, and {@code Stepper} for what one step does.
 *
 * <p>{@link calder.numerics.gaussnewton.Measured} holds the data as {@code Trace}s, which a {@code
 * Layout} arranges in {@code Group}s that share solves. {@code Model} predicts them by the {@code
 * AdjointSeries}, and reduces their Jacobian to its rank through a {@code RowSpace} and the {@code
 * NormalEquations}. {@code Misfit} hands that to an inversion as observations.
 */
package calder.numerics.gaussnewton;
