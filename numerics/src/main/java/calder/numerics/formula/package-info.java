/**
 * Real functions of a point. Start at {@link calder.numerics.formula.Field}. A {@link
 * calder.numerics.formula.Formula} is one given as text, and {@code Parser} has its grammar. It
 * becomes a {@code Program}, which {@code Enclosure} bounds and {@link
 * calder.numerics.formula.Features} searches for jumps and narrow peaks.
 */
package calder.numerics.formula;
