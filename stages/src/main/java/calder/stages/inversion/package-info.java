/**
 * Inversions and the stages that judge them. Start at {@link calder.stages.inversion.Inversions},
 * the work of both inversion stages.
 */
package calder.stages.inversion;
