/**
 * The least and the greatest ∫ w q dx that noisy linear data allow, with no prior. Start at {@link
 * calder.numerics.region.RegionBounds}.
 */
package calder.numerics.region;
