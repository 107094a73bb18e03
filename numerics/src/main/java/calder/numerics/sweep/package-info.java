/**
 * What is measured: a {@link calder.numerics.sweep.Sweep} in ε for each probe, or for each pair of
 * drive and sensor, and the least-squares algebra on its values of ε.
 */
package calder.numerics.sweep;
