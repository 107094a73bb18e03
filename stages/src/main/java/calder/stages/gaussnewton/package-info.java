/**
 * The stage {@code gauss-newton}. Start at {@link calder.stages.gaussnewton.GaussNewtonStage}. The
 * mathematics is in {@code calder.numerics.gaussnewton}.
 */
package calder.stages.gaussnewton;
